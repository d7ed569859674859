// The steps of `propose` that look at several tables at once, in their order.
#pragma once

#include "read/reading/census.hpp"
#include "read/reading/reading.hpp"

namespace banns {

/// Tells tables of places, of supervisors and of eligibility from rankings, and from notes.
void settle_purposes(Reading& reading, const Census& census, Draft& draft);
/// The groups of one table of rankings: two, if a column or the questions show two sides. `is_alone`: no
/// other table has rankings.
std::vector<Group> groups_of(Shape& shape, bool is_alone, Draft& draft);
/// The question that the group answers.
void choose_block(Group& group, Draft& draft);
void orient_matrices(std::vector<Group>& groups, const ReadOptions& options);
/// The column whose values the other side ranks most; of equals, the one that looks most like names.
void choose_names(Group& group, const NameSet& ranked, Draft& draft);
/// Without a header: takes out titles and the columns in which nobody is named.
void trim_headerless(Group& group, const Group& facing, Draft& draft);
/// A column of two values that parts who ranks whom. Returns the two sides if it is sure, and else only
/// doubts.
std::optional<std::vector<Group>> split_by_choices(Group& group, Draft& draft);
/// Whether a lone group is a pool.
bool is_pool(const Reading& reading, Draft& draft);
void name_sides(Reading& reading, const Draft& draft);
/// The columns of each table of rules, and the weights beside rules in other tables.
void find_rule_columns(Reading& reading, const NameSet& known, Draft& draft);
/// The columns that nothing explains, judged by what they hold.
void account_for_leftovers(Reading& reading, Draft& draft);
/// Rows above the header, hidden rows and columns, and cells with no value.
void account_for_unseen(const Shape& shape, Draft& draft);

/// The places that tables and other files name.
NameSet place_names(const Reading& reading, const Draft& draft);

}  // namespace banns
