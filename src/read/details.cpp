#include "read/details.hpp"

#include "read/reading/reading.hpp"
#include "read/reading/runs.hpp"

namespace banns {
namespace {

/// The questions that were passed over hold rankings too, so they are left out.
std::vector<int> other_columns(const Group& group) {
  const Shape& shape = *group.shape;
  std::vector<int> columns = shape.spare_columns();
  for (const Role role : {Role::ignore, Role::key, Role::priority, Role::marks, Role::trait})
    columns.insert(columns.end(), shape.all(role).begin(), shape.all(role).end());
  std::sort(columns.begin(), columns.end());
  std::erase_if(columns, [&](int column) {
    return std::all_of(group.rows.begin(), group.rows.end(),
                       [&](int row) { return shape.sheet->at(row, column).empty(); });
  });
  return columns;
}

void add_details(const Group& group, Side side, Matcher& matcher, Details& details) {
  const std::vector<int> columns = other_columns(group);
  if (columns.empty() || group.by_columns || group.is(Layout::long_table)) return;
  std::vector<std::string>& headings = details.headings.at(static_cast<int>(side));
  const std::size_t before = headings.size();
  for (const int column : columns) {
    const std::string& heading = group.shape->heading(column);
    headings.push_back(heading.empty() ? "Column " + column_letters(column) : heading);
  }

  for (const Group* part : group.parts()) {
    std::vector<int> own = columns;
    for (int& column : own)
      column = part == &group ? column : part->shape->find(group.shape->heading(column));
    for (const int row : part->rows) {
      for (const Run& run : runs_in(*part->shape, row, part->name_of(row))) {
        const Agent agent = matcher.find(run.name, side);
        if (agent == none) continue;
        std::vector<std::string>& cells = details.cells[agent];
        cells.resize(before);
        for (const int column : own) cells.emplace_back(part->sheet().at(row, column));
      }
    }
  }
}

}  // namespace

Details details_of(const Reading& reading, const Draft& draft, const Instance& instance) {
  Details details;
  Matcher matcher(instance.data().roster, draft.strictness, &draft.renames);
  for (int s = 0; s < length(reading.groups); ++s)
    add_details(reading.groups[s], static_cast<Side>(s), matcher, details);
  for (const Shape* places : reading.with(Purpose::places)) {
    if (places->sequel_of != nullptr) continue;
    Shape shape = *places;
    const Group rows{&shape, shape.rows, "", "", {}, shape.name_columns()};
    const bool are_second =
        instance.two_sided() &&
        (!draft.people.runs.empty() || matcher.find(rows.name_of(rows.rows.at(0)), Side::second) != none);
    add_details(rows, are_second ? Side::second : Side::first, matcher, details);
  }
  return details;
}

}  // namespace banns
