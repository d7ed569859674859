#include "read/tables/sheet.hpp"

#include <fmt/format.h>

#include "base/limits.hpp"
#include "base/spelling.hpp"

namespace banns {

void Sheet::set(int number, int column, std::string_view text, std::size_t& budget) {
  if (text.size() > max_cell_bytes)
    fail(fmt::format("a cell in row {} is longer than the limit of {} bytes; is a quotation mark missing?",
                     number, max_cell_bytes));
  std::string cell = cleaned(text);
  if (cell.empty()) return;
  if (column >= max_columns)
    fail(fmt::format("row {} has more than the limit of {} columns; use a long table or JSON", number,
                     max_columns));
  if (rows_.empty() || rows_.back().number != number) rows_.push_back({number, {}});
  std::vector<std::string>& cells = rows_.back().cells;
  const std::size_t added = std::max(column + 1 - length(cells), 0);
  if (added > budget) fail(fmt::format("more than the limit of {} cells; use the JSON format", max_cells));
  budget -= added;
  cells.resize(cells.size() + added);
  cells[column] = std::move(cell);
  width_ = std::max(width_, column + 1);
}

std::vector<int> Sheet::filled(int row) const {
  std::vector<int> columns;
  for (int column = 0; column < width(row); ++column) {
    if (!at(row, column).empty()) columns.push_back(column);
  }
  return columns;
}

Mention Sheet::mention(int row, int column) const {
  return {at(row, column), this, std::int64_t{number(row)} * max_columns + std::max(column, 0)};
}

std::string Sheet::title() const {
  return name.empty() ? printable(file) : fmt::format("{}, sheet {}", printable(file), quote(name));
}

std::string Sheet::place(std::int64_t spot) const {
  const auto row = spot / max_columns;
  return fmt::format("{}, row {}, cell {}{}", title(), row,
                     column_letters(static_cast<int>(spot % max_columns)), row);
}

void Sheet::fail(std::string_view problem) const {
  throw InputError(fmt::format("{}: {}", title(), problem));
}

std::string column_letters(int column) {
  std::string letters;
  for (; column >= 0; column = column / 26 - 1)
    letters.insert(letters.begin(), static_cast<char>('A' + column % 26));
  return letters;
}

bool looks_like_formula(std::string_view text) {
  const std::size_t first = text.find_first_not_of("' ");
  return first != std::string_view::npos &&
         std::string_view("=+-@\t\r").find(text[first]) != std::string_view::npos;
}

}  // namespace banns
