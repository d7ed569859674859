#include "solve/crowding.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <map>
#include <numeric>

#include "assign/allotments.hpp"
#include "base/wording.hpp"
#include "model/timetable.hpp"

namespace banns {
namespace {

/// An agent's values in the traits of these rules.
std::string kind_phrase(const Traits& traits, const std::vector<TraitRule>& rules, Agent a) {
  std::vector<std::string> phrases;
  for (const TraitRule& rule : rules) {
    if (!traits.all[rule.trait].of[a].empty()) phrases.push_back(traits.all[rule.trait].phrase(a));
  }
  return phrases.empty() ? "no value" : listed(phrases);
}

// For each kind of applicant: all who suit no place that this kind does not, against the seats of those
// places.
std::string seats_for_a_kind(const Instance& instance) {
  constexpr std::int64_t most_comparisons = 50'000'000;
  const Instance::Data& data = instance.data();
  const Traits& traits = data.traits;
  if (!instance.two_sided() || data.unsuited_pairs == 0) return "";
  const auto kinds_of = [&](Side side) {
    const Agent first = data.roster.first_of(side);
    return traits.kinds(traits.of_partners, first, first + data.roster.of(side).size());
  };
  const auto applicants = kinds_of(data.applicants());
  const auto places = kinds_of(data.roster.facing(data.applicants()));
  if (std::ssize(applicants) * std::ssize(applicants) > most_comparisons / std::ssize(places)) return "";
  const auto room_of = [&](const std::vector<Agent>& agents, std::int32_t most_each) {
    std::int64_t room = 0;
    for (const Agent a : agents) room += std::min(instance.capacity(a), most_each);
    return room;
  };
  std::pair<std::int64_t, std::string> worst;
  for (const std::vector<Agent>& kind : applicants) {
    std::int64_t seats = 0;
    for (const std::vector<Agent>& own : places)
      seats += traits.suit(kind[0], own[0]) ? room_of(own, max_capacity) : 0;
    std::int64_t rivals = 0;
    std::vector<std::string> phrases;
    for (const std::vector<Agent>& rival : applicants) {
      const auto has_more = [&](const auto& own) {
        return traits.suit(rival[0], own[0]) && !traits.suit(kind[0], own[0]);
      };
      if (std::any_of(places.begin(), places.end(), has_more)) continue;
      rivals += room_of(rival, 1);
      phrases.push_back(kind_phrase(traits, traits.of_partners, rival[0]));
    }
    // Where it is everyone, no trait is to blame.
    if (rivals - seats > worst.first && phrases.size() < applicants.size())
      worst = {rivals - seats, fmt::format("{} with {}, and {} open to them", counted_people(rivals),
                                           listed(phrases, "or"), counted(seats, "seat"))};
  }
  return worst.second;
}

std::string seats_in_periods(const Instance& instance) {
  const Timetable timetable(instance);
  const Agent split = instance.data().lists.first_side;
  std::vector<std::string> phrases;
  for (const int period : timetable.periods) {
    std::int64_t present = 0;
    std::int64_t seats = 0;
    for (Agent a = 0; a < split; ++a)
      present += int{instance.capacity(a) > 0 && !timetable.is_away(a, period)};
    for (Agent run = split; run < instance.agents(); ++run)
      seats += timetable.is_in(run, period) ? instance.capacity(run) : 0;
    if (seats < present)
      phrases.push_back(fmt::format("{} in the period {}, and {}", counted_people(present),
                                    printable(timetable.name(period)), counted(seats, "seat")));
  }
  return fmt::format("{}", fmt::join(phrases, "; "));
}

std::string beds_for_cohorts(const Instance& instance) {
  const Instance::Data& data = instance.data();
  const Agent split = data.lists.first_side;
  if (data.traits.of_sharers.empty() || data.lists.is_many_to_many() || data.applicants() != Side::first)
    return "";
  const Cohorts cohorts = data.traits.cohorts(split, instance.agents());
  std::vector<int> needs(cohorts.count);
  std::vector<Agent> examples(cohorts.count);
  for (Agent a = split - 1; a >= 0; --a)
    needs[cohorts.of(examples[cohorts.of(a)] = a)] += instance.capacity(a);
  std::map<std::pair<int, std::vector<int>>, int> alike;
  std::int64_t all_beds = 0;
  for (Agent room = split; room < instance.agents(); ++room) {
    std::vector<int> suited;
    for (const Agent a : cohorts.examples) {
      if (data.traits.suit(a, room)) suited.push_back(cohorts.of(a));
    }
    sort_unique(suited);
    if (!suited.empty()) ++alike[{instance.capacity(room), suited}];
    all_beds += instance.capacity(room);
  }
  std::vector<RoomClass> classes;
  classes.reserve(alike.size());
  for (const auto& [key, count] : alike) classes.push_back({key.first, key.second, count});
  const std::optional<Allotments> best = best_allotments(classes, needs);
  if (cohorts.count < 2 || !best ||
      best->beds >= std::min<std::int64_t>(all_beds, std::accumulate(needs.begin(), needs.end(), 0)))
    return "";
  std::vector<std::string> phrases;
  for (int k = 0; k < cohorts.count; ++k) {
    std::int64_t beds = 0;
    for (int c = 0; c < length(classes); ++c) beds += std::int64_t{best->best[0][k][c]} * classes[c].beds;
    phrases.push_back(fmt::format("{} with {} for {}", counted_people(needs[k]),
                                  kind_phrase(data.traits, data.traits.of_sharers, examples[k]),
                                  counted(beds, "bed")));
  }
  return listed(phrases) + ", and no other way to share out the rooms does better";
}

}  // namespace

std::string describe_crowding(const Instance& instance) {
  std::string text;
  for (const auto describe : {seats_in_periods, seats_for_a_kind, beds_for_cohorts}) {
    if (text.empty() && instance.two_sided()) text = describe(instance);
  }
  return text;
}

}  // namespace banns
