#include "read/details.hpp"

#include "read/draft/answer_times.hpp"
#include "read/reading/reading.hpp"

namespace banns {
namespace {

/// The questions that were passed over hold rankings too, so they are left out.
std::vector<int> other_columns(const Group& group) {
  const Shape& shape = *group.shape;
  std::vector<int> columns = shape.spare_columns();
  for (const Role role : {Role::ignore, Role::priority, Role::marks})
    columns.insert(columns.end(), shape.all(role).begin(), shape.all(role).end());
  std::sort(columns.begin(), columns.end());
  std::erase_if(columns, [&](int column) {
    return std::all_of(group.rows.begin(), group.rows.end(),
                       [&](int row) { return shape.sheet->at(row, column).empty(); });
  });
  return columns;
}

void add_details(const Group& group, Side side, const Draft& draft, Matcher& matcher, Details& details) {
  const std::vector<int> columns = other_columns(group);
  if (columns.empty() || group.by_columns || group.is(Layout::long_table)) return;
  std::vector<std::string>& headings = details.headings.at(static_cast<int>(side));
  const std::size_t before = headings.size();
  for (const int column : columns) {
    const std::string& heading = group.shape->heading(column);
    headings.push_back(heading.empty() ? "Column " + column_letters(column) : heading);
  }
  const int time_column = group.time_column();
  std::unordered_map<Agent, std::string_view> times;
  for (const int row : group.rows) {
    const Agent agent = matcher.find(group.name_of(row), side);
    if (agent == none) continue;
    std::vector<std::string>& cells = details.cells[agent];
    const std::string_view time = time_column == none ? "" : group.sheet().at(row, time_column);
    if (cells.size() > before && !replaces(draft.options.repeated, time, times[agent])) continue;
    times[agent] = time;
    cells.resize(before);
    for (const int column : columns) cells.emplace_back(group.sheet().at(row, column));
  }
}

}  // namespace

Details details_of(const Reading& reading, const Draft& draft, const Instance& instance) {
  Details details;
  Matcher matcher(instance.data().roster, draft.strictness, &draft.renames);
  for (int s = 0; s < length(reading.groups); ++s)
    add_details(reading.groups[s], static_cast<Side>(s), draft, matcher, details);
  for (const Shape* places : reading.with(Purpose::places)) {
    Shape shape = *places;
    const Group rows{&shape, shape.rows, "", "", {}, shape.the(Role::name)};
    const bool are_second =
        instance.two_sided() && matcher.find(rows.name_of(rows.rows.at(0)), Side::second) != none;
    add_details(rows, are_second ? Side::second : Side::first, draft, matcher, details);
  }
  return details;
}

}  // namespace banns
