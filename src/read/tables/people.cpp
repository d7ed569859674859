// What tables say of people besides their wishes: who takes part, their traits, and who goes with whom.
#include <fmt/format.h>
#include <map>

#include "base/spelling.hpp"
#include "read/draft/trait_names.hpp"
#include "read/draft/trait_values.hpp"
#include "read/reading/period_wishes.hpp"
#include "read/reading/runs.hpp"
#include "read/reading/values.hpp"
#include "read/tables/tables.hpp"
#include "read/words/periods.hpp"

namespace banns {
namespace {

/// A row that is about one agent or supervisor.
struct RowAbout {
  const Shape* shape;
  int row;
  std::string name;
  std::optional<Side> side;  ///< Nothing in a table of places or supervisors.

  [[nodiscard]] Mention cell(int column) const { return shape->sheet->mention(row, column); }
};

bool is_about_people(const Shape& shape) {
  return !shape.traits.empty() || shape.has(Role::trait) || shape.has(Role::together) ||
         shape.has(Role::apart) || shape.has(Role::companion) || shape.has(Role::away) ||
         shape.has(Role::present);
}

/// Of the tables that have such columns.
std::vector<RowAbout> rows_about_people(const Reading& reading) {
  std::vector<RowAbout> all;
  const auto add = [&](const Shape* shape, int row, const auto& name, std::optional<Side> side) {
    if (row != none && is_about_people(*shape)) all.push_back({shape, row, name(), side});
  };
  for (int s = 0; s < length(reading.groups); ++s) {
    for (const Group* part : reading.groups[s].parts()) {
      const bool is_of_other_side = part->by_columns && (reading.groups.size() == 2 || reading.chosen);
      const auto side = static_cast<Side>(is_of_other_side ? 1 - s : s);
      for (const int row : part->rows) {
        const auto name = [&] { return part->name_of(row); };
        add(part->shape, row, name, side);
        for (const Join& join : reading.joins) {
          if (join.rankings == part->shape) add(join.table, join.partners[row], name, side);
        }
      }
    }
  }
  for (const Reading::Missing& one : reading.missing)
    add(
        one.roster, one.row, [&] { return one.name; }, one.side);
  for (const Purpose purpose : {Purpose::places, Purpose::supervisors}) {
    for (const Shape* shape : reading.with(purpose)) {
      for (const int row : is_about_people(*shape) ? shape->rows : std::vector<int>()) {
        const std::string place(shape->meant({shape->name_in(row, shape->name_columns())}).text);
        for (const Run& run : place.empty() ? std::vector<Run>() : runs_in(*shape, row, place))
          all.push_back({shape, row, run.name, std::nullopt});
      }
    }
  }
  std::erase_if(all, [](const RowAbout& about) { return about.name.empty(); });
  return all;
}

class TraitColumns {
 public:
  explicit TraitColumns(Draft& draft) : draft_(draft), names_(draft.options) {}

  void read(const RowAbout& about) {
    const Shape& shape = *about.shape;
    std::map<int, std::string> traits = shape.traits;
    for (const int column : shape.all(Role::trait))
      traits.try_emplace(column,
                         shape.heading(column).empty() ? column_letters(column) : shape.heading(column));
    for (const auto& [column, trait] : traits) {
      std::shared_ptr<const Mend>& unread = unread_[{&shape, column}];
      if (!unread) unread = std::make_shared<Mend>(shape.read_as("", {column}, Role::ignore));
      const Mention cell = about.cell(column);
      draft_.people.traits.push_back({trait, cell.part(draft_.keep(about.name)), cell,
                                      values_in(cell.text, names_.filed_under(trait), draft_.renames),
                                      about.side, shape.purpose == Purpose::supervisors, unread});
    }
  }

 private:
  Draft& draft_;
  TraitNames names_;
  std::map<std::pair<const Shape*, int>, std::shared_ptr<const Mend>> unread_;
};

class GroupColumns {
 public:
  explicit GroupColumns(Draft& draft)
      : draft_(draft), names_{names_of_side(draft, 0), names_of_side(draft, 1)} {}

  void read(const RowAbout& about) {
    const Side side = about.side.value_or(Side::second);
    const NameSet& known = names_.at(static_cast<int>(side));
    for (const Role role : {Role::together, Role::apart}) {
      for (const int column : about.shape->all(role)) {
        const Mention cell = about.cell(column);
        if (cell.text.empty()) continue;
        const Mention own = cell.part(draft_.keep(about.name));
        if (role == Role::together && holds_labels(*about.shape, column, known)) {
          if (!is_no_choice(cell.text)) join_party(column, cell, own, side);
          continue;
        }
        for (const Choice& other : names_in_cell(*about.shape, cell, known, false, draft_)) {
          if (about.shape->key(other.name.text) == about.shape->key(about.name)) continue;
          const RuleKind kind = role == Role::together ? RuleKind::forced : RuleKind::forbidden;
          add_rule(*about.shape, about.row, {.kind = kind, .first = own, .second = other.name, .side = side},
                   draft_);
        }
      }
    }
  }

