#include "read/reading/namesakes.hpp"

#include <fmt/format.h>

namespace banns {

Namesakes namesakes_in(const Group& group) {
  std::unordered_map<std::string, int> first_rows;
  std::map<int, std::vector<int>> by_first_row;
  for (const int row : group.rows) {
    const std::string name = group.name_of(row);
    // Someone may have a row of wishes for each period.
    const std::string period(group.is(Layout::answers) ? group.sheet().at(row, group.shape->the(Role::period))
                                                       : "");
    const auto [at, is_new] = first_rows.try_emplace(
        group.shape->key(period.empty() ? name : fmt::format("{} {}", name, period)), row);
    if (!is_new && !name.empty())
      by_first_row.try_emplace(at->second, 1, at->second).first->second.push_back(row);
  }
  Namesakes all;
  for (auto& [first, rows] : by_first_row) all.push_back(std::move(rows));
  return all;
}

std::vector<int> later_rows(const Namesakes& namesakes) {
  std::vector<int> later;
  for (const std::vector<int>& rows : namesakes) later.insert(later.end(), rows.begin() + 1, rows.end());
  return later;
}

std::pair<int, int> differing(const Shape& shape, const std::vector<int>& rows, int column) {
  int first = none;
  for (const int row : rows) {
    if (shape.sheet->at(row, column).empty()) continue;
    if (first == none) first = row;
    if (shape.key(shape.sheet->at(row, column)) != shape.key(shape.sheet->at(first, column)))
      return {first, row};
  }
  return {none, none};
}

bool differs(const Shape& shape, const std::vector<int>& rows, int column) {
  return differing(shape, rows, column).first != none;
}

}  // namespace banns
