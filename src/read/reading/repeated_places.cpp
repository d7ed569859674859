// A place that stands in several rows.
#include <fmt/format.h>

#include "base/wording.hpp"
#include "read/reading/namesakes.hpp"
#include "read/reading/runs.hpp"
#include "read/reading/steps.hpp"

namespace banns {
namespace {

void ask_about_place(const Group& table, const Namesakes& namesakes, Draft& draft) {
  constexpr std::size_t most_values_offered = 4;
  const Shape& shape = *table.shape;
  const Sheet& sheet = table.sheet();
  const std::vector<int>& rows = namesakes[0];
  std::vector<int> telling = shape.spare_columns();
  std::erase_if(telling, [&](int column) { return !differs(shape, rows, column); });
  std::vector<Mend> mends{
      shape.read_as("the capacities of its rows add up", {shape.the(Role::capacity)}, Role::seats)};
  std::string text =
      fmt::format("{} also stands in row {}", quote(table.name_of(rows[1])), sheet.number(rows[0]));
  if (!telling.empty()) {
    const int column = telling[0];
    const auto [first, second] = differing(shape, rows, column);
    text += fmt::format(", and its rows have {} and {} in the column {}", quote(sheet.at(first, column)),
                        quote(sheet.at(second, column)), shape.called(column));
    std::vector<int> names = table.names;
    names.push_back(column);
    mends.push_back(shape.read_as("they are different places", names, Role::name));
    if (!has_period_columns(shape))
      mends.push_back(
          shape.read_as("they are periods, and everyone gets one place in each", {column}, Role::period));
    if (!shape.has(Role::team))
      mends.push_back(shape.read_as("they are teams of one place", {column}, Role::team));
    std::set<std::string_view> values;
    for (const int row : shape.heading(column).empty() ? std::vector<int>() : rows) {
      const std::string_view value = sheet.at(row, column);
      if (!value.empty() && values.size() < most_values_offered && values.insert(value).second)
        mends.push_back({fmt::format("only the rows of {} count", quote(value)),
                         "where",
                         {fmt::format("{}={}", shape.heading(column), value)}});
    }
  }
  mends.push_back(shape.without_rows("only the first row of each counts", later_rows(namesakes)));
  std::vector<int> earlier;
  for (const std::vector<int>& own : namesakes) earlier.insert(earlier.end(), own.begin(), own.end() - 1);
  mends.push_back(shape.without_rows("only the last does", earlier));
  if (namesakes.size() > 1) text += fmt::format("; {} more have several rows", namesakes.size() - 1);
  draft.ask({sheet.mention(rows[1], table.name()).place(), text + ". How much room is there?",
             std::move(mends), true, true});
}

}  // namespace

void check_repeated_places(Shape& shape, Draft& draft) {
  Group table{&shape, shape.rows, "", "", {}, shape.name_columns()};
  if (!has_period_columns(shape))
    table.names.insert(table.names.end(), shape.all(Role::period).begin(), shape.all(Role::period).end());
  if (shape.has(Role::team)) table.names.push_back(shape.the(Role::team));
  const Namesakes namesakes =
      shape.has(Role::capacity) && !shape.adds_capacities ? namesakes_in(table) : Namesakes();
  if (!namesakes.empty()) ask_about_place(table, namesakes, draft);
}

}  // namespace banns
