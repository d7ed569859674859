// The part of a level or a ceiling that is no sum over pairs. It is never negative, so a method that leaves
// it out still has a true bound.
#pragma once

#include "problem/company.hpp"

namespace banns {

struct Surcharge {
  /// Sets of agents: one agent, or all the places of one supervisor. Each adds the square of its load.
  std::vector<std::vector<Agent>> loads{};
  /// Each adds its weight if it is broken. Only a ceiling has these.
  Constraints constraints{};
  /// Adds its objective. It has the same lists and forced pairs, and no rule but its own kind of stability.
  std::shared_ptr<const Problem> judge{};
  std::vector<Longing> longings{};
  std::shared_ptr<const Sharing> sharing{};  ///< Set where there are longings.
};

/// One set of `Surcharge::loads`.
struct Load {
  Agent agent = none;  ///< The first of the set.
  Pairs pairs{};       ///< The usable ones.
  Cost forced = 0;
  Cost most = 0;  ///< Of the usable pairs, no solution has more.

  /// What the square gains by one more pair, after so many.
  [[nodiscard]] Cost step(Cost pairs_before) const { return 2 * (forced + pairs_before) + 1; }
};

/// None if `surcharge` is null.
std::vector<Load> loads_of(const Problem& problem, const Surcharge* surcharge);

/// For pairs that keep the capacities and quotas. 0 if `surcharge` is null.
Cost surcharge_on(const Problem& problem, const Surcharge* surcharge, const Pairs& pairs);

/// The sum and the surcharge.
Cost value_of(const Problem& problem, const Level& level, const Pairs& pairs);

std::vector<Cost> values_of(const Problem& problem, const Levels& levels, const Pairs& pairs);

/// The values of the problem's levels, packed.
Cost packed_value(const Problem& problem, const Pairs& pairs);

/// The same, as if every longing were met.
Cost packed_value_but_longings(const Problem& problem, const Pairs& pairs);

/// The problem's penalties and weighted constraints leave its objective, and may add up to `most` at most.
void limit_violations(Problem& problem, Cost most);

}  // namespace banns
