// When a technique is worth its time. These decide speed alone: what is right is in problem/techniques.cpp.
#pragma once

#include "problem/problem.hpp"

namespace banns::worthwhile {

bool assignment(const Problem& problem);
bool proposals(const Problem& problem);
bool large_stable_matching(const Problem& problem);
/// No list has more than two names. The method checks this for itself, too.
bool short_lists(const Problem& problem);
bool prices(const Problem& problem);
/// The SAT solver would take it in some hundred megabytes, and still stop promptly.
bool maxsat(const Problem& problem);
/// Whether the places are rooms: all that the levels see of one is who is in it.
bool rooms(const Problem& problem);
bool annealing(const Problem& problem);
bool chain_search(const Problem& problem);
/// The preference is the number of pairs.
bool cutoff_search(const Problem& problem);
/// The ties are so large that a flow reaches far, or there are minimums or a size that proposals miss.
bool reassigning(const Problem& problem);
bool trimming(const Problem& problem);
bool has_constraints(const Problem& problem);

}  // namespace banns::worthwhile
