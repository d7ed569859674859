#include "solve/conclude.hpp"

#include "model/checker.hpp"

namespace banns {

void conclude(Result& result) {
  const bool preferred = !result.preference || result.preference->bound == result.preference->value;
  result.status = result.bound == result.objective && preferred ? Status::optimal : Status::feasible;
}

Result result_with(const Instance& instance, const Restrictions& restrictions, const Options& options,
                   Matching matching, const KnownBounds& bounds) {
  Result result = result_for(instance, restrictions, options, std::move(matching));
  result.bound = bounds.objective;
  if (bounds.preference)
    result.preference = {preference_of(instance, result.matching.value(), options), *bounds.preference};
  conclude(result);
  return result;
}

}  // namespace banns
