#include "read/reading/runs.hpp"

#include <fmt/format.h>

#include "base/spelling.hpp"
#include "read/words/periods.hpp"

namespace banns {
namespace {

constexpr int most_periods_in_all = 200;

bool holds_seats(std::string_view cell) {
  return is_no_rating(cell) || is_flag(cell) || whole_number(cell).has_value();
}

bool names_periods(std::string_view cell) { return names_a_period(words_of(cell)); }

/// "Mon" for "Mon seats".
std::string period_of_column(const Shape& shape, int column) {
  std::string name;
  for (const std::string_view word : split(shape.heading(column), ' ')) {
    const Words own = words_of(word);
    if (!own.empty() && !says(own, {Meaning::capacity, Meaning::maximum}))
      name.append(name.empty() ? "" : " ").append(word);
  }
  if (name.starts_with('(') && name.ends_with(')')) name = name.substr(1, name.size() - 2);
  return as_name(name.empty() ? column_letters(column) : name);
}

Words periods_in_cell(std::string_view cell) {
  Words periods;
  for (const std::string_view item : items_of(cell)) {
    std::vector<std::string_view> joined = joined_names(item);
    if (joined.empty() || !std::all_of(joined.begin(), joined.end(), names_periods)) joined = {item};
    for (const std::string_view one : joined) periods.push_back(as_name(one));
  }
  return periods;
}

/// With the periods that are known so far.
std::string run_key(const Shape& shape, int row) {
  std::string key = shape.key(shape.name_in(row, shape.name_columns()));
  for (const int column : shape.all(Role::period)) key += '\n' + shape.key(shape.sheet->at(row, column));
  return key;
}

bool tells_runs_apart(const Shape& shape, int column) {
  std::map<std::string, std::string> first_values;
  return std::any_of(shape.rows.begin(), shape.rows.end(), [&](int row) {
    const std::string value = shape.key(shape.sheet->at(row, column));
    return first_values.try_emplace(run_key(shape, row), value).first->second != value;
  });
}

/// Whether the form has wishes for several of these periods, or says who misses them.
bool is_known_to_form(const NameSet& values, const Reading& reading) {
  const Words periods(values.begin(), values.end());
  for (const Shape* form : reading.with(Purpose::rankings)) {
    NameSet headed{""};
    for (int own = 0; own < form->width(); ++own) {
      headed.insert(period_in(form->heading(own), periods));
      if (says(form->words(own), Meaning::away) && overlap(form->mentions_in({own}), values) > 0) return true;
    }
    if (headed.size() > 2) return true;
  }
  return false;
}

void point_out_periods(const Shape& shape, const std::vector<int>& columns, Draft& draft) {
  const std::string shown = shape.shown(columns.front());
  draft.remark(shape.sheet->title(),
               fmt::format("the column {} {} not read, so everyone gets one place in all", shown,
                           columns.size() > 1 ? "and those like it were" : "was"),
               {shape.read_as("everyone is to get one in each period", columns, Role::period)});
}

void find_period_columns(Shape& shape, const Reading& reading, Draft& draft) {
  std::vector<int> columns = shape.open_columns();
  if (shape.has(Role::capacity) && !shape.is_given(shape.the(Role::capacity)))
    columns.push_back(shape.the(Role::capacity));
  std::erase_if(columns, [&](int column) {
    return !names_a_period(shape.words(column)) || means_minimum(shape.words(column)) ||
           !shape.only(column, holds_seats);
  });
  if (columns.size() < 2) return;
  NameSet periods;
  for (const int column : columns) periods.insert(shape.key(period_of_column(shape, column)));
  // Ticks say when a place is open, and not that everyone needs one each time.
  const auto is_ticked = [&](int column) {
    return column != shape.the(Role::capacity) && shape.only(column, is_flag);
  };
  if (std::all_of(columns.begin(), columns.end(), is_ticked) && !is_known_to_form(periods, reading))
    return point_out_periods(shape, columns, draft);
  for (const int column : columns) shape.assign(column, Role::period, Evidence::heading);
}

bool is_headed(const Shape& shape, int column, Meaning meaning) {
  constexpr std::size_t most_words = 3;
  return shape.words(column).size() <= most_words && says(shape.words(column), meaning);
}

void find_periods_in_rows(Shape& shape, const Reading& reading, Draft& draft) {
  for (const int column : shape.spare_columns()) {
    const int values = length(shape.names_in(column));
    const bool is_announced = is_headed(shape, column, Meaning::period);
    if ((!is_announced && !shape.only(column, names_periods)) || shape.only(column, is_flag) || values < 2)
      continue;
    if (tells_runs_apart(shape, column) || (!shape.has(Role::period) && values <= most_periods_in_all &&
                                            is_known_to_form(shape.mentions_in({column}), reading))) {
      shape.assign(column, Role::period, is_announced ? Evidence::heading : Evidence::cells);
    } else if (!shape.has(Role::period) && values < length(shape.rows) && !shape.is_numeric(column)) {
      point_out_periods(shape, {column}, draft);
    }
  }
}

void refuse_overlaps(const Shape& shape, const Words& periods, Draft& draft) {
  for (auto later = periods.begin(); later != periods.end(); ++later) {
    const auto earlier = std::find_if(periods.begin(), later,
                                      [&](const std::string& one) { return overlap_in_time(one, *later); });
    if (earlier == later) continue;
    return draft.ask(shape.sheet->title(),
                     fmt::format("the periods {} and {} overlap, and everyone gets a place in each period; "
                                 "give each run one of a few periods that do not",
                                 quote(*earlier), quote(*later)),
                     {});
  }
}

void join_spellings_of_periods(Shape& shape) {
  Words firsts;
  for (const int column : has_period_columns(shape) ? std::set<int>() : shape.all(Role::period)) {
    for (const int row : shape.rows) {
      for (const std::string& period : periods_in_cell(shape.sheet->at(row, column))) {
        if (shape.usual_periods.contains(period) || length(firsts) > most_periods_in_all) continue;
        const auto same = std::find_if(firsts.begin(), firsts.end(), [&](const std::string& first) {
          return is_same_period(first, period);
        });
        shape.usual_periods[period] = same == firsts.end() ? firsts.emplace_back(period) : *same;
      }
    }
  }
}

/// "Mon 1" from a column of days and one of sessions.
Words periods_in_row(const Shape& shape, int row) {
  Words periods{""};
  for (const int column : shape.all(Role::period)) {
    Words parts = periods_in_cell(shape.sheet->at(row, column));
    for (std::string& part : parts) {
      if (shape.usual_periods.contains(part)) part = shape.usual_periods.at(part);
    }
    for (const std::string& start : parts.empty() ? Words() : std::exchange(periods, {})) {
      for (const std::string& part : parts)
        periods.push_back(start.empty() ? part : fmt::format("{} {}", start, part));
    }
  }
  return periods;
}

}  // namespace

bool has_period_columns(const Shape& shape) {
  const std::set<int>& columns = shape.all(Role::period);
  const auto is_of_one = [&](int column) {
    return !says_only(shape.words(column), {Meaning::period}) &&
           holds_seats(shape.sheet->at(shape.rows.front(), column));
  };
  return columns.size() > 1 && std::all_of(columns.begin(), columns.end(), is_of_one);
}

std::vector<Run> runs_in(const Shape& shape, int row, const std::string& place) {
  if (shape.purpose != Purpose::places) return {{place}};
  const std::string team = as_name(shape.sheet->at(row, shape.the(Role::team)));
  std::vector<Run> runs;
  const auto add = [&](const std::string& period, int capacity_column) {
    const std::string label = period.empty() || team.empty() ? period + team : period + ", " + team;
    runs.push_back({label.empty() ? place : fmt::format("{} ({})", place, label), period, capacity_column});
  };
  if (!has_period_columns(shape)) {
    for (const std::string& period : periods_in_row(shape, row)) add(period, shape.the(Role::capacity));
    return runs;
  }
  for (const int column : shape.all(Role::period)) {
    const std::string_view cell = shape.sheet->at(row, column);
    const bool is_tick =
        is_flag(cell) && (!is_digits(cell) || (shape.has(Role::capacity) && shape.only(column, is_flag)));
    if (!is_no_rating(cell) && yes_or_no(cell) != false)
      add(period_of_column(shape, column), is_tick ? shape.the(Role::capacity) : column);
  }
  return runs;
}

void find_runs(Reading& reading, Draft& draft) {
  for (Shape* shape : reading.with(Purpose::places)) {
    if (shape->adds_capacities) continue;
    if (!shape->has(Role::period)) find_period_columns(*shape, reading, draft);
    if (!has_period_columns(*shape)) find_periods_in_rows(*shape, reading, draft);
    for (const int column : shape->spare_columns()) {
      if (is_headed(*shape, column, Meaning::team) && tells_runs_apart(*shape, column))
        shape->suggest(column, Role::team, Evidence::heading);
    }
    join_spellings_of_periods(*shape);
    if (shape->has(Role::period)) refuse_overlaps(*shape, periods_of(reading), draft);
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
  sort_periods(periods);
  if (length(periods) > most_periods_in_all)
    throw InputError(fmt::format("the places have more than {} periods; check the column of periods",
                                 most_periods_in_all));
  return periods;
}

}  // namespace banns
