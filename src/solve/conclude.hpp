// The one place where a result is called proved.
#pragma once

#include "model/pairs.hpp"

namespace banns {

/// Whether the objective has met its bound, and every criterion its own.
bool is_proved(std::optional<Cost> objective, std::optional<Cost> bound,
               const std::vector<Preference>& preferences);

/// Sets the status of a result that has a matching.
void conclude(Result& result);

/// What an earlier solve of the same question proved.
struct KnownBounds {
  std::optional<Cost> objective;
  std::vector<Cost> preferences;  ///< For each criterion.
  int proved = 0;  ///< So many of the first criteria, which counts for profiles, as they have no bound.
};

/// The result for a matching that is given, checked afresh.
Result result_with(const Instance& instance, const Restrictions& restrictions, const Options& options,
                   Matching matching, const KnownBounds& bounds);

}  // namespace banns
