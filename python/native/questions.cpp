// Asking about an instance. Answers come back as dictionaries with the fields of the JSON ones.
#include <chrono>

#include "banns/explain.hpp"
#include "model/checker.hpp"
#include "model/keywords.hpp"
#include "model/restrictions.hpp"
#include "native.hpp"
#include "write/digest.hpp"
#include "write/json.hpp"

namespace banns::python {
namespace {

using NumberRule = std::tuple<Agent, Agent, Cost, bool>;

Matching matching_of(const std::vector<NumberPair>& numbers) {
  Matching pairs;
  pairs.reserve(numbers.size());
  for (const auto& [a, b] : numbers) pairs.push_back(ordered({a, b}));
  std::sort(pairs.begin(), pairs.end());
  return pairs;
}

/// Runs Python's signal handlers now and then. The first exception is kept for after the work has stopped.
class Signals {
 public:
  bool operator()() {
    const auto now = std::chrono::steady_clock::now();
    if (raised || now - asked_ < std::chrono::milliseconds(50)) return raised.has_value();
    asked_ = now;
    const nb::gil_scoped_acquire locked;
    if (PyErr_CheckSignals() != 0) raised.emplace();
    return raised.has_value();
  }
  void rethrow() {
    if (raised) throw nb::python_error(*std::exchange(raised, std::nullopt));
  }

  std::optional<nb::python_error> raised;

 private:
  std::chrono::steady_clock::time_point asked_ = std::chrono::steady_clock::now();
};

/// An instance with its rules and options, and the objects that stand for its agents.
class Question {
 public:
  Question(Instance instance, nb::tuple agents, const std::vector<NumberRule>& forced,
           const std::vector<NumberRule>& forbidden, std::string_view relax, std::string_view stability,
           std::string_view size, std::string_view prefer, const std::vector<NumberPair>& previous,
           std::optional<Cost> at_most, std::string_view method, double time_limit, int threads,
           std::uint64_t seed)
      : instance_(std::move(instance)),
        agents_(std::move(agents)),
        options_{from_word<Relax>("relax", relax),
                 from_word<Stability>("stability", stability),
                 from_word<Size>("size", size),
                 prefer_from_word(instance_, prefer),
                 matching_of(previous),
                 at_most,
                 from_word<Method>("method", method),
                 time_limit,
                 threads,
                 seed} {
    for (const auto& [a, b, weight, hard] : forced) rules_.forced.push_back({{a, b}, weight, hard});
    for (const auto& [a, b, weight, hard] : forbidden) rules_.forbidden.push_back({{a, b}, weight, hard});
  }

  /// The fields, and the exception of a signal if one stopped the work.
  nb::tuple solve_with(const nb::object& progress) {
    Signals signals;
    const Options options = listening(signals, progress);
    result_ = unlocked([&] { return solve(instance_, rules_, options); });
    return nb::make_tuple(fields(result_, options_),
                          signals.raised ? nb::borrow(signals.raised->value()) : nb::none());
  }

  nb::dict check_matching(const std::vector<NumberPair>& matching) {
    result_ = result_for(instance_, rules_, options_, matching_of(matching));
    return fields(result_, options_);
  }

  /// Of the last result.
  [[nodiscard]] nb::bytes format(std::string_view kind, bool of_result) const {
    const std::string bytes = unlocked([&] {
      return of_result ? format_result(instance_, rules_, options_, result_, kind)
                       : format_instance(instance_, rules_, kind, options_);
    });
    return nb::bytes(bytes.data(), bytes.size());
  }

  [[nodiscard]] std::string count_all() const {
    return run([&](const Options& options) { return count(instance_, rules_, options); });
  }

  [[nodiscard]] nb::dict classify() const {
    const PairClasses classes =
        run([&](const Options& options) { return classify_pairs(instance_, rules_, options); });
    return record("solvable", classes.solvable, "always", pairs(classes.always), "sometimes",
                  pairs(classes.sometimes), "never", pairs(classes.never));
  }

  [[nodiscard]] nb::dict partition_pool() const {
    const Partition found = run([&](const Options& options) { return partition(instance_, options); });
    return record("pairs", pairs(found.pairs), "odd_cycles", cycles(found.odd_cycles), "singles",
                  agents(found.singles), "internally_stable", pairs(found.internally_stable), "irreversible",
                  pairs(found.irreversible));
  }

