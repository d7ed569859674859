#include "engines/friends/lodging.hpp"

#include <map>

namespace banns {

std::vector<int> Lodging::owners(const Allotment& allotment) const {
  std::vector<int> owner(agents, none);
  for (int c = 0; c < length(classes); ++c) {
    auto next = rooms[c].begin();
    for (int cohort = 0; cohort < length(allotment); ++cohort) {
      for (int k = 0; k < allotment[cohort][c]; ++k) owner[*next++] = cohort;
    }
  }
  return owner;
}

std::optional<Lodging> lodging_of(const Problem& problem, const Sharing& sharing) {
  const Lists& lists = problem.lists;
  std::vector<int> needs(sharing.cohorts);
  for (Agent a = 0; a < lists.first_side; ++a) {
    if (lists.capacity[a] > 1) return std::nullopt;
    ++needs[sharing.cohort_of[a]];
  }
  std::map<std::pair<int, std::vector<int>>, std::vector<Agent>> alike;
  for (Agent room = lists.first_side; room < lists.agents(); ++room) {
    std::vector<int> cohorts;
    for (Entry e = lists.begin(room); e < lists.end(room); ++e) {
      if (problem.usable(e) || problem.has(e, Problem::is_forced))
        cohorts.push_back(sharing.cohort_of[lists.other[e]]);
    }
    sort_unique(cohorts);
    if (!cohorts.empty()) alike[{std::min(lists.capacity[room], lists.first_side), cohorts}].push_back(room);
  }
  Lodging lodging{.agents = lists.agents()};
  for (auto& [key, rooms] : alike) {
    lodging.classes.push_back({key.first, key.second, length(rooms)});
    lodging.rooms.push_back(std::move(rooms));
  }
  std::optional<Allotments> allotments = best_allotments(lodging.classes, needs);
  if (!allotments) return std::nullopt;
  lodging.allotments = std::move(*allotments);
  return lodging;
}

}  // namespace banns
