// Checking restrictions against an instance.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "model/data.hpp"

namespace banns {

/// Where a restriction was given, for a message: `place(forced, index)`.
using RestrictionPlace = std::function<std::string(bool, int)>;

/// The restrictions sorted, each pair once, ordered and acceptable. Throws InputError for those that make no
/// sense, and warns of those that change nothing.
Restrictions tidy(const Instance& instance, const Restrictions& restrictions,
                  std::vector<std::string>& warnings, const RestrictionPlace& place = {});

std::vector<Pair> pairs_of(const std::vector<Restriction>& restrictions);
Cost total_weight(const Restrictions& restrictions);

inline int count_of(const Restrictions& restrictions) {
  return length(restrictions.forced) + length(restrictions.forbidden);
}

}  // namespace banns
