// One column by which all places rank the applicants.
#include <fmt/format.h>

#include <cmath>

#include "base/spelling.hpp"
#include "platform/text.hpp"
#include "read/tables/tables.hpp"

namespace banns {
namespace {

std::optional<double> read_merit(const Mention& cell, Draft& draft) {
  if (is_no_rating(cell.text)) return std::nullopt;
  std::string text(cell.text);
  std::replace(text.begin(), text.end(), ',', '.');
  double value = 0;
  const auto [end, error] = read_number(text, value);
  if (error == std::errc() && end == text.data() + text.size() && std::isfinite(value)) return value;
  draft.complain(cell, quote(cell.text) + " is no place in the order of merit; write a number");
  return std::nullopt;
}

}  // namespace

bool read_merit_order(const Group& group, Draft& draft) {
  const Shape& shape = *group.shape;
  const int column = shape.has(Role::marks) ? shape.the(Role::marks) : shape.the(Role::priority);
  if (column == none) return false;
  // A grid takes --values for itself.
  const bool may_be_marks = !shape.is_given(column) && !group.block.is_grid();
  const bool highest_first = shape.has(Role::marks) || (may_be_marks && draft.options.values == "scores");
  std::vector<std::pair<double, int>> ranked;  // with their rows; a blank comes last
  for (const int row : group.rows) {
    const auto merit = read_merit(group.sheet().mention(row, column), draft);
    ranked.emplace_back(merit ? *merit * (highest_first ? -1 : 1) : std::numeric_limits<double>::max(), row);
  }
  // Of two answers, the one that counts gives the priority.
  if (draft.options.repeated == "last") std::reverse(ranked.begin(), ranked.end());
  NameSet seen;
  std::erase_if(ranked, [&](const auto& entry) {
    return group.name_of(entry.second).empty() || !seen.insert(shape.key(group.name_of(entry.second))).second;
  });
  std::sort(ranked.begin(), ranked.end());
  for (int k = 0; k < length(ranked); ++k) {
    const Mention cell = group.sheet().mention(ranked[k].second, column);
    draft.merit_order.push_back({cell.part(draft.keep(group.name_of(ranked[k].second))),
                                 k > 0 && ranked[k].first == ranked[k - 1].first});
  }
  if (!highest_first && !shape.is_given(column) && !ranked.empty() && ranked[0].first > 1) {
    draft.remark(group.sheet().title(),
                 fmt::format("the column {} does not start at 1, and its lowest number was put first",
                             shape.called(column)),
                 {shape.read_as("it holds marks", {column}, Role::marks)});
  }
  draft.understood.push_back(fmt::format("the places rank by column {} ({} first)", shape.called(column),
                                         highest_first ? "highest" : "lowest"));
  return true;
}

}  // namespace banns
