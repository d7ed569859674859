// Rows that every matching obeys, added where the relaxation breaks them.
//
// Combs, for an agent with c > 1 places. Take any c of its pairs, the last at entry k. A partner after k
// means that one of those c is passed over, although the cutoff lies behind it:
//
//   sum over the c pairs j of (1 - F[j-1] - x[j])  >=  sum of x after k  +  (1 if not full)
//
// All of them together describe one agent's partners and cutoff exactly. They are the comb inequalities of
// Baïou and Balinski, "The stable admissions polytope" (2000), with the cutoff in place of the applicants.
//
// Fillings, for such an agent with ties. If it is full by entry k, it has c partners up to there, and none of
// them stands behind its cutoff. So each pair j may be counted by the smaller of two terms:
//
//   sum over j <= k of min(x[j], F[k] - F[j-1])  >=  c F[k]
//
// Without these, four applicants would make a place of five four fifths full, and guard its tail by as much.
//
// Odd sets, in a pool: 2k + 1 agents hold at most k pairs among them (Edmonds, 1965). Candidates are the
// parts that the fractional pairs form as they are joined, heaviest first.
#pragma once

#include "engines/lp/relaxation.hpp"

namespace banns {

struct Cut {
  enum class Kind { comb, filling, odd_set };

  std::vector<LinearModel::Term> terms;
  double least = 0;
  // What a proof needs in order to derive a comb or a filling. Positions count the agent's columns.
  Kind kind = Kind::odd_set;
  Agent agent = none;
  int last = 0;              ///< The position k.
  std::vector<int> teeth{};  ///< The c pairs, or those that are not counted by their own x.
};

/// For each agent with places, the comb and the filling that the point breaks most; in a pool with a
/// preference, odd sets.
std::vector<Cut> find_cuts(const Relaxation& relaxation, const Problem& problem);

}  // namespace banns
