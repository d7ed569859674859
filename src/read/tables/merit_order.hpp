// One column by which all places rank the applicants.
#pragma once

#include "read/tables/group.hpp"

namespace banns {

/// Reads a column such as "Priority" as the order in which all places rank the group. False if it has none.
bool read_merit_order(const Group& group, Draft& draft);
/// Warns that such a column is not read.
void pass_over_merit_order(const Group& group, Draft& draft);

}  // namespace banns
