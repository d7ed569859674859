// Solving without writing out the tails.
//
// With the unlisted tied last, nearly all pairs are strangers: neither wrote the other down. To an agent all
// its strangers are alike, so the problem gets the other pairs, and for each agent a *stand-in* at the end of
// its tail. Two strangers block, under weak stability, only if both have a free place, and no largest
// matching leaves that. So every largest matching is a solution of this smaller problem with the same score,
// and its bound is true.
//
// Afterwards those who took a stand-in are paired off. Any pair will do but a *barred* one, which a rule, a
// cost or an exclusion sets apart; two who turn out not to be strangers only gain. An agent for whom nobody
// is left gets its whole list, and the problem is solved again.
#pragma once

#include "solve/formulation.hpp"

namespace banns {

class Strangers {
 public:
  /// `restrictions` are tidy.
  Strangers(const Instance& instance, const Restrictions& restrictions, const Options& options);

  /// Whether the optimum with stand-ins bounds the true one. If not, the question needs whole lists.
  bool can_stand_in = false;
  /// With quotas, all this holds only once a solution has been paired off, and there is no `any_largest`.
  bool assumes_size = false;
  Extent extent;
  /// A matching of the largest size that obeys the rules that must hold.
  Matching any_largest;

  /// The matching for a solution of the formulation; nothing if some strangers cannot be paired off. The
  /// extent then grows, or `can_stand_in` turns false.
  std::optional<Matching> pair_off(const Formulation& form, const Pairs& solution);

 private:
  bool find_largest(const Restrictions& restrictions, const Options& options);

  const Instance& instance_;
  std::vector<Pair> barred_;  ///< Sorted.
  bool optima_are_largest_ = false;
};

/// The first side's best matching for the lottery's way to break ties, by proposals that walk the tails
/// without storing them. For two sides that both have tails.
Matching propose_down_tails(const Instance& instance, std::uint64_t seed);

}  // namespace banns
