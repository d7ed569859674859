#include "problem/meeting_rows.hpp"

namespace banns {

void MeetingRows::add(const Longing& longing, std::vector<LinearModel::Term>& sum) {
  std::vector<int> columns;
  for (const Agent other : longing.friends) {
    const std::optional<std::vector<int>>& ways = ways_of(longing.agent, other);
    if (!ways) return;
    columns.insert(columns.end(), ways->begin(), ways->end());
  }
  sort_unique(columns);
  std::vector<LinearModel::Term> row{{model_.add_column(1), 1}};
  sum.push_back({row[0].node, static_cast<double>(longing.weight)});
  for (const int column : columns) row.push_back({column, 1});
  model_.add_row(row, 1);
}

const std::optional<std::vector<int>>& MeetingRows::ways_of(Agent a, Agent b) {
  const auto [known, is_new] = ways_.try_emplace(ordered({a, b}));
  if (!is_new) return known->second;
  const Meeting meeting(problem_, a, b);
  if (meeting.is_forced) return known->second;
  std::vector<int>& columns = known->second.emplace();
  for (const auto& way : meeting.ways) {
    if (way[0] == none || way[1] == none) {
      columns.push_back(column_[std::max(way[0], way[1])]);
      continue;
    }
    const int both = columns.emplace_back(model_.add_column(1));
    for (const PairIndex pair : way)
      model_.add_row(std::array<LinearModel::Term, 2>{{{column_[pair], 1}, {both, -1}}}, 0, LinearModel::hard,
                     both);
  }
  return known->second;
}

}  // namespace banns
