// The columns that no heading explains, judged by what they hold, so that none is passed over in silence.
#pragma once

#include "read/tables/group.hpp"

namespace banns {

/// Takes choices that run on past the last heading into `group`, and warns of other columns that name agents
/// of `facing` or may be capacities.
void account_for_leftovers(Group& group, const NameSet& facing, Draft& draft);

/// Whether a column such as "Foods to avoid" is about something else than the agents of `facing`.
bool is_no_rule_column(const Shape& shape, int column, const NameSet& facing, Draft& draft);

}  // namespace banns
