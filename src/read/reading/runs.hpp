// Places that run several times: in periods, or as teams.
#pragma once

#include "read/reading/reading.hpp"

namespace banns {

/// What one row of a table of places says of one run.
struct Run {
  std::string name;  ///< "Kiln (Mon)"; the place's own if it has no period or team.
  std::string period{};
  int capacity_column = none;
};

/// One for each period that the row has a cell for, or names in a list; or just one.
std::vector<Run> runs_in(const Shape& shape, int row, const std::string& place);

/// Gives the roles period and team to the columns of tables of places that say so.
void find_runs(Reading& reading);

/// The periods of all tables of places.
Words periods_of(const Reading& reading);

/// The one of these periods that a heading speaks of; empty if there is none.
std::string period_in(std::string_view heading, const Words& periods);

/// If each question of the group is for one period, makes them one block, and returns true.
bool join_wishes_by_period(Group& group, const Words& periods);

/// Gives the role away to a column whose heading says so, and whose cells name periods.
void find_absences(Reading& reading);

}  // namespace banns
