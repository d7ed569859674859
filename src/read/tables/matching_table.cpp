// An earlier matching, as a table.
#include <fmt/format.h>

#include "base/spelling.hpp"
#include "read/tables/tables.hpp"

namespace banns {
namespace {

bool is_no_pair(std::string_view status) { return says(words_of(status), Meaning::no_pair); }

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

/// A row for each person, and a column for each period. False for any other table.
bool read_timetable(const Sheet& sheet, const Roster& roster, Draft& draft) {
  Matcher matcher(roster, Strictness::lenient);
  const auto run_at = [&](int row, int column) {
    return fmt::format("{} ({})", sheet.at(row, column), sheet.at(0, column));
  };
  const auto is_run = [&](std::string_view name) {
    return roster.two_sided && matcher.find(name, Side::second) != none;
  };
  std::vector<int> periods;
  for (int column = 1; column < sheet.width(); ++column) {
    const std::string team_in_period = fmt::format("({}, ", sheet.at(0, column));
    int row = 1;
    while (row < sheet.rows() && !is_run(run_at(row, column)) &&
           sheet.at(row, column).find(team_in_period) == std::string_view::npos)
      ++row;
    if (row < sheet.rows()) periods.push_back(column);
  }
  for (int row = 1; row < sheet.rows(); ++row) {
    for (const int column : periods) {
      const Mention cell = sheet.mention(row, column);
      if (cell.text.empty() || cell.text == "(away)" || cell.text == "(none)") continue;
      draft.rules.push_back({RuleKind::forced, sheet.mention(row, 0),
                             is_run(cell.text) ? cell : cell.part(draft.keep(run_at(row, column)))});
    }
  }
  return !periods.empty();
}

}  // namespace

void read_matching_table(const Sheets& sheets, const Roster& roster, Draft& draft) {
  const auto named = std::find_if(sheets.begin(), sheets.end(),
                                  [](const Sheet* sheet) { return folded(sheet->name) == "matching"; });
  const Sheet& sheet = named == sheets.end() ? *sheets[0] : **named;
  if (read_own_result(sheet, draft) || read_timetable(sheet, roster, draft)) return;
  NameSet known;
  for (Agent a = 0; a < roster.agents(); ++a) known.insert(folded(roster.name(a)));
  Shape shape(sheet, draft.renames);
  start_at_first_name(shape, known);
  for (const int column : shape.open_columns()) {
    if (says(shape.words(column), Meaning::status))
      std::erase_if(shape.rows, [&](int row) { return is_no_pair(sheet.at(row, column)); });
  }
  if (shape.rows.empty()) return;
  if (!find_pair_columns(shape, known, roster.side_names[1]))
    sheet.fail("two columns of names belong here, one pair a row");
  for (const int row : shape.rows) {
    const Mention first = sheet.mention(row, shape.the(Role::name));
    const Mention second = sheet.mention(row, shape.the(Role::whom));
    if (!first.text.empty() && !second.text.empty()) draft.rules.push_back({RuleKind::forced, first, second});
  }
}

}  // namespace banns
