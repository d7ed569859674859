// Linear rows over variables that are 0 or 1, in the normal form that a proof checker works with.
#pragma once

#include "sat/two_sat.hpp"

namespace banns::proof {

using Variable = int;  ///< From 1.

struct Term {
  Literal literal;
  std::int32_t factor = 1;
};
using Terms = std::vector<Term>;

/// Each of these variables, times `factor`.
Terms sum_of(std::span<const Variable> variables, std::int32_t factor = 1);

/// With the opposite factors.
Terms minus(Terms terms);
/// The least and the most that they can add up to.
std::pair<Cost, Cost> range_of(std::span<const Term> terms);

/// Each row says that its terms, whose factors are positive, add up to its degree or more.
class Rows {
 public:
  /// The factors may have either sign, and a variable stands once. Returns the number of the row, from 0.
  int add(std::span<const Term> terms, Cost least);

  [[nodiscard]] int size() const { return length(degrees_); }
  [[nodiscard]] std::span<const Term> terms(int row) const {
    return {terms_.data() + start_[row], terms_.data() + start_[row + 1]};
  }
  [[nodiscard]] Cost degree(int row) const { return degrees_[row]; }

 private:
  Terms terms_;
  std::vector<std::size_t> start_{0};
  std::vector<Cost> degrees_;
};

}  // namespace banns::proof
