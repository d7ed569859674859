#include "arguments.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <CLI/CLI.hpp>

#include "app/terms.hpp"
#include "commands.hpp"
#include "console.hpp"

namespace banns::cli {
namespace {

using app::Command;
using app::Option;
using app::Request;
using app::Takes;
using app::Words;

void give(Request& request, const Option& option, const Words& words) {
  if (option.takes_two() && words.size() % 2 != 0)
    throw InputError(fmt::format("{0} takes two names, as in: {0} Ana Bo", option.flag()));
  for (auto word = words.begin(); word != words.end(); ++word) {
    if (option.takes_two()) {
      const std::string& first = *word++;
      request.give(option, {{first}, {*word}});
    } else {
      for (const std::string& part :
           option.takes == Takes::list ? CLI::detail::split(*word, ',') : Words{*word})
        request.give(option, {{part}});
    }
  }
}

CLI::Option* add_option(CLI::App& parser, const Option& option, Request& request) {
  const std::string help = help_of(option);
  if (option.takes == Takes::nothing)
    return parser.add_flag_callback(
        flags_of(option), [&] { request.give(option, {}); }, help);
  const auto store = [&](const CLI::results_t& words) {
    give(request, option, words);
    return true;
  };
  CLI::Option* const added = parser.add_option(flags_of(option), store, help)
                                 ->type_size(option.takes_two() ? 2 : 1)
                                 ->option_text(option.value_text());
  return option.repeats() ? added->multi_option_policy(CLI::MultiOptionPolicy::TakeAll) : added;
}

std::string overview() {
  std::string text =
      "Banns finds stable matchings with forced and forbidden pairs.\n\nUsage: banns COMMAND [OPTIONS]\n\n";
  for (const Command& command : app::all_commands())
    text += fmt::format("  {:11}{}\n", command.name, command.summary.substr(0, command.summary.find('.')));
  return text + fmt::format(
                    "\nExamples:\n  {}\n  banns serve\n\n\"banns COMMAND --help\" lists the options of a "
                    "command, and \"banns --version\" the release.\n",
                    fmt::join(app::all_commands()[0].examples, "\n  "));
}

[[noreturn]] void refuse_option(const Command& command, const std::string& word) {
  Words known;
  for (const Option* option : app::options_of(command.bit)) known.push_back(option->flag());
  const std::string near = suggest(word.substr(0, word.find('=')), known);
  throw InputError(
      fmt::format("{} has no option {}; {}", command.name, quote(word),
                  near.starts_with("did") ? near : fmt::format("see banns {} --help", command.name)));
}

std::size_t most_operands(const Command& command) {
  if (command.operands.empty()) return 0;
  if (command.operands.ends_with("...")) return std::numeric_limits<std::size_t>::max();
  return 1;
}

/// The operands are whatever is no option, so an option that the command lacks turns up among them.
void take_operands(const Command& command, const Words& words, Request& request) {
  bool options_ended = false;
  for (const std::string& word : words) {
    if (word == "--" && !std::exchange(options_ended, true)) continue;
    if (!options_ended && word.size() > 1 && word[0] == '-') refuse_option(command, word);
    request.operands.push_back({word});
  }
  if (request.operands.size() > most_operands(command) ||
      (request.operands.empty() && !command.operands.empty())) {
    throw InputError(fmt::format("the usage is: banns {} {} [OPTIONS]; for example: {}", command.name,
                                 command.operands, command.examples[0]));
  }
}

const Command& command_called(const std::string& name) {
  if (name.empty())
    throw InputError("name a command, such as: banns solve rooms.csv. \"banns --help\" lists them");
  if (const Command* const command = app::find_command(name)) return *command;
  Words names;
  for (const Command& known : app::all_commands()) names.emplace_back(known.name);
  throw InputError(fmt::format("{} is not a command; {}", quote(name), suggest(name, names)));
}

}  // namespace

int dispatch(int argc, const char* const* argv) {
  const std::string first = argc > 1 ? argv[1] : "";
  if (first == "--version" || first == "--help" || first == "-h" || first == "help") {
    print(first == "--version" ? fmt::format("banns {}\n", version()) : overview());
    return 0;
  }
  const Command& command = command_called(first);
  Request request(app::Caller::command_line);
  CLI::App parser(fmt::format("{}.", command.summary),
                  fmt::format("banns {} {}", command.name, command.operands));
  parser.allow_extras()->footer(fmt::format("Examples:\n  {}", fmt::join(command.examples, "\n  ")));
  for (const Option* option : app::options_of(command.bit))
    add_option(parser, *option, request)->group(std::string(title_of(option->section)));
  try {
    parser.parse(argc - 1, argv + 1);
  } catch (const CLI::CallForHelp&) {
    print(parser.help());
    return 0;
  } catch (const CLI::ParseError& error) {
    throw InputError(fmt::format("{}; see banns {} --help", printable(error.what()), command.name));
  }
  take_operands(command, parser.remaining(), request);
  return run(command, std::move(request));
}

}  // namespace banns::cli
