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

/// Whether each column with the role period is headed by one, and holds capacities or ticks.
bool has_period_columns(const Shape& shape);

/// One for each period that the row has a cell for, or names in a list; or just one.
std::vector<Run> runs_in(const Shape& shape, int row, const std::string& place);

/// Gives the roles period and team to the columns of tables of places that say so, and points out those that
/// may.
void find_runs(Reading& reading, Draft& draft);

/// The periods of all tables of places, in their order.
Words periods_of(const Reading& reading);

}  // namespace banns
