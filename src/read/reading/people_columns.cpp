// Columns that hold rules about people, or look as if they could serve one.
#include <fmt/format.h>

#include "base/spelling.hpp"
#include "base/wording.hpp"
#include "read/reading/headings.hpp"
#include "read/reading/runs.hpp"
#include "read/reading/steps.hpp"
#include "read/words/periods.hpp"

namespace banns {
namespace {

/// Its heading says so, and many share each of its few values.
bool looks_like_trait(const Shape& shape, int column) {
  constexpr std::size_t most_words = 3;
  const Words& words = shape.words(column);
  const std::size_t values = shape.names_in(column).size();
  return words.size() <= most_words && says(words, {Meaning::grouping, Meaning::trait}) && values > 1 &&
         2 * values <= shape.rows.size();
}

/// The unread column of a table about the other side that says the same of them; null if there is none.
std::pair<const Shape*, int> counterpart_of(const Shape& shape, int column,
                                            const std::vector<const Shape*>& others) {
  const NameSet values = shape.names_in(column);
  for (const Shape* other : others) {
    for (const int own : other->spare_columns()) {
      const bool is_announced =
          other->words(own) == shape.words(column) ||
          says(other->words(own), {Meaning::open_to, Meaning::eligible, Meaning::grouping, Meaning::trait});
      if (is_announced && overlap(other->mentions_in({own}), values) > 0) return {other, own};
    }
  }
  return {nullptr, none};
}

void point_out_trait(const Shape& shape, int column, const std::vector<const Shape*>& others, bool is_pool,
                     Draft& draft) {
  const std::string& heading = shape.heading(column);
  const auto [other, own] = counterpart_of(shape, column, others);
  std::vector<Mend> mends;
  if (other != nullptr && other->words(own) != shape.words(column)) {
    mends.push_back(
        {fmt::format("it must fit {}", other->called(own)), "same", {heading + "=" + other->heading(own)}});
  } else if (other == nullptr && draft.has_rooms()) {
    mends.push_back({"each room is to have just one", "same", {heading}});
    mends.push_back({"each room is to have its share of each", "spread", {heading}});
  } else if (other != nullptr || is_pool) {
    mends.push_back({"partners must have the same", "same", {heading}});
    mends.push_back({"partners must differ in it", "different", {heading}});
  } else {
    mends.push_back({"each place is to have its share of each", "spread", {heading}});
    mends.push_back({"each place is to have just one", "same", {heading}});
  }
  draft.remark(shape.sheet->title(), fmt::format("no rule uses the column {}", shape.shown(column)),
               std::move(mends));
}

}  // namespace

void find_friends(Reading& reading, Draft& draft) {
  for (Shape* shape : draft.has_rooms() ? std::vector<Shape*>() : reading.with(Purpose::rankings)) {
    const auto is_of_friends = [&](int column) {
      return shape->column(column).role == Role::companion ||
             (!shape->is_given(column) && asks_for_friends(shape->words(column)));
    };
    const auto is_question = [&](const Block& block) {
      return block.is_grid() || !std::all_of(block.columns.begin(), block.columns.end(), is_of_friends);
    };
    if (shape->layout != Layout::answers ||
        std::none_of(shape->blocks.begin(), shape->blocks.end(), is_question))
      continue;
    std::vector<int> columns = shape->open_columns();
    std::vector<int> others = shape->name_candidates();
    std::erase_if(columns, std::not_fn(is_of_friends));
    std::erase_if(others, is_of_friends);
    for (const Block& block : shape->blocks) {
      if (is_question(block))
        std::erase_if(columns, [&](int column) {
          return std::count(block.columns.begin(), block.columns.end(), column) > 0;
        });
    }
    const NameSet named = shape->mentions_in(columns);
    NameSet own = shape->mentions_in(others);
    for (const std::string& name : NameSet(own))
      own.insert(name.substr(0, name.find(' ')));  // friends may go by first names
    for (std::size_t k = 1; k < others.size(); ++k) {
      for (const int row : shape->rows)
        own.insert(shape->key(shape->name_in(row, {others[k - 1], others[k]})));
    }
    NameSet wished;
    for (const Block& block : shape->blocks) {
      if (is_question(block))
        wished.merge(block.is_grid() ? shape->labels_of(block) : shape->mentions_in(block.columns));
    }
    // Where the wishes name the same people, there are no places to share.
    if (overlap(named, own) == 0 || 2 * overlap(wished, own) > length(wished)) continue;
    for (const int column : columns) {
      shape->assign(column, Role::companion, Evidence::heading);
      if (!period_in(shape->heading(column), periods_of(reading)).empty())
        draft.remark(
            shape->sheet->title(),
            fmt::format("a friend counts in any period, also in the column {}", shape->called(column)));
    }
    std::erase_if(shape->blocks, std::not_fn(is_question));
  }
}

void find_rules_about_people(const Group& group, const NameSet& facing, Draft& draft) {
  Shape& shape = *group.shape;
  const NameSet own = group.own_names();
  const auto names_own_side = [&](int column, int most_misses_a_hit) {
    const auto [hits, misses] = hits_and_misses(group, column, own);
    return hits > 0 && misses <= most_misses_a_hit * hits &&
           hits_and_misses(group, column, facing).first == 0;
  };
  for (const int column : shape.rule_columns()) {
    const Column given = shape.column(column);
    const bool has_labels =
        given.evidence != Evidence::option && says(given.words, Meaning::together) &&
        !shape.only(column, is_flag) && hits_and_misses(group, column, facing).first == 0 &&
        2 * length(shape.names_in(column)) <= hits_and_misses(group, column, facing).second;
    if ((given.role == Role::must || given.role == Role::avoid) &&
        (has_labels || names_own_side(column, sampled_rows)))
      shape.assign(column, given.role == Role::must ? Role::together : Role::apart, given.evidence);
  }
  for (const int column : group.is(Layout::answers) ? shape.spare_columns() : std::vector<int>()) {
    if (shape.is_numeric(column) || !names_own_side(column, 1)) continue;
    draft.remark(
        shape.sheet->title(),
        fmt::format("the column {} names others of this table, and was not read", shape.called(column)),
        {shape.read_as("they are friends to be with, if that can be", {column}, Role::companion),
         shape.read_as("they must get the same place", {column}, Role::together),
         shape.read_as("they are to be kept apart", {column}, Role::apart)});
  }
}

void account_for_traits(const Reading& reading, Draft& draft) {
  if (reading.groups.empty() || reading.groups[0].by_columns || reading.groups[0].is(Layout::long_table))
    return;
  const Shape* const first = reading.groups[0].shape;
  std::vector<const Shape*> about_people{first};
  for (const Join& join : reading.joins) {
    if (join.rankings == first) about_people.push_back(join.table);
  }
  std::vector<const Shape*> others = reading.with(Purpose::places);
  if (reading.groups.size() == 2) others.push_back(reading.groups[1].shape);
  for (const Shape* shape : about_people) {
    for (const int column : shape->spare_columns()) {
      if (looks_like_trait(*shape, column))
        point_out_trait(*shape, column, others, reading.groups.size() == 1 && !reading.chosen, draft);
    }
  }
}

}  // namespace banns
