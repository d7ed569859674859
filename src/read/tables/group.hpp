// The rows of a table that hold the rankings of one side.
#pragma once

#include "read/tables/shape.hpp"

namespace banns {

struct Group {
  const Shape* shape = nullptr;
  std::vector<int> rows;
  std::string side_name;
  Block block{};
  int name = none;          ///< The column of names; `none` numbers the rows.
  int surname = none;       ///< A second column, if the names are in two.
  bool by_columns = false;  ///< In a matrix: each column ranks the rows.

  [[nodiscard]] const Sheet& sheet() const { return *shape->sheet; }
  [[nodiscard]] bool is(Shape::Layout layout) const { return shape->layout == layout; }
  [[nodiscard]] std::string name_of(int row) const;
  [[nodiscard]] NameSet row_names() const;
  /// The headings of a matrix that stand over numbers, or over nothing.
  [[nodiscard]] NameSet column_names() const;
  /// Those who rank.
  [[nodiscard]] NameSet own_names() const { return by_columns ? column_names() : row_names(); }
  /// Those who are ranked; of a cell that may hold several, both the whole and the pieces.
  [[nodiscard]] NameSet mentions() const;

  /// Reads the rankings, capacities and rules. `facing` has the names that can be ranked.
  DraftSide read(const NameSet& facing, bool is_first, Draft& draft) const;
};

}  // namespace banns
