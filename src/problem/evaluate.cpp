// What a matching is worth, as the solvers see it. The checker has the last word.
#include <map>
#include "problem/occupancy.hpp"
#include "problem/surcharge.hpp"
#include "stable/largest.hpp"
#include "stable/partition.hpp"

namespace banns {
namespace {

bool fills_odd_sets(const Problem& problem, const Pairs& pairs) {
  if (problem.odd_sets.empty()) return true;
  std::vector<int> set_of(problem.lists.agents(), none);
  std::int64_t missing = 0;
  for (int k = 0; k < length(problem.odd_sets); ++k) {
    for (const Agent a : problem.odd_sets[k]) set_of[a] = k;
    missing += length(problem.odd_sets[k]) / 2;
  }
  for (const PairIndex e : pairs) {
    const auto [a, b] = problem.lists.ends(e);
    missing -= static_cast<int>(set_of[a] != none && set_of[a] == set_of[b]);
  }
  return missing == 0;
}

std::optional<Occupancy> occupancy_of(const Problem& problem, const Pairs& pairs) {
  if (!problem.has_minimums() && problem.supervisors.empty()) return std::nullopt;
  return Occupancy(problem, pairs);
}

std::optional<Entries> worst_entries_if_allowed(const Problem& problem, const Pairs& pairs,
                                                const std::optional<Occupancy>& occupancy) {
  const Lists& lists = problem.lists;
  Entries worst = problem.floor;
  std::vector<std::int32_t> free = problem.room;
  for (const PairIndex e : pairs) {
    if (!problem.usable(e)) return std::nullopt;
    for (const Entry f : lists.both_entries(e)) {
      const Agent a = lists.owner(f);
      if (--free[a] < 0) return std::nullopt;
      worst[a] = std::max(worst[a], f);
    }
  }
  for (Agent a = 0; a < lists.agents(); ++a) {
    if (free[a] == 0) continue;
    if (problem.must_fill[a]) return std::nullopt;
    worst[a] = lists.end(a);
  }
  if (!fills_odd_sets(problem, pairs)) return std::nullopt;
  if (occupancy && !occupancy->fits()) return std::nullopt;
  if (problem.has_shared_stand_ins && free[lists.first_side - 1] != free.back()) return std::nullopt;
  return worst;
}

}  // namespace

std::optional<Entries> worst_entries(const Problem& problem, const Pairs& pairs) {
  return worst_entries_if_allowed(problem, pairs, occupancy_of(problem, pairs));
}

std::optional<Score> evaluate(const Problem& problem, const Pairs& pairs, Pairs* blocking) {
  const Lists& lists = problem.lists;
  const std::optional<Occupancy> occupancy = occupancy_of(problem, pairs);
  const auto found = worst_entries_if_allowed(problem, pairs, occupancy);
  if (!found) return std::nullopt;
  const Entries& worst = *found;
  Score score{problem.base_penalty(), packed_value(problem, pairs)};
  std::vector<bool> matched(lists.entries());
  for (const PairIndex e : pairs) {
    matched[e] = true;
    score.objective += problem.penalty(e);
  }
  std::map<PairIndex, int> repeats;  // only a pair with a shared stand-in has any
  for (std::size_t k = 0; problem.has_shared_stand_ins && !problem.constraints.empty() && k < pairs.size();
       ++k) {
    if (problem.has_shared_stand_in(pairs[k])) ++repeats[pairs[k]];
  }
  const Cost broken = cost_of_breaking(problem, problem.constraints, [&](PairIndex pair) {
    const auto own = matched[pair] ? repeats.find(pair) : repeats.end();
    return own == repeats.end() ? int{matched[pair]} : own->second;
  });
  if (broken == unbounded) return std::nullopt;
  score.objective += broken;
  for (const Ceiling& ceiling : problem.ceilings) {
    if (sum_over(ceiling.cost, pairs) + surcharge_on(problem, ceiling.surcharge.get(), pairs) > ceiling.limit)
      return std::nullopt;
  }
  Entries reach(lists.agents());  // no later entry can block
  for (Agent a = 0; a < lists.agents(); ++a) {
    const bool held = lists.begin(a) <= worst[a] && worst[a] < lists.end(a);
    reach[a] = held ? lists.tie_last(a, worst[a]) : std::min(worst[a], lists.end(a) - 1);
  }
  if (blocking != nullptr) blocking->clear();

  std::vector<std::int32_t> gainers(problem.closable.size());  // by closed place
  for (Agent a = 0; a < lists.first_side; ++a) {
    for (Entry e = lists.begin(a); e <= reach[a]; ++e) {
      const Agent b = lists.other[e];
      if (lists.mirror[e] > reach[b] || b < a || matched[e] || !problem.can_block(e)) continue;
      if (!problem.is_tempting(a, e, worst[a], worst[b])) continue;
      const Agent place = lists.quotas.on_first_side ? a : b;
      const bool is_closed = occupancy && occupancy->is_closed(place);
      // A closure counts once, with the gainer that makes up its minimum.
      if (is_closed && (++gainers[place] != problem.least[place] || !occupancy->has_room_to_open(place)))
        continue;
      if (occupancy && !is_closed && occupancy->is_refused_by_supervisor(PairIndex(e))) continue;
      if (!problem.may_block) return std::nullopt;
      ++score.objective;
      if (blocking != nullptr && !is_closed) blocking->emplace_back(e);
    }
  }
  return score;
}

Cost least_preference(const Problem& problem, Stopper& stopper) {
  if (!problem.preference) return 0;
  if (problem.has_shared_stand_ins) return -unbounded;
  const Lists& lists = problem.lists;
  Cost cheapest = 0;
  Cost total = 0;
  const auto [first, last] = lists.single_side();
  for (Agent a = first; a < last; ++a) {
    Cost own = 0;
    for (Entry e = lists.begin(a); e < lists.end(a); ++e) {
      if (problem.usable(e)) own = std::min(own, problem.preference(lists.pair(e)));
    }
    total += own * std::min(problem.room[a], lists.degree(a));
    cheapest = std::min(cheapest, own);
  }
  if (!lists.two_sided) total /= 2;
  if (lists.is_many_to_many()) return total;
  const Market market = problem.market();
  Augmenter largest(market, stable_partition(market).pairs);
  return largest.grow(stopper) ? std::max(total, cheapest * length(largest.matching())) : total;
}

}  // namespace banns
