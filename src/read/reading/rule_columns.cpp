// The columns of a table of rules.
#include <fmt/format.h>

#include "base/spelling.hpp"
#include "read/reading/steps.hpp"

namespace banns {
namespace {

void find_weights(Shape& shape, bool has_costs) {
  for (const int column : shape.open_columns()) {
    const Words& words = shape.words(column);
    if (says(words, Meaning::weight) || (has_costs && says(words, Meaning::cost)))
      shape.suggest(column, Role::weight, Evidence::heading);
    if (says(words, Meaning::hard)) shape.suggest(column, Role::hard, Evidence::heading);
  }
}

/// A name in each row, and those that it must have or avoid in columns of their own.
void find_owners(Shape& shape, const NameSet& known) {
  find_weights(shape, false);
  std::vector<int> spare = shape.name_candidates();
  if (shape.has(Role::name)) return;
  if (spare.empty()) shape.sheet->fail("no column says whose rules these are; add one with the names");
  const auto evidence = [&](int column) {
    return std::tuple{overlap(shape.names_in(column), known) > 0, !is_aside(shape.words(column)), -column};
  };
  shape.assign(
      *std::max_element(spare.begin(), spare.end(), [&](int a, int b) { return evidence(a) < evidence(b); }),
      Role::name, Evidence::cells);
}

void ask_what_rules(const Shape& shape, const std::vector<int>& flags, Draft& draft) {
  for (const int column : flags) {
    draft.ask(shape.sheet->title(),
              fmt::format("what does a yes in the column {} mean?", shape.called(column)),
              {shape.read_as("the pair must be together", {column}, Role::must),
               shape.read_as("it must be kept apart", {column}, Role::avoid),
               shape.read_as("it is not possible at all", {column}, Role::exclude),
               shape.read_as("it is no rule", {column}, Role::ignore)});
  }
  if (!flags.empty() || shape.has(Role::rule) || !shape.rule_columns().empty() ||
      rule_kind(shape.sheet->name))
    return;
  const int whom = std::max(shape.the(Role::name), shape.the(Role::whom));
  draft.ask(shape.sheet->title(),
            "it does not say which pairs are forced and which forbidden; write rows such as: forbid, Ana, Bo",
            {shape.read_as("all must be together", {whom}, Role::must),
             shape.read_as("all must be kept apart", {whom}, Role::avoid)});
}

void find_pairs(Shape& shape, const NameSet& known, const std::string& second_side, Draft& draft) {
  if (shape.rule_columns().empty() && !shape.is_header_given) start_at_first_name(shape, known);
  if (shape.rows.empty()) return;
  if (shape.header != none) find_weights(shape, true);
  if (!find_pair_columns(shape, known, second_side))
    shape.sheet->fail("two columns of names belong here, one pair a row");
  if (shape.header == none && shape.has(Role::rule)) {
    const int weight = std::max({shape.the(Role::name), shape.the(Role::whom), shape.the(Role::rule)}) + 1;
    if (weight < shape.width()) shape.suggest(weight, Role::weight, Evidence::position);
    if (weight + 1 < shape.width()) shape.suggest(weight + 1, Role::hard, Evidence::position);
  }
  std::vector<int> flags;
  for (const int column : shape.spare_columns()) {
    if (shape.only(column, is_flag) && !shape.has(Role::rule) && !rule_kind(shape.sheet->name)) {
      flags.push_back(column);
    } else if (column > shape.the(Role::whom) && !shape.is_numeric(column) &&
               2 * overlap(shape.names_in(column), known) > length(shape.names_in(column))) {
      shape.assign(column, Role::name, Evidence::cells);  // one more of a group
    } else if (shape.is_numeric(column)) {
      draft.remark(shape.sheet->title(), fmt::format("the column {} was not read", shape.called(column)),
                   {shape.read_as("it holds weights", {column}, Role::weight)});
    }
  }
  ask_what_rules(shape, flags, draft);
}

/// In a table of rules, the names show whether a rule is about two of one side.
void take_groups_for_pairs(Shape& shape) {
  for (const auto& [given, role] :
       {std::pair{Role::together, Role::must}, std::pair{Role::apart, Role::avoid}}) {
    for (const int column : std::set(shape.all(given)))
      shape.assign(column, role, shape.column(column).evidence);
  }
}

/// A workbook of rules may have other sheets, as long as one has rules.
bool is_beside_rules(const Shape& shape, const Reading& reading) {
  const auto says_its_rules = [](const Shape& own) {
    return own.has(Role::rule) || !own.rule_columns().empty() || rule_kind(own.sheet->name).has_value();
  };
  return !says_its_rules(shape) &&
         std::any_of(reading.shapes.begin(), reading.shapes.end(),
                     [&](const Shape& other) { return other.file == shape.file && says_its_rules(other); });
}

}  // namespace

void start_at_first_name(Shape& shape, const NameSet& known) {
  const Sheet& sheet = *shape.sheet;
  const auto starts = [&](int row) {
    if (shape.has(Role::rule)) return rule_kind(sheet.at(row, shape.the(Role::rule))).has_value();
    const std::vector<int> columns = sheet.filled(row);
    return std::any_of(columns.begin(), columns.end(), [&](int column) {
      return known.contains(shape.key(shape.meant(sheet.mention(row, column)).text));
    });
  };
  int first = 0;
  while (first < sheet.rows() && !starts(first)) ++first;
  if (first == sheet.rows() && sheet.rows() > 1)
    sheet.fail("none of its names is in the rankings; check that it belongs with them");
  // A row of units or notes may stand between the header and the table.
  int header = first - 1;
  for (int row = header; row >= 0; --row) {
    const std::vector<int> columns = sheet.filled(row);
    const auto is_telling = [&](int column) {
      return says(words_of(sheet.at(row, column)), {Meaning::weight, Meaning::hard, Meaning::status});
    };
    if (columns.size() <= 2 || std::none_of(columns.begin(), columns.end(), is_telling)) continue;
    header = row;
    break;
  }
  shape.set_header(header);
  std::erase_if(shape.rows, [&](int row) { return row < first; });
  shape.header = first - 1;
}

bool find_pair_columns(Shape& shape, const NameSet& known, const std::string& second_side) {
  std::vector<std::pair<int, int>> scored;
  for (const int column : shape.spare_columns()) {
    if (says(shape.words(column),
             {Meaning::ranks, Meaning::weight, Meaning::hard, Meaning::cost, Meaning::status}))
      continue;
    const auto hits = std::count_if(shape.rows.begin(), shape.rows.end(), [&](int row) {
      return known.contains(shape.key(shape.meant(shape.sheet->mention(row, column)).text));
    });
    scored.emplace_back(2 * hits >= length(shape.rows) ? 0 : hits > 0 ? 1 : 2, column);
  }
  const std::size_t wanted = int{!shape.has(Role::name)} + int{!shape.has(Role::whom)};
  if (scored.size() < wanted) return false;
  std::sort(scored.begin(), scored.end());
  std::vector<int> columns(wanted);
  for (std::size_t k = 0; k < wanted; ++k) columns[k] = scored[k].second;
  std::sort(columns.begin(), columns.end());
  if (wanted == 2 && !second_side.empty() && folded(shape.heading(columns[0])) == folded(second_side))
    std::swap(columns[0], columns[1]);
  for (const int column : columns)
    shape.assign(column, shape.has(Role::name) ? Role::whom : Role::name, Evidence::cells);
  return true;
}

void find_rule_columns(Reading& reading, const NameSet& known, Draft& draft) {
  const std::string second_side = reading.chosen               ? reading.chosen->name
                                  : reading.groups.size() == 2 ? reading.groups[1].side_name
                                  : draft.assembler            ? draft.assembler->roster().side_names[1]
                                  : draft.sides.size() == 2    ? draft.sides[1].name
                                                               : "";
  for (Shape& shape : reading.shapes) {
    if (shape.purpose == Purpose::rules && shape.origin == Origin::restrictions &&
        is_beside_rules(shape, reading))
      shape.leave("other sheets of this file have the rules");
    if (shape.purpose == Purpose::nothing || shape.layout == Layout::matrix) continue;
    if (shape.purpose == Purpose::rules) take_groups_for_pairs(shape);
    const std::vector<int> rules = shape.rule_columns();
    if (shape.purpose != Purpose::rules) {
      if (!rules.empty()) find_weights(shape, false);
    } else if (shape.layout == Layout::pairs &&
               (rules.empty() || shape.only(rules[0], is_flag) || shape.is_blank(rules[0]))) {
      find_pairs(shape, known, second_side, draft);
    } else {
      shape.layout = Layout::list;
      if (shape.header == none && !shape.is_header_given) start_at_first_name(shape, known);
      find_owners(shape, known);
    }
  }
}

}  // namespace banns
