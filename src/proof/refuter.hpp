// The ways to show that no solution stays under a ceiling. Each writes a proof of its own.
#pragma once

#include "engines/lp/tree.hpp"
#include "proof/linear_view.hpp"

namespace banns::proof {

class Refuter {
 public:
  explicit Refuter(Propagator start) : values(std::move(start)) {}
  Refuter(const Refuter&) = delete;
  Refuter& operator=(const Refuter&) = delete;
  virtual ~Refuter() = default;

  /// Does a little, and returns about how many nanoseconds that was. Throws as `found_solution` does.
  virtual std::int64_t step(Stopper& stopper) = 0;

  Propagator values;
  Id refutation = none;  ///< The empty clause, once it is derived.

 protected:
  /// Only what a solver has proved is put to a refuter, so a solution is that solver's fault.
  static void found_solution() {
    ensure(false, "the certifying pass finds a better matching than the solver's bound allows");
  }
};

/// The best that the relaxation has shown before any branch, and where.
struct RootBound {
  double bound = -LinearModel::hard;
  Point point;
};

/// Depth-first branch and bound. It starts from `root`, and improves it. All three must outlive it.
std::unique_ptr<Refuter> branching_refuter(Propagator start, LinearView& view, const Ceiling& ceiling,
                                           RootBound& root);
/// Conflict-driven clause learning, for where the relaxation says little.
std::unique_ptr<Refuter> learning_refuter(Propagator start);

/// Sets what the relaxation alone shows of every solution under the ceiling. Returns the empty clause if
/// there is no such solution, and otherwise `none`.
Id narrow(Propagator& values, LinearView& view, const Ceiling& ceiling, Stopper& stopper);

}  // namespace banns::proof
