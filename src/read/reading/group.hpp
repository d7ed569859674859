// The rows of a table that hold the rankings of one side.
#pragma once

#include "read/reading/shape.hpp"

namespace banns {

struct Group {
  Shape* shape = nullptr;
  std::vector<int> rows;
  std::string side_name{};
  std::string former_name{};  ///< As in DraftSide.
  Block block{};
  int name = none;          ///< The column of names; `none` numbers the rows.
  int surname = none;       ///< A second column, if the names are in two.
  bool by_columns = false;  ///< In a matrix: each column ranks the rows.

  [[nodiscard]] const Sheet& sheet() const { return *shape->sheet; }
  [[nodiscard]] bool is(Layout layout) const { return shape->layout == layout; }
  [[nodiscard]] bool has_answer(int row, const Block& question) const;
  [[nodiscard]] std::string name_of(int row) const;
  /// The column that says when each row was filled in, or `none`.
  [[nodiscard]] int time_column() const;
  [[nodiscard]] NameSet row_names() const;
  /// The labels of a grid or a matrix.
  [[nodiscard]] NameSet column_names() const { return shape->labels_of(block); }
  /// Those who rank.
  [[nodiscard]] NameSet own_names() const { return by_columns ? column_names() : row_names(); }
  /// Those who are ranked; of a cell that may hold several, both the whole and the pieces.
  [[nodiscard]] NameSet mentions() const;
  /// Those whom one row ranks.
  [[nodiscard]] NameSet mentions(int row) const;
  /// Whether no row ranks anyone.
  [[nodiscard]] bool is_silent() const;
};

}  // namespace banns
