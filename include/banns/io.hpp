// Reading instances from files, and writing instances and results.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "banns/solve.hpp"

namespace banns {

/// Some bytes, and the name that messages call them by. Cheap to copy.
class Source {
 public:
  /// "-" is standard input.
  static Source file(const std::string& path);
  static Source memory(std::string name, std::string_view bytes);

  /// The same bytes under another name for messages. The format and a side's name still follow `file_name`.
  [[nodiscard]] Source called(std::string title) const;

  [[nodiscard]] const std::string& name() const;
  [[nodiscard]] const std::string& file_name() const;
  [[nodiscard]] std::string_view bytes() const;

 private:
  struct Data;
  std::shared_ptr<const Data> data_;
  std::string title_;
};

/// Each field is the command-line option of the same name, and takes the same words. Empty means "detect".
struct ReadOptions {
  using NamedPairs = std::vector<std::pair<std::string, std::string>>;

  std::string format{};
  std::string encoding{};
  Unlisted unlisted = Unlisted::unacceptable;
  std::optional<Source> capacities{};
  std::vector<Source> restrictions{};
  NamedPairs force{};
  NamedPairs forbid{};
  NamedPairs exclude{};
  std::string repeated{};  ///< "first", "last" or "both": which of two answers counts.
  std::string absent{};    ///< "drop" or "add": someone who is ranked but never answered.

  // For tables.
  std::string layout{};  ///< "choices", "matrix" or "long".
  std::string values{};  ///< "ranks" or "scores".
  std::string kind{};    ///< "pool" or "two-sided".
  std::string name_column{};
  std::string role_column{};
  std::string question{};
  std::vector<std::string> raters{};   ///< "rows" or "columns", for each matrix.
  std::vector<std::string> columns{};  ///< Who, whom and the value, in a long table.
  std::vector<std::string> sheets{};
  std::vector<std::string> where{};  ///< "column=value"

  std::string unlisted_side{};             ///< With `Unlisted::last`, the NAME of "last:NAME".
  std::optional<std::int64_t> capacity{};  ///< Of every place that the files give none for.
  std::optional<std::int64_t> minimum{};   ///< Likewise.
  bool closable = false;                   ///< Likewise.

  NamedPairs rename{};                 ///< A spelling, and the name that it stands for.
  std::vector<std::string> read_as{};  ///< "[file:]column=role"
  std::vector<std::string> header{};   ///< "[file:]row", where the row is a number or "none".
  std::vector<std::string> rows{};     ///< "[file:]2..40+45.."

  // Rules about people.
  NamedPairs together{};
  NamedPairs apart{};
  std::vector<std::string> same{};  ///< "trait[=trait]"
  std::vector<std::string> different{};
  NamedPairs mix{};  ///< "trait[=value]", and a range such as "0,2..".
  std::vector<std::string> spread{};
  std::optional<Source> roster{};
  std::string ranks{};  ///< "names" or "choices".
  std::optional<Source> rooms{};
  std::optional<std::int64_t> groups_of{};
};

struct Input {
  Instance instance;
  Restrictions restrictions{};
  std::vector<std::string> warnings{};  ///< Besides those of the instance.
  std::string understood{};             ///< One line on what was detected; empty for JSON.
};

/// One source, one for each side, or several tables. Throws InputError with all the problems that it finds.
[[nodiscard]] Input read(const std::vector<Source>& sources, const ReadOptions& options = {});

/// A result that Banns wrote, a JSON list of pairs, or a table of two columns. Where `warnings` is given, a
/// pair with a name that the instance lacks is left out and reported there; otherwise it is an error.
[[nodiscard]] Matching read_matching(const Source& source, const Instance& instance,
                                     std::vector<std::string>* warnings = nullptr);

/// The bytes of a file that holds the instance. `format` is "json", "txt", "csv" or "xlsx"; or "lp", "wcnf"
/// or "opb" for the optimisation model that `options` describe. Throws InputError rather than lose anything.
[[nodiscard]] std::string format_instance(const Instance& instance, const Restrictions& restrictions,
                                          std::string_view format, const Options& options = {});

/// The bytes of a file that holds the result of `solve` with these arguments. `format` is "json", "txt",
/// "csv", "xlsx" or "html".
[[nodiscard]] std::string format_result(const Instance& instance, const Restrictions& restrictions,
                                        const Options& options, const Result& result,
                                        std::string_view format);

/// Replaces the file whole, or not at all. Throws InputError if it cannot.
void write_file(const std::string& path, std::string_view bytes);

}  // namespace banns
