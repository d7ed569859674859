// What a person who looks at the sheet would count otherwise: rows above the header, rows and columns that
// are hidden, and cells with no value.
#include <fmt/format.h>

#include "read/reading/steps.hpp"

namespace banns {
namespace {

constexpr int most_named = 5;

void account_for_rows_above(const Shape& shape, Draft& draft) {
  const Sheet& sheet = *shape.sheet;
  if (shape.is_header_given || shape.top == none) return;
  if (shape.is_guessed && !names_people(shape.words(shape.the(Role::name))) && !is_aside(shape.words(0)) &&
      shape.top == shape.header) {
    draft.remark(sheet.mention(shape.top, 0).place(), "this row was taken for the headings",
                 {shape.header_as("it is someone's answer", "none")});
  }
  Words numbers;
  for (int row = 0; row < shape.top; ++row) {
    if (sheet.filled(row).size() > 1) numbers.push_back(std::to_string(sheet.number(row)));
  }
  if (numbers.empty()) return;
  draft.remark(sheet.title(),
               fmt::format("the headings were found in row {}, so row {} went unread",
                           sheet.number(shape.top), listed(numbers, "and", most_named)),
               {shape.header_as("they are in row " + numbers[0], numbers[0]),
                shape.header_as("there are none", "none")});
}

void account_for_hidden(const Shape& shape, Draft& draft) {
  const Sheet& sheet = *shape.sheet;
  Words numbers;
  for (const int row : sheet.hidden_rows.empty() ? std::vector<int>() : shape.rows) {
    if (sheet.hidden_rows.contains(sheet.number(row))) numbers.push_back(std::to_string(sheet.number(row)));
  }
  if (!numbers.empty()) {
    draft.remark(sheet.title(),
                 fmt::format("row {} is hidden, and was read all the same; delete it if it should not count",
                             listed(numbers, "and", most_named)));
  }
  std::vector<int> columns;
  for (int column = 0; column < shape.width(); ++column) {
    if (sheet.hidden_columns[column] && shape.column(column).role != Role::ignore && !shape.is_given(column))
      columns.push_back(column);
  }
  if (columns.empty()) return;
  draft.remark(sheet.title(),
               fmt::format("the column {} is hidden, and was read all the same", shape.called(columns)),
               {shape.read_as("it should not count", columns, Role::ignore)});
}

void account_for_flaws(const Shape& shape, Draft& draft) {
  const Sheet& sheet = *shape.sheet;
  for (const auto& [address, flaw] : sheet.flaws) {
    const int row = sheet.row_from(address.number);
    const bool is_in_table = (row >= shape.top && row <= shape.header) ||
                             std::binary_search(shape.rows.begin(), shape.rows.end(), row);
    const bool is_read = shape.column(address.column).role != Role::ignore;
    if (!is_in_table || row == sheet.rows() ||
        (!is_read && (flaw == Flaw::error || shape.is_given(address.column))))
      continue;
    const Mention cell = sheet.mention(row, address.column);
    if (flaw == Flaw::error) {
      draft.complain(cell, fmt::format("{} is the error of a formula; mend the formula, or write the value",
                                       quote(cell.text)));
      continue;
    }
    // Its stand-in may be why the column was not recognised, so an unread one counts too.
    return draft.complain(
        cell, "this formula was never computed; open the workbook in a spreadsheet program, and save it");
  }
}

}  // namespace

void account_for_unseen(const Shape& shape, Draft& draft) {
  account_for_rows_above(shape, draft);
  account_for_hidden(shape, draft);
  account_for_flaws(shape, draft);
}

}  // namespace banns
