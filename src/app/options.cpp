#include "app/options.hpp"

#include <fmt/ranges.h>

#include <array>

#include "app/option_rows.hpp"

namespace banns::app {
namespace {

constexpr unsigned with_result = in::allocate | in::solve | in::check;
constexpr unsigned with_report = in::pairs | in::partition | in::explain | in::tradeoff;

std::vector<Option> solving_options() {
  return {
      {.name = "relax",
       .commands = optimising | in::convert,
       .words = words_for(Relax{}),
       .help = "What gives way: count blocking pairs (the default), violations, both, or nothing",
       .apply = into_solving<&Options::relax>,
       .label = "If rules and stability conflict",
       .word_labels = {"keep every rule", "stay stable, and break few rules",
                       "bend both, as little as can be", "give no matching, and say why"}},
      {.name = "size",
       .commands = optimising | in::tradeoff | in::convert,
       .words = words_for(Size{}),
       .usual = "any",
       .help = "As many pairs as can be, or a partner for everyone",
       .apply = into_solving<&Options::size>,
       .label = "Size",
       .word_labels = {"any", "as many as can be", "everyone placed"}},
      {.name = "prefer",
       .commands = optimising | in::convert,
       .words = {"egalitarian", "side:NAME", "listed", "rank-maximal", "generous", "regret", "cost", "size",
                 "changes", "even", "blocking", "company", "friends", "worst-off"},
       .placeholder = "A,B,...",
       .help = "Choose among the optima by A, then by B; :NAME counts one side",
       .apply = into<&Request::prefer>,
       .label = "Among equally good matchings"},
      {.name = "previous",
       .commands = (optimising & ~in::batch) | in::convert,
       .takes = Takes::file,
       .placeholder = "FILE",
       .help = "The earlier matching for --prefer changes",
       .apply = into<&Request::previous>},
      {.name = "at-most",
       .commands = optimising | in::convert,
       .takes = Takes::whole_number,
       .placeholder = "K",
       .help = "Stop at the first matching with an objective of K or less",
       .apply = into_solving<&Options::at_most>},
      {.name = "stability",
       .commands = instance_commands & ~(in::partition | in::inspect),
       .words = words_for(Stability{}),
       .usual = "weak",
       .help = "What blocks when there are ties; with none, nothing does (weak)",
       .apply = into_solving<&Options::stability>,
       .label = "Stability",
       .word_labels = {"no two would both gain by pairing up", "nor one gain with the other no worse off",
                       "nor both be no worse off", "does not matter"}},
      {.name = "time-limit",
       .commands = timed,
       .takes = Takes::number,
       .placeholder = "SECONDS",
       .help = "Then stop with what is known, as Ctrl-C does; inf for none (60)",
       .apply = into_solving<&Options::time_limit>,
       .label = "Time limit, in seconds"},
      {.name = "threads",
       .commands = timed,
       .takes = Takes::whole_number,
       .placeholder = "N",
       .help = "With 1, every run gives the same output (all cores)",
       .apply = into_solving<&Options::threads>},
      {.name = "seed",
       .commands = timed,
       .takes = Takes::whole_number,
       .placeholder = "N",
       .usual = "0",
       .help = "Draws the lottery that breaks ties (0)",
       .apply = into_solving<&Options::seed>,
       .label = "Lottery number"},
      {.name = "method",
       .commands = optimising | in::tradeoff,
       .words = words_for(Method{}),
       .usual = "auto",
       .help = "For study and cross-checks (auto)",
       .apply = into_solving<&Options::method>},
  };
}

std::vector<Option> question_options() {
  return {
      {.name = "matching",
       .commands = in::check,
       .section = Section::question,
       .takes = Takes::file,
       .placeholder = "FILE",
       .help = "A result of Banns, a JSON list of pairs, or a table of two columns",
       .apply = into<&Request::matching>},
      {.name = "relax",
       .commands = in::check,
       .section = Section::question,
       .words = words_for(Relax{}),
       .help = "Faults that still exit with 0 (none)",
       .apply = into_solving<&Options::relax>},
      {.name = "count",
       .commands = in::enumerate,
       .section = Section::question,
       .takes = Takes::nothing,
       .help = "Count them, without listing",
       .apply = into<&Request::count>},
      {.name = "limit",
       .commands = in::enumerate,
       .section = Section::question,
       .takes = Takes::whole_number,
       .placeholder = "N",
       .help = "Stop after N",
       .apply = into<&Request::limit>},
      {.name = "agent",
       .commands = in::explain,
       .section = Section::question,
       .placeholder = "A",
       .help = "Why A did not get each better choice",
       .apply = into<&Request::agent>},
      {.name = "side",
       .commands = in::explain,
       .section = Section::question,
       .placeholder = "NAME",
       .help = "The side of A, where both have that name",
       .apply = into<&Request::side>},
      {.name = "matching",
       .commands = in::explain,
       .section = Section::question,
       .takes = Takes::file,
       .placeholder = "FILE",
       .help = "The matching to explain for --agent, instead of solving",
       .apply = into<&Request::matching>},
      {.name = "pair",
       .commands = in::explain,
       .section = Section::question,
       .takes = Takes::pair,
       .placeholder = "A B",
       .help = "What forcing or forbidding this pair would cost, and who would move",
       .apply = into<&Request::pair>},
  };
}

std::vector<Option> output_options() {
  return {
      {.name = "json",
       .commands = instance_commands | in::generate,
       .section = Section::output,
       .takes = Takes::nothing,
       .help = "Write JSON instead of plain words",
       .apply = into<&Request::json>},
      {.name = "all",
       .commands = with_result | with_report,
       .section = Section::output,
       .takes = Takes::nothing,
       .help = "Show every row of a long table",
       .apply = into<&Request::all>},
      {.name = "publish",
       .commands = with_result,
       .section = Section::output,
       .takes = Takes::nothing,
       .help = "The files say only who is with whom: no ranks, rules or other columns",
       .apply = into<&Request::publish>},
      {.name = "output",
       .commands = in::allocate,
       .section = Section::output,
       .takes = Takes::words,
       .placeholder = "FILE",
       .help = "Also write a .csv, .xlsx, .json, .html or .txt file, or save the work as .banns; repeatable",
       .apply = into<&Request::outputs>,
       .letter = "o"},
      {.name = "output",
       .commands = with_result & ~in::allocate,
       .section = Section::output,
       .takes = Takes::words,
       .placeholder = "FILE",
       .help = "Also write a .csv, .xlsx, .json, .html or .txt file; repeatable",
       .apply = into<&Request::outputs>,
       .letter = "o"},
      {.name = "output",
       .commands = with_report,
       .section = Section::output,
       .takes = Takes::words,
       .placeholder = "FILE",
       .help = "Also write a .json file",
       .apply = into<&Request::outputs>,
       .letter = "o"},
      {.name = "output",
       .commands = in::convert | in::generate,
       .section = Section::output,
       .takes = Takes::words,
       .placeholder = "FILE",
       .help = "A .json, .txt, .csv or .xlsx instance, or an .lp, .wcnf or .opb model",
       .apply = into<&Request::outputs>,
       .letter = "o"},
      {.name = "output",
       .commands = in::batch,
       .section = Section::output,
       .takes = Takes::words,
       .placeholder = "FILE",
       .help = "Write to this file, and resume if it holds part of the same run",
       .apply = into<&Request::outputs>,
       .letter = "o"},
      {.name = "proof",
       .commands = in::allocate | in::solve,
       .section = Section::output,
       .placeholder = "NAME",
       .help = "Also write NAME.opb and NAME.pbp, a model and a proof of the bound that VeriPB can check",
       .apply = into<&Request::proof>},
      {.name = "to",
       .commands = in::convert | in::generate,
       .section = Section::output,
       .words = {"json", "txt", "csv", "lp", "wcnf", "opb"},
       .help = "The format for standard output, without -o (json)",
       .apply = into<&Request::to>},
      {.name = "restart",
       .commands = in::batch,
       .section = Section::output,
       .takes = Takes::nothing,
       .help = "Replace that file instead",
       .apply = into<&Request::restart>},
      {.name = "port",
       .commands = in::serve,
       .section = Section::page,
       .takes = Takes::whole_number,
       .placeholder = "N",
       .help = "On this computer only (any free port)",
       .apply = into<&Request::port>},
      {.name = "no-browser",
       .commands = in::serve,
       .section = Section::page,
       .takes = Takes::nothing,
       .help = "Only print the address",
       .apply = into<&Request::no_browser>},
  };
}

}  // namespace

const std::vector<Option>& all_options() {
  // Never destroyed: a thread may still be at work while the process exits.
  static const auto& table = *[] {
    auto* const all = new std::vector<Option>;
    for (const auto part : {question_options, solving_options, recipe_options, input_options, people_options,
                            room_options, table_options, output_options}) {
      for (Option& option : part()) all->push_back(std::move(option));
    }
    return all;
  }();
  return table;
}

std::vector<const Option*> options_of(unsigned commands) {
  std::vector<const Option*> found;
  for (const Option& option : all_options()) {
    if ((option.commands & commands) != 0) found.push_back(&option);
  }
  return found;
}

const Option* find_option(std::string_view name, unsigned commands) {
  for (const Option& option : all_options()) {
    if (option.name == name && (option.commands & commands) != 0) return &option;
  }
  return nullptr;
}

std::string_view title_of(Section section) {
  constexpr std::array titles{"Question", "Solving", "Markets", "Constructions",
                              "Input",    "Tables",  "Output",  "Page"};
  return titles[static_cast<int>(section)];
}

std::string Option::python_keyword() const {
  std::string word(keyword.empty() ? name : keyword);
  std::replace(word.begin(), word.end(), '-', '_');
  return word;
}

std::string Option::value_text() const {
  return placeholder.empty() ? fmt::format("{}", fmt::join(words, "|")) : std::string(placeholder);
}

}  // namespace banns::app
