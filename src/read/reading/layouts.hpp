// Finding the header of a sheet, and the layout that it announces.
#pragma once

#include "read/reading/amendments.hpp"
#include "read/reading/census.hpp"

namespace banns {

/// What the test of a layout has besides the sheet.
struct Setting {
  const ReadOptions& options;  ///< The defaults, for a file of capacities or rules.
  const Census& census;
  Draft& draft;
};

/// Sets the header, the layout, the rows, the blocks and the roles that this sheet shows by itself.
void find_layout(Shape& shape, const HeaderHint& hint, const Setting& setting);

// Each test has a copy of the shape with one row as its header, and fills it in if the layout fits.

/// A grid, or numbered choices.
bool as_answers(Shape& shape, const Setting& setting);
/// A whole list in a cell, under a heading that says so.
bool as_list_cells(Shape& shape, const Setting& setting);
/// A grid of words such as "yes" and "maybe".
bool as_bid_grid(Shape& shape, const Setting& setting);
/// Choices or lists under any headings, told by their cells.
bool as_unworded(Shape& shape, const Setting& setting);
bool as_long_table(Shape& shape, const Setting& setting);
bool as_matrix(Shape& shape, const Setting& setting);
/// A matrix of yes and no.
bool as_flag_matrix(Shape& shape, const Setting& setting);
bool as_capacities(Shape& shape, const Setting& setting);
/// Places with a supervisor or a minimum, and no capacity.
bool as_places(Shape& shape, const Setting& setting);

/// Gives roles to the columns whose headings speak of capacities, minimums and supervisors.
void find_quota_columns(Shape& shape);
/// Makes one block of the choices or ratings that options give, and of the blocks that they belong with.
void join_given_columns(Shape& shape);
/// Makes a block of the columns of a matrix.
void find_rated_columns(Shape& shape);
/// The columns with a heading and no role that hold numbers.
std::vector<int> numeric_columns(const Shape& shape);

}  // namespace banns