  [[nodiscard]] nb::object why_not() const {
    const auto reason = run([&](const Options& options) { return explain(instance_, rules_, options); });
    if (!reason) return nb::none();
    return record("text", reason->text, "conflict", rules(reason->conflict), "minimal", reason->minimal,
                  "odd_cycles", cycles(reason->odd_cycles));
  }

  [[nodiscard]] nb::dict about_agent(const std::vector<NumberPair>& matching, Agent agent) const {
    const AgentExplanation story = explain_agent(instance_, rules_, matching_of(matching), agent);
    return record("partners", agents(story.partners), "text", story.text, "refusals",
                  each(story.refusals, [&](const Refusal& refusal) {
                    return record("choice", object(refusal.choice), "rank", refusal.rank, "cause",
                                  cause_word(refusal.cause), "text", refusal.text);
                  }));
  }

  [[nodiscard]] nb::dict about_pair(NumberPair pair) const {
    const PairExplanation found = run([&](const Options& options) {
      return explain_pair(instance_, rules_, {pair.first, pair.second}, options);
    });
    Options later = options_;
    if (later.prefer == Prefer::nothing) later.prefer = Prefer::changes;
    const auto what_if = [&](const WhatIf& then) {
      return record("text", then.text, "result", fields(then.result, later), "moves",
                    each(then.moves, [&](const Move& move) {
                      return record("agent", object(move.agent), "lost", agents(move.lost), "gained",
                                    agents(move.gained));
                    }));
    };
    return record("now", fields(found.now, options_), "forced", what_if(found.forced), "forbidden",
                  what_if(found.forbidden));
  }

  [[nodiscard]] nb::dict frontier() const {
    const Tradeoff found = run([&](const Options& options) { return tradeoff(instance_, rules_, options); });
    return record("complete", found.complete, "points", each(found.points, [&](const TradeoffPoint& point) {
                    return record("violations", point.violations, "blocking_pairs", point.blocking_pairs,
                                  "proved", point.proved, "matching", pairs(point.matching));
                  }));
  }

  [[nodiscard]] ForcedPairOracle oracle() const {
    return run([&](const Options& options) { return ForcedPairOracle(instance_, rules_, options); });
  }

  /// The caller lets one thread in at a time.
  nb::object next_matching() {
    const std::optional<Matching> matching = guarded(listing_signals_, [&] {
      if (!enumerator_) enumerator_.emplace(instance_, rules_, listening(listing_signals_, nb::handle()));
      return enumerator_->next();
    });
    return matching ? nb::object(pairs(*matching)) : nb::none();
  }

 private:
  /// `progress` must outlive the options.
  [[nodiscard]] Options listening(Signals& signals, nb::handle progress) const {
    Options options = options_;
    options.interrupted = std::ref(signals);
    if (!progress.is_valid() || progress.is_none()) return options;
    options.progress = [progress](const Progress& now) {
      const nb::gil_scoped_acquire locked;
      progress(now.objective, now.bound, now.seconds);
    };
    return options;
  }

  template <class Action>
  static auto guarded(Signals& signals, Action action) -> decltype(action()) {
    try {
      auto answer = unlocked(action);
      signals.rethrow();
      return answer;
    } catch (const Stopped&) {
      signals.rethrow();
      throw;
    }
  }

  template <class Action>
  [[nodiscard]] auto run(Action action) const -> decltype(action(Options())) {
    Signals signals;
    return guarded(signals, [&] { return action(listening(signals, nb::handle())); });
  }

  template <class Value, class... Rest>
  static void put(nb::dict& fields, const char* key, const Value& value, const Rest&... rest) {
    fields[key] = value;
    if constexpr (sizeof...(rest) > 0) put(fields, rest...);
  }
  /// Of keys and values in turn.
  template <class... Items>
  static nb::dict record(const Items&... items) {
    nb::dict fields;
    put(fields, items...);
    return fields;
  }

  template <class Range, class Convert>
  static nb::list each(const Range& items, Convert convert) {
    nb::list list;
    for (const auto& item : items) list.append(convert(item));
    return list;
  }

