// The criteria that are a highest value and no sum: the worst rank, and the sum of ranks of whoever is worst
// off.
#pragma once

#include "solve/formulation.hpp"

namespace banns {

inline bool is_worst_case(const Criterion& criterion) {
  return criterion.by == Prefer::regret || criterion.by == Prefer::worst_off;
}

class WorstCase {
 public:
  /// Both must outlive it.
  WorstCase(const Criterion& criterion, const Formulation& form)
      : criterion_(criterion), form_(form), lists_(form.problem.lists) {}

  /// With the forced pairs.
  [[nodiscard]] Cost value(const Pairs& solution) const;
  /// No solution has less.
  [[nodiscard]] Cost least() const;
  /// Only the solutions of the problem whose value is `most` at most, which is not below `least`.
  [[nodiscard]] Problem limited(Problem problem, Cost most) const;

 private:
  [[nodiscard]] bool counts(Agent a) const;
  [[nodiscard]] Cost worse_rank(PairIndex pair) const;
  [[nodiscard]] Cost seats(Agent a) const { return std::min(lists_.capacity[a], lists_.written[a]); }
  [[nodiscard]] Cost rank_of_nobody(Agent a) const { return Cost{lists_.written[a]} + 1; }
  /// The agent's least sum of ranks over so many seats, with pairs that are usable or forced.
  [[nodiscard]] Cost best_sum(Agent a, Cost count) const;

  const Criterion& criterion_;
  const Formulation& form_;
  const Lists& lists_;
};

}  // namespace banns
