// Columns that name places and have no role. They may be rules, or more of the wishes than were read.
#include <fmt/format.h>

#include "base/spelling.hpp"
#include "read/reading/steps.hpp"

namespace banns {
namespace {

NameSet named_in(const Shape& shape, int row, const std::vector<int>& columns) {
  NameSet names;
  for (const int column : columns) {
    const std::string_view cell = shape.sheet->at(row, column);
    for (const std::string_view item : items_of(cell)) {
      if (!is_no_choice(item)) names.insert(shape.key(shape.meant({item}).text));
    }
  }
  names.erase("");
  return names;
}

std::vector<int> first_rows(const Group& group) {
  constexpr int rows_compared = 300;
  return {group.rows.begin(), group.rows.begin() + std::min(length(group.rows), rows_compared)};
}

/// How many names of each block stand in another block of the same row too, and how many it has.
std::vector<std::pair<int, int>> clashes_of(const Group& group, const std::vector<Block>& blocks) {
  std::vector<std::pair<int, int>> clashes(blocks.size());
  for (const int row : first_rows(group)) {
    std::vector<NameSet> named;
    std::unordered_map<std::string, int> times;
    for (const Block& block : blocks) {
      for (const std::string& name : named.emplace_back(named_in(*group.shape, row, block.columns)))
        ++times[name];
    }
    for (int k = 0; k < length(blocks); ++k) {
      for (const std::string& name : named[k]) clashes[k].first += int{times[name] > 1};
      clashes[k].second += length(named[k]);
    }
  }
  return clashes;
}

std::vector<Block> each_by_itself(const std::vector<int>& columns) {
  std::vector<Block> blocks;
  blocks.reserve(columns.size());
  for (const int column : columns) blocks.push_back({"", {column}});
  return blocks;
}

/// The first number in a heading, or 0.
std::int64_t number_in(const Words& words) {
  const auto found = std::find_if(words.begin(), words.end(), is_digits);
  return found == words.end() ? 0 : whole_number(*found).value_or(0);
}

/// A place that was settled beforehand shows by its heading, or by standing where someone has no wishes.
bool may_be_settled(const Group& group, int column) {
  const Shape& shape = *group.shape;
  const auto is_filled = [&](int row) { return !is_no_choice(shape.sheet->at(row, column)); };
  const auto stands_for_wishes = [&](int row) {
    return is_filled(row) && !group.has_answer(row, group.block);
  };
  const bool is_sparse =
      2 * std::count_if(group.rows.begin(), group.rows.end(), is_filled) <= length(group.rows);
  return says(shape.words(column), Meaning::fixed) ||
         (is_sparse && (says(shape.words(column), Meaning::assigned) ||
                        std::any_of(group.rows.begin(), group.rows.end(), stands_for_wishes)));
}

/// A column with no heading right after the choices is the next one.
void take_next_choice(Group& group, int column, Draft& draft) {
  Shape& shape = *group.shape;
  group.block.columns.push_back(column);
  shape.assign(column, Role::choice, Evidence::position);
  draft.remark(
      shape.sheet->title(),
      fmt::format("the column {} has no heading, and was read as the next choice", shape.called(column)),
      {shape.read_as("it is none", {column}, Role::ignore)});
}

/// True if it asks.
bool ask_if_wishes_are_lost(const Group& group, const std::vector<int>& unread, const NameSet& facing,
                            Draft& draft) {
  const Shape& shape = *group.shape;
  const Block& block = group.block;
  const bool has_several_questions =
      shape.blocks.size() > 1 &&
      std::any_of(draft.doubts.begin(), draft.doubts.end(), std::mem_fn(&Doubt::stops));
  if (block.is_grid() || block.evidence == Evidence::option || group.is_asked_for || has_several_questions)
    return false;
  std::vector<int> all = block.columns;
  all.insert(all.end(), unread.begin(), unread.end());
  int read = 0;
  int lost = 0;
  for (const int row : first_rows(group)) {
    const NameSet wishes = named_in(shape, row, block.columns);
    read += overlap(wishes, facing);
    lost += length(named_in(shape, row, all)) - length(wishes);
  }
  // Choices that only their cells have shown deserve less trust.
  constexpr int guessed_per_unread = 4;
  const auto is_among_choices = [&](int column) {
    return column > block.columns.front() && column < block.columns.back() &&
           means_choice(shape.words(column)) && !means_dislike(shape.words(column));
  };
  const bool loses_many =
      lost > int{shape.is_worded} && (lost * (shape.is_worded ? 1 : guessed_per_unread) >= read ||
                                      std::any_of(unread.begin(), unread.end(), is_among_choices));
  std::sort(all.begin(), all.end());
  const bool is_guessed = block.evidence == Evidence::cells && block.columns.size() > 2;
  if (!loses_many && !is_guessed) return false;
  const std::vector<int> ranking = as_one_ranking(group, each_by_itself(loses_many ? all : block.columns));
  if (!loses_many && (ranking.empty() || ranking == block.columns)) return false;
  std::vector<Mend> mends;
  for (const std::vector<int>& columns : std::set{ranking, all, unread, block.columns}) {
    if (!columns.empty())
      mends.push_back(shape.read_as(fmt::format("they are in {}, the best first", shape.called(columns)),
                                    columns, Role::choice));
  }
  draft.ask(
      {shape.sheet->title(),
       fmt::format("which columns hold the wishes? People or places are named in {}", shape.called(all)),
       std::move(mends), true, true});
  return true;
}

/// A form may first ask for one of a few houses, and then for a room in a column of that house.
std::vector<int> behind_a_branch(const Group& group) {
  constexpr std::size_t most_branches = 3;
  const Shape& shape = *group.shape;
  std::vector<int> columns = shape.spare_columns();
  std::erase_if(columns, [&](int column) {
    return column < group.block.columns[0] || shape.is_numeric(column) || shape.only(column, is_flag);
  });
  if (columns.size() < 2 || group.mentions().size() > most_branches) return {};
  columns = as_one_ranking(group, each_by_itself(columns));
  std::sort(columns.begin(), columns.end());
  return overlap(shape.mentions_in(columns), group.row_names()) == 0 ? columns : std::vector<int>();
}

void doubt_column_of_names(const Group& group, int column, Draft& draft) {
  const Shape& shape = *group.shape;
  if (may_be_settled(group, column)) {
    return draft.ask(shape.sheet->title(),
                     fmt::format("is the column {} a place that is settled already?", shape.shown(column)),
                     {shape.read_as("they must be together", {column}, Role::must),
                      shape.read_as("it plays no part", {column}, Role::ignore)});
  }
  std::vector<Mend> mends{shape.read_as("they are to be kept apart", {column}, Role::avoid),
                          shape.read_as("they must be together", {column}, Role::must)};
  std::vector<int> choices = group.block.columns;
  choices.push_back(column);
  if (!group.block.is_grid()) mends.push_back(shape.read_as("it is a further choice", choices, Role::choice));
  draft.remark(shape.sheet->title(),
               fmt::format("the column {} names people or places, and was not read", shape.called(column)),
               std::move(mends));
}

/// The columns under the name of someone who can be ranked.
void account_for_headed(Group& group, const NameSet& facing, Draft& draft) {
  Shape& shape = *group.shape;
  std::vector<int> columns = group.by_columns ? std::vector<int>() : shape.spare_columns();
  std::erase_if(columns, [&](int column) { return !facing.contains(shape.key(shape.heading(column))); });
  if (columns.empty()) return;
  const bool are_ratings_given = std::any_of(shape.given.begin(), shape.given.end(), [&](int column) {
    return shape.column(column).role == Role::rating;
  });
  for (const int column :
       group.is(Layout::matrix) && !are_ratings_given ? std::exchange(columns, {}) : std::vector<int>()) {
    // Its cells are no ratings, and reading them will say so.
    group.block.columns.push_back(column);
    group.block.labels.push_back(shape.heading(column));
    shape.assign(column, Role::rating, Evidence::heading);
  }
  const auto rated = std::count_if(columns.begin(), columns.end(), [&](int column) {
    return shape.is_numeric(column) && !shape.only(column, is_flag);
  });
  if (rated > 1 && group.is(Layout::answers) && !group.block.is_grid() &&
      group.block.evidence != Evidence::option && !group.is_asked_for) {
    draft.ask(
        {shape.sheet->title(),
         "which columns hold the wishes?",
         {shape.read_as(fmt::format("the cells under {} rank or score their headings", shape.called(columns)),
                        columns, Role::rating),
          shape.read_as(fmt::format("they are in {}", shape.called(group.block.columns)), group.block.columns,
                        Role::choice)},
         true,
         true});
  } else if (!columns.empty()) {
    draft.remark(shape.sheet->title(),
                 fmt::format("the column {} is headed by a person or a place, and was not read",
                             shape.called(columns)));
  }
}

}  // namespace

std::pair<int, int> hits_and_misses(const Group& group, int column, const NameSet& facing) {
  int hits = 0;
  int misses = 0;
  for (const int row : first_rows(group)) {
    const std::string_view cell = group.sheet().at(row, column);
    if (is_no_choice(cell) || (cell == "0" && !facing.contains("0"))) continue;
    NameSet names = named_in(*group.shape, row, {column});
    group.shape->add_names(cell, false, names);
    const std::vector<std::string_view> joined = joined_names(cell);
    const auto is_facing = [&](std::string_view name) { return facing.contains(group.shape->key(name)); };
    if (!joined.empty() && std::all_of(joined.begin(), joined.end(), is_facing))
      names.insert(group.shape->key(joined[0]));
    if (!is_digits(cell)) names.erase(group.shape->key(group.name_of(row)));
    ++(overlap(names, facing) > 0 ? hits : misses);
  }
  return {hits, misses};
}

std::vector<int> as_one_ranking(const Group& group, std::vector<Block> blocks) {
  constexpr std::size_t most_blocks = 40;
  constexpr int names_per_slip = 4;
  const Shape& shape = *group.shape;
  if (blocks.size() > most_blocks || std::any_of(blocks.begin(), blocks.end(), std::mem_fn(&Block::is_grid)))
    return {};
  std::unordered_map<std::string, int> times;
  for (const Block& block : blocks) {
    for (const int column : block.columns) {
      for (const std::string& name : shape.mentions_in({column})) ++times[name];
    }
  }
  std::erase_if(blocks, [&](const Block& block) {
    const NameSet names = shape.mentions_in(block.columns);
    const Words& words = shape.words(block.columns[0]);
    return means_dislike(words) || cell_says(shape.heading(block.columns[0]), Meaning::no) ||
           std::none_of(names.begin(), names.end(), [&](const std::string& name) { return times[name] > 1; });
  });
  // Nobody wishes for one place twice, so the block that most often repeats the others is about something
  // else.
  while (blocks.size() > 1) {
    const std::vector<std::pair<int, int>> clashes = clashes_of(group, blocks);
    const auto worst = std::max_element(clashes.begin(), clashes.end(), [](const auto& a, const auto& b) {
      return std::int64_t{a.first} * std::max(b.second, 1) < std::int64_t{b.first} * std::max(a.second, 1);
    });
    if (worst->first * names_per_slip <= worst->second) break;
    blocks.erase(blocks.begin() + (worst - clashes.begin()));
  }
  std::vector<int> columns;
  for (const Block& block : blocks.size() > 1 ? blocks : std::vector<Block>())
    columns.insert(columns.end(), block.columns.begin(), block.columns.end());
  std::sort(columns.begin(), columns.end());
  if (std::all_of(columns.begin(), columns.end(),
                  [&](int column) { return number_in(shape.words(column)) > 0; }))
    std::stable_sort(columns.begin(), columns.end(),
                     [&](int a, int b) { return number_in(shape.words(a)) < number_in(shape.words(b)); });
  return columns;
}

void account_for_names(Group& group, const NameSet& facing, Draft& draft) {
  Shape& shape = *group.shape;
  account_for_headed(group, facing, draft);
  if (!group.is(Layout::answers)) return;
  std::vector<int> unread;
  for (const int column : shape.spare_columns()) {
    if (shape.only(column, is_flag) && !shape.is_numeric(column) &&
        says(shape.words(column), Meaning::fixed) && !group.block.is_grid()) {
      draft.ask(shape.sheet->title(),
                fmt::format("what does a yes in the column {} mean?", shape.called(column)),
                {shape.read_as("the first choice is settled", {column}, Role::must),
                 shape.read_as("it plays no part", {column}, Role::ignore)});
    }
    const bool runs_on = shape.heading(column).empty() && !group.block.is_grid() &&
                         column == group.block.columns.back() + 1 && unread.empty();
    if (shape.is_numeric(column) && !runs_on && !may_be_settled(group, column) &&
        !means_choice(shape.words(column)))
      continue;
    const auto [hits, misses] = hits_and_misses(group, column, facing);
    if (hits == 0 || hits < misses) continue;
    runs_on&& group.block.evidence != Evidence::option ? take_next_choice(group, column, draft)
                                                       : unread.push_back(column);
  }
  if (unread.empty()) {
    if (const std::vector<int> rooms = behind_a_branch(group);
        !rooms.empty() && ask_if_wishes_are_lost(group, rooms, facing, draft))
      return;
  }
  if (ask_if_wishes_are_lost(group, unread, facing, draft)) return;
  for (const int column : unread) doubt_column_of_names(group, column, draft);
}

void ask_for_roles(const Group& group, const std::string& why, Draft& draft) {
  constexpr std::size_t most_offers = 6;
  const Shape& shape = *group.shape;
  std::vector<int> columns = shape.spare_columns();
  std::erase_if(columns, [&](int column) {
    return shape.mostly(column, is_time_stamp) || shape.mostly(column, is_email) ||
           is_response_number(shape, column) || says(shape.words(column), Meaning::name);
  });
  std::vector<std::vector<int>> offers;
  if (std::vector<int> ranking = as_one_ranking(group, each_by_itself(columns)); !ranking.empty())
    offers.push_back(std::move(ranking));
  std::stable_partition(columns.begin(), columns.end(),
                        [&](int column) { return shape.mostly(column, is_list); });
  if (shape.header == none) {
    std::erase(columns, group.name());
    offers.push_back(group.block.columns);
  }
  for (std::size_t k = 0; k < columns.size() && offers.size() < most_offers; ++k)
    offers.push_back({columns[k]});
  std::vector<Mend> mends;
  mends.reserve(offers.size());
  for (const std::vector<int>& offer : offers) {
    mends.push_back(shape.read_as(
        fmt::format("they are in {}", offer.size() == 1 ? shape.shown(offer[0]) : shape.called(offer)), offer,
        Role::choice));
  }
  draft.ask(shape.sheet->title(), fmt::format("{}, so which columns hold the wishes?", why),
            std::move(mends));
}

}  // namespace banns