  [[nodiscard]] nb::object object(Agent a) const { return agents_[a]; }
  [[nodiscard]] nb::list agents(const std::vector<Agent>& all) const {
    return each(all, [&](Agent a) { return object(a); });
  }
  [[nodiscard]] nb::list pairs(const Matching& all) const {
    return each(all, [&](Pair p) { return nb::make_tuple(object(p.first), object(p.second)); });
  }
  [[nodiscard]] nb::list cycles(const std::vector<std::vector<Agent>>& all) const {
    return each(all, [&](const auto& cycle) { return agents(cycle); });
  }
  [[nodiscard]] nb::dict rules(const Restrictions& all) const {
    return record("forced", pairs(pairs_of(all.forced)), "forbidden", pairs(pairs_of(all.forbidden)));
  }

  [[nodiscard]] nb::dict member(Agent a) const {
    return instance_.two_sided() ? record("agent", object(a), "side", instance_.side_name(instance_.side(a)))
                                 : record("agent", object(a));
  }

  [[nodiscard]] nb::dict fields(const Result& result, const Options& options) const {
    nb::dict all;
    all["status"] = to_word(result.status);
    all["objective"] = result.objective;
    all["bound"] = result.bound;
    all["unmatched"] = each(result.unmatched, [&](Agent a) { return member(a); });
    all["blocking_pairs"] = pairs(result.blocking_pairs);
    all["violations"] = rules(result.violations);
    all["method"] = result.method;
    all["warnings"] = result.warnings;
    all["seconds"] = record("read", 0.0, "solve", result.seconds);
    all["verdict"] = verdict(instance_, rules_, options, result);
    if (result.matching) {
      all["matching"] = pairs(*result.matching);
      all["statistics"] = record("pairs", result.statistics.pairs, "rank_sum", result.statistics.rank_sum,
                                 "regret", result.statistics.regret);
      const Digest digest(instance_, *result.matching);
      all["choices"] = each(digest.sides, [&](const Digest::Choices& side) {
        nb::dict counts = record("by_rank", side.by_rank, "alone", side.alone);
        if (instance_.two_sided()) counts["side"] = instance_.side_name(side.side);
        return counts;
      });
      all["places"] = each(digest.places, [&](Agent a) {
        nb::dict place = member(a);
        put(place, "filled", digest.filled[a], "capacity", instance_.capacity(a));
        return place;
      });
    }
    if (result.preference) {
      all["preference"] = record("by", prefer_to_word(instance_, options.prefer), "value",
                                 result.preference->value, "bound", result.preference->bound);
    }
    if (result.lottery) all["lottery"] = record("seed", options.seed);
    if (result.reason) {
      put(all, "reason", result.reason->text, "conflict", rules(result.reason->conflict), "minimal",
          result.reason->minimal, "odd_cycles", cycles(result.reason->odd_cycles));
    }
    return all;
  }

  Instance instance_;
  nb::tuple agents_;
  Restrictions rules_;
  Options options_;
  Result result_;
  Signals listing_signals_;
  std::optional<Enumerator> enumerator_;
};

}  // namespace

void bind_questions(nb::module_& module) {
  nb::class_<ForcedPairOracle>(module, "Oracle")
      .def("can_hold", [](const ForcedPairOracle& self, const std::vector<NumberPair>& forced) {
        return self.can_hold(matching_of(forced));
      });
  nb::class_<Question>(module, "Question")
      .def(nb::init<Instance, nb::tuple, const std::vector<NumberRule>&, const std::vector<NumberRule>&,
                    std::string_view, std::string_view, std::string_view, std::string_view,
                    const std::vector<NumberPair>&, std::optional<Cost>, std::string_view, double, int,
                    std::uint64_t>())
      .def("solve", &Question::solve_with, nb::arg("progress").none())
      .def("check", &Question::check_matching)
      .def("format", &Question::format)
      .def("count", &Question::count_all)
      .def("pairs", &Question::classify)
      .def("partition", &Question::partition_pool)
      .def("explain", &Question::why_not)
      .def("explain_agent", &Question::about_agent)
      .def("explain_pair", &Question::about_pair)
      .def("tradeoff", &Question::frontier)
      .def("oracle", &Question::oracle)
      .def("next", &Question::next_matching);
}

}  // namespace banns::python
