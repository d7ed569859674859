// A table with no header may still have a title above it, and times or notes beside it.
#include <fmt/format.h>

#include "base/spelling.hpp"
#include "read/reading/steps.hpp"

namespace banns {
namespace {

/// Whether a blank row follows within the first few.
bool is_set_apart(const Group& group) {
  constexpr int rows_searched = 6;
  const auto end = group.rows.begin() + std::min(length(group.rows), rows_searched);
  const auto gap = std::adjacent_find(group.rows.begin(), end, [&](int a, int b) {
    return group.sheet().number(b) > group.sheet().number(a) + 1;
  });
  return gap < end - 1;
}

/// A row at the top that shares no name with the rankings is a title or a heading.
void drop_titles(Group& group, const Group& facing, Draft& draft) {
  const Sheet& sheet = group.sheet();
  for (int dropped = 0; group.rows.size() > 1 && dropped < most_rows_above; ++dropped) {
    const int row = group.rows.front();
    if (!is_set_apart(group) && sheet.filled(row).size() > 1 && !names_people(words_of(group.name_of(row))))
      return;
    Group rest = group;
    rest.rows.erase(rest.rows.begin());
    const Group& others = &facing == &group ? rest : facing;
    const NameSet named = group.mentions(row);
    if (others.mentions().contains(group.shape->key(group.name_of(row))) ||
        overlap(named, others.own_names()) > 0 || overlap(named, rest.mentions()) > 0)
      return;
    draft.remark(sheet.mention(row, 0).place(), "this row was taken for a heading, and not read",
                 {group.shape->header_as("it is someone's answer", "none")});
    group.rows = rest.rows;
    std::erase(group.shape->rows, row);
  }
}

/// A full column in which nobody is named holds something else.
void drop_other_columns(Group& group, const NameSet& known, Draft& draft) {
  constexpr int fewest_cells = 3;
  Group others = group;
  std::vector<int> dropped;
  std::erase_if(others.block.columns, [&](int column) {
    const auto filled = std::count_if(group.rows.begin(), group.rows.end(),
                                      [&](int row) { return !group.sheet().at(row, column).empty(); });
    const bool is_other = filled >= std::max(fewest_cells, length(group.rows) - 1) &&
                          overlap(group.shape->mentions_in({column}), known) == 0;
    if (is_other) dropped.push_back(column);
    return is_other;
  });
  if (dropped.empty() || 2 * overlap(others.mentions(), known) <= length(others.mentions())) return;
  draft.remark(group.sheet().title(),
               fmt::format("nobody is named in column {}, which went unread", group.shape->called(dropped)));
  group = std::move(others);
}

}  // namespace

void trim_headerless(Group& group, const Group& facing, Draft& draft) {
  if (!group.shape->is_header_given) drop_titles(group, facing, draft);
  drop_other_columns(group, facing.own_names(), draft);
  if (&facing == &group && group.is_silent()) {
    group.sheet().fail(
        R"(no rankings were found; give a table such as "Name,Choice 1,Choice 2", or lines such as "Ana: Bo Cy")");
  }
}

}  // namespace banns
