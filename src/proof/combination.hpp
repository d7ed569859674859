// The multipliers of a relaxation, scaled to whole numbers, as one sum of rows.
//
// The sum holds at every node, since no branch goes into it. Where the node's bound is above the ceiling,
// its slack is negative there; elsewhere it propagates just what reduced costs would fix (Koops and others,
// "Practically Feasible Proof Logging for Pseudo-Boolean Optimization", 2025). It is worked out exactly here,
// so rounding can cost a deduction and never make a wrong one.
#pragma once

#include "proof/lemmas.hpp"

namespace banns::proof {

class Combination {
 public:
  /// `precision` is how much of the bound may be lost to rounding.
  Combination(const LinearView& view, const Ceiling& ceiling, const Relaxation& relaxation,
              const Propagator& values, double precision);

  [[nodiscard]] bool is_conflict() const { return slack_ < 0; }
  /// The open literals that must hold.
  [[nodiscard]] std::vector<Literal> consequences() const;
  /// Returns a row that gives the conflict, or else those consequences. The sum itself is not kept,
  /// since the checker would read all of it for each literal that it propagates.
  Id write(Lemmas& lemmas, Log& log, std::span<const Literal> consequences) const;

 private:
  [[nodiscard]] Wide whole(double multiplier) const;
  void add_terms(std::span<const Term> terms, Wide times);
  void add(Fact fact, Wide times);
  void add_running_sums(int holder, Wide chain_multiplier);
  void add_steps(const Holder& holder);

  const LinearView& view_;
  const Ceiling& ceiling_;
  const Propagator& values_;
  double scale_ = 1;
  std::vector<std::pair<Fact, Wide>> parts_;
  std::vector<Wide> factors_;  ///< By variable. With them, `slack_` and the sum is 0 or more.
  Wide slack_ = 0;             ///< The constant at first, and in the end the most that the whole can be.
};

}  // namespace banns::proof
