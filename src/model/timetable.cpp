#include "model/timetable.hpp"

#include <map>
#include <set>

namespace banns {

Timetable::Timetable(const Instance& instance) : instance_(instance) {
  const Traits& traits = instance.data().traits;
  for (const TraitRule& rule : traits.of_sharers) {
    const Trait& trait = traits.all[rule.trait];
    if (rule.same || trait.is_on_side[0]) continue;
    if (trait.name == period_trait) trait_ = &trait;
    if (trait.name == place_trait) places_ = &trait;
  }
  if (trait_ != nullptr) order_periods();
}

// The first place may not run on the first day, so the order in which the periods are first met is not
// enough.
void Timetable::order_periods() {
  std::vector<int> waiting;
  std::set<std::pair<int, int>> before;
  std::map<std::vector<int>, int> latest;  // by place
  for (Agent run = instance_.data().lists.first_side; run < instance_.agents(); ++run) {
    for (const int period : trait_->of[run]) {
      if (std::count(waiting.begin(), waiting.end(), period) == 0) waiting.push_back(period);
      int& last =
          latest.try_emplace(places_ == nullptr ? std::vector{run} : places_->of[run], period).first->second;
      if (last != period) before.emplace(std::exchange(last, period), period);
    }
  }
  while (!waiting.empty()) {
    const auto next = std::find_if(waiting.begin(), waiting.end(), [&](int period) {
      return std::none_of(waiting.begin(), waiting.end(), [&](int other) {
        return before.contains({other, period});
      });
    });
    std::erase(waiting, periods.emplace_back(next == waiting.end() ? waiting.front() : *next));
  }
}

std::string_view Timetable::short_name(Agent run, int period) const {
  const std::string_view whole = instance_.name(run);
  const std::string ending = " (" + name(period) + ")";
  return whole.ends_with(ending) ? whole.substr(0, whole.size() - ending.size()) : whole;
}

bool Timetable::is_away(Agent person, int period) const {
  const Instance::Data& data = instance_.data();
  for (Agent run = data.lists.first_side; run < instance_.agents(); ++run) {
    if (is_in(run, period) &&
        !std::binary_search(data.excluded.begin(), data.excluded.end(), Pair{person, run}))
      return false;
  }
  return true;
}

bool Timetable::is_away_for(Agent person, Agent run) const {
  return std::any_of(periods.begin(), periods.end(),
                     [&](int period) { return is_in(run, period) && is_away(person, period); });
}

std::vector<int> Timetable::gaps(Agent person, const Partners& partners) const {
  std::vector<int> found =
      length(partners[person]) < instance_.capacity(person) ? periods : std::vector<int>();
  std::erase_if(found, [&](int period) {
    const auto fills_it = [&](Agent run) { return is_in(run, period); };
    return std::any_of(partners[person].begin(), partners[person].end(), fills_it) || is_away(person, period);
  });
  return found;
}

}  // namespace banns
