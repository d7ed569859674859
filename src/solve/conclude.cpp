#include "solve/conclude.hpp"

#include "model/checker.hpp"
#include "model/criteria.hpp"

namespace banns {

bool is_proved(std::optional<Cost> objective, std::optional<Cost> bound,
               const std::vector<Preference>& preferences) {
  return bound == objective && (preferences.empty() || preferences.back().proved);
}

void conclude(Result& result) {
  result.status =
      is_proved(result.objective, result.bound, result.preferences) ? Status::optimal : Status::feasible;
  if (result.preferences.size() == 1) result.preference = result.preferences[0];
}

Result result_with(const Instance& instance, const Restrictions& restrictions, const Options& options,
                   Matching matching, const KnownBounds& bounds) {
  Result result = result_for(instance, restrictions, options, std::move(matching));
  result.bound = bounds.objective;
  const Criteria criteria = criteria_of(options);
  bool proved = result.bound == result.objective;
  for (int k = 0; k < std::min(length(criteria), length(bounds.preferences)); ++k) {
    Preference& own = result.preferences.emplace_back(
        preference_of(instance, result.matching.value(), criteria[k], options.previous));
    own.bound = bounds.preferences[k];
    own.proved = proved = proved && (is_profile(criteria[k]) ? k < bounds.proved : own.bound == own.value);
  }
  conclude(result);
  return result;
}

}  // namespace banns
