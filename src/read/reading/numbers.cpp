#include "read/reading/numbers.hpp"

#include <fmt/format.h>

#include "base/spelling.hpp"
#include "read/reading/runs.hpp"

namespace banns {
namespace {

/// A form with more columns of numbers than this asks for opinions, and only a heading can single one out.
constexpr std::size_t most_suspects = 3;

/// Nothing unless the cells of these rows are whole numbers or blank, and not all blank.
std::optional<std::vector<std::int64_t>> counts_in(const Shape& shape, const std::vector<int>& rows,
                                                   int column) {
  std::vector<std::int64_t> counts;
  for (const int row : rows) {
    const std::string_view cell = shape.sheet->at(row, column);
    if (is_no_rating(cell)) continue;
    const std::optional<std::int64_t> count = whole_number(cell);
    if (count.value_or(-1) < 0) return std::nullopt;
    counts.push_back(count.value_or(0));
  }
  return counts.empty() ? std::nullopt : std::optional(counts);
}

/// The spare columns in which each of these rows could have a number of people.
std::vector<int> count_columns(const Shape& shape, const std::vector<int>& rows) {
  constexpr std::int64_t most_people = 1500;  // years and codes are larger
  std::vector<int> columns = shape.spare_columns();
  std::erase_if(columns, [&](int column) {
    const Words& words = shape.words(column);
    if (!asks_how_many(words) && ((shape.header != none && means_label(words)) || is_aside(words)))
      return true;
    const auto counts = counts_in(shape, rows, column);
    return !counts || *std::max_element(counts->begin(), counts->end()) > most_people;
  });
  return columns;
}

bool could_be_minimums(const Shape& shape, const std::vector<int>& rows, int column) {
  bool is_telling = false;
  for (const int row : rows) {
    const std::int64_t count = whole_number(shape.sheet->at(row, column)).value_or(0);
    if (count > whole_number(shape.sheet->at(row, shape.the(Role::capacity))).value_or(count)) return false;
    is_telling |= count > 1;
  }
  return is_telling;
}

/// Several columns of numbers stand beside places that have no capacity yet.
void ask_which_is_capacity(const Shape& shape, std::vector<int> columns, Draft& draft) {
  constexpr std::size_t most_offers = 6;
  const std::vector<int> all = columns;
  std::stable_partition(columns.begin(), columns.end(),
                        [&](int column) { return asks_how_many(shape.words(column)); });
  columns.resize(std::min(columns.size(), most_offers));
  std::vector<Mend> mends;
  mends.reserve(columns.size() + 2);
  for (const int column : columns)
    mends.push_back(shape.read_as("it is " + shape.shown(column), {column}, Role::capacity));
  if (shape.purpose == Purpose::places)
    mends.push_back(shape.read_as("they all add up to it", all, Role::seats));
  mends.push_back(shape.read_as("none does", all, Role::ignore));
  draft.ask(shape.sheet->title(), "which column says how many each can take?", std::move(mends));
}

/// `are_places`: nothing speaks for these rows being the applicants.
void account_for_counts(const Shape& shape, const std::vector<int>& rows, bool lacks_capacities,
                        bool are_places, Draft& draft) {
  std::vector<int> columns = count_columns(shape, rows);
  std::vector<int> counts = columns;
  std::erase_if(counts, [&](int column) { return shape.only(column, is_flag); });
  if (are_places && lacks_capacities && !shape.has(Role::capacity) && counts.size() > 1 &&
      (shape.layout == Layout::list || counts.size() <= most_suspects))
    return ask_which_is_capacity(shape, counts, draft);
  if (columns.size() > most_suspects)
    std::erase_if(columns, [&](int column) {
      return !asks_how_many(shape.words(column)) && !says(shape.words(column), Meaning::minimum);
    });
  for (const int column : columns) {
    Doubt doubt{shape.sheet->title(),
                fmt::format("what are the numbers in the column {}?", shape.shown(column))};
    if (!shape.has(Role::capacity))
      doubt.mends.push_back(shape.read_as("they are capacities", {column}, Role::capacity));
    const bool may_be_minimums = !shape.has(Role::minimum) && are_places &&
                                 !says(shape.words(column), {Meaning::maximum, Meaning::upper}) &&
                                 could_be_minimums(shape, rows, column);
    if (may_be_minimums) doubt.mends.push_back(shape.read_as("they are minimums", {column}, Role::minimum));
    if (shape.purpose == Purpose::places && says(shape.words(column), Meaning::period))
      doubt.mends.push_back(
          shape.read_as("they are periods, and everyone gets one place in each", {column}, Role::period));
    const bool stops = are_places && !shape.only(column, is_flag) &&
                       (shape.has(Role::capacity) ? may_be_minimums : lacks_capacities);
    if (stops) {
      doubt.mends.push_back(shape.read_as("they play no part", {column}, Role::ignore));
      draft.ask(std::move(doubt));
    } else if (!shape.only(column, is_flag) && (are_places || asks_how_many(shape.words(column)))) {
      doubt.text = fmt::format("the numbers in the column {} were not read", shape.called(column));
      draft.remark(std::move(doubt));
    }
  }
}

/// Whether the numbers are 1 to n, or nearly so: ties and leavers make gaps.
bool is_an_order(std::vector<std::int64_t> numbers, int rows) {
  std::sort(numbers.begin(), numbers.end());
  const auto distinct = std::unique(numbers.begin(), numbers.end()) - numbers.begin();
  constexpr double least_distinct = 0.8;
  return rows > 2 && static_cast<double>(distinct) >= least_distinct * rows && numbers[0] == 1 &&
         numbers[distinct - 1] <= 2 * std::int64_t{rows};
}

/// Where the places rank nobody, a lottery stands in for any order that goes unread.
void account_for_merit(Shape& shape, const std::vector<int>& rows, Draft& draft) {
  std::vector<int> columns = shape.spare_columns();
  std::erase_if(columns,
                [&](int column) { return !shape.is_numeric(column) || shape.only(column, is_flag); });
  for (const int column : columns) {
    if (means_merit(shape.words(column)) && !shape.has(Role::marks))
      shape.suggest(column, Role::priority, Evidence::heading);
  }
  if (shape.has(Role::priority) || shape.has(Role::marks)) return;
  for (const int column : columns) {
    const Words& words = shape.words(column);
    const bool says_marks = says(words, {Meaning::marks, Meaning::scores});
    if ((means_label(words) && !says_marks && shape.header != none) || is_aside(words) ||
        asks_how_many(words))
      continue;
    const auto counts = counts_in(shape, rows, column);
    const bool is_worded = says(words, Meaning::merit_order);
    const bool is_order = counts && is_an_order(*counts, length(rows));
    const bool may_number_rows = is_order && std::is_sorted(counts->begin(), counts->end());
    const Mend lowest = shape.read_as("all places prefer the lowest", {column}, Role::priority);
    const Mend highest = shape.read_as("all places prefer the highest", {column}, Role::marks);
    // A table of its own was given for a reason.
    const bool is_all_it_says = shape.purpose == Purpose::people && (says_marks || columns.size() == 1);
    if (is_all_it_says || (is_worded && words.size() <= 3) || (is_order && !may_number_rows)) {
      draft.ask(shape.sheet->title(), fmt::format("is the column {} an order of merit?", shape.shown(column)),
                {says_marks ? highest : lowest, says_marks ? lowest : highest,
                 shape.read_as("it plays no part", {column}, Role::ignore)});
    } else if (columns.size() <= most_suspects || says_marks) {
      draft.remark(shape.sheet->title(),
                   fmt::format("the numbers in the column {} were not read", shape.called(column)),
                   {highest, lowest});
    }
  }
}

void account_for_unread_merit(const Group& group, Draft& draft) {
  const Shape& shape = *group.shape;
  for (const int column : shape.spare_columns()) {
    if (!means_merit(shape.words(column)) || !shape.is_numeric(column)) continue;
    draft.remark(
        shape.sheet->title(),
        fmt::format("the column {} was not read, since places rank for themselves", shape.called(column)),
        {shape.read_as("it serves those that rank nobody", {column}, Role::priority)});
  }
}

}  // namespace

void account_for_numbers(Reading& reading, Draft& draft) {
  const std::vector<Group>& groups = reading.groups;
  const auto has_capacities = [](const Shape& shape) {
    return shape.purpose <= Purpose::places && (shape.has(Role::capacity) || has_period_columns(shape));
  };
  const bool lacks_capacities = !draft.options.capacity && draft.capacities.empty() &&
                                std::none_of(reading.shapes.begin(), reading.shapes.end(), has_capacities);
  for (const Shape& shape : reading.shapes) {
    if (shape.purpose != Purpose::places && shape.purpose != Purpose::supervisors) continue;
    account_for_counts(shape, shape.rows, lacks_capacities || shape.purpose == Purpose::supervisors,
                       !shape.ranks_by_columns, draft);
    const bool says_anything = shape.layout != Layout::list || shape.has(Role::capacity) ||
                               shape.has(Role::minimum) || shape.has(Role::supervisor) ||
                               shape.has(Role::choice) || shape.has(Role::period);
    if (!says_anything && shape.origin == Origin::capacities && count_columns(shape, shape.rows).empty() &&
        !shape.has(Role::ignore))
      draft.ask(
          shape.sheet->title(),
          R"(which column holds the capacities? Head it "Capacity", and keep a column of names beside it)",
          {});
  }
  if (groups.empty()) return;
  const bool places_are_silent = groups.size() == 2 ? groups[1].is_silent() : reading.chosen.has_value();
  std::vector<Shape*> about_applicants{groups[0].shape};
  for (const Join& join : reading.joins) {
    if (join.rankings == groups[0].shape) about_applicants.push_back(join.table);
    if (groups.size() == 2 && join.rankings == groups[1].shape && join.rankings != groups[0].shape)
      account_for_counts(*join.table, join.table->rows, lacks_capacities, true, draft);
  }
  const bool has_merit =
      std::any_of(about_applicants.begin(), about_applicants.end(),
                  [](const Shape* shape) { return shape->has(Role::marks) || shape->has(Role::priority); });
  for (Shape* shape : places_are_silent && !has_merit ? about_applicants : std::vector<Shape*>()) {
    if (shape != groups[0].shape) account_for_merit(*shape, shape->rows, draft);
    if (shape == groups[0].shape && !groups[0].by_columns) account_for_merit(*shape, groups[0].rows, draft);
  }
  if (!places_are_silent && groups.size() == 2) account_for_unread_merit(groups[0], draft);
  for (const Group& group : groups) {
    if (group.by_columns || group.is(Layout::long_table)) continue;
    const Group& facing = &group == groups.data() ? groups.back() : groups[0];
    const bool has_own = group.shape->has(Role::capacity) && facing.shape != group.shape;
    const bool are_places =
        groups.size() == 2 &&
        (has_own ||
         (!facing.by_columns && !facing.is(Layout::long_table) && group.rows.size() < facing.rows.size()) ||
         (&group == &groups[1] && facing.shape != group.shape && group.rows.size() == facing.rows.size()));
    // With no headings, counts on one side make those on the other likely.
    const bool is_like_facing =
        group.shape->header == none && facing.shape != group.shape && facing.shape->has(Role::capacity);
    account_for_counts(*group.shape, group.rows,
                       is_like_facing || (lacks_capacities && group.rows.size() <= facing.rows.size()),
                       are_places || is_like_facing, draft);
  }
}

}  // namespace banns
