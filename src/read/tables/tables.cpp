#include "read/tables/tables.hpp"

#include <fmt/format.h>

#include "base/spelling.hpp"
#include "read/reading/runs.hpp"

namespace banns {
namespace {

/// Without a table of the choices, a misspelling cannot be told from a choice that is seldom made.
void warn_of_rare_choices(Draft& draft) {
  std::unordered_map<std::string, int> times;
  for (const DraftAgent& agent : draft.sides[0].agents) {
    for (const Choice& choice : agent.list) ++times[draft.renames.key(choice.name.text)];
  }
  std::vector<Mention> rare;
  Words common;
  NameSet met;
  for (const DraftAgent& agent : draft.sides[0].agents) {
    for (const Choice& choice : agent.list) {
      const std::string key = draft.renames.key(choice.name.text);
      if (times[key] == 1) rare.push_back(choice.name);
      if (times[key] > 1 && met.insert(key).second)
        common.emplace_back(draft.renames.meant(choice.name.text));
    }
  }
  Doubt doubt{"", draft.options.capacity ? "every name in a list was taken for a place"
                                         : say("every name in a list was taken for a choice with one place; "
                                               "give the real ones with {--capacities} or {--capacity}")};
  constexpr int most_looked_up = 50;
  const Lookalikes lookalikes(std::move(common));
  Words unlike;
  for (int k = 0; k < length(rare); ++k) {
    const std::string_view name = rare[k].text;
    const Lookalikes::Meanings meanings =
        k < most_looked_up ? lookalikes.meanings(name) : Lookalikes::Meanings();
    if (!meanings.are_close) {
      unlike.push_back(quote(name));
      continue;
    }
    draft.remark(
        rare[k].place(),
        fmt::format("{} is listed only here, and was taken for a place of its own", quote(name)),
        {{quote(meanings.names[0]) + " is meant", "rename", {std::string(name), meanings.names[0]}}});
  }
  if (!unlike.empty()) doubt.text += ". Listed only once, and perhaps misspelt: " + listed(unlike);
  draft.remark(std::move(doubt));
}

/// With no table of the choices: a cell such as "Art, Craft" is one name, unless a part of it also stands
/// alone.
NameSet names_with_commas(const Group& group) {
  if (group.block.columns.size() < 2 || group.block.is_grid()) return {};
  NameSet cells;
  for (const int row : group.rows) {
    for (const int column : group.block.columns)
      cells.insert(group.shape->key(group.sheet().at(row, column)));
  }
  NameSet names;
  for (const std::string& cell : cells) {
    const std::vector<std::string_view> parts = split(cell, ',');
    const auto stands_alone = [&](std::string_view part) { return cells.contains(std::string(part)); };
    if (parts.size() > 1 && cell.find_first_of(";>|=") == std::string::npos &&
        std::none_of(parts.begin(), parts.end(), stands_alone))
      names.insert(cell);
  }
  return names;
}

/// The headings of a grid that nobody rates are places too. At its edge, a blank column may be anything.
void add_unwished_places(const Group& group, DraftSide& places, Draft& draft) {
  const Shape& shape = *group.shape;
  const Block& block = group.block;
  if (!block.is_grid() || group.by_columns) return;
  NameSet known;
  for (const DraftAgent& agent : draft.sides[0].agents) {
    for (const Choice& choice : agent.list) known.insert(draft.renames.key(choice.name.text));
  }
  for (int k = 0; k < length(block.columns); ++k) {
    const bool is_at_edge = group.is(Layout::matrix) && (k == 0 || k + 1 == length(block.columns));
    if ((is_at_edge && shape.is_blank(block.columns[k])) || !known.insert(shape.key(block.labels[k])).second)
      continue;
    places.agents.push_back(
        {shape.sheet->mention(shape.header, block.columns[k]).part(draft.keep(as_name(block.labels[k])))});
  }
}

/// One table of rankings, and a side that has none.
void add_chooser_and_chosen(const Reading& reading, Draft& draft) {
  const Group& group = reading.groups[0];
  const Reading::Chosen& chosen = reading.chosen.value();
  DraftSide places{chosen.name, {}, draft.capacities.empty(), chosen.former_name};
  NameSet names;
  for (const DraftCapacities& table : draft.capacities) {
    for (const auto& entry : table.entries) {
      if (names.insert(draft.renames.key(entry.first.text)).second) places.agents.push_back({entry.first});
    }
  }
  for (const DraftRun& run : draft.people.runs) names.insert(draft.renames.key(run.place.text));
  const bool supervisors_rank = std::any_of(draft.supervisors.begin(), draft.supervisors.end(),
                                            [](const DraftSupervisor& one) { return !one.list.empty(); });
  if (!read_merit_order(reading, group, draft) && !supervisors_rank &&
      draft.options.unlisted != Unlisted::last) {
    draft.ask(group.sheet().title(),
              say("those who are chosen here rank nobody. {banns allocate} places everyone by these wishes "
                  "alone. Or give the other side's rankings as a second table, or one order for all in a "
                  "column \"Priority\""),
              {{"the places take anyone who lists them", "unlisted", {"last:second"}},
               {"people may also get a place that they did not list", "unlisted", {"last"}}});
  }
  for (const Group* part : places.open ? group.parts() : std::vector<const Group*>())
    names.merge(names_with_commas(*part));
  draft.sides.push_back(read_group(group, names, true, draft));
  if (places.open) warn_of_rare_choices(draft);
  if (places.open) add_unwished_places(group, places, draft);
  draft.sides.push_back(std::move(places));
}

/// Lists in which nobody of the other side stands are about something else, such as subjects.
void ask_if_nobody_is_named(const Group& group, const DraftSide& side, const Group& facing, Draft& draft) {
  constexpr int fewest_choices = 3;  // fewer may be misspelt
  const NameSet known = facing.own_names();
  int choices = 0;
  for (const DraftAgent& agent : side.agents) {
    for (const Choice& choice : agent.list) {
      if (known.contains(draft.renames.key(choice.name.text))) return;
      ++choices;
    }
  }
  const Shape& shape = *group.shape;
  if (choices < fewest_choices || !group.is(Layout::answers) || &shape == facing.shape) return;
  draft.ask(shape.sheet->title(),
            say("nobody of {} is named in the column {}. If these are other spellings, put them right with "
                "{--rename}",
                facing.sheet().title(), shape.shown(group.block.columns[0])),
            {shape.read_as("they play no part", group.block.columns, Role::ignore)});
  draft.raise();
}

void add_two_groups(const Reading& reading, Draft& draft) {
  const Group& first = reading.groups[0];
  const Group& second = reading.groups[1];
  const NameSet names = first.own_names();
  const NameSet others = second.own_names();
  if (2 * overlap(names, others) > length(names) && !std::all_of(names.begin(), names.end(), is_digits)) {
    draft.remark("", say("the two tables share most of their names, and were read as two sides; for one "
                         "{pool|group}, give one of them, or choose it with {--sheet}"));
  }
  draft.sides.push_back(read_group(first, others, true, draft));
  draft.sides.push_back(read_group(second, names, false, draft));
  ask_if_nobody_is_named(second, draft.sides.back(), first, draft);
  read_merit_order(reading, first, draft);
}

/// Where the sides differ much in size, one place for each is seldom what was meant.
void warn_of_missing_capacities(Draft& draft) {
  constexpr int people_per_place = 2;
  constexpr int fewest_people = 10;
  if (draft.sides.size() != 2 || draft.sides[1].open || draft.options.capacity) return;
  const auto has_numbers = [](const DraftCapacities& table) { return !table.names_only; };
  const auto has_capacity = [](const DraftAgent& agent) { return agent.capacity.has_value(); };
  for (const DraftSide& side : draft.sides) {
    if (std::any_of(side.agents.begin(), side.agents.end(), has_capacity)) return;
  }
  const auto [places, people] = std::minmax({length(draft.sides[0].agents), length(draft.sides[1].agents)});
  if (people < std::max(fewest_people, people_per_place * places) ||
      std::any_of(draft.capacities.begin(), draft.capacities.end(), has_numbers))
    return;
  draft.remark(
      "", say("no capacities were found, so only {} of {} can be placed; give them with {--capacities} or "
              "{--capacity}",
              places, people));
}

/// A merit order ranks the first side, for the second.
void refuse_merit_order(const Shape& shape, Draft& draft) {
  const int column = std::max(shape.the(Role::priority), shape.the(Role::marks));
  if (column == none) return;
  draft.ask(shape.sheet->title(),
            fmt::format("the column {} is an order of merit, which only the first of two sides can have; "
                        "give that side first",
                        shape.called(column)),
            {});
}

/// The columns such as "Avoid" in a table about the same people.
void read_joined_rules(const Reading& reading, const Join& join, Draft& draft) {
  if (join.table->rule_columns().empty()) return;
  for (int s = 0; s < length(reading.groups); ++s) {
    const NameSet facing = names_of_side(draft, length(draft.sides) - 1 - s);
    for (const Group* part : reading.groups[s].parts()) {
      for (const int row : part->shape == join.rankings ? part->rows : std::vector<int>()) {
        if (join.partners[row] != none)
          read_rule_cells(*join.table, join.partners[row], draft.keep(part->name_of(row)), s == 0, facing,
                          draft);
      }
    }
  }
}

}  // namespace

NameSet names_of_side(const Draft& draft, int side) {
  NameSet names;
  for (Agent a = 0; draft.assembler && a < draft.assembler->roster().agents(); ++a) {
    const Roster& roster = draft.assembler->roster();
    if (static_cast<int>(roster.side(a)) == side) names.insert(folded(roster.name(a)));
  }
  for (std::size_t k = 0; side == 1 && k < draft.people.runs.size(); ++k)
    names.insert(draft.renames.key(draft.people.runs[k].place.text));
  for (std::size_t k = 0; side == 1 && draft.has_rooms() && k < draft.capacities.size(); ++k) {
    for (const auto& entry : draft.capacities[k].entries) names.insert(draft.renames.key(entry.first.text));
  }
  if (side >= length(draft.sides)) return names;
  for (const DraftAgent& agent : draft.sides[side].agents) names.insert(draft.renames.key(agent.name.text));
  for (const DraftAgent& agent : draft.sides[side].open ? draft.sides[0].agents : std::vector<DraftAgent>()) {
    for (const Choice& choice : agent.list) names.insert(draft.renames.key(choice.name.text));
  }
  return names;
}

void carry_out(const Reading& reading, Draft& draft) {
  const std::vector<Group>& groups = reading.groups;
  if (!groups.empty()) draft.strictness = Strictness::loose;
  for (const Group& table : reading.supervisors)
    read_supervisors(table, groups.empty() ? names_of_side(draft, 0) : groups[0].own_names(), draft);
  for (const Shape* shape : reading.with(Purpose::places)) read_places(*shape, draft);
  draft.people.periods = periods_of(reading);
  if (groups.size() == 2) {
    add_two_groups(reading, draft);

  } else if (reading.chosen) {
    add_chooser_and_chosen(reading, draft);
  } else if (!groups.empty()) {
    draft.sides.push_back(read_group(groups[0], groups[0].own_names(), true, draft));
  }
  read_people(reading, draft);
  if (!groups.empty()) warn_of_missing_capacities(draft);
  if (!groups.empty() && !reading.chosen && (groups.size() == 1 || groups[0].shape != groups[1].shape)) {
    refuse_merit_order(*groups.back().shape, draft);
    for (const Join& join : reading.joins) {
      if (join.rankings == groups.back().shape) refuse_merit_order(*join.table, draft);
    }
  }
  for (const Shape& shape : reading.shapes) {
    const bool has_rules = shape.purpose == Purpose::rules ||
                           (shape.purpose == Purpose::places && !shape.rule_columns().empty());
    if (!has_rules) continue;
    const NameSet first = names_of_side(draft, 0);
    NameSet known = names_of_side(draft, 1);
    known.insert(first.begin(), first.end());
    read_rules(shape, known, first, draft);
  }
  for (const Join& join : reading.joins) read_joined_rules(reading, join, draft);
  if (!groups.empty()) account_for_supervisors(reading, draft);
}

std::string other_columns(const Shape& shape) {
  constexpr std::array<std::pair<Role, std::string_view>, 18> phrases{
      {{Role::side, "sides"},
       {Role::capacity, "capacities"},
       {Role::minimum, "minimums"},
       {Role::closable, "which may close"},
       {Role::supervisor, "supervisors"},
       {Role::supervisor_limit, "supervisors' limits"},
       {Role::supervisor_minimum, "their minimums"},
       {Role::must, "forced pairs"},
       {Role::avoid, "forbidden pairs"},
       {Role::exclude, "excluded pairs"},
       {Role::together, "who goes together"},
       {Role::apart, "who stays apart"},
       {Role::trait, "traits"},
       {Role::companion, "friends"},
       {Role::away, "absences"},
       {Role::present, "who is there when"},
       {Role::period, "periods"},
       {Role::team, "teams"}}};
  std::string text;
  for (const auto& [role, phrase] : phrases) {
    const std::set<int>& columns = shape.all(role);
    if (!columns.empty())
      text += fmt::format(", {} in {}", phrase, shape.called(std::vector(columns.begin(), columns.end())));
  }
  return text;
}

}  // namespace banns
