// From a pool whose people name each other to friends who share rooms.
#include <fmt/format.h>

#include <map>
#include <set>

#include "base/spelling.hpp"
#include "read/draft/draft.hpp"
#include "read/draft/trait_names.hpp"
#include "read/draft/trait_values.hpp"

namespace banns {
namespace {

/// Those who named each other, and those who are added for having been named.
std::set<std::string> everyone_in(const Draft& draft) {
  std::set<std::string> keys;
  for (const DraftAgent& person : draft.sides[0].agents) keys.insert(draft.renames.key(person.name.text));
  for (const DraftFriends& given : draft.people.friends) {
    for (std::size_t k = 0; k < given.list.size() && draft.options.absent == "add"; ++k)
      keys.insert(draft.renames.key(given.list[k].name.text));
  }
  return keys;
}

/// Those who must have the same of some trait need groups of their own. Whoever has no value fills gaps.
std::int64_t groups_needed(const Draft& draft, std::int64_t size) {
  std::set<std::string> alike;
  for (const std::string& given : draft.options.same) alike.insert(value_key(at_equals(given).first));
  for (const auto& [trait, same] : draft.people.trait_rules) {
    if (same) alike.insert(value_key(trait.text));
  }
  std::map<std::string, std::map<std::string, std::string>> values;  // by person, and then by trait
  for (const DraftTrait& given : draft.people.traits) {
    if (alike.contains(value_key(given.trait)) && given.values.size() == 1)
      values[draft.renames.key(given.agent.text)][value_key(given.trait)] =
          key_under(given.trait, given.values[0]);
  }
  std::map<std::map<std::string, std::string>, std::int64_t> cohorts;
  for (const auto& [person, own] : values) cohorts[own] += int{own.size() == alike.size()};
  std::int64_t groups = 0;
  for (const auto& [own, people] : cohorts) groups += (people + size - 1) / size;
  return std::max(groups, (std::ssize(everyone_in(draft)) + size - 1) / size);
}

DraftSide groups_for(Draft& draft, std::int64_t size) {
  if (size < 2 || size > max_capacity)
    throw BadInput(say("{--groups-of} cannot be {}; give 2 or more", size));
  DraftSide groups{"groups"};
  for (std::int64_t k = 1, count = groups_needed(draft, size); k <= count; ++k)
    groups.agents.push_back({{draft.keep(fmt::format("Group {}", k))}, {}, size});
  return groups;
}

DraftSide rooms_in(const Draft& draft) {
  DraftSide rooms{"rooms"};
  std::set<std::string> keys;
  for (const DraftCapacities& table : draft.capacities) {
    for (const auto& entry : table.entries) {
      if (keys.insert(draft.renames.key(entry.first.text)).second) rooms.agents.push_back({entry.first});
    }
  }
  return rooms;
}

/// For a reader that fills the assembler.
void draft_pool_again(Draft& draft) {
  const Instance pool = draft.assembler.value().finish();
  const auto name = [&](Agent a) { return Mention{draft.keep(std::string(pool.name(a)))}; };
  draft.sides.emplace_back();
  for (Agent a = 0; a < pool.agents(); ++a) {
    DraftAgent& person = draft.sides[0].agents.emplace_back(DraftAgent{name(a)});
    for (const std::vector<Agent>& tier : pool.data().wishes_of(a)) {
      for (const Agent b : tier) person.list.push_back({name(b), b != tier.front()});
    }
  }
  draft.assembler.reset();
}

}  // namespace

void open_rooms(Draft& draft) {
  const ReadOptions& options = draft.options;
  const Message option = options.groups_of ? say("{--groups-of}") : say("{--rooms}");
  if (options.rooms && options.groups_of)
    throw BadInput(say("{--rooms} and {--groups-of} both say what the rooms are; give one of them"));
  if (draft.assembler && !draft.assembler->roster().two_sided) draft_pool_again(draft);
  if (draft.sides.size() != 1 || (options.groups_of && !draft.capacities.empty()))
    throw BadInput(
        say("{} is for people who name each other, and here are places already. For friends beside "
            "wishes for places, give their columns the role friend, {as in|with} {--read-as C=friend}",
            option));
  std::vector<DraftFriends> friends;
  for (DraftAgent& person : draft.sides[0].agents)
    friends.push_back({person.name, std::exchange(person.list, {})});
  draft.people.friends.insert(draft.people.friends.begin(), friends.begin(), friends.end());
  draft.sides[0].name = "people";
  draft.sides.push_back(options.groups_of ? groups_for(draft, *options.groups_of) : rooms_in(draft));
  // In a pool, a rule on a pair is one on two people.
  std::set<std::string> rooms;
  for (const DraftAgent& room : draft.sides[1].agents) rooms.insert(draft.renames.key(room.name.text));
  for (DraftRule& rule : draft.rules) {
    const bool names_room = rooms.contains(draft.renames.key(rule.first.text)) ||
                            rooms.contains(draft.renames.key(rule.second.text));
    if (names_room || rule.kind > RuleKind::excluded) continue;
    rule.side = Side::first;
    rule.hard |= rule.kind == RuleKind::excluded;
  }
}

}  // namespace banns
