// Asking about an instance. Answers come back as dictionaries with the fields of the JSON ones.
#include <atomic>
#include <chrono>

#include "app/commands.hpp"
#include "objects.hpp"

namespace banns::python {
namespace {

using NumberRule = std::tuple<Agent, Agent, std::int64_t, bool>;
using NumberPairs = std::vector<NumberPair>;

Matching matching_of(const NumberPairs& numbers) {
  Matching pairs;
  pairs.reserve(numbers.size());
  for (const auto& [a, b] : numbers) pairs.push_back({std::min(a, b), std::max(a, b)});
  std::sort(pairs.begin(), pairs.end());
  return pairs;
}

/// Stops solves from another thread, since only the main one hears Ctrl-C.
struct Brake {
  std::atomic<bool> pulled = false;
};

/// What the library hears from Python while it works: signals, the brake, and the function for progress. The
/// first exception stops the work, and is kept for afterwards.
class Listener {
 public:
  /// Runs `action` without the interpreter's lock.
  template <class Action>
  auto during(Action action) {
    Unlocked released;
    released_ = &released;
    asked_ = Clock::now();
    return action();
  }

  bool interrupted() {
    constexpr std::chrono::milliseconds between_signals{50};  // more often would slow the other threads
    if (!raised && Clock::now() - asked_ >= between_signals) {
      asked_ = Clock::now();
      released_->with_lock([this] {
        if (PyErr_CheckSignals() != 0) raised.emplace();
      });
    }
    return raised || (brake != nullptr && brake->pulled);
  }

  void report(const Progress& now) {
    if (progress.is_none() || raised) return;
    released_->with_lock([&] {
      PyObject* const objective = now.objective ? PyLong_FromLongLong(*now.objective) : Py_NewRef(Py_None);
      PyObject* const returned = PyObject_CallFunction(progress.ptr(), "NLd", objective,
                                                       static_cast<long long>(now.bound), now.seconds);
      Py_XDECREF(returned);
      if (returned == nullptr) raised.emplace();
      progress_raised = returned == nullptr;
    });
  }

  void rethrow() {
    if (raised) throw nb::python_error(*std::exchange(raised, std::nullopt));
  }

  nb::handle progress = nb::none();
  const Brake* brake = nullptr;
  std::optional<nb::python_error> raised;
  bool progress_raised = false;

 private:
  using Clock = std::chrono::steady_clock;
  Unlocked* released_ = nullptr;
  Clock::time_point asked_;
};

/// An instance with its rules and options, and the objects that stand for its agents. The caller lets one
/// thread in at a time.
class Question {
 public:
  Question(std::string_view command, Instance instance, nb::tuple agents,
           const std::vector<NumberRule>& forced, const std::vector<NumberRule>& forbidden,
           const NumberPeople& people, const std::vector<std::string>& notes, const nb::dict& keywords,
           const std::optional<NumberPairs>& previous)
      : agents_(std::move(agents)) {
    app::Request request(app::Caller::python);
    const app::Command& asked = *app::find_command(command);
    give_keywords(request, asked.bit, keywords);
    if (asked.prepare != nullptr) asked.prepare(request);

    request.solving.interrupted = [this] { return listener_.interrupted(); };
    request.solving.progress = [this](const Progress& now) { listener_.report(now); };
    Input input{std::move(instance), {}, notes};
    for (const auto& [a, b, weight, hard] : forced)
      input.restrictions.forced.push_back({{a, b}, weight, hard});
    for (const auto& [a, b, weight, hard] : forbidden)
      input.restrictions.forbidden.push_back({{a, b}, weight, hard});
    for (const auto& [group, weight, hard] : std::get<0>(people))
      input.restrictions.together.push_back({group, weight, hard});
    for (const auto& [group, weight, hard] : std::get<1>(people))
      input.restrictions.apart.push_back({group, weight, hard});
    for (const auto& [trait, value, least, most, or_none, places, weight, hard] : std::get<2>(people))
      input.restrictions.mixes.push_back({trait, value, least, most, or_none, places, weight, hard});
    job_ = std::make_shared<app::Job>(std::move(request), std::move(input));
    job_->set_previous(previous ? std::optional(matching_of(*previous)) : std::nullopt);
  }
  Question(const Question&) = delete;
  Question& operator=(const Question&) = delete;
  ~Question() = default;

  /// Has `solve` write a certificate, and returns the paths that it may take.
  app::Words prove_as(const nb::bytes& name) {
    job_->request.proof.assign(name.c_str(), name.size());
    check_outputs(job_->request, {});
    return job_->request.proof_paths();
  }

