// A weakly stable matching of at least two thirds of the largest size, for two sides with ties, in O(m).
//
// Király, "Linear time local approximation algorithm for maximum stable marriage" (2013), in the form that
// Yokoi gives it ("An approximation algorithm for maximum stable matching with ties and constraints", 2021):
// each pair becomes three, and plain proposals run on the strict lists of these. A proposer tries a tie with
// a weak offer and then with a normal one, and at last goes through its list with offers that win ties. So no
// path of three pairs can enlarge the outcome.
#pragma once

#include "stable/market.hpp"

namespace banns {

Pairs large_stable_matching(const Market& market);

}  // namespace banns
