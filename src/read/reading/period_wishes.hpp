// What the tables about people say of periods: wishes for each, and who is there.
#pragma once

#include "read/reading/reading.hpp"

namespace banns {

/// If each question of the group is for one period, makes them one block.
void join_wishes_by_period(Group& group, const Words& periods);

/// The periods that a cell names; nothing if some of it names none.
std::optional<Words> periods_in(std::string_view cell, const Words& periods);

/// Gives the roles away, present and period to the columns whose headings say so and whose cells name
/// periods, and points out the other columns that name some.
void find_columns_of_periods(Reading& reading, Draft& draft);

}  // namespace banns