  /// The fields, and the exception of a signal if one stopped the work.
  nb::tuple solve(const nb::object& progress, const Brake* brake) {
    listener_.progress = progress;
    listener_.brake = brake;
    answer_ = listener_.during([&] {
      app::Answer answer = app::answer_solve(job_);
      answer.write_proof();
      // Python has no stream for notes, so it goes among the warnings.
      return answer.note.empty() ? answer : warned(answer, answer.note);
    });
    listener_.progress = nb::none();
    listener_.brake = nullptr;
    if (listener_.progress_raised) listener_.rethrow();
    const std::optional<nb::python_error> raised = std::exchange(listener_.raised, std::nullopt);
    return nb::make_tuple(fields(), raised ? nb::borrow(raised->value()) : nb::none());
  }

  /// The fields of a command's answer, or of "view" or "count".
  nb::object ask(std::string_view name, const std::optional<NumberPairs>& matching,
                 std::optional<Agent> agent, const std::optional<NumberPair>& pair) {
    if (matching) job_->matching = matching_of(*matching);
    if (pair) job_->pair = {pair->first, pair->second};
    job_->agent = agent;
    const auto own = name == "view"    ? app::answer_view
                     : name == "costs" ? app::answer_rule_costs
                                       : app::answer_count;
    const app::Command* const command = app::find_command(name);
    answer_ = run([&] { return (command != nullptr ? command->answer : own)(job_); });
    return fields();
  }

  /// Of the last result, or of the instance.
  nb::bytes format(std::string_view kind, bool of_result) {
    const std::string bytes = of_result ? unlocked([&] { return answer_.file(kind); }) : run([&] {
      return format_instance(job_->input.instance, job_->input.restrictions, kind, job_->options);
    });
    return nb::bytes(bytes.data(), bytes.size());
  }

  ForcedPairOracle oracle() {
    return run(
        [&] { return ForcedPairOracle(job_->input.instance, job_->input.restrictions, job_->options); });
  }

  nb::object next_matching() {
    const std::optional<Matching> matching = run([&] {
      if (!enumerator_) enumerator_.emplace(job_->input.instance, job_->input.restrictions, job_->options);
      return enumerator_->next();
    });
    if (!matching) return nb::none();
    nb::list pairs;
    for (const auto [a, b] : *matching) pairs.append(nb::make_tuple(agents_[a], agents_[b]));
    return pairs;
  }

 private:
  template <class Action>
  auto run(Action action) -> decltype(action()) {
    try {
      auto answer = listener_.during(action);
      listener_.rethrow();
      return answer;
    } catch (const Stopped&) {
      listener_.rethrow();
      throw;
    }
  }

  [[nodiscard]] nb::object fields() const {
    Objects objects(agents_);
    answer_.send(objects);
    return objects.whole;
  }

  nb::tuple agents_;
  Listener listener_;
  std::shared_ptr<app::Job> job_;
  app::Answer answer_;
  std::optional<Enumerator> enumerator_;
};

}  // namespace

void bind_questions(nb::module_& module) {
  nb::class_<Brake>(module, "Brake").def(nb::init<>()).def("pull", [](Brake& self) { self.pulled = true; });
  nb::class_<ForcedPairOracle>(module, "Oracle")
      .def("can_hold", [](const ForcedPairOracle& self, const NumberPairs& forced) {
        return self.can_hold(matching_of(forced));
      });
  nb::class_<Question>(module, "Question")
      .def(nb::init<std::string_view, Instance, nb::tuple, const std::vector<NumberRule>&,
                    const std::vector<NumberRule>&, const NumberPeople&, const std::vector<std::string>&,
                    const nb::dict&, const std::optional<NumberPairs>&>(),
           nb::arg(), nb::arg(), nb::arg(), nb::arg(), nb::arg(), nb::arg(), nb::arg(), nb::arg(),
           nb::arg().none())
      .def("prove_as", &Question::prove_as)
      .def("solve", &Question::solve, nb::arg("progress").none(), nb::arg("brake").none())
      .def("ask", &Question::ask, nb::arg("name"), nb::arg("matching") = nb::none(),
           nb::arg("agent") = nb::none(), nb::arg("pair") = nb::none())
      .def("format", &Question::format)
      .def("oracle", &Question::oracle)
      .def("next", &Question::next_matching);
}

}  // namespace banns::python
