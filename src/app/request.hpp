// What a front end asks: a question, with options given by name.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "app/changes.hpp"
#include "banns/generate.hpp"

namespace banns::app {

using Words = std::vector<std::string>;

enum class Caller { command_line, python, page };

struct Option;

/// A word, or the path of a file, or a file that the caller holds already.
struct Value {
  std::string text;
  std::optional<Source> content{};

  [[nodiscard]] Source source() const { return content ? *content : Source::file(text); }
};

using Values = std::vector<Value>;

struct Request {
  explicit Request(Caller who) : caller(who) {}

  /// One use of an option: no value for a switch, two for a pair, and otherwise one. Throws InputError for a
  /// value that it cannot have. A file is only noted, and is opened by `open_files`.
  void give(const Option& option, Values values);
  void open_files();
  /// That, and the operands as files.
  std::vector<Source> open_inputs();
  [[nodiscard]] bool has(std::string_view option) const;
  /// The model and the proof, and then those of the size; none unless a proof is asked for.
  [[nodiscard]] Words proof_paths() const;

  Caller caller;
  Values operands;  ///< The input files, or the family to generate.
  std::vector<std::pair<const Option*, Values>> given;

  bool allocates = false;  ///< What is not given has the defaults of `allocate`.

  // From saved work.
  bool is_reopened = false;
  Changes changes;
  std::optional<Source> saved_matching;
  bool keeps_matching = false;  ///< As few as can be move from it.

  // What the options set.
  ReadOptions reading;
  Options solving;
  Recipe recipe;
  std::string prefer;  ///< It may name a side, and so waits for the instance.
  std::optional<Source> previous;
  std::optional<Source> matching;
  std::string agent;
  std::string side;
  ReadOptions::NamedPairs pair;
  std::optional<std::int64_t> limit;
  bool count = false;
  Words outputs;
  std::string proof;  ///< The files' name, without an extension.
  std::string to;
  bool json = false;
  bool all = false;
  bool publish = false;
  bool restart = false;
  int port = 0;
  bool no_browser = false;
};

/// Throws InputError if an output is also an input, cannot be written, or has none of these extensions.
void check_outputs(const Request& request, const Words& extensions);

}  // namespace banns::app
