// The tables that go with the rankings: capacities, rules, and an earlier matching.
#include <fmt/format.h>

#include "base/spelling.hpp"
#include "read/tables/quota_tables.hpp"
#include "read/tables/ratings.hpp"
#include "read/tables/tables.hpp"

namespace banns {
namespace {

using Layout = Shape::Layout;

NameSet names_of(const Roster& roster) {
  NameSet names;
  for (Agent a = 0; a < roster.agents(); ++a) names.insert(folded(roster.name(a)));
  return names;
}

NameSet known_names(const Draft& draft) {
  NameSet names = draft.assembler ? names_of(draft.assembler->roster()) : NameSet();
  for (const DraftSide& side : draft.sides) {
    for (const DraftAgent& agent : side.agents) {
      names.insert(folded(agent.name.text));
      for (const Choice& choice : draft.sides.back().open ? agent.list : std::vector<Choice>())
        names.insert(folded(choice.name.text));
    }
  }
  return names;
}

bool is_no_pair(std::string_view status) {
  return has_word(words_of(status), {"unmatched", "blocking", "violated", "summary"});
}

int column_with(const Shape& shape, std::initializer_list<std::string_view> words) {
  for (int column = 0; column < shape.sheet->width(); ++column) {
    if (column != shape.value && has_word(shape.words(column), words)) return column;
  }
  return none;
}

/// A result with the header that Banns wrote needs no guess, which an agent called "Status" would mislead.
/// False for any other table.
bool read_own_result(const Sheet& sheet, Draft& draft) {
  enum Column { first, second, first_rank, second_rank, status, columns };
  const auto gives_rank = [&](int rank, int by) {
    return sheet.at(0, rank) == fmt::format("Rank given by {}", sheet.at(0, by));
  };
  if (sheet.width() != columns || sheet.at(0, status) != "Status" || !gives_rank(first_rank, first) ||
      !gives_rank(second_rank, second))
    return false;
  for (int row = 1; row < sheet.rows(); ++row) {
    if (is_no_pair(sheet.at(row, status)) || sheet.at(row, first).empty() || sheet.at(row, second).empty())
      continue;
    draft.rules.push_back({RuleKind::forced, sheet.mention(row, first), sheet.mention(row, second)});
  }
  return true;
}

/// The table from its first row that has a known name, or a word for a rule; the row before that is its
/// header.
Shape from_first_name(const Sheet& sheet, const NameSet& known, int kinds) {
  Shape shape{&sheet};
  shape.value = kinds;
  for (int row = 0; row < sheet.rows(); ++row) {
    const std::vector<int> columns = sheet.filled(row);
    const bool named = std::any_of(columns.begin(), columns.end(),
                                   [&](int column) { return known.contains(folded(sheet.at(row, column))); });
    if (!shape.rows.empty() || (kinds != none ? rule_kind(sheet.at(row, kinds)).has_value() : named))
      shape.rows.push_back(row);
  }
  if (shape.rows.empty() && sheet.rows() > 1)
    sheet.fail("none of its names is in the rankings; check that it belongs with them");
  shape.header = shape.rows.empty() ? 0 : shape.rows[0] - 1;
  // A row of units or notes may stand between the header and the table.
  for (Shape above = shape; above.header >= 0; --above.header) {
    if (sheet.filled(above.header).size() > 2 && column_with(above, {"weight", "hard", "status"}) != none)
      return above;
  }
  return shape;
}

/// The two columns that hold the pairs, the first side's first where the headings say which that is.
std::array<int, 2> pair_columns(const Shape& shape, const NameSet& known, const std::string& second_side) {
  std::vector<std::pair<int, int>> scored;
  for (const int column : shape.spare_columns()) {
    if (has_word(shape.words(column), {"rank", "weight", "hard", "cost", "status"})) continue;
    const auto hits = std::count_if(shape.rows.begin(), shape.rows.end(), [&](int row) {
      return known.contains(folded(shape.sheet->at(row, column)));
    });
    scored.emplace_back(2 * hits >= length(shape.rows) ? 0 : hits > 0 ? 1 : 2, column);
  }
  if (scored.size() < 2) shape.sheet->fail("two columns of names belong here, one pair a row");
  std::sort(scored.begin(), scored.end());
  const auto [left, right] = std::minmax(scored[0].second, scored[1].second);
  return !second_side.empty() && folded(shape.heading(left)) == folded(second_side) ? std::array{right, left}
                                                                                    : std::array{left, right};
}

void read_hardness(const Mention& cell, DraftRule& rule, Draft& draft) {
  const std::string word = folded(cell.text);
  rule.hard = word == "hard" || yes_or_no(word) == true;
  if (!rule.hard && word != "soft" && !yes_or_no(word))
    draft.complain(cell, quote(cell.text) + " does not say if the rule is hard; write yes or no");
}

void read_weight(const Mention& cell, DraftRule& rule, Draft& draft) {
  if (cell.text.empty() && rule.kind != RuleKind::cost) return;
  const auto number = whole_number(cell.text);
  if (!number) draft.complain(cell, quote(cell.text) + " is not a whole number; write one");
  rule.number = number.value_or(1);
}

/// A name in each row, and those that it must have or avoid in columns of their own.
void read_rule_columns(const Shape& shape, const NameSet& known, Draft& draft) {
  std::vector<int> spare = shape.spare_columns();
  std::erase_if(spare, [&](int column) {
    return has_word(shape.words(column), {"weight", "hard"}) || is_aside(shape.words(column));
  });
  if (spare.empty()) shape.sheet->fail("no column says whose rules these are; add one with the names");
  for (const int row : shape.rows)
    read_rule_cells(shape, row, shape.sheet->at(row, spare[0]), true, known, draft);
}

void read_rule_rows(const Sheet& sheet, int kinds, std::optional<RuleKind> all, const NameSet& known,
                    Draft& draft) {
  const Shape shape = from_first_name(sheet, known, kinds);
  if (shape.rows.empty()) return;
  const std::string second_side = draft.assembler           ? draft.assembler->roster().side_names[1]
                                  : draft.sides.size() == 2 ? draft.sides[1].name
                                                            : "";
  const std::array<int, 2> pair = pair_columns(shape, known, second_side);
  int weight = column_with(shape, {"weight", "cost"});
  int hard = column_with(shape, {"hard"});
  if (shape.header == none) {
    weight = std::max({pair[0], pair[1], kinds}) + 1;
    hard = weight + 1;
  }
  for (const int column : shape.spare_columns()) {
    if (column != pair[0] && column != pair[1] && column != weight && column != hard &&
        shape.is_numeric(column)) {
      draft.warnings.push_back(
          fmt::format("{}: the column {} was not read; if it holds weights, head it \"Weight\"",
                      sheet.title(), shape.called(column)));
    }
  }
  for (const int row : shape.rows) {
    const auto kind = kinds == none ? all : rule_kind(sheet.at(row, kinds));
    if (!kind) {
      draft.complain(sheet.mention(row, kinds),
                     quote(sheet.at(row, kinds)) + " is no kind of rule; " +
                         suggest(sheet.at(row, kinds), {"force", "forbid", "exclude"}));
      continue;
    }
    DraftRule& rule =
        draft.rules.emplace_back(DraftRule{*kind, sheet.mention(row, pair[0]), sheet.mention(row, pair[1])});
    read_weight(sheet.mention(row, weight), rule, draft);
    read_hardness(sheet.mention(row, hard), rule, draft);
  }
}

}  // namespace

std::optional<std::int64_t> read_capacity(const Mention& cell, Draft& draft) {
  const auto capacity = whole_number(cell.text);
  if (!capacity && !is_no_rating(cell.text))
    draft.complain(cell, quote(cell.text) + " is not a capacity; write a whole number");
  const std::string_view blank = " is read as no capacity given, here and elsewhere";
  const auto told = [&](const std::string& warning) { return warning.ends_with(blank); };
  if (!cell.text.empty() && is_no_rating(cell.text) &&
      std::none_of(draft.warnings.begin(), draft.warnings.end(), told))
    draft.warnings.push_back(fmt::format("{}: {}{}", cell.place(), quote(cell.text), blank));
  return capacity;
}

void read_rule_cells(const Shape& shape, int row, std::string_view name, bool is_first, const NameSet& known,
                     Draft& draft) {
  for (const auto& own : shape.rule_columns) {
    // "Avoid weight" goes with the column "Avoid", and a plain "Weight" with any.
    const auto beside = [&](std::string_view word) {
      int found = none;
      for (const int column : shape.sheet->filled(shape.header)) {
        const std::vector<std::string> words = shape.words(column);
        if (has_word(words, {word}) &&
            (rule_kind(shape.heading(column)) == own.second || (found == none && words.size() == 1)))
          found = column;
      }
      return shape.sheet->mention(row, found);
    };
    const Mention cell = shape.sheet->mention(row, own.first);
    for (const Choice& other : names_in_cell(cell, known, false, draft)) {
      DraftRule& rule = draft.rules.emplace_back(DraftRule{own.second, cell.part(name), other.name});
      if (!is_first) std::swap(rule.first, rule.second);
      read_weight(beside("weight"), rule, draft);
      read_hardness(beside("hard"), rule, draft);
    }
  }
}

void read_capacities(const Shape& shape, Draft& draft) {
  std::vector<int> spare = shape.spare_columns();
  if (spare.empty())
    shape.sheet->fail("a table of capacities has two columns: the name, and the number of places");
  const auto signs = [&](int column) {
    return std::tuple{length(shape.names_in(column)), !is_aside(shape.words(column)),
                      column != shape.supervisor, names_people(shape.words(column)), -column};
  };
  const int names =
      *std::max_element(spare.begin(), spare.end(), [&](int a, int b) { return signs(a) < signs(b); });
  const std::vector<std::string> words = shape.words(names);
  DraftCapacities table{words.empty() ? "" : words[0]};
  table.names_only = shape.capacity == none;
  for (const int row : shape.rows) {
    const Mention cell = shape.sheet->mention(row, shape.capacity);
    read_quota_cells(shape, row, names, shape.sheet->mention(row, names), table.quotas, draft);
    if (table.names_only) {
      table.entries.emplace_back(shape.sheet->mention(row, names), 1);
      continue;
    }
    const bool is_blank = is_no_rating(cell.text);
    if (is_blank && !draft.options.capacity)
      draft.complain(
          cell, "this capacity is blank; write a whole number, or give one for all blanks with --capacity");
    // A place whose cell was complained of still exists, or every choice of it would be an error too.
    const auto capacity = is_blank ? draft.options.capacity : read_capacity(cell, draft);
    if (capacity || !shape.sheet->at(row, names).empty())
      table.entries.emplace_back(shape.sheet->mention(row, names), capacity.value_or(max_capacity));
  }
  draft.capacities.push_back(std::move(table));
  if (const std::string quotas = quota_columns(shape); !quotas.empty() || shape.capacity == none)
    draft.understood.push_back(
        fmt::format("{} has {}{}", shape.sheet->title(),
                    shape.capacity == none ? "places without capacities" : "capacities", quotas));
}

void read_capacity_tables(const Sheets& sheets, Draft& draft) {
  if (sheets.empty()) return;
  const ReadOptions plain;
  Draft detection(plain);
  for (const Sheet* sheet : sheets) {
    if (const Shape shape = find_shape(*sheet, detection);
        shape.capacity != none || shape.layout == Layout::capacities) {
      draft.warnings.insert(draft.warnings.end(), detection.warnings.begin(), detection.warnings.end());
      return read_capacities(shape, draft);
    }
  }
  // With no heading that says so, the capacities are the last of two columns.
  const Sheet& sheet = *sheets[0];
  Shape shape{&sheet, Layout::capacities};
  shape.capacity = sheet.width() - 1;
  for (int row = 0; row < sheet.rows(); ++row) {
    const bool heading = shape.rows.empty() && !whole_number(sheet.at(row, shape.capacity)) &&
                         (row == 0 || sheet.filled(row - 1).size() < 2);
    if (heading) shape.header = row;
    if (!heading) shape.rows.push_back(row);
  }
  if (shape.spare_columns().size() != 1)
    sheet.fail(
        "which column holds the capacities? Head it \"Capacity\", and keep a column of names beside it");
  read_capacities(shape, draft);
}

void read_rules(const Shape& shape, Draft& draft) {
  const std::size_t before = draft.rules.size();
  if (shape.rule_columns.empty()) {
    read_rule_rows(*shape.sheet, shape.value, rule_kind(shape.sheet->name), known_names(draft), draft);
  } else {
    read_rule_columns(shape, known_names(draft), draft);
  }
  draft.understood.push_back(fmt::format("{} has {}", shape.sheet->title(),
                                         counted(static_cast<int>(draft.rules.size() - before), "rule")));
}

void read_rule_tables(const Sheets& sheets, Draft& draft) {
  const ReadOptions plain;
  Draft detection(plain);
  bool found = sheets.empty();
  for (const Sheet* sheet : sheets) {
    const Shape shape = find_shape(*sheet, detection);
    if (shape.layout != Layout::rules && shape.rule_columns.empty()) continue;
    read_rules(shape, draft);
    found = true;
  }
  if (found || (sheets[0]->rows() == 1 && from_first_name(*sheets[0], known_names(draft), none).rows.empty()))
    return;
  sheets[0]->fail(
      "it does not say which pairs are forced and which forbidden; write rows such as: forbid, Ana, Bo");
}

void read_matching_table(const Sheets& sheets, const Roster& roster, Draft& draft) {
  const auto named = std::find_if(sheets.begin(), sheets.end(),
                                  [](const Sheet* sheet) { return folded(sheet->name) == "matching"; });
  const Sheet& sheet = named == sheets.end() ? *sheets[0] : **named;
  if (read_own_result(sheet, draft)) return;
  const NameSet known = names_of(roster);
  Shape shape = from_first_name(sheet, known, none);
  if (const int status = column_with(shape, {"status"}); status != none) {
    std::erase_if(shape.rows, [&](int row) { return is_no_pair(sheet.at(row, status)); });
  }
  if (shape.rows.empty()) return;
  const auto [first, second] = pair_columns(shape, known, roster.side_names[1]);
  for (const int row : shape.rows) {
    if (!sheet.at(row, first).empty() && !sheet.at(row, second).empty()) {
      draft.rules.push_back({RuleKind::forced, sheet.mention(row, first), sheet.mention(row, second)});
    }
  }
}

}  // namespace banns
