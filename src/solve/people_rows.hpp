// The rules about people as constraints. With x[a,p] for the pair of a and p:
//
//   together:   x[a,p] <= x[b,p], for each p, and b the next of the group after a, in a ring
//   apart:      sum over the group of x[a,p] <= 1, for each p
//   a mix at p: at_least <= sum over those with the value of x[a,p] <= at_most. The least applies only if
//               one of them is at p, with or_none; or if anyone is, at a closable place.
//   different:  sum over those with one value of x[a,p] <= 1
//   same:       sum over those whom one kind does not suit of x[a,p] <= 0, if one of that kind is at p
//
// With stand-ins the rows are a relaxation. Any stranger may have any value, so a stand-in counts toward each
// least number and toward no most. A least number that may give way is left out, as are the groups of places.
#pragma once

#include "problem/company.hpp"
#include "solve/solver_lists.hpp"

namespace banns {

/// `restrictions` are tidy. With `all_hold` every constraint is hard.
Constraints constraints_about_people(const Instance& instance, const SolverLists& view,
                                     const Restrictions& restrictions, bool all_hold);

/// What the hard ones imply for the first of two sides. The instance and the view must outlive it.
std::shared_ptr<const Sharing> sharing_of(const Instance& instance, const SolverLists& view,
                                          const Restrictions& restrictions, bool all_hold);

}  // namespace banns
