// Many instances on all cores, with their results in order.
//
// Each result carries a digest of its instance and of the options. A run that finds its output file in place
// checks those digests against its own input, cuts off a line that was left half written, and goes on from
// there.
#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

#include <condition_variable>
#include <fstream>
#include <map>
#include <mutex>
#include <thread>

#include "base/random.hpp"
#include "base/wording.hpp"
#include "batch_input.hpp"
#include "commands.hpp"
#include "console.hpp"
#include "model/keywords.hpp"
#include "solve/formulation.hpp"
#include "write/json.hpp"

namespace banns::cli {
namespace {

std::uint64_t digest_of(std::string_view bytes, std::uint64_t hash) {
  for (const char c : bytes) hash = (hash ^ static_cast<unsigned char>(c)) * 0x100000001b3ULL;
  return scramble(hash);
}

/// Each option that can change a result, the time limit aside, with its value.
Words settings(Arguments arguments) {
  Words lines;
  const auto spell = [&]<class T>(T* value) {
    if constexpr (std::is_same_v<T, ReadOptions::NamedPairs>) {
      for (const auto& [first, second] : *value) lines.back() += fmt::format("\n{}\n{}", first, second);
    } else if constexpr (std::is_same_v<T, Words>) {
      for (const std::string& word : *value) lines.back() += "\n" + word;
    } else if constexpr (std::is_arithmetic_v<T> || std::is_same_v<T, std::string>) {
      lines.back() += fmt::format("\n{}", *value);
    } else {
      lines.back() += fmt::format("\n{}", value->value_or(-1));
    }
  };
  for (const Command& command : commands(arguments)) {
    for (const Section& section : command.sections) {
      for (const Option& option : section.options) {
        if (command.run != run_batch || section.title == "Output" || option.name == "--threads" ||
            option.name == "--time-limit")
          continue;
        lines.push_back(option.name);
        std::visit(spell, option.target);
      }
    }
  }
  std::sort(lines.begin(), lines.end());
  return lines;
}

/// Options at their defaults do not count, so that a later release with more of them resumes this one's runs.
std::uint64_t digest_of(const Arguments& arguments, const ReadOptions& reading) {
  const Words usual = settings({});
  std::uint64_t hash = 0;
  for (const std::string& line : settings(arguments)) {
    if (!std::binary_search(usual.begin(), usual.end(), line)) hash = digest_of(line, hash);
  }
  for (const Source& source : reading.restrictions) hash = digest_of(source.bytes(), hash);
  return reading.capacities ? digest_of(reading.capacities->bytes(), hash) : hash;
}

class Batch {
 public:
  explicit Batch(const Arguments& arguments)
      : arguments_(arguments),
        reading_(read_options(arguments)),
        seed_(digest_of(arguments, reading_)),
        input_(arguments.inputs) {}

  int run() {
    // Options that are wrong for every instance are bad usage, not a million bad lines.
    const Instance empty =
        Builder::two_sided(arguments_.prefer.starts_with("side:") ? arguments_.prefer.substr(5) : "", "\n")
            .build();
    const Options common = solve_options(arguments_, empty);
    check_options(empty, common);
    if (common.prefer == Prefer::changes)
      throw InputError("a batch has no one earlier matching; leave out --prefer changes");
    if (!arguments_.outputs.empty()) resume(arguments_.outputs[0]);
    catch_interrupts();
    const int threads = plan_for(common).threads;
    window_ = std::int64_t{64} * threads;
    {
      std::vector<std::jthread> workers;
      for (int k = 1; k < threads; ++k) workers.emplace_back([this] { work(); });
      work();
    }
    if (failure_) std::rethrow_exception(failure_);
    if (file_ && fsync(file_->get()) != 0 && errno != EINVAL) file_failed("write", arguments_.outputs[0]);
    if (interrupted())
      throw Stopped(fmt::format("interrupted after {}{}", counted(written_, "result"),
                                file_ ? "; run the same command again to go on" : ""));
    if (errors_ > 0)
      tell("error: ", fmt::format("{} of {} could not be solved; their lines say why", errors_,
                                  counted(written_, "instance")));
    return errors_ > 0 ? exit_bad_input : 0;
  }

 private:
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
    const int file = file_.emplace(open(path.c_str(), O_CREAT | O_WRONLY | O_APPEND | O_CLOEXEC, 0666)).get();
    if (file < 0) file_failed("write", path);
    if (flock(file, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK)
      throw InputError(printable(path) + ": another batch is writing it; wait for that one");
    if (lseek(file, 0, SEEK_END) <= 0) return;
    std::ifstream earlier(path, std::ios::binary);
    for (std::string line; !arguments_.restart && std::getline(earlier, line);) {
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
      size_ += std::ssize(line) + 1;
      errors_ += static_cast<int>(is_error(line));
      issued_ = ++written_;
    }
    if (ftruncate(file, size_) != 0) file_failed("write", path);
    if (written_ > 0) tell("", "Resuming after " + counted(written_, "result") + ".");
  }

  [[nodiscard]] std::string answer(const Task& task, std::int64_t index) const {
    std::string error = task.error;
    try {
      if (task.source) {
        const Input input = read({*task.source}, reading_);
        Options options = solve_options(arguments_, input.instance);
        options.threads = 1;
        options.interrupted = [this] { return interrupted() || failed_; };
        Result result = solve(input.instance, input.restrictions, options);
        result.warnings.insert(result.warnings.begin(), input.warnings.begin(), input.warnings.end());
        Json json(&input.instance);
        add_fields(json.key("source").text(task.name), result, options);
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
        std::string line = answer(*task, index);
        // A solve that was cut short is not written, so that a resumed run does it whole.
        if (interrupted() || !deliver(index, std::move(line))) break;
      }
    } catch (...) {
      const std::scoped_lock lock(output_mutex_);
      if (!failed_.exchange(true)) failure_ = std::current_exception();
    }
  }

  /// Writes all that is now in order. Waits while this worker is far ahead of a slow instance.
  bool deliver(std::int64_t index, std::string line) {
    std::unique_lock lock(output_mutex_);
    waiting_.emplace(index, std::move(line));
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
    if (!file_) {
      print(line);
    } else if (!write_all(file_->get(), line)) {
      const int code = errno;
      if (ftruncate(file_->get(), size_) == 0) errno = code;
      file_failed("write", arguments_.outputs[0]);
    }
    size_ += std::ssize(line);
    errors_ += static_cast<int>(is_error(line));
    ++written_;
  }

  const Arguments& arguments_;
  ReadOptions reading_;
  std::uint64_t seed_;
  std::int64_t window_ = 0;

  std::mutex input_mutex_;
  BatchInput input_;
  std::optional<Task> unfinished_;
  std::int64_t issued_ = 0;

  std::mutex output_mutex_;
  std::condition_variable advanced_;
  std::optional<Descriptor> file_;
  std::map<std::int64_t, std::string> waiting_;
  std::int64_t written_ = 0;
  std::int64_t errors_ = 0;
  std::int64_t size_ = 0;
  std::exception_ptr failure_;
  std::atomic<bool> failed_ = false;
};

}  // namespace

int run_batch(const Arguments& arguments) {
  if (arguments.outputs.size() > 1) throw InputError("a batch writes one file; give -o once");
  check_outputs(arguments, {});
  return Batch(arguments).run();
}

}  // namespace banns::cli
