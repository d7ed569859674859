#include "read/tables/merit_order.hpp"

#include <fmt/format.h>

#include <charconv>
#include <cmath>

#include "base/spelling.hpp"
#include "read/tables/ratings.hpp"

namespace banns {
namespace {

using Layout = Shape::Layout;

/// The column with one order of merit, or `none`.
int merit_column(const Group& group) {
  const Shape& shape = *group.shape;
  for (const int column : group.is(Layout::answers) ? shape.spare_columns() : std::vector<int>()) {
    const std::vector<std::string> words = shape.words(column);
    const bool is_worded = has_word(words, {"priority", "merit"}) &&
                           (words.size() == 1 || (words.size() == 2 && has_word(words, {"order", "rank"})));
    if (is_worded && column != group.name && shape.is_numeric(column)) return column;
  }
  return none;
}

std::optional<double> read_merit(const Mention& cell, Draft& draft) {
  if (is_no_rating(cell.text)) return std::nullopt;
  std::string text(cell.text);
  std::replace(text.begin(), text.end(), ',', '.');
  double value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (error == std::errc() && end == text.data() + text.size() && std::isfinite(value)) return value;
  draft.complain(cell, quote(cell.text) + " is no place in the order of merit; write a number");
  return std::nullopt;
}

}  // namespace

void pass_over_merit_order(const Group& group, Draft& draft) {
  const int column = merit_column(group);
  if (column == none) return;
  draft.warnings.push_back(
      fmt::format("{}: the column {} was not read, since some places rank for themselves; to rank by it, "
                  "take their rankings out",
                  group.sheet().title(), group.shape->called(column)));
}

bool read_merit_order(const Group& group, Draft& draft) {
  const Shape& shape = *group.shape;
  const int column = merit_column(group);
  if (column == none) return false;
  const std::string values =
      group.block.grid ? "" : draft.options.values;  // a grid takes the option for itself
  std::vector<std::pair<double, int>> ranked;        // with their rows; a blank comes last
  for (const int row : group.rows) {
    const auto merit = read_merit(group.sheet().mention(row, column), draft);
    ranked.emplace_back(merit ? *merit * (values == "scores" ? -1 : 1) : std::numeric_limits<double>::max(),
                        row);
  }
  // Of two answers, the one that counts gives the priority.
  if (draft.options.repeated == "last") std::reverse(ranked.begin(), ranked.end());
  NameSet seen;
  std::erase_if(ranked, [&](const auto& entry) {
    return group.name_of(entry.second).empty() || !seen.insert(folded(group.name_of(entry.second))).second;
  });
  std::sort(ranked.begin(), ranked.end());
  for (int k = 0; k < length(ranked); ++k) {
    const Mention cell = group.sheet().mention(ranked[k].second, column);
    draft.merit_order.push_back({cell.part(draft.keep(group.name_of(ranked[k].second))),
                                 k > 0 && ranked[k].first == ranked[k - 1].first});
  }
  if (values.empty() && !ranked.empty() && ranked[0].first > 1) {
    draft.warnings.push_back(
        fmt::format("{}: the column {} does not start at 1, and its lowest number was put first; if it holds "
                    "marks, give --values scores",
                    group.sheet().title(), shape.called(column)));
  }
  draft.understood.push_back(fmt::format("the places rank by column {} ({} first)", shape.called(column),
                                         values == "scores" ? "highest" : "lowest"));
  return true;
}

}  // namespace banns
