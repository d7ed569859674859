// Puts the tables together: which rows are which side, which column is the name, and who ranks whom. Each is
// settled by how the names of one table fit those of the other.
#include "read/tables/tables.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <filesystem>

#include "base/spelling.hpp"
#include "read/tables/merit_order.hpp"
#include "read/tables/quota_tables.hpp"

namespace banns {
namespace {

using Layout = Shape::Layout;

bool has_answer(const Sheet& sheet, int row, const Block& block) {
  return std::any_of(block.columns.begin(), block.columns.end(),
                     [&](int column) { return !sheet.at(row, column).empty(); });
}

/// The rows of each value of a column, in the order in which the values appear; at most three.
std::vector<Group> split_by(const Shape& shape, int column) {
  std::vector<Group> groups;
  for (const int row : shape.rows) {
    const std::string role = as_name(shape.sheet->at(row, column));
    auto group = std::find_if(groups.begin(), groups.end(),
                              [&](const Group& g) { return folded(g.side_name) == folded(role); });
    if (group == groups.end()) group = groups.insert(group, {&shape, {}, role});
    group->rows.push_back(row);
    if (groups.size() > 2) break;
  }
  return groups;
}

std::vector<Block> answered_blocks(const Group& group, const std::string& question) {
  std::vector<Block> blocks = group.shape->blocks;
  std::erase_if(blocks, [&](const Block& block) {
    return std::none_of(group.rows.begin(), group.rows.end(),
                        [&](int row) { return has_answer(group.sheet(), row, block); });
  });
  if (blocks.size() > 1 && !question.empty()) {
    std::vector<Block> asked = blocks;
    std::erase_if(asked, [&](const Block& block) {
      return folded(group.shape->heading(block.columns[0])).find(folded(question)) == std::string::npos;
    });
    if (!asked.empty()) blocks = asked;
  }
  return blocks;
}

/// One group, or two if a column says which side each row is on.
std::vector<Group> split_roles(const Shape& shape, Draft& draft) {
  const auto note = [&](int column) {
    draft.understood.push_back("sides by column " + shape.called(column));
  };
  if (!draft.options.role_column.empty()) {
    const int column = shape.require("--role-column", draft.options.role_column);
    std::vector<Group> groups = split_by(shape, column);
    if (groups.size() != 2)
      shape.sheet->fail(fmt::format("the column {} must have exactly two values, one for each side; mend it",
                                    shape.called(column)));
    note(column);
    return groups;
  }
  std::vector<Group> best{{&shape, shape.rows, ""}};
  int chosen = none;
  int strongest = 0;
  for (const int column :
       shape.header == none || draft.options.kind == "pool" ? std::vector<int>() : shape.spare_columns()) {
    std::vector<Group> groups = split_by(shape, column);
    const bool worded = has_word(shape.words(column), {"role", "side"}) && shape.words(column).size() <= 3;
    if (groups.size() > 2 && worded && shape.words(column).size() == 1) {
      draft.complain(
          shape.sheet->mention(groups[2].rows[0], column),
          fmt::format("a third side stands in this column: {}, {} and {}; keep two, or use --kind pool if it "
                      "names no sides",
                      quote(groups[0].side_name), quote(groups[1].side_name), quote(groups[2].side_name)));
      draft.complaints.raise();
    }
    if (groups.size() != 2 || groups[0].side_name.empty() || groups[1].side_name.empty()) continue;
    const std::vector<Block> first = answered_blocks(groups[0], "");
    const std::vector<Block> second = answered_blocks(groups[1], "");
    const bool apart = first.size() == 1 && second.size() == 1 && first[0].columns != second[0].columns;
    const int strength = 2 * int{worded} + int{apart};
    if (strength > strongest)
      std::tie(strongest, chosen, best) = std::tuple{strength, column, std::move(groups)};
  }
  if (chosen != none) note(chosen);
  return best;
}

void choose_block(Group& group, const ReadOptions& options) {
  const Shape& shape = *group.shape;
  group.name = shape.who;
  if (group.is(Layout::headerless)) {
    const std::vector<int> columns = shape.spare_columns();
    group.name =
        options.name_column.empty() ? columns.front() : shape.require("--name-column", options.name_column);
    std::copy_if(columns.begin(), columns.end(), std::back_inserter(group.block.columns),
                 [&](int column) { return column > group.name; });
  }
  if (!group.is(Layout::answers)) return;
  const std::vector<Block> blocks = answered_blocks(group, options.question);
  group.block = blocks.empty() ? shape.blocks[0] : blocks[0];
  if (blocks.size() < 2) return;
  std::vector<std::string> titles;
  titles.reserve(blocks.size());
  for (const Block& block : blocks)
    titles.push_back(quote(block.grid ? block.title : shape.heading(block.columns[0])));
  group.sheet().fail(
      fmt::format("more than one question has rankings: {}; choose one with --question and some words of it. "
                  "If each side "
                  "answers its own, name the column that tells them apart with --role-column",
                  listed(titles)));
}

/// How much a column looks like that of the names; compared in this order.
struct NameEvidence {
  int ranked = 0;   ///< Its values that the other side ranks.
  int heading = 0;  ///< From -1, for one that says it is something else, to 2, for one that says "name".
  int distinct = 0;
  friend auto operator<=>(const NameEvidence&, const NameEvidence&) = default;
};

struct NameColumn {
  NameEvidence evidence;
  int column = none;
  int surname = none;
};

int heading_evidence(const std::vector<std::string>& words) {
  if (is_aside(words)) return -1;
  return has_word(words, {"name"}) ? 2 : int{names_people(words)};
}

/// The column whose values the other side ranks most; of equals, the one whose heading says so.
void choose_names(Group& group, const NameSet& ranked, const ReadOptions& options) {
  const Shape& shape = *group.shape;
  if (options.name_column == "none") return;
  if (!options.name_column.empty() && (group.name = shape.find(options.name_column)) != none) return;
  std::vector<std::pair<int, int>> candidates;
  for (const int column : shape.spare_columns()) {
    candidates.emplace_back(column, none);
    if (shape.words(column) != std::vector<std::string>{"1", "name"}) continue;
    for (const char* const heading : {"last name", "surname", "family name"}) {
      if (shape.find(heading) != none) candidates.emplace_back(column, shape.find(heading));
    }
  }
  std::vector<NameColumn> scored;
  for (const auto& [column, surname] : candidates) {
    std::tie(group.name, group.surname) = std::pair{column, surname};
    const NameSet names = group.row_names();
    const int fit = overlap(names, ranked);
    const int worded = heading_evidence(shape.words(column));
    const bool distinct = 10 * length(names) >= 6 * length(group.rows);
    if ((fit > 0 || worded >= 0) && (distinct || fit > 1 || worded > 0))
      scored.push_back({{fit, worded, length(names)}, column, surname});
  }
  std::sort(scored.begin(), scored.end(), [](const NameColumn& a, const NameColumn& b) {
    return std::tie(b.evidence, a.column, b.surname) < std::tie(a.evidence, b.column, a.surname);
  });
  if (scored.empty())
    group.sheet().fail(
        "no column says who answered; add one, name it with --name-column, or number the rows with "
        "--name-column none");
  std::tie(group.name, group.surname) = std::pair{scored[0].column, scored[0].surname};
  if (scored.size() < 2 || scored[1].evidence != scored[0].evidence) return;
  Group rival = group;
  std::tie(rival.name, rival.surname) = std::pair{scored[1].column, scored[1].surname};
  if (rival.name != group.name && std::any_of(group.rows.begin(), group.rows.end(), [&](int row) {
        return folded(group.name_of(row)) != folded(rival.name_of(row));
      })) {
    group.sheet().fail(fmt::format("the names may be in column {} or in {}; say which with --name-column",
                                   shape.called(group.name), shape.called(rival.name)));
  }
}

/// Whether the name of the file or sheet is that of a matrix's columns, and not of its rows.
bool named_for_columns(const Group& group) {
  const std::string own = folded(group.side_name).substr(0, 6);
  const std::string corner = folded(group.shape->heading(group.shape->who));
  const std::size_t slash = std::min(corner.find_first_of("\\/"), corner.size());
  const auto fits = [&](const std::string& label) {
    const std::vector<std::string> words = words_of(label);
    return !words.empty() && words[0].size() > 2 && own.size() > 2 &&
           (words[0].starts_with(own) || own.starts_with(words[0].substr(0, 6)));
  };
  const auto fit_all = [&](const NameSet& names) { return std::all_of(names.begin(), names.end(), fits); };
  return (fits(corner.substr(slash)) || fit_all(group.column_names())) && !fits(corner.substr(0, slash)) &&
         !fit_all(group.row_names());
}

void orient_matrices(std::vector<Group>& groups, const ReadOptions& options) {
  std::vector<Group*> matrices;
  for (Group& group : groups) {
    if (group.is(Layout::matrix)) matrices.push_back(&group);
  }
  if (!options.raters.empty()) {
    if (options.raters.size() != matrices.size())
      throw InputError(
          fmt::format("--raters needs one word for each matrix, and there are {}", matrices.size()));
    for (int k = 0; k < length(matrices); ++k) matrices[k]->by_columns = options.raters[k] == "columns";
    return;
  }
  for (Group* matrix : matrices) matrix->by_columns = named_for_columns(*matrix);
  if (matrices.size() == 2) {
    const NameSet rows = groups[0].row_names();
    const NameSet columns = groups[0].column_names();
    const int alike = overlap(rows, groups[1].row_names()) + overlap(columns, groups[1].column_names());
    const int turned = overlap(rows, groups[1].column_names()) + overlap(columns, groups[1].row_names());
    if (alike > turned) groups[1].by_columns = !groups[0].by_columns;
    if (alike < turned)
      groups[0].by_columns = groups[1].by_columns = groups[0].by_columns && groups[1].by_columns;
  } else if (matrices.size() == 1 && groups.size() == 2) {
    const NameSet ranked = groups[matrices[0] == groups.data() ? 1 : 0].mentions();
    const int lead = overlap(matrices[0]->column_names(), ranked) - overlap(matrices[0]->row_names(), ranked);
    if (lead != 0) matrices[0]->by_columns = lead > 0;
  }
}

/// Without a header, a row at the top that shares no name with the rankings is a title or a heading.
void drop_titles(Group& group, const Group& facing, Draft& draft) {
  const Sheet& sheet = group.sheet();
  for (int dropped = 0; group.rows.size() > 1 && dropped < 12; ++dropped) {
    const int row = group.rows.front();
    Group top = group;
    top.rows = {row};
    Group rest = group;
    rest.rows.erase(rest.rows.begin());
    const Group& others = &facing == &group ? rest : facing;
    const bool connected = overlap(top.row_names(), others.mentions()) > 0 ||
                           overlap(top.mentions(), others.own_names()) > 0 ||
                           overlap(top.mentions(), rest.mentions()) > 0;
    const auto gap_below =
        std::adjacent_find(group.rows.begin(), group.rows.begin() + std::min(length(group.rows), 6),
                           [&](int a, int b) { return sheet.number(b) > sheet.number(a) + 1; });
    const bool set_apart = gap_below < group.rows.begin() + std::min(length(group.rows), 6) - 1;
    const bool worded = sheet.filled(row).size() == 1 || names_people(words_of(group.name_of(row)));
    if (connected || !(set_apart || worded)) return;
    draft.warnings.push_back(sheet.mention(row, 0).place() +
                             ": this row was taken for a heading, and not read");
    group.rows = rest.rows;
  }
}

/// Without a header, a full column in which nobody is named holds something else, such as times or notes.
void drop_other_columns(Group& group, const NameSet& known, Draft& draft) {
  Group others = group;
  std::erase_if(others.block.columns, [&](int column) {
    Group one = group;
    one.block.columns = {column};
    const auto filled = std::count_if(group.rows.begin(), group.rows.end(),
                                      [&](int row) { return !group.sheet().at(row, column).empty(); });
    return filled >= std::max(3, length(group.rows) - 1) && overlap(one.mentions(), known) == 0;
  });
  if (others.block.columns.size() == group.block.columns.size() ||
      2 * overlap(others.mentions(), known) <= length(others.mentions()))
    return;
  draft.warnings.push_back(
      fmt::format("{}: no agent is named in {}, which went unread", group.sheet().title(),
                  counted(length(group.block.columns) - length(others.block.columns), "column")));
  group = std::move(others);
}

/// The sheets to read. One with no header is left out if the others have rankings and share no name with it.
std::vector<Shape> shapes_of(const Sheets& book, Draft& draft) {
  std::vector<Shape> shapes;
  const std::vector<std::string>& asked = draft.options.sheets;
  for (const std::string& name : book[0]->name.empty() ? std::vector<std::string>() : asked) {
    const auto found = std::find_if(book.begin(), book.end(),
                                    [&](const Sheet* sheet) { return folded(sheet->name) == folded(name); });
    if (found != book.end()) shapes.push_back(find_shape(**found, draft));
    if (found != book.end()) continue;
    std::vector<std::string> names;
    for (const Sheet* sheet : book) names.push_back(sheet->name);
    throw InputError(fmt::format("{}: there is no sheet {}; {}", printable(book[0]->file), quote(name),
                                 suggest(name, names)));
  }
  if (!shapes.empty()) return shapes;
  for (const Sheet* sheet : book) shapes.push_back(find_shape(*sheet, draft));
  if (shapes.size() == 1) return shapes;
  NameSet later_cells;
  for (const Shape& shape : shapes) {
    const std::vector<int> columns =
        shape.layout == Layout::headerless ? shape.spare_columns() : std::vector<int>();
    for (int column = columns.empty() ? 0 : columns[0] + 1; column < shape.sheet->width(); ++column)
      later_cells.merge(shape.names_in(column));
  }
  std::erase_if(shapes, [&](const Shape& shape) {
    if (shape.layout != Layout::headerless) return false;
    const NameSet names = shape.names_in(shape.spare_columns()[0]);
    if (2 * overlap(names, later_cells) >= length(names)) return false;
    draft.warnings.push_back(shape.sheet->title() +
                             ": no rankings, capacities or rules were found here, so it was not read");
    return true;
  });
  return shapes;
}

/// Without a table of the choices, a misspelling cannot be told from a choice that is seldom made.
void warn_of_rare_choices(Draft& draft) {
  std::unordered_map<std::string, int> times;
  for (const DraftAgent& agent : draft.sides[0].agents) {
    for (const Choice& choice : agent.list) ++times[folded(choice.name.text)];
  }
  std::vector<std::string> rare;
  for (const DraftAgent& agent : draft.sides[0].agents) {
    for (const Choice& choice : agent.list) {
      if (times[folded(choice.name.text)] == 1) rare.push_back(quote(choice.name.text));
    }
  }
  std::string warning = draft.options.capacity ? "every name in a list was taken for a place"
                                               : "every name in a list was taken for a choice with one "
                                                 "place; give the real ones with --capacities or --capacity";
  if (!rare.empty()) warning += ". Listed only once, and perhaps misspelt: " + listed(rare);
  draft.warnings.push_back(warning);
}

/// With one table of rankings, the choices are either the same people, or a side that ranks nobody.
void add_lone_group(Group group, Draft& draft) {
  const NameSet own = group.own_names();
  const NameSet ranked = group.mentions();
  DraftSide places{"choices", {}, draft.capacities.empty()};
  NameSet place_names;
  // A file such as "project choices" is named for what is chosen, so its people are called as their column
  // is.
  const std::string people = group.name == none ? "" : as_name(group.shape->heading(group.name));
  const auto names_the_file = [&](const DraftCapacities& table) {
    return table.hint == folded(group.side_name);
  };
  if (names_people(words_of(people)) && words_of(people).size() == 1 &&
      std::any_of(draft.capacities.begin(), draft.capacities.end(), names_the_file) &&
      folded(people) != "name")
    group.side_name = folded(people);
  bool has_places = draft.options.capacity.has_value() || !draft.supervisors.empty();
  for (const DraftCapacities& table : draft.capacities) {
    if (!table.hint.empty() && table.hint != group.side_name && table.hint != "name")
      places.name = table.hint;
    for (const auto& [name, capacity] : table.entries) {
      if (place_names.insert(folded(name.text)).second) places.agents.push_back({name});
      has_places |= capacity > 1;
    }
  }
  const bool same_people =
      ranked.empty() || 2 * overlap(own, ranked) >= std::min(length(own), length(ranked));
  if (draft.options.kind.empty() ? same_people && !has_places : draft.options.kind == "pool") {
    group.side_name.clear();
    draft.sides.push_back(group.read(own, true, draft));
    return;
  }
  const bool supervisors_rank = std::any_of(draft.supervisors.begin(), draft.supervisors.end(),
                                            [](const DraftSupervisor& one) { return !one.list.empty(); });
  if (!read_merit_order(group, draft) && !supervisors_rank && draft.options.unlisted != Unlisted::last) {
    group.sheet().fail(
        "those who are chosen here rank nobody. banns allocate places everyone by these wishes alone; or "
        "give the "
        "other side's rankings as a second table, or one order for all in a column \"Priority\", or let it "
        "take anyone with --unlisted last. If all are one "
        "pool, check that "
        "the names agree, and use --kind pool");
  }
  if (group.side_name == places.name) group.side_name = "agents";
  draft.sides.push_back(group.read(place_names, true, draft));
  if (places.open) warn_of_rare_choices(draft);
  draft.sides.push_back(std::move(places));
}

}  // namespace

std::string side_name_from(const std::string& path) {
  const std::string stem = std::filesystem::path(path).stem().string();
  std::string spaced = printable(stem);
  std::replace_if(
      spaced.begin(), spaced.end(), [](char c) { return c == '_' || c == '-'; }, ' ');
  std::vector<std::string_view> words = split(spaced, ' ');
  std::erase_if(words, [](std::string_view word) {
    return has_word({folded(word)}, {"preference", "preferences", "prefs", "ranking", "rankings", "choices"});
  });
  return words.empty() ? printable(stem) : fmt::format("{}", fmt::join(words, " "));
}

void read_tables(const std::vector<Sheets>& books, Draft& draft) {
  draft.strictness = Strictness::loose;
  std::deque<Shape> shapes;
  std::vector<Group> groups;
  for (const Sheets& book : books) {
    const std::size_t before = groups.size();
    for (Shape& found : shapes_of(book, draft)) {
      const Shape& shape = shapes.emplace_back(std::move(found));
      if (shape.layout == Layout::capacities) read_capacities(shape, draft);
      if (shape.layout == Layout::capacities || shape.layout == Layout::rules) continue;
      for (Group& group :
           books.size() == 1 ? split_roles(shape, draft) : std::vector<Group>{{&shape, shape.rows, ""}})
        groups.push_back(std::move(group));
    }
    for (std::size_t k = before; k < groups.size(); ++k) {
      if (groups[k].side_name.empty())
        groups[k].side_name =
            groups.size() > before + 1 ? groups[k].sheet().name : side_name_from(groups[k].sheet().file_name);
    }
  }
  if (books.empty()) throw InputError("only supervisors were found; give the students' rankings too");
  if (groups.empty())
    books[0][0]->fail("no rankings were found; give a table such as: Name, Choice 1, Choice 2");
  if (groups.size() > 2)
    groups[2].sheet().fail(
        "this is a third table of rankings; choose one or two with --sheet. If it holds rules, give it a "
        "column that says force or forbid");
  if (groups.size() == 2 && draft.options.kind == "pool")
    throw InputError("--kind pool takes one table of rankings, and there are two; join them");
  if (!draft.options.name_column.empty() && draft.options.name_column != "none" &&
      groups.back().shape->find(draft.options.name_column) == none) {
    static_cast<void>(groups[0].shape->require("--name-column", draft.options.name_column));
  }

  for (Group& group : groups) choose_block(group, draft.options);
  orient_matrices(groups, draft.options);
  for (Group& group : groups) {
    if (group.is(Layout::answers))
      choose_names(group, (&group == groups.data() ? groups.back() : groups.front()).mentions(),
                   draft.options);
  }
  for (Group& group : groups) {
    if (!group.is(Layout::headerless)) continue;
    const Group& facing = &group == groups.data() ? groups.back() : groups.front();
    drop_titles(group, facing, draft);
    drop_other_columns(group, facing.own_names(), draft);
    if (groups.size() == 1 && group.mentions().empty()) {
      group.sheet().fail(
          "no rankings were found; give a table such as \"Name,Choice 1,Choice 2\", or lines such as \"Ana: "
          "Bo Cy\"");
    }
  }
  if (groups.size() == 1) {
    add_lone_group(groups[0], draft);
  } else {
    if (groups[0].side_name == groups[1].side_name)
      std::tie(groups[0].side_name, groups[1].side_name) = std::pair{"first", "second"};
    const NameSet names = groups[0].own_names();
    if (2 * overlap(names, groups[1].own_names()) > length(names) &&
        !std::all_of(names.begin(), names.end(), is_digits)) {
      draft.warnings.emplace_back(
          "the two tables share most of their names, and were read as two sides; for one pool, give one of "
          "them, or choose it with --sheet");
    }
    draft.sides.push_back(groups[0].read(groups[1].own_names(), true, draft));
    draft.sides.push_back(groups[1].read(names, false, draft));
    const std::vector<DraftAgent>& places = draft.sides.back().agents;
    const auto silent = std::count_if(places.begin(), places.end(),
                                      [](const DraftAgent& place) { return place.list.empty(); });
    if (silent == length(places)) read_merit_order(groups[0], draft);
    if (silent > 0 && silent < length(places)) pass_over_merit_order(groups[0], draft);
  }
  for (const Shape& shape : shapes) {
    if (shape.layout == Layout::rules) read_rules(shape, draft);
  }
  account_for_supervisors(draft);
}

}  // namespace banns
