// Quotas in tables: the columns beside a place, and the table of supervisors.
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

/// After all tables are read: warns of supervisors who have no limit.
void account_for_supervisors(Draft& draft);

}  // namespace banns
