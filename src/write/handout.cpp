#include "write/handout.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "base/spelling.hpp"
#include "base/wording.hpp"
#include "model/friends.hpp"
#include "model/people.hpp"
#include "model/restrictions.hpp"
#include "model/timetable.hpp"
#include "model/welfare.hpp"
#include "write/summary.hpp"

namespace banns {
namespace {

/// Case and accents do not count, and "Room 2" comes before "Room 10".
std::string sort_key(std::string_view name) {
  constexpr std::size_t digits = 12;
  const std::string plain = unaccented(name);
  std::string key;
  for (std::size_t at = 0, end = 0; at < plain.size(); at = end) {
    end = std::min(plain.find_first_not_of("0123456789", at), plain.size());
    if (end > at) key.append(digits - std::min(end - at, digits), '0');
    end = std::max(end, at + 1);
    key.append(plain, at, end - at);
  }
  return key;
}

std::vector<Agent> in_alphabetical_order(const Instance& instance, Side side) {
  std::vector<std::pair<std::string, Agent>> keyed;
  for (Agent a = 0; a < instance.agents(); ++a) {
    if (instance.side(a) == side) keyed.emplace_back(sort_key(instance.name(a)), a);
  }
  std::sort(keyed.begin(), keyed.end());
  std::vector<Agent> agents;
  agents.reserve(keyed.size());
  for (const auto& [key, a] : keyed) agents.push_back(a);
  return agents;
}

struct Partner {
  Agent agent = none;
  Regard regard{};  ///< What the one who has this partner thinks of it.
};

std::vector<std::vector<Partner>> partners_in(const Instance& instance, const Matching& matching) {
  std::vector<std::vector<Partner>> partners(instance.agents());
  for (const auto& [pair, first, second] : with_ranks(instance, matching)) {
    partners[pair.first].push_back({pair.second, first});
    partners[pair.second].push_back({pair.first, second});
  }
  return partners;
}

std::string choice_words(const Regard& regard) { return regard.listed ? ordinal(regard.rank) : "not listed"; }

std::string title_of(const Instance& instance, Side side) {
  return instance.two_sided() ? instance.side_name(side) : "Name";
}

std::string friends_in(const Instance& instance, const Partners& partners, Agent person, Agent place) {
  std::vector<std::string_view> names;
  for (const Friend& other : instance.data().friends[person]) {
    if (std::count(partners[other.agent].begin(), partners[other.agent].end(), place) > 0)
      names.push_back(instance.name(other.agent));
  }
  return fmt::format("{}", fmt::join(names, "; "));
}

/// A mail merge needs each heading once.
void add_heading(Table& table, const std::string& heading) {
  std::vector<Cell>& headings = table.rows[0];
  std::string own = heading;
  for (int k = 2; std::find(headings.begin(), headings.end(), Cell(own)) != headings.end(); ++k)
    own = fmt::format("{} {}", heading, k);
  headings.emplace_back(std::move(own));
}

void add_detail_headings(Table& table, const Handout& handout, Side side, const std::string& whose) {
  if (handout.is_public) return;
  for (const std::string& heading : handout.details.headings.at(static_cast<int>(side)))
    add_heading(table, whose.empty() ? heading : fmt::format("{}: {}", whose, heading));
}

/// Blanks for `none`.
void add_details(std::vector<Cell>& row, const Handout& handout, Side side, Agent agent) {
  if (handout.is_public) return;
  const std::size_t end = row.size() + handout.details.headings.at(static_cast<int>(side)).size();
  if (const auto found = handout.details.cells.find(agent); found != handout.details.cells.end())
    row.insert(row.end(), found->second.begin(), found->second.end());
  row.resize(end);
}

}  // namespace

Table by_person(const Instance& instance, const Matching& matching, const Handout& handout) {
  const Instance::Data& data = instance.data();
  const Side side = data.applicants();
  const Side facing = data.roster.facing(side);
  const std::string partner_title = instance.two_sided() ? instance.side_name(facing) : "Partner";
  const bool shows_choices = !handout.is_public && data.speaks(side);
  const bool shows_supervisors = !instance.supervisors().empty();
  Table table{"By person", {{title_of(instance, side)}}};
  add_heading(table, partner_title);
  if (shows_supervisors) add_heading(table, "Supervisor");
  if (shows_choices) add_heading(table, "Choice");
  const bool shows_friends = !handout.is_public && !data.friends.empty() && side == Side::first;
  const Partners plain = shows_friends ? partners_of(instance, matching) : Partners();
  if (shows_friends) add_heading(table, "Friends there");
  add_detail_headings(table, handout, side, "");
  add_detail_headings(table, handout, facing, partner_title);
  const std::vector<std::vector<Partner>> partners = partners_in(instance, matching);
  for (const Agent a : in_alphabetical_order(instance, side)) {
    // Someone with several partners has a row for each, which is a letter for each.
    for (const Partner& partner : partners[a].empty() ? std::vector<Partner>(1) : partners[a]) {
      const bool is_placed = partner.agent != none;
      const int supervisor = is_placed ? data.lists.quotas.supervisor(partner.agent) : none;
      std::vector<Cell> row{std::string(instance.name(a)),
                            std::string(is_placed ? instance.name(partner.agent) : "")};
      if (shows_supervisors)
        row.emplace_back(supervisor == none ? "" : instance.supervisors()[supervisor].name);
      if (shows_choices) row.emplace_back(is_placed ? choice_words(partner.regard) : "not placed");
      if (shows_friends) row.emplace_back(friends_in(instance, plain, a, partner.agent));
      add_details(row, handout, side, a);
      add_details(row, handout, facing, partner.agent);
      table.rows.push_back(std::move(row));
    }
  }
  return table;
}

std::optional<Table> timetable_of(const Instance& instance, const Matching& matching,
                                  const Handout& handout) {
  const Timetable timetable(instance);
  if (!timetable) return std::nullopt;
  Table table{"Timetable", {{title_of(instance, Side::first)}}};
  for (const int period : timetable.periods) add_heading(table, timetable.name(period));
  const bool shows_choices = !handout.is_public && instance.data().speaks(Side::first);
  if (shows_choices) add_heading(table, "Choices");
  add_detail_headings(table, handout, Side::first, "");
  const std::vector<std::vector<Partner>> partners = partners_in(instance, matching);
  for (const Agent a : in_alphabetical_order(instance, Side::first)) {
    std::vector<Cell> row{std::string(instance.name(a))};
    std::vector<std::string> choices;
    for (const int period : timetable.periods) {
      const auto run = std::find_if(partners[a].begin(), partners[a].end(),
                                    [&](const Partner& one) { return timetable.is_in(one.agent, period); });
      const bool is_placed = run != partners[a].end();
      row.emplace_back(std::string(is_placed                      ? timetable.short_name(run->agent, period)
                                   : timetable.is_away(a, period) ? "(away)"
                                                                  : "(none)"));
      if (is_placed) choices.push_back(choice_words(run->regard));
    }
    if (shows_choices) row.emplace_back(fmt::format("{}", fmt::join(choices, ", ")));
    add_details(row, handout, Side::first, a);
    table.rows.push_back(std::move(row));
  }
  return table;
}

Table table_of_people(const Instance& instance, const Matching& matching, const Handout& handout) {
  std::optional<Table> timetable = timetable_of(instance, matching, handout);
  return timetable ? std::move(*timetable) : by_person(instance, matching, handout);
}

Table rooms_of(const Instance& instance, const Matching& matching) {
  const Partners partners = partners_of(instance, matching);
  std::vector<std::vector<std::string_view>> members(instance.agents());
  for (const Agent a : in_alphabetical_order(instance, Side::first)) {
    for (const Agent room : partners[a]) members[room].push_back(instance.name(a));
  }
  Table table{"Rooms", {{title_of(instance, Side::second), "Filled", title_of(instance, Side::first)}}};
  const Summary summary(instance, matching);
  for (const Agent room : in_alphabetical_order(instance, Side::second))
    table.rows.push_back({std::string(instance.name(room)), filling(instance, summary, room),
                          fmt::format("{}", fmt::join(members[room], ", "))});
  return table;
}

std::optional<Table> by_place(const Instance& instance, const Matching& matching, const Handout& handout) {
  if (!instance.two_sided()) return std::nullopt;
  const Side people = instance.data().applicants();
  const Side places = instance.data().roster.facing(people);
  const bool shows_choices = !handout.is_public && instance.data().speaks(people);
  Table table{"By place", {{title_of(instance, places)}}};
  add_heading(table, title_of(instance, people));
  if (shows_choices) add_heading(table, "Choice");
  add_detail_headings(table, handout, people, "");
  const std::vector<std::vector<Partner>> partners = partners_in(instance, matching);
  std::vector<std::vector<Partner>> members(instance.agents());  // each with its own regard for the place
  for (const Agent a : in_alphabetical_order(instance, people)) {
    for (const Partner& place : partners[a]) members[place.agent].push_back({a, place.regard});
  }
  for (const Agent place : in_alphabetical_order(instance, places)) {
    for (const Partner& member : members[place].empty() ? std::vector<Partner>(1) : members[place]) {
      const bool is_someone = member.agent != none;
      std::vector<Cell> row{std::string(instance.name(place)),
                            std::string(is_someone ? instance.name(member.agent) : "")};
      if (shows_choices) row.emplace_back(is_someone ? choice_words(member.regard) : "");
      add_details(row, handout, people, member.agent);
      table.rows.push_back(std::move(row));
    }
  }
  return table;
}

std::optional<Table> rules_kept(const Instance& instance, const Restrictions& restrictions,
                                const Matching& matching, const Handout& handout) {
  Table table{"Rules",
              {{"Rule", title_of(instance, Side::first),
                instance.two_sided() ? instance.side_name(Side::second) : "With", "Kept"}}};
  const auto kind = [](bool forced) { return forced ? "keep together" : "keep apart"; };
  Matching sorted = matching;
  std::sort(sorted.begin(), sorted.end());
  for (const bool forced : {true, false}) {
    for (const Restriction& rule : forced ? restrictions.forced : restrictions.forbidden) {
      const Pair pair = ordered(rule.pair);
      const bool is_kept = std::binary_search(sorted.begin(), sorted.end(), pair) == forced;
      table.rows.push_back({kind(forced), std::string(instance.name(pair.first)),
                            std::string(instance.name(pair.second)), is_kept ? "yes" : "no"});
    }
  }
  const Partners partners = partners_of(instance, matching);
  const auto add_each = [&](auto member) {
    for (const auto& rule : restrictions.*member) {
      Restrictions one;
      Restrictions broken;
      (one.*member).push_back(rule);
      add_broken_rules(instance, one, partners, broken);
      table.rows.push_back(
          {worded_rules(instance, one)[0].phrase, "", "", count_of(broken) == 0 ? "yes" : "no"});
    }
  };
  if (instance.two_sided()) {
    add_each(&Restrictions::together);
    add_each(&Restrictions::apart);
    add_each(&Restrictions::mixes);
  }
  for (const TraitRule& rule : instance.data().traits.rules())
    table.rows.push_back({trait_phrase(instance, rule), "", "", "yes"});
  for (const Handout::IdleRule& rule : handout.idle_rules)
    table.rows.push_back({kind(rule.forced), rule.first, rule.second, "not applied: " + rule.why});
  return table.rows.size() > 1 ? std::optional(std::move(table)) : std::nullopt;
}

}  // namespace banns
