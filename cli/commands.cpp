// The commands that read one instance, ask the library, and show its answer.
#include "commands.hpp"

#include <fmt/ranges.h>

#include <chrono>
#include <filesystem>

#include "base/files.hpp"
#include "base/wording.hpp"
#include "console.hpp"
#include "model/checker.hpp"
#include "model/keywords.hpp"
#include "write/digest.hpp"
#include "write/json.hpp"
#include "write/terminal.hpp"

namespace banns::cli {
namespace {

const Words result_formats{"csv", "xlsx", "json", "html", "txt"};
const Words instance_formats{"json", "txt", "csv", "xlsx", "lp", "wcnf"};

/// An instance that has been read, with the options for it.
class Job {
  using Clock = std::chrono::steady_clock;
  Clock::time_point start_ = Clock::now();

 public:
  Job(const Arguments& given, const Words& formats)
      : arguments(given), input(load(given, formats)), options(solve_options(given, instance)) {
    if (given.previous.empty() != (options.prefer != Prefer::changes))
      throw InputError("--prefer changes and --previous FILE go together; give both");
    if (!given.previous.empty())
      options.previous = read_matching(Source::file(given.previous), instance, &input.warnings);
    if (!given.matching.empty()) matching = read_matching(Source::file(given.matching), instance);
    read_seconds = std::chrono::duration<double>(Clock::now() - start_).count();
    options.progress = show_progress;
    tell("", input.understood);
    for (const std::string& warning : input.warnings) tell("warning: ", warning);
    for (const std::string& warning : instance.warnings()) tell("warning: ", warning);
    catch_interrupts();
  }

  const Arguments& arguments;
  Input input;
  const Instance& instance = input.instance;
  const Restrictions& rules = input.restrictions;
  Options options;
  std::optional<Matching> matching;
  double read_seconds = 0;
  int rows = arguments.all ? max_agents : 40;

  [[nodiscard]] Result solve() const {
    Result result = banns::solve(instance, rules, options);
    for (std::size_t k = instance.warnings().size(); k < result.warnings.size(); ++k)
      tell("warning: ", result.warnings[k]);
    result.warnings.insert(result.warnings.begin(), input.warnings.begin(), input.warnings.end());
    return result;
  }

  /// Prints the JSON or the words, and writes the files. Neither is lost because the other fails.
  template <class Fields, class Sentences>
  void report(Fields fields, Sentences sentences, const Result* result = nullptr) const {
    const auto document = [&] {
      Json json(&instance);
      fields(json.begin());
      return json.end();
    };
    std::exception_ptr failure;
    try {
      for (const std::string& path : arguments.outputs) {
        const std::string format = extension_of(path);
        write_file(path,
                   format == "json" ? document() : format_result(instance, rules, options, *result, format));
      }
    } catch (const InputError&) {
      failure = std::current_exception();
    }
    print(arguments.json ? document() : sentences());
    if (failure) std::rethrow_exception(failure);
  }

  [[nodiscard]] std::string words_for(const Result& result) const {
    return (result.matching ? describe(instance, *result.matching, result, rows) : "") +
           verdict(instance, rules, options, result) + "\n";
  }

