#include "read/reading/reading.hpp"

#include <fmt/format.h>

#include "base/spelling.hpp"
#include "read/reading/layouts.hpp"
#include "read/reading/period_wishes.hpp"
#include "read/reading/runs.hpp"
#include "read/reading/steps.hpp"
#include "read/reading/table_names.hpp"

namespace banns {
namespace {

/// Those that `--sheet` names, in its order; or all.
Sheets asked_sheets(const Book& book, const ReadOptions& options) {
  if (book.origin != Origin::input || book.sheets[0]->name.empty() || options.sheets.empty())
    return book.sheets;
  Sheets asked;
  Words names;
  for (const Sheet* sheet : book.sheets) names.push_back(sheet->name);
  for (const std::string& name : options.sheets) {
    const auto found = std::find_if(book.sheets.begin(), book.sheets.end(),
                                    [&](const Sheet* sheet) { return folded(sheet->name) == folded(name); });
    if (found == book.sheets.end()) {
      throw InputError(fmt::format("{}: there is no sheet {}; {}", printable(book.sheets[0]->file),
                                   quote(name), suggest(name, names)));
    }
    asked.push_back(*found);
  }
  return asked;
}

void add_shapes(const std::vector<Book>& books, Reading& reading, Draft& draft) {
  for (int file = 0; file < length(books); ++file) {
    const Sheets asked = asked_sheets(books[file], draft.options);
    std::copy_if(books[file].sheets.begin(), books[file].sheets.end(), std::back_inserter(reading.unasked),
                 [&](const Sheet* sheet) { return std::count(asked.begin(), asked.end(), sheet) == 0; });
    for (const Sheet* sheet : asked) {
      if (std::int64_t{sheet->rows()} * sheet->width() > static_cast<std::int64_t>(max_table_area))
        sheet->fail(fmt::format(
            "its rows times its columns pass the limit of {}; delete stray cells far to the right",
            max_table_area));
      draft.ledger.open(*sheet);
      Shape& shape = reading.shapes.emplace_back(*sheet, draft.renames);
      shape.origin = books[file].origin;
      shape.order = length(reading.shapes) - 1;
      shape.file = file;
    }
  }
}

/// The names of the input that is no table.
NameSet names_so_far(const Draft& draft) {
  NameSet names;
  for (Agent a = 0; draft.assembler && a < draft.assembler->roster().agents(); ++a)
    names.insert(folded(draft.assembler->roster().name(a)));
  for (const DraftSide& side : draft.sides) {
    for (const DraftAgent& agent : side.agents) names.insert(draft.renames.key(agent.name.text));
  }
  return names;
}

/// The condition holds in each table that has its heading. Letters name a column of the rankings.
void keep_asked_rows(std::deque<Shape>& shapes, const std::string& condition) {
  const std::size_t equals = condition.find('=');
  if (equals == std::string::npos)
    throw BadInput(say("{--where} {} has no = sign; write it as {--where wave=1}", quote(condition)));
  const std::string name = condition.substr(0, equals);
  const std::string wanted = folded(condition.substr(equals + 1));
  bool is_applied = false;
  for (Shape& shape : shapes) {
    const int column = shape.purpose == Purpose::nothing ? none : shape.find(name);
    if (column == none || (folded(shape.heading(column)) != folded(name) && !is_input_of_rankings(shape)))
      continue;
    std::erase_if(shape.rows, [&](int row) {
      return folded(shape.sheet->at(row, column)) != wanted &&
             shape.left_rows.emplace(row, "it does not have " + printable(condition)).second;
    });
    if (shape.rows.empty())
      shape.sheet->fail(say("no row meets {--where} {}; check the value", quote(condition)));
    shape.suggest(column, Role::ignore, Evidence::option);
    shape.filters.insert(column);
    is_applied = true;
  }
  if (!is_applied) static_cast<void>(shapes[0].require(say("{--where}"), name));
}

void raise_doubts(Shape& shape, Draft& draft) {
  for (std::vector<Doubt>* doubts : {&shape.doubts, &shape.row_doubts}) {
    for (Doubt& doubt : std::exchange(*doubts, {}))
      doubt.stops ? draft.ask(std::move(doubt)) : draft.remark(std::move(doubt));
  }
}

[[noreturn]] void refuse_without_rankings(const Reading& reading) {
  for (const Shape& shape : reading.shapes) {
    if (shape.origin == Origin::input && shape.header + 1 == shape.sheet->rows())
      shape.sheet->fail("it has headings and no answers; export it again once people have answered");
  }
  reading.shapes[0].sheet->fail(
      say("no rankings were found; give a table such as: Name, Choice 1, Choice 2. If it has some, name "
          "their columns, {as in|with} {--read-as B..D=choice}"));
}

void find_groups(Reading& reading, Draft& draft) {
  std::vector<Shape*> rankings = reading.with(Purpose::rankings);
  std::erase_if(rankings, [](const Shape* shape) { return shape->sequel_of != nullptr; });
  std::vector<Group>& groups = reading.groups;
  for (Shape* shape : rankings) {
    const bool is_alone = reading.with(Purpose::rankings).size() == 1 && !draft.has_rooms();
    for (Group& group : groups_of(*shape, is_alone, draft)) groups.push_back(std::move(group));
  }
  if (groups.empty()) refuse_without_rankings(reading);
  if (groups.size() > 2) {
    groups[2].sheet().fail(say(
        "this makes a third side; choose one table or two with {--sheet}, or leave out the column of sides"));
  }
  if (groups.size() == 2 && draft.options.kind == "pool")
    throw BadInput(say("{--kind pool} takes one table of rankings, and there are two; join them"));
}

void give_roles(const Group& group) {
  Shape& shape = *group.shape;
  const Evidence evidence = group.is(Layout::headerless) ? Evidence::position : Evidence::cells;
  for (const int column : group.names) {
    const Role role = shape.column(column).role;
    if (role != Role::name && role != Role::surname)
      shape.assign(column, column == group.name() ? Role::name : Role::surname, evidence);
  }
  const Role role = group.choice_columns().empty() ? Role::rating : Role::choice;
  for (const int column : group.block.columns) shape.suggest(column, role, group.block.evidence);
}

/// A sequel has its names under the same headings as the table that it continues, if it has those.
void add_sequel(Shape& shape, Group& lead, NameSet places, Reading& reading, Draft& draft) {
  Group& sequel = reading.sequels.emplace_back(Group{&shape, shape.rows, lead.side_name});
  choose_block(sequel, draft);
  places.merge(lead.mentions());
  if (sequel.is(Layout::headerless)) trim_headerless(sequel, sequel, places, draft);
  sequel.by_columns = lead.by_columns;
  const auto is_free_here = [&](int column) {
    const std::vector<int>& wishes = sequel.block.columns;
    return shape.heading(column) == lead.shape->heading(column) && !shape.is_blank(column) &&
           (column == sequel.name() || shape.column(column).evidence == Evidence::none) &&
           std::count(wishes.begin(), wishes.end(), column) == 0;
  };
  if (!shape.is_given(sequel.name()) && !sequel.is(Layout::long_table)) {
    if (!lead.names.empty() && std::all_of(lead.names.begin(), lead.names.end(), is_free_here)) {
      shape.assign(sequel.name(), Role::ignore, Evidence::none);
      sequel.names = lead.names;
    } else if (sequel.is(Layout::answers)) {
      choose_names(sequel, {}, draft);
    } else {
      improve_names(sequel, {});
    }
  }
  give_roles(sequel);
  lead.sequels.push_back(&sequel);
}

void settle_groups(Reading& reading, Draft& draft) {
  std::vector<Group>& groups = reading.groups;
  const auto facing = [&](const Group& group) -> const Group& {
    return &group == groups.data() ? groups.back() : groups.front();
  };
  const Words periods = periods_of(reading);
  for (Group& group : groups) {
    join_wishes_by_period(group, periods);
    choose_block(group, draft);
  }
  const NameSet places = draft.has_rooms() ? NameSet() : place_names(reading, draft);
  orient_matrices(groups, places, draft);
  for (Group& group : groups) {
    // Those who choose places are not among the chosen, whatever numbers they share.
    const bool is_ranked = groups.size() == 2 || places.empty();
    if (group.is(Layout::answers))
      choose_names(group, is_ranked ? facing(group).mentions() : NameSet(), draft);
  }
  for (Group& group : groups) {
    if (group.is(Layout::headerless)) trim_headerless(group, facing(group), places, draft);
    if (!group.is(Layout::answers) && !group.is(Layout::long_table) && draft.options.name_column.empty())
      improve_names(group, facing(group).mentions());
  }
  if (reading.with(Purpose::rankings).size() == 1 && groups.size() == 1 && !draft.has_rooms()) {
    if (auto sides = split_by_choices(groups[0], draft)) groups = std::move(*sides);
  }
  for (Group& group : groups) {
    give_roles(group);
    for (Shape* shape : reading.with(Purpose::rankings)) {
      if (shape->sequel_of == group.shape) add_sequel(*shape, group, places, reading, draft);
    }
  }
}

void find_supervisor_groups(Reading& reading) {
  for (Shape* shape : reading.with(Purpose::supervisors)) {
    const Block block = shape->blocks.empty() ? Block() : shape->blocks[0];
    give_roles(reading.supervisors.emplace_back(
        Group{shape, shape->rows, "supervisors", "", block, shape->name_columns(), shape->ranks_by_columns}));
  }
}

void settle_rankings(Reading& reading, Draft& draft) {
  find_friends(reading, draft);
  find_groups(reading, draft);
  settle_groups(reading, draft);
  draft.are_places_rooms = are_places_rooms(reading, draft);
  join_tables_of_people(reading, draft);
  find_missing_people(reading, draft);
  find_aliases(reading);
  leave_stray_places(reading, draft);
  std::vector<Group>& groups = reading.groups;
  for (const Group& group : groups) {
    NameSet known = groups.size() == 2  ? (&group == groups.data() ? groups[1] : groups[0]).own_names()
                    : draft.has_rooms() ? NameSet()
                                        : place_names(reading, draft);
    if (known.empty() && group.shape->is_numeric(group.name()) && group.own_names().contains("0"))
      known.insert("0");
    for (const Group* part : group.parts()) {
      find_padding(*part, known, draft);
      check_namesakes(*part, draft);
    }
  }
  if (groups.size() == 1 && !draft.has_rooms() && !is_pool(reading, draft)) reading.chosen.emplace();
  name_sides(reading, draft);
  check_options_took_effect(reading, draft);
}

template <class Own, class Shapes>
std::vector<Own*> shapes_with(Purpose purpose, Shapes& shapes, Shapes& further_runs) {
  std::vector<Own*> found;
  for (Shapes* all : {&shapes, &further_runs}) {
    for (Own& shape : *all) {
      if (shape.purpose == purpose) found.push_back(&shape);
    }
  }
  return found;
}

}  // namespace

std::vector<const Shape*> Reading::with(Purpose purpose) const {
  return shapes_with<const Shape>(purpose, shapes, further_runs);
}

std::vector<Shape*> Reading::with(Purpose purpose) {
  return shapes_with<Shape>(purpose, shapes, further_runs);
}

NameSet listed_names(const Shape& shape) {
  const std::vector<int> columns = shape.name_columns();
  NameSet names;
  for (const int row : shape.rows) {
    const std::string name = shape.name_in(row, columns);
    if (!name.empty()) names.insert(shape.key(shape.meant({name}).text));
  }
  return names;
}

NameSet place_names(const Reading& reading, const Draft& draft) {
  NameSet names;
  for (const DraftCapacities& table : draft.capacities) {
    for (const auto& entry : table.entries) names.insert(draft.renames.key(entry.first.text));
  }
  for (const Shape* shape : reading.with(Purpose::places)) {
    names.merge(listed_names(*shape));
    for (const int row :
         shape->has(Role::period) || shape->has(Role::team) ? shape->rows : std::vector<int>()) {
      for (const Run& run : runs_in(*shape, row, shape->name_in(row, shape->name_columns())))
        names.insert(shape->key(run.name));
    }
  }
  return names;
}

void propose(const std::vector<Book>& books, Reading& reading, Draft& draft) {
  const ReadOptions& options = draft.options;
  if (!options.columns.empty() && options.columns.size() != 3)
    throw BadInput(say(
        "{--columns} takes three columns: who, whom and the value, {as in|with} {--columns who,whom,score}"));
  refuse_options_without_tables(books, options);
  add_shapes(books, reading, draft);
  if (reading.shapes.empty()) return;
  const std::vector<HeaderHint> hints = amend(reading.shapes, draft);
  NameSet known = names_so_far(draft);
  const Census census(reading.shapes, known);
  const ReadOptions defaults;
  for (int k = 0; k < length(hints); ++k) {
    Shape& shape = reading.shapes[k];
    if (shape.origin == Origin::roster) {
      take_roster(shape, hints[k]);
    } else {
      find_layout(shape, hints[k], {shape.origin == Origin::input ? options : defaults, census});
    }
  }
  reading.has_layouts = true;
  settle_purposes(reading, census, draft);
  for (const std::string& condition : options.where) keep_asked_rows(reading.shapes, condition);
  for (Shape& shape : reading.shapes) {
    if (shape.purpose == Purpose::nothing) continue;
    raise_doubts(shape, draft);
    for (Shape& run : further_runs(shape)) reading.further_runs.push_back(std::move(run));
  }
  find_supervisor_groups(reading);
  find_runs(reading, draft);
  find_columns_of_periods(reading, draft);
  if (reading.shapes[0].origin == Origin::input) settle_rankings(reading, draft);
  for (Shape* shape : reading.with(Purpose::places)) check_repeated_places(*shape, draft);
  if (!reading.with(Purpose::rules).empty()) {
    for (const Group& group : reading.groups) known.merge(group.own_names());
    if (reading.chosen) known.merge(reading.groups[0].mentions());
    known.merge(place_names(reading, draft));
  }
  find_rule_columns(reading, known, draft);
  account_for_leftovers(reading, draft);
  for (const Shape& shape : reading.shapes) {
    if (shape.purpose != Purpose::nothing) account_for_unseen(shape, draft);
  }
}

}  // namespace banns
