// A strongly stable matching of two sides with ties and capacities, or the proof that there is none: O(m^2).
//
// Applicants apply to the whole first tie of their lists, and a place drops those that enough applicants
// beat. An applicant is bound to a place that is not overfull or that has a worse applicant; the others
// compete in a maximum matching for what is left, and every place that the losers can reach drops its last
// tie. No pair that is dropped is in a strongly stable matching. Once nobody loses, the matching is strongly
// stable if any is.
//
// Irving, Manlove and Scott, "Strong stability in the hospitals/residents problem" (2003).
#pragma once

#include <optional>

#include "base/stopper.hpp"
#include "stable/market.hpp"

namespace banns {

/// The matching that is strongly stable if any is; nothing if stopped.
std::optional<Pairs> strong_candidate(const Lists& lists, Stopper& stopper);

}  // namespace banns
