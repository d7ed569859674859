// From sheets to a draft.
#pragma once

#include "read/tables/shape.hpp"

namespace banns {

/// The sheets of each input file: rankings, and any capacities and rules among them.
void read_tables(const std::vector<Sheets>& books, Draft& draft);
void read_capacity_tables(const Sheets& sheets, Draft& draft);
/// After the rankings, since a header is told from a first row by the names.
void read_rule_tables(const Sheets& sheets, Draft& draft);
/// The pairs are added as forced rules.
void read_matching_table(const Sheets& sheets, const Roster& roster, Draft& draft);

void read_capacities(const Shape& shape, Draft& draft);
void read_rules(const Shape& shape, Draft& draft);
/// The rules of one row, from columns such as "Must" and "Avoid". `is_first`: `name` is of the first side.
void read_rule_cells(const Shape& shape, int row, std::string_view name, bool is_first, const NameSet& known,
                     Draft& draft);
/// A capacity, or nothing for a blank cell or one that is complained of.
std::optional<std::int64_t> read_capacity(const Mention& cell, Draft& draft);

/// The names in a cell. One that is `known` is never taken apart. `is_list`: they come best first, not tied.
std::vector<Choice> names_in_cell(const Mention& cell, const NameSet& known, bool is_list, Draft& draft);

/// "student" for "data/Student_Preferences.csv".
std::string side_name_from(const std::string& path);

}  // namespace banns
