// Where the methods that work on one problem meet: the best matching so far, and the best bound.
#pragma once

#include <mutex>
#include <string_view>

#include "problem/problem.hpp"
#include "problem/techniques.hpp"

namespace banns {

struct Outcome {
  std::optional<Pairs> best;
  Score score{unbounded, 0};
  Score bound = at_least(0);  ///< No solution scores less; the objective is `unbounded` if there is none.
  std::vector<std::string_view> methods;
  Cost preference_floor = -unbounded;  ///< No solution has a lower preference, whatever its objective.

  void credit(std::string_view method) {
    if (std::find(methods.begin(), methods.end(), method) == methods.end()) methods.push_back(method);
  }
};

/// When the decision version has its answer.
struct Goal {
  Cost enough = -1;        ///< An objective this low ends the work.
  Cost limit = unbounded;  ///< Solutions with a higher objective need not be found.
};

/// Safe to share between threads. It scores every offer itself, so no method can misreport a matching,
/// and takes a bound only from a method that supports the problem.
class Board {
 public:
  /// `changed(objective, bound)` may be called from any thread.
  Board(const Problem& problem, Goal goal, Stopper& parent, std::function<void(Cost, Cost)> changed = {});

  const Problem& problem;
  const Eligibility can;
  /// Stops with its parent, or once nothing is left to find.
  Stopper stopper;

  /// The score of `pairs`, if it is a solution.
  std::optional<Score> offer(const Pairs& pairs);
  /// No solution that beats `target()` scores less than `bound`. It is an internal fault if `by` does not
  /// support the problem.
  void raise(Score bound, Technique by);
  /// The same, for a bound that was proved on another board, by these methods.
  void inherit(Score bound, std::vector<std::string_view> methods = {});
  /// No solution beats `target()`.
  void close(Technique by) { raise({unbounded, 0}, by); }
  void set_preference_floor(Cost floor);
  void set_goal(Goal goal);
  void credit(Technique technique);
  /// For a method that offers only at its end: it holds a solution with this objective.
  void announce(Cost objective);

  /// The assignment that gave the highest bound, which may break rules. Of the engines, only the repair uses
  /// it.
  std::optional<Pairs> assignment;

  /// A new solution is of use only if it scores less.
  [[nodiscard]] Score target() const;
  [[nodiscard]] Score bound() const;
  [[nodiscard]] Score score() const;
  [[nodiscard]] Goal goal() const;

  [[nodiscard]] std::optional<Pairs> best() const;
  [[nodiscard]] bool settled() const { return settled_; }
  [[nodiscard]] Outcome outcome() const;

 private:
  [[nodiscard]] Score unlocked_target() const;
  void update();

  mutable std::mutex mutex_;
  Goal goal_;
  std::function<void(Cost, Cost)> changed_;
  Outcome outcome_;

  std::atomic<bool> settled_ = false;
};

}  // namespace banns
