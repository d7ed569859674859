// What the command line says. One table of commands feeds the parser, the manual page and the completions.
#pragma once

#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "banns/generate.hpp"

namespace banns::cli {

using Words = std::vector<std::string>;

struct Arguments {
  Words inputs;
  ReadOptions reading;
  std::string unlisted = "unacceptable";
  std::string capacities;
  Words restrictions;

  Options solving;
  std::string relax;
  std::string stability = "weak";
  std::string size = "any";
  std::string method = "auto";
  std::string prefer;
  std::string previous;

  std::string matching;
  std::string agent;
  std::string side;
  ReadOptions::NamedPairs pair;
  std::optional<std::int64_t> limit;
  bool count = false;
  bool restart = false;
  int port = 0;
  bool no_browser = false;

  Recipe recipe;
  std::string source;

  Words outputs;
  std::string to;
  bool json = false;
  bool all = false;
};

struct Option {
  using Target = std::variant<bool*, int*, double*, std::uint64_t*, std::optional<int>*,
                              std::optional<std::int64_t>*, std::string*, Words*, ReadOptions::NamedPairs*>;
  std::string name;  ///< "--relax", or "-o,--output".
  /// What follows it. Words parted by | are offered by the completions.
  std::string value;
  std::string help;
  Target target;
};

struct Section {
  std::string title;
  std::vector<Option> options;
};

struct Command {
  std::string name;
  std::string summary;
  std::string operands;  ///< Empty if it takes none.
  int (*run)(const Arguments&);
  std::vector<Section> sections;
  Words examples;
};

/// The options point into `arguments`.
std::vector<Command> commands(Arguments& arguments);

/// Parses the command line and runs its command. Throws InputError for bad usage.
int dispatch(int argc, const char* const* argv);

}  // namespace banns::cli
