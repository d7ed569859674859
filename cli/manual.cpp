// The manual page and the shell completions, written from the table of commands.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <array>

#include "app/terms.hpp"
#include "commands.hpp"

namespace banns::cli {
namespace {

using app::Command;
using app::Option;
using app::Section;

std::string replaced(std::string_view text, char what, std::string_view with) {
  std::string result;
  for (const char c : text) result += c == what ? std::string(with) : std::string(1, c);
  return result;
}

std::string roff(std::string_view text) { return replaced(text, '-', "\\-"); }
std::string choices(const Option& option) { return fmt::format("{}", fmt::join(option.words, " ")); }

template <class Visit>
void for_each_option(const Command& command, Visit visit) {
  for (const Option* option : app::options_of(command.bit)) visit(*option);
}

std::string man_page(const std::vector<Command>& all) {
  std::string page = fmt::format(
      ".TH BANNS 1 \"\" \"Banns {}\" \"User Commands\"\n.SH NAME\nbanns \\- stable matching with forced and "
      "forbidden pairs\n"
      ".SH SYNOPSIS\n.B banns\n.I COMMAND\n[\\fIOPTIONS\\fR]\n.SH DESCRIPTION\nBanns decides whether a "
      "stable matching obeys a set of rules. If none "
      "does, it finds the matching with the fewest blocking pairs, or the stable one that breaks the fewest "
      "rules. An INPUT is a "
      "table, a JSON or text file, or \\- for standard input.\n.SH COMMANDS\n",
      version());
  std::string shared;
  const auto entry = [](const Option& option) {
    return fmt::format(".TP\n\\fB{}\\fR {}\n{}.\n", roff(flags_of(option)), roff(option.value_text()),
                       roff(help_of(option)));
  };
  for (const Command& command : all) {
    page += fmt::format(".SS banns {} {}\n{}.\n", command.name, command.operands, roff(command.summary));
    for_each_option(command, [&](const Option& option) {
      const bool common = option.section == Section::input || option.section == Section::tables;
      if (!common || &command == all.data()) (common ? shared : page) += entry(option);
    });
    page += fmt::format(".PP\n.nf\n{}\n.fi\n", roff(fmt::format("{}", fmt::join(command.examples, "\n"))));
  }
  return page + ".SH INPUT OPTIONS\nEvery command that reads an instance takes these.\n" + shared +
         ".SH EXIT STATUS\n.TP\n0\nThere is a matching.\n.TP\n1\nIt is proved that there is "
         "none.\n.TP\n2\nBad input or usage, a file that "
         "cannot be written, or no memory.\n.TP\n3\nStopped with neither a matching nor a proof.\n.TP\n70\nA "
         "fault in Banns.\n";
}

std::string bash_script(const std::vector<Command>& all) {
  std::string names;
  std::string cases;
  std::string values;
  for (const Command& command : all) {
    names += fmt::format("{} ", command.name);
    cases += fmt::format("    {}) options='--help", command.name);
    for_each_option(command, [&](const Option& option) {
      cases += " " + option.flag();
      const std::string line = fmt::format("    {}) words='{}' ;;\n", option.flag(), choices(option));
      if (!choices(option).empty() && values.find(line) == std::string::npos) values += line;
    });
    cases += "' ;;\n";
  }
  return fmt::format(
      "_banns() {{\n  local current=${{COMP_WORDS[COMP_CWORD]}} options= words=\n  case ${{COMP_WORDS[1]}} "
      "in\n{}  esac\n"
      "  case ${{COMP_WORDS[COMP_CWORD-1]}} in\n{}  esac\n  [[ $current == -* ]] && words=$options\n  "
      "((COMP_CWORD == 1)) && words='{}'\n"
      "  COMPREPLY=($(compgen -W \"$words\" -- \"$current\"))\n}}\ncomplete -o default -F _banns banns\n",
      cases, values, names);
}

std::string zsh_script(const std::vector<Command>& all) {
  std::string names;
  std::string cases;
  for (const Command& command : all) {
    names += fmt::format("{} ", command.name);
    cases += fmt::format("  {}) _arguments '*:file:_files'", command.name);
    for_each_option(command, [&](const Option& option) {
      const std::string offered =
          option.words.empty() ? ":value:_files" : ":value:(" + replaced(choices(option), ':', "\\:") + ")";
      const std::string value = option.takes == app::Takes::nothing ? "" : offered;
      cases += fmt::format(" '*{}{}'", option.flag(), value);
    });
    cases += " ;;\n";
  }
  return fmt::format(
      "#compdef banns\nif ((CURRENT == 2)); then\n  compadd {}\n  return\nfi\ncase $words[2] in\n{}esac\n",
      names, cases);
}

std::string fish_script(const std::vector<Command>& all) {
  std::string script;
  const auto quoted = [](std::string_view text) { return "'" + replaced(text, '\'', "\\'") + "'"; };
  for (const Command& command : all) {
    script += fmt::format("complete -c banns -f -n __fish_use_subcommand -a {} -d {}\n", command.name,
                          quoted(command.summary));
    for_each_option(command, [&](const Option& option) {
      const std::string offered = option.words.empty() ? " -r" : " -x -a " + quoted(choices(option));
      const std::string value = option.takes == app::Takes::nothing ? "" : offered;
      script += fmt::format("complete -c banns -n '__fish_seen_subcommand_from {}' -l {}{} -d {}\n",
                            command.name, option.flag().substr(2), value, quoted(option.help));
    });
  }
  return script;
}

}  // namespace

std::string manual(const std::string& kind) {
  constexpr std::array writers{man_page, bash_script, zsh_script, fish_script};
  const app::Words kinds{"man", "bash", "zsh", "fish"};
  const auto found = std::find(kinds.begin(), kinds.end(), kind);
  if (found == kinds.end())
    throw InputError(fmt::format("the kind of manual cannot be {}; {}", quote(kind), suggest(kind, kinds)));
  return writers[found - kinds.begin()](app::all_commands());
}

std::string flags_of(const Option& option) {
  return option.letter.empty() ? option.flag() : fmt::format("-{},{}", option.letter, option.flag());
}

std::string help_of(const Option& option) {
  if (option.words.empty() || option.placeholder.empty()) return std::string(option.help);
  return fmt::format("{}: {}", option.help, fmt::join(option.words, ", "));
}

}  // namespace banns::cli
