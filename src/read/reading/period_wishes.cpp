#include "read/reading/period_wishes.hpp"

#include <fmt/format.h>

#include "base/spelling.hpp"
#include "read/reading/runs.hpp"
#include "read/words/periods.hpp"

namespace banns {
namespace {

void find_column_of_periods(Shape& shape, int column, const Words& periods, Draft& draft) {
  const Words& words = shape.words(column);
  int hits = 0;
  int filled = 0;
  for (int k = 0; k < std::min(length(shape.rows), sampled_rows); ++k) {
    const std::string_view cell = shape.sheet->at(shape.rows[k], column);
    filled += int{!is_no_choice(cell)};
    hits += int{!is_no_choice(cell) && periods_in(cell, periods)};
  }
  const bool is_for_one = !period_in(shape.heading(column), periods).empty() && shape.only(column, is_flag);
  const bool is_denied = says(words, Meaning::negation);
  if (says(words, Meaning::away) || (says(words, Meaning::present) && (hits > 0 || is_for_one))) {
    shape.suggest(column, says(words, Meaning::away) || is_denied ? Role::away : Role::present,
                  Evidence::heading);
  } else if (hits == length(shape.rows) && says_only(words, {Meaning::period}) &&
             shape.purpose == Purpose::rankings) {
    shape.suggest(column, Role::period, Evidence::heading);
  } else if (is_for_one || (2 * hits > filled && !shape.is_numeric(column))) {
    draft.remark(shape.sheet->title(),
                 fmt::format("the column {} names periods, and was not read", shape.shown(column)),
                 {shape.read_as("they are away then", {column}, Role::away),
                  shape.read_as("they are there only then", {column}, Role::present)});
  }
}

}  // namespace

void join_wishes_by_period(Group& group, const Words& periods) {
  const Shape& shape = *group.shape;
  if (periods.empty() || !group.is(Layout::answers) || shape.blocks.empty()) return;
  Block joined{"", {}, {}, shape.blocks[0].evidence};
  const bool is_grid = shape.blocks[0].is_grid();
  const auto add = [&](int column, const std::string& title) {
    const std::string period = period_in(title, periods);
    joined.columns.push_back(column);
    joined.periods.push_back({period, choice_number_in(shape.words(column), period)});
    return !period.empty();
  };
  for (const Block& block : shape.blocks) {
    joined.labels.insert(joined.labels.end(), block.labels.begin(), block.labels.end());
    for (const int column : block.columns) {
      if (std::count(joined.columns.begin(), joined.columns.end(), column) > 0) continue;
      if (block.is_grid() != is_grid || !add(column, is_grid ? block.title : shape.heading(column))) return;
    }
    if (block.evidence == Evidence::option) break;
  }
  group.block = std::move(joined);
}

std::optional<Words> periods_in(std::string_view cell, const Words& periods) {
  if (cell_says(cell, Meaning::anyone)) return periods;
  Words named;
  for (const std::string_view item : items_of(cell)) {
    const std::vector<std::string_view> joined =
        periods_named_by(item, periods).empty() ? joined_names(item) : std::vector<std::string_view>();
    for (const std::string_view text : joined.empty() ? std::vector{item} : joined) {
      const Words own = periods_named_by(text, periods);
      if (own.empty()) return std::nullopt;
      named.insert(named.end(), own.begin(), own.end());
    }
  }
  return named;
}

void find_columns_of_periods(Reading& reading, Draft& draft) {
  const Words periods = periods_of(reading);
  for (Shape& shape : reading.shapes) {
    if (periods.empty() || (shape.purpose != Purpose::rankings && shape.purpose != Purpose::people)) continue;
    for (const int column : shape.spare_columns()) find_column_of_periods(shape, column, periods, draft);
  }
}

}  // namespace banns
