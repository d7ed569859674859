#include "model/friends.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "base/wording.hpp"
#include "model/assembler.hpp"

namespace banns {
namespace {

/// What keeps `agent` from the place of one friend.
std::string obstacle(const Instance& instance, const Restrictions& restrictions, const Partners& partners,
                     Agent agent, Agent other) {
  const Instance::Data& data = instance.data();
  const std::string name = data.roster.label(other);
  if (const TraitRule* const rule = data.traits.parting(data.traits.of_sharers, agent, other))
    return fmt::format("{} has {}, and {}", name, data.traits.all[rule->trait].phrase(other),
                       trait_phrase(instance, *rule));
  for (const GroupRule& rule : restrictions.apart) {
    const auto has = [&](Agent a) { return std::count(rule.group.begin(), rule.group.end(), a) > 0; };
    if (has(agent) && has(other)) return "a rule keeps them apart from " + name;
  }
  if (partners[other].empty()) return name + " has no place";
  const Agent place = partners[other].front();
  const std::string where = fmt::format("{} is in {}", name, data.roster.label(place));
  if (!instance.rank(agent, place)) return where + ", which is not open to them";
  if (length(partners[place]) >= instance.capacity(place)) return where + ", which is full";
  if (data.lists.wishes(agent) > 0 && !instance.wrote(agent, place))
    return where + ", which is not on their list";
  return where + ", and a move there would break a rule or leave others worse off";
}

}  // namespace

void Assembler::set_friends(Agent agent, const std::vector<std::vector<Agent>>& tiers) {
  const std::string name = quote(roster().name(agent));
  if (!roster().two_sided)
    throw InputError("friends share a place, and one pool has none; give the places as a second side");
  if (roster().side(agent) != Side::first)
    throw InputError(name + " is of the second side, and only the first has friends; swap the sides");
  std::vector<Friend> list;
  std::vector<Agent> named;
  for (const std::vector<Agent>& tier : tiers) {
    const std::int32_t rank = length(list) + 1;
    for (const Agent other : tier) list.push_back({named.emplace_back(other), rank});
  }
  if (list.empty()) return;
  std::sort(named.begin(), named.end());
  if (std::binary_search(named.begin(), named.end(), agent))
    throw InputError(name + " is among their own friends; take that name out");
  if (const auto twice = std::adjacent_find(named.begin(), named.end()); twice != named.end())
    throw InputError(
        fmt::format("{} names the friend {} twice; keep one", name, quote(roster().name(*twice))));
  data_->friends.resize(roster().of(Side::first).size());
  if (!data_->friends[agent].empty()) throw InputError(name + " has two lists of friends; keep one");
  data_->friends[agent] = std::move(list);
}

bool are_rooms(const Instance& instance) {
  const Instance::Data& data = instance.data();
  const Lists& lists = data.lists;
  for (Agent a = 0; a < lists.agents() && !data.friends.empty(); ++a) {
    const bool has_all_alike = lists.degree(a) == 0 || lists.rank(a, lists.end(a) - 1) == 1;
    if (lists.wishes(a) > 0 && (!has_all_alike || lists.wishes(a) < lists.written[a])) return false;
  }
  return !data.friends.empty();
}

Cost points_for_rank_zero(const Instance& instance) {
  int longest = 0;
  for (const std::vector<Friend>& list : instance.data().friends) longest = std::max(longest, length(list));
  return longest + 1;
}

std::vector<Friend> friends_met(const Instance& instance, const Partners& partners, Agent agent) {
  if (agent >= length(instance.data().friends)) return {};
  std::vector<Friend> met = instance.data().friends[agent];
  const std::vector<Agent>& own = partners[agent];
  std::erase_if(met, [&](const Friend& other) {
    const std::vector<Agent>& theirs = partners[other.agent];
    return std::find_first_of(own.begin(), own.end(), theirs.begin(), theirs.end()) == own.end();
  });
  return met;
}

std::vector<Agent> without_company(const Instance& instance, const Partners& partners) {
  std::vector<Agent> found;
  for (Agent a = 0; a < length(instance.data().friends); ++a) {
    if (!instance.data().friends[a].empty() && friends_met(instance, partners, a).empty()) found.push_back(a);
  }
  return found;
}

Cost points_of_friends(const Instance& instance, const Partners& partners) {
  const Cost top = points_for_rank_zero(instance);
  Cost points = 0;
  for (Agent a = 0; a < length(instance.data().friends); ++a) {
    for (const Friend& other : friends_met(instance, partners, a)) points += top - other.rank;
  }
  return points;
}

std::string why_without_company(const Instance& instance, const Restrictions& restrictions,
                                const Partners& partners, Agent agent) {
  constexpr int most_told = 5;
  const std::string name = instance.data().roster.label(agent);
  if (partners[agent].empty()) return name + " has no place, and so is with no friend.";
  const std::vector<Friend>& named = instance.data().friends[agent];
  std::vector<std::string> reasons;
  for (int k = 0; k < std::min(length(named), most_told); ++k)
    reasons.push_back(obstacle(instance, restrictions, partners, agent, named[k].agent));
  return fmt::format("{} is with nobody whom they named: {}.", name, fmt::join(reasons, "; "));
}

}  // namespace banns
