#include "arguments.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <CLI/CLI.hpp>
#include <charconv>

#include "base/wording.hpp"
#include "console.hpp"

namespace banns::cli {
namespace {

template <class Number>
Number number(const Option& option, const std::string& text) {
  Number value{};
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (error == std::errc() && end == text.data() + text.size()) return value;
  const char* const kind =
      std::is_floating_point_v<Number> ? "a number" : "a whole number that is not too large";
  throw InputError(fmt::format("{} cannot be {}; give {}", option.name, quote(text), kind));
}

/// Stores one value of an option, by the type of its target.
struct Store {
  const Option& option;
  const std::string& text;

  void operator()(std::string* target) const { *target = text; }
  void operator()(Words* target) const {
    const bool parted = option.name == "--columns" || option.name == "--raters";
    for (std::string& word : parted ? CLI::detail::split(text, ',') : Words{text})
      target->push_back(std::move(word));
  }
  void operator()(ReadOptions::NamedPairs* /*target*/) const {}
  void operator()(bool* /*target*/) const {}
  template <class Number>
  void operator()(Number* target) const {
    *target = number<Number>(option, text);
  }
  template <class Number>
  void operator()(std::optional<Number>* target) const {
    *target = number<Number>(option, text);
  }
};

CLI::Option* add_option(CLI::App& app, const Option& option) {
  if (bool* const* flag = std::get_if<bool*>(&option.target))
    return app.add_flag(option.name, **flag, option.help);
  const auto store = [&option](const CLI::results_t& values) {
    auto* const* pairs = std::get_if<ReadOptions::NamedPairs*>(&option.target);
    if (pairs != nullptr && values.size() % 2 != 0)
      throw InputError(option.name + " takes two names, as in: " + option.name + " Ana Bo");
    for (std::size_t k = 0; pairs != nullptr && k < values.size(); k += 2)
      (*pairs)->emplace_back(values[k], values[k + 1]);
    for (const std::string& value : values) std::visit(Store{option, value}, option.target);
    return true;
  };
  const bool takes_pair = std::holds_alternative<ReadOptions::NamedPairs*>(option.target);
  CLI::Option* const added = app.add_option(option.name, store, option.help)
                                 ->type_size(takes_pair ? 2 : 1)
                                 ->option_text(option.value);
  if (takes_pair || std::holds_alternative<Words*>(option.target))
    added->multi_option_policy(CLI::MultiOptionPolicy::TakeAll);
  return added;
}

std::string overview(const std::vector<Command>& all) {
  std::string text =
      "Banns finds stable matchings with forced and forbidden pairs.\n\nUsage: banns COMMAND [OPTIONS]\n\n";
  for (const Command& command : all)
    text += fmt::format("  {:11}{}\n", command.name, command.summary.substr(0, command.summary.find('.')));
  return text + fmt::format(
                    "\nExamples:\n  {}\n  banns serve\n\n\"banns COMMAND --help\" lists the options of a "
                    "command, and \"banns --version\" the release.\n",
                    fmt::join(all[0].examples, "\n  "));
}

/// The inputs are whatever is no option, so an option that the command lacks turns up among them.
void take_operands(const Command& command, const Words& words, Arguments& arguments) {
  bool options_ended = false;
  for (const std::string& word : words) {
    if (word == "--" && !std::exchange(options_ended, true)) continue;
    if (!options_ended && word.size() > 1 && word[0] == '-') {
      Words known;
      for (const Section& section : command.sections) {
        for (const Option& option : section.options)
          known.push_back(option.name.substr(option.name.find("--")));
      }
      const std::string near = suggest(word.substr(0, word.find('=')), known);
      throw InputError(fmt::format("{} has no option {}; {}", command.name, quote(word),
                                   near.starts_with("did") ? near : "see banns " + command.name + " --help"));
    }
    arguments.inputs.push_back(word);
  }
  const std::size_t most = command.operands.empty()            ? 0
                           : command.operands.ends_with("...") ? words.size()
                           : command.operands.ends_with(']')   ? 2
                                                               : 1;
  if (arguments.inputs.size() > most || (arguments.inputs.empty() && !command.operands.empty())) {
    throw InputError(fmt::format("the usage is: banns {} {} [OPTIONS]; for example: {}", command.name,
                                 command.operands, command.examples[0]));
  }
}

}  // namespace

int dispatch(int argc, const char* const* argv) {
  Arguments arguments;
  const std::vector<Command> all = commands(arguments);
  const std::string first = argc > 1 ? argv[1] : "";
  if (first == "--version" || first == "--help" || first == "-h" || first == "help") {
    print(first == "--version" ? fmt::format("banns {}\n", version()) : overview(all));
    return 0;
  }
  if (first.empty())
    throw InputError("name a command, such as: banns solve rooms.csv. \"banns --help\" lists them");
  const auto command =
      std::find_if(all.begin(), all.end(), [&](const Command& c) { return c.name == first; });
  if (command == all.end()) {
    Words names;
    for (const Command& known : all) names.push_back(known.name);
    throw InputError(fmt::format("{} is not a command; {}", quote(first), suggest(first, names)));
  }

  CLI::App app(command->summary + ".", fmt::format("banns {} {}", command->name, command->operands));
  app.allow_extras()->footer(fmt::format("Examples:\n  {}", fmt::join(command->examples, "\n  ")));
  for (const Section& section : command->sections) {
    for (const Option& option : section.options) add_option(app, option)->group(section.title);
  }
  try {
    app.parse(argc - 1, argv + 1);
  } catch (const CLI::CallForHelp&) {
    print(app.help());
    return 0;
  } catch (const CLI::ParseError& error) {
    throw InputError(fmt::format("{}; see banns {} --help", printable(error.what()), command->name));
  }
  take_operands(*command, app.remaining(), arguments);
  return command->run(arguments);
}

}  // namespace banns::cli
