// Clauses, and the SAT solver behind them.
#pragma once

#include <initializer_list>
#include <memory>
#include <span>

#include "base/stopper.hpp"
#include "sat/two_sat.hpp"

namespace banns {

/// Takes clauses, and folds the constants out of them.
class Clauses {
 public:
  Clauses() = default;
  Clauses(const Clauses&) = delete;
  Clauses& operator=(const Clauses&) = delete;
  virtual ~Clauses() = default;

  Literal fresh() { return positive(variables_++); }
  [[nodiscard]] int variables() const { return variables_; }
  [[nodiscard]] std::int64_t size() const { return size_; }
  void add(std::span<const Literal> clause);
  void add(std::initializer_list<Literal> clause) { add(std::span(clause.begin(), clause.size())); }

 protected:
  /// The clause holds no constant, and may be empty.
  virtual void store(std::span<const Literal> clause) = 0;

 private:
  int variables_ = 1;
  std::int64_t size_ = 0;
  std::vector<Literal> folded_;
};

/// CaDiCaL. Misuse makes that library abort, so this class checks first and throws.
class Sat final : public Clauses {
 public:
  enum class Answer { satisfiable, unsatisfiable, unknown };
  struct Budget {
    int conflicts = -1;  ///< Negative means no limit.
    int decisions = -1;
  };

  static constexpr std::int64_t work_of_clause = 300;  ///< Measured, to add one.

  explicit Sat(Stopper& stopper);
  ~Sat() override;

  Answer solve(std::span<const Literal> assumptions, Budget budget);
  /// After `satisfiable`.
  [[nodiscard]] bool value(Literal literal) const;
  /// After `unsatisfiable`: whether this assumption was needed.
  [[nodiscard]] bool failed(Literal literal) const;
  /// The value to try first.
  void suggest(Literal literal);
  /// Grows with the time spent, by about one a nanosecond, and is the same in every run.
  [[nodiscard]] std::int64_t work() const;

 private:
  void store(std::span<const Literal> clause) override;

  struct Inside;
  std::unique_ptr<Inside> inside_;
  Answer answer_ = Answer::unknown;
};

}  // namespace banns