  /// A party of one makes no rule, and its label may be a name that is misspelt.
  void add_parties() {
    Words lone;
    for (auto& [label, party] : parties_) {
      if (party.names.size() == 1) lone.push_back(quote(party.names[0].text));
      if (party.names.size() > 1) draft_.people.groups.push_back(std::move(party));
    }
    if (!lone.empty())
      draft_.warn("no rule keeps these with anyone, since nobody else has their label: " + listed(lone));
  }

 private:
  bool holds_labels(const Shape& shape, int column, const NameSet& known) {
    const auto [at, is_new] = are_labels_.try_emplace({&shape, column});
    const auto joins_names = [&](int row) {
      const std::vector<std::string_view> names = joined_names(shape.sheet->at(row, column));
      return std::any_of(names.begin(), names.end(),
                         [&](std::string_view name) { return known.contains(shape.key(name)); });
    };
    if (is_new)
      at->second = overlap(shape.mentions_in({column}), known) == 0 &&
                   std::none_of(shape.rows.begin(), shape.rows.end(), joins_names);
    return at->second;
  }

  void join_party(int column, const Mention& label, const Mention& name, Side side) {
    DraftGroup& party = parties_[{column, folded(as_name(label.text))}];
    party.side = side;
    if (party.names.empty() || party.names.back().text != name.text) party.names.push_back(name);
  }

  Draft& draft_;
  std::array<NameSet, 2> names_;
  std::map<std::pair<const Shape*, int>, bool> are_labels_;
  std::map<std::pair<int, std::string>, DraftGroup> parties_;  ///< By column and label.
};

void read_friends(const RowAbout& about, const NameSet& known, Draft& draft) {
  const std::set<int>& columns = about.shape->all(Role::companion);
  if (columns.empty()) return;
  if (about.side != Side::first)
    about.shape->sheet->fail("only the first side has friends; give this table first");
  DraftFriends given{about.cell(*columns.begin()).part(draft.keep(about.name))};
  for (const int column : columns) {
    if (about.cell(column).text.empty()) continue;
    for (const Choice& choice :
         names_in_cell(*about.shape, about.cell(column), known, columns.size() == 1, draft))
      given.list.push_back(choice);
  }
  draft.people.friends.push_back(std::move(given));
}

/// A cell names periods, or says yes under the heading of one.
Words periods_marked(const RowAbout& about, int column, Draft& draft) {
  const Words& periods = draft.people.periods;
  const std::string_view text = draft.renames.meant(about.cell(column).text);
  const std::string own = period_in(about.shape->heading(column), periods);
  if (!own.empty() && is_flag(text)) return yes_or_no(text) == true ? Words{own} : Words();
  const std::optional<Words> named = is_no_choice(text) ? Words() : periods_in(text, periods);
  if (named) return *named;
  draft.ask(about.cell(column).place(),
            periods.empty() ? "the places have no periods; give them a column of periods"
                            : fmt::format("{} is no list or range of the periods {}; write it as one",
                                          quote(text), printable(listed(periods))),
            {about.shape->read_as("the column plays no part", {column}, Role::ignore)});
  return {};
}

/// Someone who says nothing of when they are there is always there.
void read_absences(const RowAbout& about, Draft& draft) {
  for (const Role role : {Role::away, Role::present}) {
    const std::set<int>& columns = about.shape->all(role);
    if (std::all_of(columns.begin(), columns.end(),
                    [&](int column) { return about.cell(column).text.empty(); }))
      continue;
    Words marked;
    for (const int column : columns) {
      for (std::string& period : periods_marked(about, column, draft)) marked.push_back(std::move(period));
    }
    const Mention cell = about.cell(*columns.begin());
    DraftAbsence absence{cell.part(draft.keep(about.name)), cell, draft.people.periods};
    std::erase_if(absence.periods, [&](const std::string& period) {
      return (std::count(marked.begin(), marked.end(), period) > 0) == (role == Role::present);
    });
    draft.people.absences.push_back(std::move(absence));
  }
}

void add_missing_people(const Reading& reading, Draft& draft) {
  if (reading.missing.empty()) return;
  const int side = static_cast<int>(reading.missing[0].side);
  const NameSet facing = names_of_side(draft, length(draft.sides) - 1 - side);
  for (const Reading::Missing& one : reading.missing) {
    draft.sides.at(side).agents.push_back(
        {one.roster->sheet->mention(one.row, one.roster->the(Role::key)).part(one.name)});
    read_rule_cells(*one.roster, one.row, one.name, side == 0, facing, draft);
  }
}

}  // namespace

void read_people(const Reading& reading, Draft& draft) {
  add_missing_people(reading, draft);
  const std::vector<RowAbout> rows = rows_about_people(reading);
  if (rows.empty()) return;
  GroupColumns groups(draft);
  TraitColumns traits(draft);
  const NameSet people = names_of_side(draft, 0);

  for (const RowAbout& about : rows) {
    traits.read(about);
    groups.read(about);
    read_friends(about, people, draft);
    read_absences(about, draft);
  }
  groups.add_parties();
}

}  // namespace banns
