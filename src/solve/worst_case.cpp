#include "solve/worst_case.hpp"

#include "solve/measures.hpp"

namespace banns {

bool WorstCase::counts(Agent a) const {
  return !criterion_.side || (a < lists_.first_side) == (criterion_.side == Side::first);
}

Cost WorstCase::worse_rank(PairIndex pair) const {
  const auto [first, second] = counted_ranks(criterion_, form_.view, pair);
  return std::max(first, second);
}

Cost WorstCase::best_sum(Agent a, Cost count) const {
  Cost sum = 0;
  for (Entry e = lists_.begin(a); e < lists_.end(a) && count > 0; ++e) {
    if (!form_.problem.usable(e) && !form_.problem.has(e, Problem::is_forced)) continue;
    sum += lists_.rank(a, e);
    --count;
  }
  return sum + count * rank_of_nobody(a);
}

Cost WorstCase::value(const Pairs& solution) const {
  Cost regret = 0;
  std::vector<Cost> saved(lists_.agents());
  for (const Pairs* pairs : {&solution, &form_.problem.forced}) {
    for (const PairIndex pair : *pairs) {
      regret = std::max(regret, worse_rank(pair));
      for (const Entry e : lists_.both_entries(pair))
        saved[lists_.owner(e)] += rank_of_nobody(lists_.owner(e)) - lists_.rank(lists_.owner(e), e);
    }
  }
  if (criterion_.by != Prefer::worst_off) return regret;
  Cost highest = 0;
  for (Agent a = 0; a < lists_.agents(); ++a)
    highest = std::max(highest, counts(a) ? seats(a) * rank_of_nobody(a) - saved[a] : 0);
  return highest;
}

Cost WorstCase::least() const {
  if (criterion_.by != Prefer::worst_off) return value({});
  Cost highest = 0;
  for (Agent a = 0; a < lists_.agents(); ++a)
    highest = std::max(highest, counts(a) ? best_sum(a, seats(a)) : 0);
  return highest;
}

// For a sum: a row for each agent. One who must be full has no empty seat to count, which leaves smaller
// factors.
Problem WorstCase::limited(Problem problem, Cost most) const {
  const auto rule_out = [&](Entry e) {
    if (!problem.usable(e)) return;
    problem.clear(e, Problem::is_usable);
    problem.keep(e);
  };
  if (criterion_.by != Prefer::worst_off) {
    lists_.for_each_pair([&](Agent /*a*/, PairIndex e) {
      if (worse_rank(e) > most) rule_out(e);
    });
    return problem;
  }
  for (Agent a = 0; a < lists_.agents(); ++a) {
    if (!counts(a) || seats(a) * rank_of_nobody(a) <= most) continue;
    const Cost saving = problem.must_fill[a] ? 0 : rank_of_nobody(a);
    const Cost rest = best_sum(a, seats(a) - 1);
    Row row{{}, most - seats(a) * saving};
    for (Entry e = lists_.begin(a); e < lists_.end(a); ++e) {
      if (rest + lists_.rank(a, e) > most) rule_out(e);
      row.terms.push_back({lists_.pair(e), lists_.rank(a, e) - saving});
    }
    if (seats(a) > 1 || saving > 0) problem.constraints.push_back({{std::move(row)}});
  }
  return problem;
}

}  // namespace banns
