// Rankings under headings that say nothing to us. Names come again, in other columns and other tables, where
// notes, times and headings do not.
#include "base/spelling.hpp"
#include "read/reading/layouts.hpp"

namespace banns {
namespace {

/// Wider tables are matrices, and their columns are not compared with each other.
constexpr int most_compared = 400;

bool is_of_places(const Shape& shape) {
  for (int column = 0; column < shape.width(); ++column) {
    if (means_capacity(shape.words(column)) || means_supervisor(shape.words(column))) return true;
  }
  return shape.has(Role::capacity) || shape.origin != Origin::input;
}

/// The header must cover the table, and share no cell with its rows or with the choices of another table.
bool may_be_header(const Shape& shape, const Census& census) {
  const Sheet& sheet = *shape.sheet;
  const std::vector<int> columns = sheet.filled(shape.header);
  if (shape.top != shape.header) return true;
  for (int row = 0; row < shape.header; ++row) {
    if (2 * sheet.filled(row).size() > columns.size()) return false;
  }
  const auto is_answer = [&](int column) {
    const std::string& heading = shape.heading(column);
    return is_time_stamp(heading) || is_email(heading) || looks_like_rating(heading) ||
           heading.find(';') != std::string::npos;
  };
  if (sheet.width(shape.header) < sheet.width(shape.rows[0]) || shape.recurs(columns) ||
      std::any_of(columns.begin(), columns.end(), is_answer))
    return false;
  // Two tables may share a heading, but then it heads both.
  const auto is_name = [&](int column) {
    return !names_people(shape.words(column)) && census.is_below_top(shape.key(shape.heading(column)), sheet);
  };
  return std::none_of(columns.begin(), columns.end(), is_name);
}

std::vector<int> text_columns(const Shape& shape) {
  std::vector<int> columns = shape.open_columns();
  std::erase_if(columns, [&](int column) {
    const Words& words = shape.words(column);
    return shape.is_blank(column) || shape.is_constant(column) || shape.is_numeric(column) ||
           shape.only(column, is_flag) || shape.only(column, is_bid) || rule_kind(shape.heading(column)) ||
           mentions_supervisor(words) || says_only(words, {Meaning::first_name, Meaning::surname}) ||
           means_comment(words) || means_dislike(words) ||
           (says_only(words, {Meaning::period}) && is_of_places(shape)) ||
           (shape.mostly(column, is_time_stamp) && shape.is_distinct(column));
  });
  return columns;
}

/// A ranking question lists all its options in every row, where boxes to tick give some of them.
void find_lists(Shape& shape, const std::vector<int>& columns, const Census& census) {
  std::vector<Block> partial;
  for (const int column : columns) {
    if (!shape.mostly(column, is_list)) continue;
    NameSet names;
    std::set<std::size_t> lengths;
    int pieces = 0;
    for (const int row : shape.rows) {
      NameSet own;
      for (const std::string_view piece : pieces_of(shape.sheet->at(row, column), false))
        own.insert(shape.key(piece));
      if (!own.empty()) lengths.insert(own.size());
      pieces += length(own);
      names.merge(own);
    }
    const bool are_shared = census.are_elsewhere(names, *shape.sheet);
    constexpr double most_distinct = 0.75;
    if (!are_shared && (is_of_places(shape) || length(names) > most_distinct * pieces)) continue;
    const bool is_whole = lengths.size() == 1 || are_shared;
    (is_whole ? shape.blocks : partial).push_back({shape.heading(column), {column}, {}, Evidence::cells});
  }
  if (shape.blocks.empty()) shape.blocks = std::move(partial);
}

bool has_digit(std::string_view cell) { return cell.find_first_of("0123456789@") != std::string_view::npos; }

/// The columns whose names are mostly in another column or table too, without the one that says who answered.
std::vector<int> columns_of_names(const Shape& shape, const std::vector<int>& columns, const Census& census) {
  std::unordered_map<std::string, int> times;
  for (const int column : columns) {
    for (const std::string& name : shape.names_in(column)) ++times[name];
  }
  for (const int column : shape.all(Role::name)) {
    for (const std::string& name : shape.names_in(column)) ++times[name];
  }
  std::vector<int> found;
  std::vector<int> shared_here;
  bool has_passed_names = shape.has(Role::name);
  for (const int column : columns) {
    const NameSet names = shape.names_in(column);
    const auto shared =
        std::count_if(names.begin(), names.end(), [&](const auto& name) { return times[name] > 1; });
    const bool is_shared_here = !is_of_places(shape) && 2 * shared >= length(names);
    const bool is_shared = is_shared_here || census.are_elsewhere(names, *shape.sheet);
    const bool says_who =
        shape.is_distinct(column) && shared_here.empty() &&
        ((!has_passed_names && found.empty()) ||
         says(shape.words(column), {Meaning::name, Meaning::login, Meaning::first_name, Meaning::surname}));
    if (says_who) {
      has_passed_names = is_shared || !shape.mostly(column, has_digit);
    } else if (is_shared) {
      found.push_back(column);
      if (is_shared_here) shared_here.push_back(column);
    }
  }
  // A class or a course is in other tables too, but only choices share their names with each other.
  constexpr std::size_t telling_rows = 10;
  return shared_here.size() > 1 && shape.rows.size() >= telling_rows ? shared_here : found;
}

/// "Premier vœu" and "Second vœu", or "Erstwunsch" and "Zweitwunsch".
bool are_alike(const std::string& a, const std::string& b) {
  constexpr std::size_t shared_bytes = 4;
  const std::string first = folded(a);
  const std::string second = folded(b);
  return first.size() >= shared_bytes && (second.starts_with(first.substr(0, shared_bytes)) ||
                                          second.ends_with(first.substr(first.size() - shared_bytes)));
}

/// A column that is headed unlike the choices before it may name those to avoid.
void keep_alike(const Shape& shape, std::vector<int>& columns) {
  if (columns.size() < 3 || !are_alike(shape.heading(columns[0]), shape.heading(columns[1]))) return;
  const std::string& first = shape.heading(columns[0]);
  std::erase_if(columns, [&](int column) { return !are_alike(first, shape.heading(column)); });
}

}  // namespace

bool as_unworded(Shape& shape, const Setting& setting) {
  if (shape.width() > most_compared || (shape.is_guessed && !may_be_header(shape, setting.census)))
    return false;
  shape.layout = Layout::answers;
  const std::vector<int> columns = text_columns(shape);
  find_lists(shape, columns, setting.census);
  if (!shape.blocks.empty()) return true;
  std::vector<int> choices = columns_of_names(shape, columns, setting.census);
  keep_alike(shape, choices);
  // One such column may be anything, such as a department, unless nothing else is there.
  if (choices.empty() || (choices.size() == 1 && (is_of_places(shape) || !numeric_columns(shape).empty())))
    return false;
  shape.blocks.push_back({shape.heading(choices[0]) + " #", choices, {}, Evidence::cells});
  return true;
}

}  // namespace banns
