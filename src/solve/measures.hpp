// Each criterion as sums over the pairs of a problem.
#pragma once

#include "solve/formulation.hpp"

namespace banns {

struct Measure {
  /// One for a sum, one for each rank for a profile, and none for a worst case or for what cannot change.
  Levels levels{};
  Cost offset = 0;  ///< Added to a sum over a solution, gives its value for the whole matching.
};

/// `instance` and `form` must outlive it.
Measure measure_of(const Criterion& criterion, const Instance& instance, const Formulation& form,
                   const Matching& previous);

/// The rank that each agent of a pair gives the other, or 0 where the criterion does not count it.
std::array<std::int32_t, 2> counted_ranks(const Criterion& criterion, const SolverLists& view,
                                          PairIndex pair);

}  // namespace banns
