// Unit propagation on the rows of a statement, as the checker does it.
//
// A row's slack is the most that its terms can still reach, less its degree. A literal whose factor is above
// the slack must hold, and a negative slack is a conflict. Whatever is found here, the checker finds too, so
// the proof needs no line for it.
//
// The row of a pair says that it is matched or one of the two has better. Propagation also needs to hear "the
// one has better, or the other this or better", which makes it Gale and Shapley's algorithm. Such a *reading*
// is the sum of two rows, and goes into the proof when it is first of use.
#pragma once

#include "proof/log.hpp"

namespace banns::proof {

/// What all propagators of one statement share: its rows, then the readings, then the limit on the objective.
class Network {
 public:
  explicit Network(const Statement& of);

  struct Use {
    int row;
    std::int32_t factor;
  };

  const Statement& statement;

  [[nodiscard]] int rows() const { return statement.rows.size() + added_.size(); }
  [[nodiscard]] int objective_row() const { return rows() - 1; }
  [[nodiscard]] std::span<const Term> terms(int row) const {
    return row < statement.rows.size() ? statement.rows.terms(row)
                                       : added_.terms(row - statement.rows.size());
  }
  /// That of the objective's row holds the objective at 0 or less.
  [[nodiscard]] Cost degree(int row) const {
    return row < statement.rows.size() ? statement.rows.degree(row)
                                       : added_.degree(row - statement.rows.size());
  }
  [[nodiscard]] std::int32_t largest_factor(int row) const { return largest_[row]; }
  [[nodiscard]] std::span<const Use> uses(Literal literal) const {
    return {uses_.data() + first_use_[literal], uses_.data() + first_use_[literal + 1]};
  }
  /// The two rows that a reading is the sum of.
  [[nodiscard]] std::array<int, 2> parts(int row) const { return parts_[row - statement.rows.size()]; }

 private:
  void add_readings();
  void index();

  Rows added_;
  std::vector<std::array<int, 2>> parts_;
  std::vector<std::int32_t> largest_;
  std::vector<Use> uses_;
  std::vector<int> first_use_;
};

/// Values for some variables, and the proof so far. A copy goes its own way.
class Propagator {
 public:
  explicit Propagator(const Network& network);

  Log log;

  [[nodiscard]] const Network& network() const { return *network_; }
  [[nodiscard]] const Statement& statement() const { return network_->statement; }
  [[nodiscard]] bool is_true(Literal literal) const { return holds_[literal] != 0; }
  [[nodiscard]] bool is_false(Literal literal) const { return is_true(negated(literal)); }
  [[nodiscard]] bool is_open(Variable variable) const {
    return holds_[positive(variable)] == holds_[negated(positive(variable))];
  }
  /// The literals that hold, oldest first.
  [[nodiscard]] const std::vector<Literal>& trail() const { return trail_; }
  /// The row that made it hold, or what was given to `assign`.
  [[nodiscard]] int reason(Variable variable) const { return reasons_[variable]; }
  /// The row that cannot hold, or `none`.
  [[nodiscard]] int conflict() const { return conflict_; }
  /// Grows with the time spent, by about one a nanosecond.
  [[nodiscard]] std::int64_t work() const;

  /// The literal is open. A reason of the caller's own is negative.
  void assign(Literal literal, int reason = none);
  /// False on a conflict, which lasts until `undo_to`.
  bool propagate();
  /// Keeps so many literals, which had been propagated without a conflict.
  void undo_to(int count);
  /// Once only, and with no undoing to before it.
  void limit_objective(Cost most);

 private:
  void examine(int row);
  void justify(int row);

  const Network* network_;
  std::vector<std::uint8_t> holds_;  ///< By literal.
  std::vector<int> reasons_;
  std::vector<Literal> trail_;
  int propagated_ = 0;
  std::vector<Cost> slacks_;
  std::vector<bool> is_justified_;  ///< By row.
  int conflict_ = none;
  std::int64_t visits_ = 0;
};

}  // namespace banns::proof
