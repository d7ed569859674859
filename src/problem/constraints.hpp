// Linear rows over the pairs of a matching. A rule that is put as rows needs nothing else of the solvers.
#pragma once

#include <functional>

#include "model/lists.hpp"

namespace banns {

struct Problem;

/// The factors of the matched pairs, forced ones included, add up to `most` at most.
struct Row {
  struct Term {
    PairIndex pair;  ///< It stands in the row once.
    Cost factor;
  };

  /// For a lower limit, which is an upper limit on the opposite sum.
  static Row at_least(std::vector<Term> terms, Cost least);

  std::vector<Term> terms;
  Cost most = 0;
  Pairs only_if{};  ///< If there are any, the row applies only where one of these is matched.
  Cost reach =
      unbounded;  ///< No matching has a higher sum, as a capacity may show. This only tightens relaxations.
};

/// Rows that stand for one rule. It is broken if any of them is.
struct Constraint {
  std::vector<Row> rows;
  /// What breaking it adds to the objective, once. With none, it must hold.
  std::optional<Cost> weight{};
};
using Constraints = std::vector<Constraint>;

/// The same limit on a solution, which leaves out the forced pairs: only usable pairs stay.
Row over_usable_pairs(const Problem& problem, const Row& row);
/// A limit on the sum of `cost` over a solution.
Row row_of_costs(const Problem& problem, const std::function<Cost(PairIndex)>& cost, Cost most);

/// The weights of the constraints that are broken by a solution that has each pair `uses` times;
/// `unbounded` if one of them is hard.
Cost cost_of_breaking(const Problem& problem, std::span<const Constraint> constraints,
                      const std::function<int(PairIndex)>& uses);

}  // namespace banns
