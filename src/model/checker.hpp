// The checker that every matching passes before it is returned. It reads the definitions off the ranks, and
// shares no logic with any solver.
#pragma once

#include "banns/solve.hpp"
#include "model/data.hpp"

namespace banns {

/// As `check`, for restrictions that are tidy already.
Assessment assess(const Instance& instance, const Restrictions& restrictions, const Matching& matching,
                  Stability stability);

/// Blocking pairs and blocking closures.
inline Cost blocking_count(const Assessment& assessment) {
  return std::ssize(assessment.blocking_pairs) + std::ssize(assessment.blocking_closures);
}

/// Throws InputError if the instance's quotas do not go with this kind of stability.
void check_stability(const Instance& instance, Stability stability);

/// The objective of an assessed matching; nothing if it breaks a minimum, or what `options.relax` or
/// `Size::perfect` requires.
std::optional<Cost> objective_of(const Instance& instance, const Assessment& assessment,
                                 const Options& options);

/// For a matching that came from elsewhere: the objective counts all its faults, and no bound is known.
Result result_for(const Instance& instance, const Restrictions& restrictions, const Options& options,
                  Matching matching);

/// The value or the profile of a criterion for a valid, sorted matching; no bound.
Preference preference_of(const Instance& instance, const Matching& matching, const Criterion& criterion,
                         const Matching& previous);

}  // namespace banns
