// Checking restrictions against an instance.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "model/data.hpp"

namespace banns {

/// Where a restriction was given, for a message: `place(forced, index)`.
using RestrictionPlace = std::function<std::string(bool, int)>;

/// A forbidden pair that is not acceptable changes nothing, but will once the unlisted are tied last.
enum class Idle { drop, keep };

/// The restrictions sorted, each pair once, ordered and acceptable. Throws InputError for those that make no
/// sense, and warns of those that change nothing.
Restrictions tidy(const Instance& instance, const Restrictions& restrictions,
                  std::vector<std::string>& warnings, const RestrictionPlace& place = {},
                  Idle idle_rules = Idle::drop);

bool is_idle_warning(const std::string& warning);

std::vector<Pair> pairs_of(const std::vector<Restriction>& restrictions);
Cost total_weight(const Restrictions& restrictions);

inline int count_of(const Restrictions& restrictions) {
  return length(restrictions.forced) + length(restrictions.forbidden);
}

}  // namespace banns
