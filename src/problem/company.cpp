#include "problem/company.hpp"

#include <map>

#include "problem/surcharge.hpp"

namespace banns {

Meeting::Meeting(const Problem& problem, Agent a, Agent b) {
  const Lists& lists = problem.lists;
  const auto open_places = [&](Agent person) {
    std::map<Agent, PairIndex> open;
    for (Entry e = lists.begin(person); e < lists.end(person); ++e) {
      if (problem.usable(e)) open[lists.other[e]] = PairIndex(e);
      if (problem.has(e, Problem::is_forced)) open[lists.other[e]] = none;
    }
    return open;
  };
  const std::map<Agent, PairIndex> theirs = open_places(b);
  for (const auto& [place, own] : open_places(a)) {
    const auto found = theirs.find(place);
    if (found == theirs.end() || lists.capacity[place] < 2) continue;
    is_forced |= own == none && found->second == none;
    ways.push_back({own, found->second});
  }
}

Cost cost_of_unmet(const Problem& problem, const std::vector<Longing>& longings, const Pairs& pairs) {
  if (longings.empty()) return 0;
  std::vector<std::vector<Agent>> places(problem.lists.first_side);
  for (const Pairs* some : {&pairs, &problem.forced}) {
    for (const PairIndex e : *some) places[problem.lists.owner(e)].push_back(problem.lists.other[e]);
  }
  Cost total = 0;
  for (const Longing& longing : longings) {
    const std::vector<Agent>& own = places[longing.agent];
    const auto is_met = [&](Agent b) {
      return std::find_first_of(own.begin(), own.end(), places[b].begin(), places[b].end()) != own.end();
    };
    total += std::any_of(longing.friends.begin(), longing.friends.end(), is_met) ? 0 : longing.weight;
  }
  return total;
}

std::int64_t ways_to_meet(const Problem& problem) {
  std::int64_t most = 0;
  const auto count = [&](const auto& sum) {
    if (!sum.surcharge) return;
    std::int64_t ways = 0;
    for (const Longing& longing : sum.surcharge->longings)
      ways += std::ssize(longing.friends) * problem.lists.degree(longing.agent);
    most = std::max(most, ways);
  };
  std::for_each(problem.levels.begin(), problem.levels.end(), count);
  std::for_each(problem.ceilings.begin(), problem.ceilings.end(), count);
  return most;
}

}  // namespace banns
