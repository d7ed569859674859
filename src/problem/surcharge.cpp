#include "problem/surcharge.hpp"

namespace banns {
namespace {

/// By agent: its partners, forced ones included.
std::vector<Cost> partner_counts(const Problem& problem, const Pairs& pairs) {
  std::vector<Cost> counts(problem.lists.agents());
  for (const Pairs* some : {&pairs, &problem.forced}) {
    for (const PairIndex e : *some) {
      ++counts[problem.lists.owner(e)];
      ++counts[problem.lists.other[e]];
    }
  }
  return counts;
}

}  // namespace

std::vector<Load> loads_of(const Problem& problem, const Surcharge* surcharge) {
  if (surcharge == nullptr) return {};
  const Lists& lists = problem.lists;
  const std::vector<Cost> forced = partner_counts(problem, {});
  std::vector<Load> loads;
  for (const std::vector<Agent>& agents : surcharge->loads) {
    Load& load = loads.emplace_back(Load{agents.front()});
    for (const Agent a : agents) {
      Cost uses = 0;
      for (Entry e = lists.begin(a); e < lists.end(a); ++e) {
        if (problem.usable(e)) uses += problem.most_uses(load.pairs.emplace_back(lists.pair(e)));
      }
      load.forced += forced[a];
      load.most += std::min<Cost>(uses, problem.room[a]);
    }
    const int v = problem.supervisor_of(load.agent);
    load.most =
        std::min<Cost>({load.most, lists.entries(), v == none ? load.most : problem.supervisors[v].room});
  }
  return loads;
}

Cost surcharge_on(const Problem& problem, const Surcharge* surcharge, const Pairs& pairs) {
  if (surcharge == nullptr) return 0;
  Cost total = surcharge->judge ? evaluate(*surcharge->judge, pairs).value().objective : 0;
  total += cost_of_unmet(problem, surcharge->longings, pairs);
  const std::vector<Cost> counts = partner_counts(problem, pairs);
  for (const std::vector<Agent>& agents : surcharge->loads) {
    Cost load = 0;
    for (const Agent a : agents) load += counts[a];
    total += load * load;
  }
  if (surcharge->constraints.empty()) return total;
  std::vector<bool> matched(problem.lists.entries());
  for (const PairIndex e : pairs) matched[e] = true;
  return total + cost_of_breaking(problem, surcharge->constraints,
                                  [&](PairIndex pair) -> bool { return matched[pair]; });
}

Cost value_of(const Problem& problem, const Level& level, const Pairs& pairs) {
  return sum_over(level.cost, pairs) + surcharge_on(problem, level.surcharge.get(), pairs);
}

std::vector<Cost> values_of(const Problem& problem, const Levels& levels, const Pairs& pairs) {
  std::vector<Cost> values;
  values.reserve(levels.size());
  for (const Level& level : levels) values.push_back(value_of(problem, level, pairs));
  return values;
}

Cost packed_value(const Problem& problem, const Pairs& pairs) {
  if (!problem.preference) return 0;
  std::vector<Cost> surcharges;
  surcharges.reserve(problem.levels.size());
  for (const Level& level : problem.levels)
    surcharges.push_back(surcharge_on(problem, level.surcharge.get(), pairs));
  return sum_over(problem.preference, pairs) + pack(problem.levels, surcharges);
}

Cost packed_value_but_longings(const Problem& problem, const Pairs& pairs) {
  std::vector<Cost> unmet;
  unmet.reserve(problem.levels.size());
  for (const Level& level : problem.levels)
    unmet.push_back(level.surcharge ? cost_of_unmet(problem, level.surcharge->longings, pairs) : 0);
  return packed_value(problem, pairs) - pack(problem.levels, unmet);
}

void limit_violations(Problem& problem, Cost most) {
  most -= problem.base_penalty();
  const std::vector<Penalty> penalties = std::exchange(problem.penalties, {});
  const auto weighted = std::make_shared<Surcharge>();
  for (Constraint& constraint : std::exchange(problem.constraints, {}))
    (constraint.weight ? weighted->constraints : problem.constraints).push_back(std::move(constraint));
  if (!weighted->constraints.empty()) {
    problem.ceilings.push_back(
        {[penalties](PairIndex pair) { return cost_among(penalties, pair); }, most, weighted});
    return;
  }
  Row row{{}, most};
  for (const auto& [pair, cost] : penalties) row.terms.push_back({pair, cost});
  if (!penalties.empty() || most < 0) problem.constraints.push_back({{std::move(row)}});
}

}  // namespace banns
