#include "read/tables/leftovers.hpp"

#include <fmt/format.h>

#include "base/spelling.hpp"
#include "read/tables/tables.hpp"

namespace banns {
namespace {

/// Whether at least half of the column's cells name others than their own row's agent.
bool names_others(const Group& group, int column, const NameSet& facing, Draft& draft) {
  int lead = 0;
  bool any = false;
  for (const int row : group.rows) {
    const std::vector<Choice> names = names_in_cell(group.sheet().mention(row, column), facing, false, draft);
    if (names.empty()) continue;
    const std::string first = folded(names[0].name.text);
    const bool hit = facing.contains(first) && first != folded(group.name_of(row));
    lead += hit ? 1 : -1;
    any |= hit;
  }
  return any && lead >= 0;
}

bool asks_how_many(const std::vector<std::string>& words) {
  return has_word(words, {"max", "maximum", "many", "limit"}) ||
         (has_word(words, {"number"}) && has_word(words, {"of"}));
}

}  // namespace

void account_for_leftovers(Group& group, const NameSet& facing, Draft& draft) {
  const Shape& shape = *group.shape;
  if (!group.is(Shape::Layout::answers)) return;
  for (const int column : shape.spare_columns()) {
    if (column == group.name || column == group.surname) continue;
    const auto warn = [&](std::string_view what) {
      draft.warnings.push_back(
          fmt::format("{}: the column {} {}", group.sheet().title(), shape.called(column), what));
    };
    const bool runs_on =
        shape.heading(column).empty() && !group.block.grid && column == group.block.columns.back() + 1;
    if (runs_on && names_others(group, column, facing, draft)) {
      group.block.columns.push_back(column);
      warn("has no heading, and was read as the next choice");
    } else if (!shape.is_numeric(column) && names_others(group, column, facing, draft)) {
      warn(
          R"(names agents, and was not read; if it should count, head it as in "Choice 1", "Avoid" or "Must")");
    } else if (shape.capacity == none && draft.capacities.empty() && shape.is_numeric(column) &&
               asks_how_many(shape.words(column))) {
      warn(R"(was not read; if it holds capacities, head it "Capacity")");
    }
  }
}

bool is_no_rule_column(const Shape& shape, int column, const NameSet& facing, Draft& draft) {
  if (shape.words(column).size() < 3 || facing.empty()) return false;
  bool filled = false;
  for (const int row : shape.rows) {
    for (const Choice& other : names_in_cell(shape.sheet->mention(row, column), facing, false, draft)) {
      if (facing.contains(folded(other.name.text))) return false;
      filled = true;
    }
  }
  return filled;
}

}  // namespace banns
