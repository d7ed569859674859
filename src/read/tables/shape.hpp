// What kind of table a sheet holds, judged by that sheet alone.
#pragma once

#include <unordered_set>

#include "read/cells/sheet.hpp"

namespace banns {

/// Folded names.
using NameSet = std::unordered_set<std::string>;

/// How many names are in both.
int overlap(const NameSet& a, const NameSet& b);

/// The columns that answer one question.
struct Block {
  std::string title;
  std::vector<int> columns{};
  bool grid = false;  ///< Each column is an option and holds ranks; otherwise they are choices, best first.
};

struct Shape {
  enum class Layout { answers, matrix, long_table, capacities, rules, headerless };

  const Sheet* sheet = nullptr;
  Layout layout = Layout::headerless;
  int header = none;
  std::vector<int> rows{};
  std::vector<Block> blocks{};
  int who = none;    ///< The row labels of a matrix; the rater in a long table.
  int whom = none;   ///< In a long table.
  int value = none;  ///< The rating in a long table; the kind of each rule in a table of rules.
  int capacity = none;
  int minimum = none;
  int closable = none;
  int supervisor_limit = none;
  int supervisor_minimum = none;
  int supervisor = none;  ///< It stays spare, since it may be the column of names.
  std::vector<std::pair<int, RuleKind>> rule_columns{};

  [[nodiscard]] std::string_view heading(int column) const { return sheet->at(header, column); }
  [[nodiscard]] std::vector<std::string> words(int column) const;
  /// The columns that have cells and none of the roles above.
  [[nodiscard]] std::vector<int> spare_columns() const;
  /// Whether most of the cells that are not blank could be ranks or scores.
  [[nodiscard]] bool is_numeric(int column) const;
  [[nodiscard]] NameSet names_in(int column) const;
  /// The column with this heading or these letters; `none` if there is none.
  [[nodiscard]] int find(std::string_view name) const;
  /// As `find`, but throws InputError that names `option`.
  [[nodiscard]] int require(std::string_view option, std::string_view name) const;
  /// Its heading, quoted, or else its letters.
  [[nodiscard]] std::string called(int column) const;
};

Shape find_shape(const Sheet& sheet, Draft& draft);

/// "Spring" for "Your favourite season? [Spring]"; empty if the heading is not of that form.
std::string_view grid_label(std::string_view heading);
/// Whether a heading such as "Student" or "ID" says that its column holds names.
bool names_people(const std::vector<std::string>& words);
/// Whether a heading such as "Timestamp" or "Notes" says that its column does not.
bool is_aside(const std::vector<std::string>& words);
bool means_capacity(const std::vector<std::string>& words);
/// "yes", "x" or "1"; or "no" or "0".
std::optional<bool> yes_or_no(std::string_view cell);
bool means_minimum(const std::vector<std::string>& words);
bool means_closable(const std::vector<std::string>& words);
/// "Supervisor", or "Lecturer ID".
bool means_supervisor(const std::vector<std::string>& words);
/// "Supervisor capacity".
bool means_supervisor_limit(const std::vector<std::string>& words);
bool means_supervisor_minimum(const std::vector<std::string>& words);

}  // namespace banns
