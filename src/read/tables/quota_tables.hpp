// Quotas in tables: the columns beside a place, the table of supervisors, and a merit order.
#pragma once

#include "read/tables/group.hpp"

namespace banns {

/// What the columns for the minimum, for closing and for the supervisor say of the agent in this row. `names`
/// is the column that `agent` is from.
void read_quota_cells(const Shape& shape, int row, int names, const Mention& agent,
                      std::vector<DraftQuota>& quotas, Draft& draft);

/// The columns that `read_quota_cells` reads, as the end of a sentence.
std::string quota_columns(const Shape& shape);

/// Reads the sheets that list the supervisors whom another sheet names beside its places, and takes them out.
void take_supervisor_tables(std::vector<Sheets>& books, Sheets& capacities, Draft& draft);

/// After all tables are read: says so if supervisors are named and play no part.
void account_for_supervisors(Draft& draft);

/// Reads a column such as "Priority" as the order in which all places rank the group. False if it has none.
bool read_merit_order(const Group& group, Draft& draft);

}  // namespace banns
