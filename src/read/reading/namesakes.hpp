// Rows that have the same name.
#pragma once

#include "read/reading/group.hpp"

namespace banns {

/// The rows of each name that has several, in the order of their first rows.
using Namesakes = std::vector<std::vector<int>>;

Namesakes namesakes_in(const Group& group);
/// All but the first of each name.
std::vector<int> later_rows(const Namesakes& namesakes);
/// Two of the rows whose cells in this column differ, blanks aside; `none` twice if all agree.
std::pair<int, int> differing(const Shape& shape, const std::vector<int>& rows, int column);
bool differs(const Shape& shape, const std::vector<int>& rows, int column);

}  // namespace banns
