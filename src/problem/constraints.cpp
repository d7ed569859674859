#include "problem/constraints.hpp"

#include "problem/problem.hpp"

namespace banns {

Row Row::at_least(std::vector<Term> terms, Cost least) {
  for (Term& term : terms) term.factor = -term.factor;
  return {std::move(terms), -least};
}

Row over_usable_pairs(const Problem& problem, const Row& row) {
  Row rest{{}, row.most};
  const auto is_forced = [&](PairIndex pair) { return problem.has(pair, Problem::is_forced); };
  if (!row.only_if.empty() && std::none_of(row.only_if.begin(), row.only_if.end(), is_forced)) {
    std::copy_if(row.only_if.begin(), row.only_if.end(), std::back_inserter(rest.only_if),
                 [&](PairIndex pair) { return problem.usable(pair); });
    if (rest.only_if.empty()) return {};
  }
  for (const Row::Term& term : row.terms) {
    if (is_forced(term.pair)) rest.most -= term.factor;
    if (problem.usable(term.pair) && term.factor != 0) rest.terms.push_back(term);
  }
  if (row.reach != unbounded) rest.reach = row.reach - (row.most - rest.most);
  return rest;
}

Row row_of_costs(const Problem& problem, const std::function<Cost(PairIndex)>& cost, Cost most) {
  Row row{{}, most};
  problem.lists.for_each_pair([&](Agent /*a*/, PairIndex e) {
    if (const Cost factor = problem.usable(e) ? cost(e) : 0; factor != 0) row.terms.push_back({e, factor});
  });
  return row;
}

Cost cost_of_breaking(const Problem& problem, std::span<const Constraint> constraints,
                      const std::function<int(PairIndex)>& uses) {
  const auto times = [&](PairIndex pair) { return problem.has(pair, Problem::is_forced) ? 1 : uses(pair); };
  const auto holds = [&](const Row& row) {
    Cost sum = 0;
    for (const auto& [pair, factor] : row.terms) sum += times(pair) * factor;
    return sum <= row.most ||
           (!row.only_if.empty() && std::none_of(row.only_if.begin(), row.only_if.end(), times));
  };
  Cost total = 0;
  for (const Constraint& constraint : constraints) {
    if (std::all_of(constraint.rows.begin(), constraint.rows.end(), holds)) continue;
    if (!constraint.weight) return unbounded;
    total += *constraint.weight;
  }
  return total;
}

}  // namespace banns
