#include "app/batch.hpp"

#include <condition_variable>
#include <fstream>
#include <map>
#include <mutex>

#include "app/batch_input.hpp"
#include "app/options.hpp"
#include "app/questions.hpp"
#include "app/use.hpp"
#include "base/random.hpp"
#include "platform/threads.hpp"
#include "solve/formulation.hpp"
#include "write/json.hpp"

namespace banns::app {
namespace {

std::uint64_t digest_of(std::string_view bytes, std::uint64_t hash) {
  for (const char c : bytes) hash = (hash ^ static_cast<unsigned char>(c)) * 0x100000001b3ULL;
  return scramble(hash);
}

/// Each option that can change a result, the time limit aside, with its values. Those at their defaults do
/// not count, so that a later release with more of them resumes this one's runs.
Words settings(const Request& request) {
  std::map<const Option*, std::string> values;
  for (const auto& [option, given] : request.given) {
    if (option->section == Section::output || option->name == "threads" || option->name == "time-limit")
      continue;
    for (const Value& value : given) {
      const bool is_number = option->takes == Takes::whole_number && !value.text.starts_with('-');
      const std::string text =
          is_number ? std::to_string(parse_number<std::uint64_t>(option->flag(), value.text)) : value.text;
      if (option->usual.empty() || text != option->usual) values[option] += "\n" + text;
    }
  }
  Words lines;
  for (const auto& [option, text] : values) lines.push_back(option->flag() + text);
  std::sort(lines.begin(), lines.end());
  return lines;
}

std::uint64_t digest_of(const Request& request) {
  std::uint64_t hash = 0;
  for (const std::string& line : settings(request)) hash = digest_of(line, hash);
  for (const Source& source : request.reading.restrictions) hash = digest_of(source.bytes(), hash);
  if (request.reading.roster) hash = digest_of(request.reading.roster->bytes(), hash);
  if (request.reading.rooms) hash = digest_of(request.reading.rooms->bytes(), hash);
  return request.reading.capacities ? digest_of(request.reading.capacities->bytes(), hash) : hash;
}

/// Options that are wrong for every instance are bad usage, not a million bad lines.
void check_common_options(const Request& request) {
  // A side's name may be wrong for some instances only.
  const Instance empty = Builder::pool().build();
  Options common = request.solving;
  if (request.prefer.find(':') == std::string::npos)
    common.criteria = criteria_from_words(empty, request.prefer);
  check_options(empty, common);
  if (prefers(common, Prefer::changes))
    throw InputError("a batch has no one earlier matching; leave out --prefer changes");
}

class Batch {
 public:
  Batch(const Request& request, const BatchOutput& output)
      : request_(request),
        output_(output),
        seed_(digest_of(request)),
        input_(request.operands, request.solving.interrupted) {}

  BatchTotals run() {
    constexpr std::int64_t results_ahead =
        64;  // for each thread: more ride out a slow instance, and cost memory
    if (!request_.outputs.empty()) resume(request_.outputs[0]);
    const int threads = plan_for(request_.solving).threads;
    window_ = results_ahead * threads;
    {
      Crew crew;
      for (int k = 1; k < threads; ++k) crew.start([this] { work(); });
      work();
    }
    if (failure_) std::rethrow_exception(failure_);
    if (file_) file_->flush();
    if (interrupted())
      throw Stopped(fmt::format("interrupted after {}{}", counted(written_, "result"),
                                file_ ? "; run the same command again to go on" : ""));
    return {written_, errors_};
  }

 private:
  [[nodiscard]] bool interrupted() const { return request_.solving.interrupted(); }

  /// How the line of a task starts.
  [[nodiscard]] std::string opening(const Task& task, std::int64_t index) const {
    const std::uint64_t digest = digest_of(task.source ? task.source->bytes() : "", seed_);
    return Json()
               .begin()
               .key("index")
               .number(index)
               .key("digest")
               .text(fmt::format("{:016x}", digest))
               .take() +
           ", ";
  }

  static bool is_error(const std::string& line) {
    return line.find(R"(, "status": "error", "error": )") != std::string::npos;
  }