 private:
  static Input load(const Arguments& given, const Words& formats) {
    check_outputs(given, formats);
    std::vector<Source> sources;
    for (const std::string& path : given.inputs) sources.push_back(Source::file(path));
    return read(sources, read_options(given));
  }
};

int exit_code(Status status) {
  return status == Status::infeasible ? exit_no : status == Status::unknown ? exit_unknown : 0;
}

void write_instance(const Arguments& arguments, const Input& input, const Options& options) {
  for (const std::string& path : arguments.outputs)
    write_file(path, format_instance(input.instance, input.restrictions, extension_of(path), options));
  if (!arguments.to.empty()) choose("--to", arguments.to, {"json", "txt", "csv", "lp", "wcnf"});
  if (arguments.outputs.empty() || !arguments.to.empty()) {
    print(format_instance(input.instance, input.restrictions, arguments.to.empty() ? "json" : arguments.to,
                          options));
  }
}

Agent named_agent(const Instance& instance, const Arguments& arguments) {
  const Roster& roster = instance.data().roster;
  const Agent first = roster.find(arguments.agent, Side::first);
  const Agent second = roster.find(arguments.agent, Side::second);
  Side side = first == none && (second != none || roster.names[0].nearest(arguments.agent) == none)
                  ? roster.facing(Side::first)
                  : Side::first;
  if (!arguments.side.empty()) {
    side = static_cast<Side>(choose("--side", arguments.side, {roster.side_names[0], roster.side_names[1]}));
  } else if (first != none && second != none) {
    throw InputError(fmt::format("both sides have a {}; say which with --side {}", quote(arguments.agent),
                                 quote(roster.side_names[0])));
  }
  const Agent agent = side == Side::first ? first : second;
  if (agent == none) throw InputError("--agent: " + roster.unknown(arguments.agent, side));
  return agent;
}

int explain_one_agent(Job& job) {
  const Agent agent = named_agent(job.instance, job.arguments);
  if (!job.matching) {
    const Result result = job.solve();
    if (!result.matching) {
      job.report([&](Json& json) { add_fields(json, result, job.options, job.read_seconds); },
                 [&] { return job.words_for(result); });
      return exit_code(result.status);
    }
    job.matching = result.matching;
  }
  const AgentExplanation story = explain_agent(job.instance, job.rules, *job.matching, agent);
  job.report([&](Json& json) { add_fields(json.identity(agent), story); },
             [&] { return describe(job.instance, story, job.rows); });
  return 0;
}

}  // namespace

ReadOptions read_options(const Arguments& arguments) {
  ReadOptions options = arguments.reading;
  options.unlisted = from_word<Unlisted>("--unlisted", arguments.unlisted);
  if (!arguments.capacities.empty()) options.capacities = Source::file(arguments.capacities);
  for (const std::string& path : arguments.restrictions) options.restrictions.push_back(Source::file(path));
  return options;
}

Options solve_options(const Arguments& arguments, const Instance& instance) {
  Options options = arguments.solving;
  if (!arguments.relax.empty()) options.relax = from_word<Relax>("--relax", arguments.relax);
  options.stability = from_word<Stability>("--stability", arguments.stability);
  options.size = from_word<Size>("--size", arguments.size);
  options.method = from_word<Method>("--method", arguments.method);
  options.prefer = prefer_from_word(instance, arguments.prefer);
  options.interrupted = interrupted;
  return options;
}

void check_outputs(const Arguments& arguments, const Words& extensions) {
  Words inputs{arguments.capacities, arguments.previous, arguments.matching, arguments.source};
  inputs.insert(inputs.end(), arguments.inputs.begin(), arguments.inputs.end());
  inputs.insert(inputs.end(), arguments.restrictions.begin(), arguments.restrictions.end());
  if (std::count(inputs.begin(), inputs.end(), "-") > 1)
    throw InputError("standard input can be read only once; name a file for the other");
  for (const std::string& path : arguments.outputs) {
    if (!extensions.empty() &&
        std::find(extensions.begin(), extensions.end(), extension_of(path)) == extensions.end()) {
      throw InputError(fmt::format("{}: the extension says what to write; use .{}", printable(path),
                                   fmt::join(extensions, ", .")));
    }
    for (const std::string& input : inputs) {
      std::error_code missing;
      if (std::filesystem::equivalent(input == "-" ? "/dev/stdin" : input, path, missing)) {
        throw InputError(printable(path) +
                         ": this is also an input, and is never overwritten; give -o another name");
      }
    }
    check_writable(path);
  }
}

int run_solve(const Arguments& arguments) {
  const Job job(arguments, result_formats);
  const Result result = job.solve();
  job.report([&](Json& json) { add_fields(json, result, job.options, job.read_seconds); },
             [&] { return job.words_for(result); }, &result);
  return exit_code(result.status);
}

int run_check(const Arguments& arguments) {
  if (arguments.matching.empty()) throw InputError("check needs a matching; give it with --matching FILE");
  Job job(arguments, result_formats);
  if (arguments.relax.empty()) job.options.relax = Relax::none;
  Result result;
  try {
    result = result_for(job.instance, job.rules, job.options, job.matching.value());
  } catch (const InputError& error) {
    throw InputError(printable(arguments.matching) + ": " + error.what());
  }
  const auto fields = [&](Json& json) {
    json.key("stable")
        .boolean(result.blocking_pairs.empty())
        .key("obeys")
        .boolean(result.violations == Restrictions());
    add_fields(json.key("objective").number(result.objective), result.matching.value(), result);
    Words warnings = job.input.warnings;
    warnings.insert(warnings.end(), job.instance.warnings().begin(), job.instance.warnings().end());
    json.key("warnings").texts(warnings);
  };
  job.report(
      fields, [&] { return job.words_for(result); }, &result);
  return objective_of(job.instance, result, job.options) ? 0 : exit_no;
}

int run_enumerate(const Arguments& arguments) {
  if (arguments.limit < 0 && arguments.limit)
    throw InputError("--limit is below 0; give how many matchings to list");
  if (arguments.limit && arguments.count)
    throw InputError("--count counts them all, so it takes no --limit; leave one out");
  const Job job(arguments, {});
  if (arguments.count) {
    const std::string total = count(job.instance, job.rules, job.options);
    print(arguments.json ? Json().open('{').key("count").text(total).end() : total + "\n");
    return 0;
  }
  Enumerator enumerator(job.instance, job.rules, job.options);
  std::string buffer;
  std::int64_t listed = 0;
  auto flushed = std::chrono::steady_clock::now();
  for (; listed != arguments.limit && !interrupted(); ++listed) {
    std::optional<Matching> matching;
    try {
      matching = enumerator.next();
    } catch (const Stopped&) {
      print(buffer);
      throw;
    }
    if (!matching) break;
    buffer += arguments.json ? Json(&job.instance).open('{').key("matching").pairs(*matching).end()
                             : one_line(job.instance, *matching) + "\n";
    const auto now = std::chrono::steady_clock::now();
    if (now - flushed < std::chrono::milliseconds(2)) continue;
    print(std::exchange(buffer, {}));
    flushed = now;
  }
  print(buffer);
  if (interrupted()) throw Stopped("interrupted after " + counted(listed, "matching"));
  if (listed > 0 || arguments.limit == 0) return 0;
  tell("", "No stable matching obeys the rules. \"banns explain\" says why.");
  return exit_no;
}

int run_pairs(const Arguments& arguments) {
  const Job job(arguments, {"json"});
  const PairClasses classes = classify_pairs(job.instance, job.rules, job.options);
  job.report([&](Json& json) { add_fields(json, classes); },
             [&] { return describe(job.instance, classes, job.rows); });
  return classes.solvable ? 0 : exit_no;
}

int run_partition(const Arguments& arguments) {
  const Job job(arguments, {"json"});
  if (job.rules != Restrictions())
    tell("warning: ", "a stable partition is of the rankings alone, so the rules play no part in it");
  if (job.instance.has_ties())
    tell("warning: ", fmt::format("ties were broken by a lottery with seed {}; another may give other cycles",
                                  job.options.seed));
  const Partition found = partition(job.instance, job.options);
  job.report([&](Json& json) { add_fields(json, found); },
             [&] { return describe(job.instance, found, job.rows); });
  return 0;
}

int run_explain(const Arguments& arguments) {
  if (arguments.pair.size() + (arguments.agent.empty() ? 0 : 1) > 1)
    throw InputError("ask one question at a time: one --agent, or one --pair");
  if (arguments.agent.empty() && !arguments.matching.empty())
    throw InputError("--matching goes with --agent; to find a matching's faults, use banns check");
  Job job(arguments, {"json"});
  if (!arguments.agent.empty()) return explain_one_agent(job);
  if (!arguments.pair.empty()) {
    const PairExplanation found =
        explain_pair(job.instance, job.rules,
                     job.instance.pair(arguments.pair[0].first, arguments.pair[0].second), job.options);
    job.report([&](Json& json) { add_fields(json, found, job.options); },
               [&] { return describe(job.instance, found, job.rows); });
    return 0;
  }
  const std::optional<Reason> reason = explain(job.instance, job.rules, job.options);
  const auto fields = [&](Json& json) {
    json.key("solvable").boolean(!reason);
    if (reason) add_fields(json, *reason);
  };
  job.report(fields, [&] {
    return (reason ? reason->text
                   : "A stable matching obeys every rule, so nothing conflicts. Try --agent or --pair.") +
           "\n";
  });
  return reason ? exit_no : 0;
}

int run_tradeoff(const Arguments& arguments) {
  const Job job(arguments, {"json"});
  const Tradeoff found = tradeoff(job.instance, job.rules, job.options);
  job.report([&](Json& json) { add_fields(json, found); }, [&] { return describe(found); });
  return !found.points.empty() ? 0 : found.complete ? exit_no : exit_unknown;
}

int run_convert(const Arguments& arguments) {
  const Job job(arguments, instance_formats);
  write_instance(arguments, job.input, job.options);
  return 0;
}

int run_generate(const Arguments& arguments) {
  check_outputs(arguments, instance_formats);
  Recipe recipe = arguments.recipe;
  recipe.family = arguments.inputs[0];
  if (!arguments.source.empty()) recipe.source = Source::file(arguments.source);
  const Input input = generate(recipe);
  tell("", input.understood);
  write_instance(arguments, input, {});
  return 0;
}

}  // namespace banns::cli
