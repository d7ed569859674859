// The questions of a form that hold rankings, as their headings show them.
#include "base/spelling.hpp"
#include "read/reading/choice_columns.hpp"

namespace banns {
namespace {

constexpr std::string_view dash = " - ";

/// Those with no role, and those that an option gives as answers.
std::vector<int> answer_columns(const Shape& shape) {
  std::vector<int> columns = shape.open_columns();
  std::erase_if(columns, [&](int column) { return is_no_choice(shape.heading(column)); });
  for (const Role role : {Role::choice, Role::rating})
    columns.insert(columns.end(), shape.all(role).begin(), shape.all(role).end());
  std::sort(columns.begin(), columns.end());
  return columns;
}

/// Moodle gives each choice a number under "Kiln", and the same in words under "Kiln - Text".
Block ratings_with_texts(const Shape& shape, const std::vector<int>& columns) {
  NameSet headings;
  for (int column = 0; column < shape.width(); ++column) headings.insert(shape.heading(column));
  Block block{"Ratings"};
  for (const int column : columns) {
    if (!headings.contains(shape.heading(column) + " - Text")) continue;
    if (!shape.is_numeric(column) && !shape.is_blank(column)) continue;
    block.columns.push_back(column);
    block.labels.push_back(shape.heading(column));
  }
  return block;
}

/// A name may have a dash too, so it parts a question from its options only in an export, or after a
/// question.
bool is_question(const Shape& shape, std::string_view title) {
  const Words words = words_of(title);
  return shape.top != shape.header || title.ends_with('?') || means_choice(words) ||
         says(words, {Meaning::ranks, Meaning::scores, Meaning::rate});
}

struct GridHeading {
  std::string_view title;
  std::string_view label;
};

/// "Your season? [Spring]" or "Rank the seasons - Spring".
GridHeading grid_heading(const Shape& shape, int column) {
  const std::string_view heading = shape.heading(column);
  if (const std::size_t open = heading.rfind('['); heading.ends_with(']') && open != std::string_view::npos)
    return {trimmed(heading.substr(0, open)), trimmed(heading.substr(open + 1, heading.size() - open - 2))};
  const std::size_t at = heading.find(dash);
  if (at == std::string_view::npos || !is_question(shape, heading.substr(0, at))) return {};
  return {heading.substr(0, at), heading.substr(at + dash.size())};
}

/// What all the labels start with, up to a dash, belongs to the question.
void lengthen_title(Block& block) {
  for (std::size_t at = 0;
       block.labels.size() > 1 && (at = block.labels[0].find(dash)) != std::string::npos;) {
    const std::string start = block.labels[0].substr(0, at + dash.size());
    if (!std::all_of(block.labels.begin(), block.labels.end(),
                     [&](const std::string& label) { return label.starts_with(start); }))
      return;
    block.title.append(dash).append(start, 0, at);
    for (std::string& label : block.labels) label.erase(0, start.size());
  }
}

/// "Other - Text" is a box to write in, and "Other" beside it is nobody.
bool is_write_in(const Shape& shape, int column, const NameSet& headings) {
  const std::string& heading = shape.heading(column);
  const Words label = words_of(grid_heading(shape, column).label);
  if (shape.is_given(column)) return false;
  if (heading.ends_with(" - Text")) return !shape.is_numeric(column);
  return says(label, Meaning::other) &&
         (says(label, Meaning::specify) || headings.contains(heading + " - Text"));
}

/// Takes their columns out of `columns`.
void find_grids(Shape& shape, std::vector<int>& columns, Shape::Test is_rating) {
  NameSet headings;
  for (const int column : columns) headings.insert(shape.heading(column));
  std::map<std::string, Block> questions;
  for (const int column : columns) {
    const auto [title, label] = grid_heading(shape, column);
    const Words words = words_of(label);
    if (words.empty() || (means_choice(words) && words.size() <= 2) || is_write_in(shape, column, headings))
      continue;
    Block& block = questions.try_emplace(folded(title), Block{std::string(title)}).first->second;
    block.columns.push_back(column);
    block.labels.emplace_back(label);
  }
  for (auto& question : questions) {
    Block& block = question.second;
    const bool has_brackets = shape.heading(block.columns[0]).ends_with(']');
    if (!any_column(block, [&](int column) { return shape.mostly(column, is_rating); })) continue;
    if (!has_brackets && block.columns.size() < 2) continue;
    if (!has_brackets) lengthen_title(block);
    std::erase_if(columns, [&](int column) {
      return std::binary_search(block.columns.begin(), block.columns.end(), column);
    });
    shape.blocks.push_back(std::move(block));
  }
}

bool has_answers(Shape& shape) {
  std::sort(shape.blocks.begin(), shape.blocks.end(),
            [](const Block& a, const Block& b) { return a.columns < b.columns; });
  shape.layout = Layout::answers;
  return !shape.blocks.empty();
}

/// The blocks that the given columns are part of; or the only one, if a single column is added to it.
std::vector<Block> blocks_with(const Shape& shape, const std::vector<int>& given, bool is_grid) {
  std::vector<Block> own = shape.blocks;
  std::erase_if(own, [&](const Block& block) { return block.is_grid() != is_grid; });
  const bool is_addition =
      own.size() == 1 && given.size() == 1 &&
      (is_grid || (own[0].title.find('#') != std::string::npos && !shape.mostly(given[0], is_list)));
  if (is_addition) return own;
  std::erase_if(own, [&](const Block& block) {
    return !any_column(block, [&](int column) { return shape.is_given(column); });
  });
  return own;
}

}  // namespace

bool as_answers(Shape& shape, const Setting& setting) {
  std::vector<int> columns = answer_columns(shape);
  if (Block block = ratings_with_texts(shape, columns);
      block.columns.size() > 1 && any_column(block, [&](int column) { return shape.is_numeric(column); })) {
    shape.blocks = {std::move(block)};
    return has_answers(shape);
  }
  find_grids(shape, columns, looks_like_rating);
  find_choices(shape, columns, false, setting);
  return has_answers(shape);
}

bool as_numbered(Shape& shape, const Setting& setting) {
  find_choices(shape, answer_columns(shape), true, setting);
  return has_answers(shape);
}

bool as_bid_grid(Shape& shape, const Setting& /*setting*/) {
  std::vector<int> columns = answer_columns(shape);
  const bool is_of_places = std::any_of(columns.begin(), columns.end(),
                                        [&](int column) { return means_capacity(shape.words(column)); });
  const bool is_of_form = std::any_of(columns.begin(), columns.end(),
                                      [&](int column) { return shape.heading(column).ends_with(']'); });
  if (is_of_form || !is_of_places) find_grids(shape, columns, is_bid);
  return has_answers(shape);
}

bool as_word_grid(Shape& shape, const Setting& setting) {
  constexpr int most_words = 7;
  constexpr std::size_t rows_compared = 200;
  const std::span rows(shape.rows.data(), std::min(shape.rows.size(), rows_compared));
  std::map<int, NameSet> words;
  std::unordered_map<std::string, int> times;
  for (const int column : shape.open_columns()) {
    NameSet own;
    for (auto row = rows.begin(); row != rows.end() && length(own) <= most_words; ++row) {
      if (!is_no_rating(shape.sheet->at(*row, column))) own.insert(folded(shape.sheet->at(*row, column)));
    }
    if (own.empty() || length(own) > most_words || shape.is_numeric(column) || shape.only(column, is_flag) ||
        shape.mostly(column, is_list))
      continue;
    for (const std::string& word : words[column] = std::move(own)) ++times[word];
  }
  Block block{.evidence = Evidence::cells};
  NameSet scale;
  for (const auto& [column, own] : words) {
    if (2 * std::count_if(own.begin(), own.end(), [&](const std::string& word) { return times[word] > 1; }) <=
        length(own))
      continue;
    const std::string_view label = grid_heading(shape, column).label;
    block.columns.push_back(column);
    block.labels.emplace_back(label.empty() ? shape.heading(column) : label);
    scale.insert(own.begin(), own.end());
  }
  // Nobody chooses one place twice, but many give two places one word.
  const auto repeats_a_word = [&](int row) {
    std::set<std::string_view> own;
    return std::any_of(block.columns.begin(), block.columns.end(), [&](int column) {
      return !is_no_choice(shape.sheet->at(row, column)) && !own.insert(shape.sheet->at(row, column)).second;
    });
  };
  if (block.columns.size() < 3 || length(scale) > most_words || scale.size() < 2 ||
      shape.recurs(block.columns) || (shape.is_guessed && shape.header != first_full_row(*shape.sheet)))
    return false;
  const bool are_places = setting.census.are_below_top(shape.labels_of(block), *shape.sheet);
  const bool words_repeat = 2 * std::count_if(rows.begin(), rows.end(), repeats_a_word) > std::ssize(rows);
  const bool are_words_known = setting.census.are_elsewhere(scale, *shape.sheet);
  if (are_places ? are_words_known && !words_repeat : are_words_known || !words_repeat) return false;
  if (std::all_of(scale.begin(), scale.end(), is_bid)) return false;  // a matrix, or a grid of bids
  shape.blocks = {std::move(block)};
  return has_answers(shape);
}

bool as_list_cells(Shape& shape, const Setting& setting) {
  for (const int column : answer_columns(shape)) {
    const Words& words = shape.words(column);
    if (words.size() == 1 && says(words, Meaning::ranks) && numeric_columns(shape).size() > 1)
      continue;  // the corner of a matrix
    const bool worded = (means_choice(words) || says(words, Meaning::list)) && !means_comment(words);
    if (worded && !rule_kind(shape.heading(column)) && !shape.recurs({column}) &&
        !shape.only(column, is_bid) && (!shape.is_numeric(column) || setting.options.layout == "choices")) {
      shape.blocks.push_back({shape.heading(column), {column}});
    }
  }
  keep_if_any(shape.blocks, [&](const Block& block) { return !means_dislike(words_of(block.title)); });
  return has_answers(shape);
}

void join_given_columns(Shape& shape) {
  const Role role = shape.has(Role::choice) ? Role::choice : Role::rating;
  std::vector<int> given = shape.given;
  std::erase_if(given, [&](int column) { return shape.column(column).role != role; });
  if (given.empty()) return;
  Block joined{.evidence = Evidence::option};
  std::map<int, std::string> labels;
  for (const Block& block : blocks_with(shape, given, role == Role::rating)) {
    joined.title = block.title;
    for (int k = 0; k < length(block.columns); ++k) {
      if (labels.emplace(block.columns[k], block.is_grid() ? block.labels[k] : "").second)
        joined.columns.push_back(block.columns[k]);
    }
  }
  // Several given columns stand for themselves, in their order. A single one stands for its whole block.
  if (given.size() > 1 || !any_column(joined, [&](int column) { return !shape.is_given(column); }))
    joined.columns = given;
  for (const int column : given) {
    const std::string_view label = grid_heading(shape, column).label;
    const bool is_new = labels.emplace(column, label.empty() ? shape.heading(column) : label).second;
    if (is_new && joined.columns != given) joined.columns.push_back(column);
  }
  for (const int column : role == Role::rating ? joined.columns : std::vector<int>())
    joined.labels.push_back(labels[column].empty() ? column_letters(column) : labels[column]);
  // The other questions stay known as such, and are passed over.
  std::erase_if(shape.blocks, [&](const Block& block) {
    return any_column(block, [&](int column) { return labels.contains(column); });
  });
  shape.blocks.insert(shape.blocks.begin(), std::move(joined));
}

}  // namespace banns