  void resume(const std::string& path) {
    Journal& file = file_.emplace(path);
    if (file.is_empty()) return;
    std::int64_t size = 0;
    std::ifstream earlier(path, std::ios::binary);
    for (std::string line; !request_.restart && std::getline(earlier, line);) {
      std::optional<Task> task = input_.next();
      const std::string expected = task ? opening(*task, written_) : "\n";
      if (!line.starts_with(expected) && !(earlier.eof() && expected.starts_with(line))) {
        throw InputError(
            fmt::format("{}, line {}: this is not from the same instances and options; give -o another name, "
                        "or replace it with --restart",
                        printable(path), written_ + 1));
      }
      if (earlier.eof()) {
        unfinished_ = std::move(task);
        break;
      }
      size += std::ssize(line) + 1;
      errors_ += static_cast<int>(is_error(line));
      issued_ = ++written_;
    }
    file.cut_to(size);
    if (written_ > 0) output_.note("Resuming after " + counted(written_, "result") + ".");
  }

  [[nodiscard]] std::string answer(const Task& task, std::int64_t index) const {
    std::string error = task.error;
    try {
      if (task.source) {
        Request own(request_.caller);
        own.solving = request_.solving;
        own.solving.threads = 1;
        own.solving.interrupted = [this] { return interrupted() || failed_; };
        own.prefer = request_.prefer;
        const auto job = std::make_shared<const Job>(std::move(own), read({*task.source}, request_.reading));
        Json json(&job->input.instance);
        answer_solve(job).fields(json.key("source").text(task.name));
        return opening(task, index) + json.end();
      }
    } catch (const InputError& bad) {
      error = bad.what();
    } catch (const std::bad_alloc&) {
      error = "out of memory; solve this instance alone";
    }
    return opening(task, index) +
           Json().key("source").text(task.name).key("status").text("error").key("error").text(error).end();
  }

  void work() {
    try {
      while (true) {
        std::unique_lock reading(input_mutex_);
        const std::optional<Task> task =
            unfinished_ ? std::exchange(unfinished_, std::nullopt) : input_.next();
        const std::int64_t index = issued_++;
        reading.unlock();
        if (!task) break;
        const std::string line = answer(*task, index);
        // A solve that was cut short is not written, so that a resumed run does it whole.
        if (interrupted() || !deliver(index, line)) break;
      }
    } catch (...) {
      const std::scoped_lock lock(output_mutex_);
      if (!failed_.exchange(true)) failure_ = std::current_exception();
    }
  }

  /// Writes all that is now in order. Waits while this worker is far ahead of a slow instance.
  bool deliver(std::int64_t index, const std::string& line) {
    std::unique_lock lock(output_mutex_);
    waiting_.emplace(index, line);
    for (; !failed_ && !waiting_.empty() && waiting_.begin()->first == written_;
         waiting_.erase(waiting_.begin())) {
      write_line(waiting_.begin()->second);
      advanced_.notify_all();
    }
    while (index > written_ + window_ && !failed_ && !interrupted())
      advanced_.wait_for(lock, std::chrono::milliseconds(50));
    return !failed_;
  }

  void write_line(const std::string& line) {
    if (file_) {
      file_->append(line);
    } else {
      output_.line(line);
    }
    errors_ += static_cast<int>(is_error(line));
    ++written_;
  }

  const Request& request_;
  const BatchOutput& output_;
  std::uint64_t seed_;
  std::int64_t window_ = 0;

  std::mutex input_mutex_;
  BatchInput input_;
  std::optional<Task> unfinished_;
  std::int64_t issued_ = 0;

  std::mutex output_mutex_;
  std::condition_variable advanced_;
  std::optional<Journal> file_;
  std::map<std::int64_t, std::string> waiting_;
  std::int64_t written_ = 0;
  std::int64_t errors_ = 0;
  std::exception_ptr failure_;
  std::atomic<bool> failed_ = false;
};

}  // namespace

BatchTotals run_batch(Request request, const BatchOutput& output) {
  request.open_files();
  check_common_options(request);
  return Batch(request, output).run();
}

}  // namespace banns::app
