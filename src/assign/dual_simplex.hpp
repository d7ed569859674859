// A small linear programme, solved again and again as columns come and go: min c x, A x = b, 0 <= x <= u.
//
// Every column has an upper limit, so any basis is dual feasible once each other column stands at the limit
// that suits its reduced cost. The dual simplex can therefore go on from where it was, whatever has changed.
// With a few hundred rows a dense inverse is the fastest, and gives the exact weights for steepest edge
// (Forrest and Goldfarb, "Steepest-edge simplex algorithms for linear programming", 1992).
//
// Nothing here has to be accurate: `bound` is worked out afresh from the duals, and is true for any.
#pragma once

#include <span>

#include "base/basics.hpp"
#include "base/random.hpp"
#include "base/stopper.hpp"

namespace banns {

class DualSimplex {
 public:
  struct Term {
    int row;
    float factor;
  };

  explicit DualSimplex(std::vector<double> targets);

  /// Returns its number. The first numbers are taken by a column for each row, whose limit is 0.
  int add_column(std::span<const Term> terms, double cost, double upper);
  void set_upper(int column, double upper) { upper_[column] = upper; }
  /// It may end early once the bound is above `enough`. Returns the work, in about nanoseconds.
  std::int64_t solve(double enough, Stopper& stopper);

  [[nodiscard]] int columns() const { return length(cost_); }
  [[nodiscard]] double upper(int column) const { return upper_[column]; }
  [[nodiscard]] std::span<const Term> terms_of(int column) const {
    return {terms_.data() + start_[column], terms_.data() + start_[column + 1]};
  }

  // As of the last solve.
  std::vector<double> duals;
  std::vector<double> values;
  std::vector<double>
      reduced;       ///< A solution that uses a column in full costs this much more than the bound.
  double bound = 0;  ///< With a margin for rounding already taken off.

 private:
  [[nodiscard]] int rows() const { return length(targets_); }
  [[nodiscard]] double* inverse_row(int r) { return inverse_.data() + std::ptrdiff_t{r} * rows(); }
  [[nodiscard]] double product(const double* row, int column) const;
  void reset_inverse();
  void invert();
  void find_duals();
  double set_values();
  [[nodiscard]] int leaving_row() const;
  [[nodiscard]] int entering_column(int r, double excess);
  void express(int column);
  void pivot(int r, int column);
  void find_bound();

  std::vector<double> targets_;
  std::vector<int> start_{0};
  std::vector<Term> terms_;
  std::vector<double> cost_;
  std::vector<double> jittered_;  ///< The costs that the steps go by, so that they do not stall on ties.
  std::vector<double> upper_;
  std::vector<int> basis_;
  std::vector<bool> is_basic_;
  std::vector<int> open_;  ///< The columns that may be above 0, and the basis.
  std::vector<double> inverse_;
  std::vector<double> norms_;      ///< Of its rows, squared.
  std::vector<double> pivot_row_;  ///< By position in `open_`.
  std::vector<double> expressed_;  ///< A column in terms of the basis.
  int pivots_ = 0;                 ///< Since the inverse was last made afresh.
  std::int64_t work_ = 0;
  Random random_{0};
};

}  // namespace banns
