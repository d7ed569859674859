#include "read/reading/choice_columns.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "base/spelling.hpp"

namespace banns {
namespace {

/// By the words of their headings with one number blanked, and then by that number.
using Families = std::map<std::string, std::map<std::int64_t, int>>;

/// False if the family has that number already.
bool add_to_families(Words words, int column, Families& families) {
  constexpr std::size_t most_words = 40;
  if (says(words, Meaning::one_choice) && std::none_of(words.begin(), words.end(), is_digits))
    std::replace_if(
        words.begin(), words.end(), [](const std::string& word) { return cell_says(word, Meaning::top); },
        "1");
  bool is_new = true;
  for (std::size_t k = 0; k < std::min(words.size(), most_words); ++k) {
    if (!is_digits(words[k])) continue;
    const std::string number = std::exchange(words[k], "#");
    is_new &= families[fmt::format("{}", fmt::join(words, " "))]
                  .emplace(whole_number(number).value_or(0), column)
                  .second;
    words[k] = number;
  }
  return is_new;
}

/// "Choice 1 (best)" and "Choice 2" are of one family, but "Choice 1 (May)" and "Choice 1 (June)" are not.
Families families_of(const Shape& shape, std::vector<int> columns) {
  std::erase_if(columns, [&](int column) {
    return !shape.is_given(column) &&
           (means_comment(shape.words(column)) || rule_kind(shape.heading(column)));
  });
  Families whole;
  Families without_asides;
  bool asides_differ = false;
  for (const int column : columns) {
    const std::string& heading = shape.heading(column);
    const Words before = heading_words(std::string_view(heading).substr(0, heading.find('(')));
    const bool has_aside = heading.ends_with(')') && std::any_of(before.begin(), before.end(), is_digits);
    add_to_families(shape.words(column), column, whole);
    asides_differ |= !add_to_families(has_aside ? before : shape.words(column), column, without_asides);
  }
  return asides_differ ? whole : without_asides;
}

/// Whether the first cell of the header is "S1" where the next row has "S2".
bool continues_below(const Shape& shape) {
  const int first = shape.sheet->filled(shape.header).front();
  const Words& own = shape.words(first);
  const Words below = words_of(shape.sheet->at(shape.rows.front(), first));
  return !own.empty() && own.size() == below.size() && is_digits(own.back()) && is_digits(below.back()) &&
         std::equal(own.begin(), own.end() - 1, below.begin());
}

/// Whether its cells come again, in it or anywhere else, as names do and free text does not.
bool holds_names(const Shape& shape, const Block& block, const Census& census) {
  NameSet names;
  int cells = 0;
  for (const int row : shape.rows) {
    for (const int column : block.columns) {
      if (shape.sheet->at(row, column).empty()) continue;
      ++cells;
      names.insert(shape.key(shape.sheet->at(row, column)));
    }
  }
  constexpr double most_distinct = 0.75;
  if (length(names) <= most_distinct * cells || census.are_elsewhere(names, *shape.sheet)) return true;
  std::vector<int> others = shape.spare_columns();
  std::erase_if(others, [&](int other) { return any_column(block, [&](int own) { return own == other; }); });
  return 2 * overlap(names, shape.mentions_in(others)) > length(names);
}

/// Numbers of places are whole, run past the count of the columns, and seldom come twice in a row. Another
/// table has them, and does not have the headings.
bool are_numbered_places(const Shape& shape, const Block& block, const Census& census) {
  constexpr int cells_per_slip = 10;
  NameSet numbers;
  NameSet headings;
  int cells = 0;
  int slips = 0;
  for (const int row : shape.rows) {
    NameSet own;
    for (const int column : block.columns) {
      const std::string key = shape.key(shape.sheet->at(row, column));
      if (is_no_choice(key) || key == "0") continue;
      ++cells;
      slips += int{!is_digits(key) || !own.insert(key).second};
    }
    numbers.merge(own);
  }
  for (const int column : block.columns) headings.insert(shape.key(shape.heading(column)));
  const auto is_past_the_columns = [&](const std::string& number) {
    return whole_number(number) > length(block.columns);
  };
  return slips * cells_per_slip < cells && numbers.size() > block.columns.size() &&
         std::any_of(numbers.begin(), numbers.end(), is_past_the_columns) &&
         census.are_elsewhere(numbers, *shape.sheet) &&
         (block.title == "#" ? length(numbers) > 2 * length(block.columns)
                             : !census.are_elsewhere(headings, *shape.sheet));
}

/// Numbered questions may go on to other things after the choices.
void drop_other_questions(const Shape& shape, Block& block) {
  const auto is_other = [&](int column) { return !shape.is_blank(column) && !shape.is_numeric(column); };
  if (shape.is_numeric(block.columns[0]))
    block.columns.erase(std::find_if(block.columns.begin(), block.columns.end(), is_other),
                        block.columns.end());
}

/// Whether numbered headings that do not say "choice" stand over choices.
bool are_plain_choices(const Shape& shape, const Block& block, const Setting& setting) {
  const auto has_text = [&](int column) {
    return !shape.is_blank(column) && !shape.is_numeric(column) && !shape.only(column, is_flag) &&
           !shape.only(column, is_bid);
  };
  if (continues_below(shape)) return false;
  if (setting.options.layout == "choices") return true;
  if (shape.is_numeric(block.columns[0]))
    return block.columns.size() > 1 && setting.options.values.empty() &&
           are_numbered_places(shape, block, setting.census);
  const auto varies = [&](int column) { return !shape.is_constant(column) && !shape.is_blank(column); };
  if (!any_column(block, has_text) || !any_column(block, varies)) return false;
  const std::vector<int> columns = shape.open_columns();
  if (shape.has(Role::capacity) ||
      std::any_of(columns.begin(), columns.end(), [&](int c) { return means_capacity(shape.words(c)); })) {
    const NameSet names = shape.mentions_in(block.columns);
    return setting.census.are_elsewhere(names, *shape.sheet) ||
           overlap(names, shape.mentions_in({shape.sheet->filled(shape.rows[0])[0]})) > 0;
  }
  return shape.heading(0).empty() ||
         std::any_of(columns.begin(), columns.end(), [&](int c) { return names_people(shape.words(c)); }) ||
         (!setting.census.is_elsewhere(shape.key(shape.heading(block.columns[0])), *shape.sheet) &&
          !shape.recurs(columns) && holds_names(shape, block, setting.census));
}

/// A later choice may be worded otherwise, as in "Choice 5, if you have one". It has the next number, and
/// names what the others name.
void add_later_choices(const Shape& shape, const std::vector<int>& columns, Block& block) {
  const auto number_of = [&](int column) {
    const Words& words = shape.words(column);
    const auto found = std::find_if(words.begin(), words.end(), is_digits);
    return found == words.end() ? 0 : whole_number(*found).value_or(0);
  };
  const int step =
      block.columns.size() > 1 ? block.columns.back() - block.columns[block.columns.size() - 2] : 1;
  for (int next = block.columns.back() + step; std::count(columns.begin(), columns.end(), next) > 0;
       next += step) {
    const Words& words = shape.words(next);
    if (number_of(next) != length(block.columns) + 1 || means_dislike(words) || means_comment(words) ||
        rule_kind(shape.heading(next)))
      return;
    const Words& before = shape.words(block.columns.back());
    const auto same_words = std::count_if(words.begin(), words.end(), [&](const std::string& word) {
      return std::count(before.begin(), before.end(), word) > 0;
    });
    if (!means_choice(words) && 2 * same_words <= length(words)) return;
    if (!shape.is_blank(next) && overlap(shape.mentions_in({next}), shape.mentions_in(block.columns)) == 0)
      return;
    block.columns.push_back(next);
  }
}

}  // namespace

void find_choices(Shape& shape, const std::vector<int>& columns, bool are_plain, const Setting& setting) {
  constexpr std::size_t most_plain = 16;  // each is weighed against all other columns
  std::vector<Block> worded;
  std::vector<Block> plain;
  for (const auto& [family, members] : families_of(shape, columns)) {
    Block block{family};
    for (const auto& [number, column] : members) block.columns.push_back(column);
    const std::int64_t first = members.begin()->first;
    const bool counts_up = first <= 1 && members.rbegin()->first - first + 1 == length(members);
    const std::string top = folded(shape.heading(block.columns[0]));
    const bool ordinals = family == "#" && (top == "1st" || top == "first" || top == "#1");
    if (shape.recurs(block.columns) && (family != "#" || ordinals)) continue;
    if ((means_choice(words_of(family)) || ordinals) && (members.size() > 1 || first == 1)) {
      worded.push_back(std::move(block));
    } else if (counts_up && members.size() > 1 && plain.size() < most_plain) {
      drop_other_questions(shape, block);
      plain.push_back(std::move(block));
    }
  }
  if (are_plain) {
    std::erase_if(plain, [&](const Block& block) { return !are_plain_choices(shape, block, setting); });
    worded = std::move(plain);
  }
  keep_if_any(worded, [&](const Block& block) { return !means_dislike(words_of(block.title)); });
  keep_if_any(worded, [&](const Block& block) {
    return any_column(block,
                      [&](int column) { return !shape.only(column, is_flag) || shape.is_numeric(column); });
  });
  if (worded.size() <= most_plain)
    keep_if_any(worded, [&](const Block& block) { return holds_names(shape, block, setting.census); });
  for (Block& block : worded) add_later_choices(shape, columns, block);
  const std::vector<Block> longer = worded;
  std::erase_if(worded, [&](const Block& block) {
    return std::any_of(longer.begin(), longer.end(), [&](const Block& other) {
      const bool is_rather = other.columns.size() > block.columns.size() ||
                             (other.columns.size() == block.columns.size() && other.title < block.title);
      return is_rather && std::all_of(block.columns.begin(), block.columns.end(), [&](int column) {
               return std::count(other.columns.begin(), other.columns.end(), column) > 0;
             });
    });
  });
  shape.blocks.insert(shape.blocks.end(), worded.begin(), worded.end());
}

}  // namespace banns
