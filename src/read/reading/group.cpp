#include "read/reading/group.hpp"

#include <fmt/format.h>

#include "base/spelling.hpp"

namespace banns {
namespace {

void add_mentions(const Group& group, int row, NameSet& names) {
  const Shape& shape = *group.shape;
  const Block& block = group.block;
  if (group.is(Layout::long_table))
    shape.add_names(group.sheet().at(row, shape.the(Role::whom)), false, names);
  for (int k = 0; k < length(block.columns); ++k) {
    const std::string_view cell = group.sheet().at(row, block.columns[k]);
    if (!block.is_grid()) shape.add_names(cell, block.columns.size() == 1, names);
    if (block.is_grid() && !is_no_rating(cell) && cell != "0") names.insert(shape.key(block.labels[k]));
  }
}

}  // namespace

bool Group::has_answer(int row, const Block& question) const {
  return std::any_of(question.columns.begin(), question.columns.end(),
                     [&](int column) { return !sheet().at(row, column).empty(); });
}

std::string Group::name_of(int row) const {
  if (name == none) return std::to_string(std::lower_bound(rows.begin(), rows.end(), row) - rows.begin() + 1);
  if (surname == none) return as_name(sheet().at(row, name));
  return as_name(trimmed(fmt::format("{} {}", sheet().at(row, name), sheet().at(row, surname))));
}

int Group::time_column() const {
  for (const int column : shape->spare_columns()) {
    if (shape->mostly(column, is_time_stamp)) return column;
  }
  return none;
}

NameSet Group::row_names() const {
  NameSet names;
  for (const int row : rows) names.insert(shape->key(name_of(row)));
  names.erase("");
  return names;
}

NameSet Group::mentions() const {
  if (block.is_grid()) return by_columns ? row_names() : column_names();
  NameSet names;
  for (const int row : rows) add_mentions(*this, row, names);
  return names;
}

NameSet Group::mentions(int row) const {
  NameSet names;
  add_mentions(*this, row, names);
  return names;
}

bool Group::is_silent() const {
  return !is(Layout::long_table) &&
         std::none_of(rows.begin(), rows.end(), [&](int row) { return has_answer(row, block); });
}

}  // namespace banns
