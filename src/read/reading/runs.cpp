#include "read/reading/runs.hpp"

#include <fmt/format.h>

#include "base/spelling.hpp"

namespace banns {
namespace {

/// Each is headed by a period, and holds capacities or ticks.
bool has_period_columns(const Shape& shape) { return shape.all(Role::period).size() > 1; }

/// "Mon" for "Mon seats".
std::string period_of_column(const Shape& shape, int column) {
  std::string name;
  for (const std::string_view word : split(shape.heading(column), ' ')) {
    const Words own = words_of(word);
    if (!own.empty() && !says(own, {Meaning::capacity, Meaning::maximum})) name.append(name.empty() ? "" : " ").append(word);
  }
  if (name.starts_with('(') && name.ends_with(')')) name = name.substr(1, name.size() - 2);
  return as_name(name.empty() ? column_letters(column) : name);
}

Words periods_in_cell(std::string_view cell) {
  Words periods;
  for (const std::string_view item : items_of(cell)) {
    std::vector<std::string_view> joined = joined_names(item);
    const auto is_period = [](std::string_view text) { return names_a_period(words_of(text)); };
    if (joined.empty() || !std::all_of(joined.begin(), joined.end(), is_period)) joined = {item};
    for (const std::string_view one : joined) periods.push_back(as_name(one));
  }
  return periods;
}

void find_period_columns(Shape& shape) {
  std::vector<int> columns = shape.open_columns();
  if (shape.has(Role::capacity) && !shape.is_given(shape.the(Role::capacity))) columns.push_back(shape.the(Role::capacity));
  const auto holds_seats = [](std::string_view cell) { return is_no_rating(cell) || is_flag(cell) || whole_number(cell).has_value(); };
  std::erase_if(columns, [&](int column) {
    return !names_a_period(shape.words(column)) || means_minimum(shape.words(column)) || !shape.only(column, holds_seats);
  });
  for (const int column : columns.size() > 1 ? columns : std::vector<int>()) shape.assign(column, Role::period, Evidence::heading);
}

/// Its heading says so, and it tells the rows of one place apart, or lists several for one.
void find_run_column(Shape& shape, Role role, Meaning meaning) {
  constexpr std::size_t most_words = 3;
  for (const int column : shape.has(role) ? std::vector<int>() : shape.spare_columns()) {
    const auto names_periods = [](std::string_view cell) { return names_a_period(words_of(cell)); };
    const bool is_announced = shape.words(column).size() <= most_words && says(shape.words(column), meaning);
    if (!is_announced && (role != Role::period || !shape.only(column, names_periods))) continue;
    std::map<std::string, std::string> first_values;
    const bool tells_apart = std::any_of(shape.rows.begin(), shape.rows.end(), [&](int row) {
      const std::string value = shape.key(shape.sheet->at(row, column));
      const std::string place = shape.key(shape.name_in(row, shape.name_columns())) + '\n' + shape.key(shape.sheet->at(row, shape.the(Role::period)));
      return first_values.try_emplace(place, value).first->second != value;
    });
    if (tells_apart) return shape.assign(column, role, is_announced ? Evidence::heading : Evidence::cells);
  }
}

/// "Mon" stands for "Monday", and the other way round.
bool is_same_word(const std::string& a, const std::string& b) {
  return a == b || (says({a}, Meaning::weekday) && says({b}, Meaning::weekday) && (a.starts_with(b) || b.starts_with(a)));
}

/// Where the words of the period stand among these; their end if nowhere. A bare number follows a word for a period.
Words::const_iterator find_period(const Words& words, const Words& period) {
  const bool is_bare = period.size() == 1 && (is_digits(period[0]) || period[0].size() == 1) && words.size() > 1;
  auto found = std::search(words.begin(), words.end(), period.begin(), period.end(), is_same_word);
  while (is_bare && found != words.end() && (found == words.begin() || !says({*(found - 1)}, Meaning::period)))
    found = std::search(found + 1, words.end(), period.begin(), period.end(), is_same_word);
  return period.empty() ? words.end() : found;
}

/// The number of a choice, where the heading also names a period: 2 for "Day 1, 2nd choice".
std::int64_t tier_in(const Words& heading, const std::string& period) {
  Words words = heading;
  const Words own = words_of(period);
  const auto at = find_period(words, own);
  if (at != words.end()) words.erase(at, at + length(own));
  const auto number = std::find_if(words.begin(), words.end(), is_digits);
  return number == words.end() ? 1 : whole_number(*number).value_or(1);
}

}  // namespace

std::vector<Run> runs_in(const Shape& shape, int row, const std::string& place) {
  const std::string team = as_name(shape.sheet->at(row, shape.the(Role::team)));
  std::vector<Run> runs;
  const auto add = [&](const std::string& period, int capacity_column) {
    const std::string label = period.empty() || team.empty() ? period + team : period + ", " + team;
    runs.push_back({label.empty() ? place : fmt::format("{} ({})", place, label), period, capacity_column});
  };
  if (has_period_columns(shape)) {
    for (const int column : shape.all(Role::period)) {
      const std::string_view cell = shape.sheet->at(row, column);
      const bool is_tick = is_flag(cell) && (!is_digits(cell) || (shape.has(Role::capacity) && shape.only(column, is_flag)));
      if (!is_no_rating(cell) && yes_or_no(cell) != false) add(period_of_column(shape, column), is_tick ? shape.the(Role::capacity) : column);
    }
    return runs;
  }
  for (const std::string& period : periods_in_cell(shape.sheet->at(row, shape.the(Role::period)))) add(period, shape.the(Role::capacity));
  if (runs.empty()) add("", shape.the(Role::capacity));
  return runs;
}

void find_runs(Reading& reading) {
  for (Shape* shape : reading.with(Purpose::places)) {
    if (shape->adds_capacities) continue;
    if (!shape->has(Role::period)) find_period_columns(*shape);
    find_run_column(*shape, Role::period, Meaning::period);
    find_run_column(*shape, Role::team, Meaning::team);
  }
}

Words periods_of(const Reading& reading) {
  Words periods;
  NameSet known{""};
  for (const Shape* shape : reading.with(Purpose::places)) {
    for (const int row : shape->has(Role::period) ? shape->rows : std::vector<int>()) {
      for (Run& run : runs_in(*shape, row, "")) {
        if (known.insert(folded(run.period)).second) periods.push_back(std::move(run.period));
      }
    }
  }
  return periods;
}

std::string period_in(std::string_view heading, const Words& periods) {
  const Words words = heading_words(heading);
  std::string longest;
  for (const std::string& period : periods) {
    if (period.size() > longest.size() && find_period(words, words_of(period)) != words.end()) longest = period;
  }
  return longest;
}

bool join_wishes_by_period(Group& group, const Words& periods) {
  const Shape& shape = *group.shape;
  if (periods.empty() || !group.is(Layout::answers) || shape.blocks.empty()) return false;
  Block joined{"", {}, {}, shape.blocks[0].evidence};
  const bool is_grid = shape.blocks[0].is_grid();
  const auto add = [&](int column, const std::string& title) {
    const std::string period = period_in(title, periods);
    joined.columns.push_back(column);
    joined.periods.push_back({period, tier_in(shape.words(column), period)});
    return !period.empty();
  };
  for (const Block& block : shape.blocks) {
    joined.labels.insert(joined.labels.end(), block.labels.begin(), block.labels.end());
    for (const int column : block.columns) {
      if (std::count(joined.columns.begin(), joined.columns.end(), column) > 0) continue;
      if (block.is_grid() != is_grid || !add(column, is_grid ? block.title : shape.heading(column))) return false;
    }
    if (block.evidence == Evidence::option) break;
  }
  group.block = std::move(joined);
  return true;
}

void find_absences(Reading& reading) {
  const Words periods = periods_of(reading);
  for (Shape& shape : reading.shapes) {
    if (periods.empty() || (shape.purpose != Purpose::rankings && shape.purpose != Purpose::people)) continue;
    for (const int column : shape.spare_columns()) {
      if (says(shape.words(column), Meaning::away)) shape.suggest(column, Role::away, Evidence::heading);
    }
  }
}

}  // namespace banns
