#include "read/draft/trait_values.hpp"

#include "base/spelling.hpp"
#include "base/wording.hpp"
#include "read/draft/trait_names.hpp"

namespace banns {
namespace {

constexpr std::string_view digit_marks = "0123456789";

/// "Y" and "Yr" for "year".
bool abbreviates(std::string_view brief, std::string_view word) {
  std::size_t at = 0;
  for (const char letter : brief) {
    at = word.find(letter, at);
    if (at++ == std::string_view::npos) return false;
  }
  return !brief.empty() && brief[0] == word[0];
}

bool is_label(std::string_view text, std::string_view trait) {
  const Words words = words_of(text);
  const Words heading = words_of(trait);
  const auto stands_for = [&](const std::string& word) { return abbreviates(words[0], word); };
  return words.empty() || value_key(trait).starts_with(value_key(text)) ||
         (words.size() == 1 &&
          (says(words, Meaning::grouping) || std::any_of(heading.begin(), heading.end(), stands_for)));
}

/// "7" for "Year 7". Other text stays.
std::string_view without_label(std::string_view value, std::string_view trait) {
  const std::size_t digit = value.find_first_of(digit_marks);
  const bool is_signed =
      digit > 0 && digit <= value.size() && value.substr(0, digit).find_first_of("-<>") == 0;
  return digit != std::string_view::npos && !is_signed && is_label(value.substr(0, digit), trait)
             ? value.substr(digit)
             : value;
}

/// 7, 8 and 9 for "7-9", "Y7 to Y9" or "7 8 9". Empty for any other text.
Words numbers_in(std::string_view text, std::string_view trait) {
  constexpr std::int64_t most_values = 100;
  const auto number = [&](std::string_view piece) {
    piece = without_label(trimmed(piece), trait);
    return is_digits(piece) ? whole_number(piece).value_or(-1) : -1;
  };
  for (const std::string_view mark : {"-", "\u2013", "\u2014", "..", " to ", "&", "+", " and ", " "}) {
    const std::size_t at = text.find(mark);
    const std::int64_t first = at == std::string_view::npos ? -1 : number(text.substr(0, at));
    if (first < 0) continue;
    const bool is_range = mark != "&" && mark != "+" && mark != " and " && mark != " ";
    Words numbers{std::to_string(first)};
    for (const std::string_view piece :
         is_range ? std::vector{text.substr(at + mark.size())} : split(text.substr(at + mark.size()), ' ')) {
      const std::int64_t next = number(piece);
      if (next <= first || next - first >= most_values) return {};
      for (std::int64_t k = is_range ? first + 1 : next; k <= next; ++k) numbers.push_back(std::to_string(k));
    }
    if (numbers.size() > 1) return numbers;
  }
  return {};
}

bool has_digit(std::string_view text) { return text.find_first_of(digit_marks) != std::string_view::npos; }

}  // namespace

Words values_in(std::string_view cell, std::string_view trait, const Renames& renames) {
  std::string items(renames.meant(cell));
  if (items.empty() || items == "-" || cell_says(items, Meaning::anyone)) return {};
  std::replace_if(
      items.begin(), items.end(), [](char c) { return c == ';' || c == '|' || c == '/' || c == '\n'; }, ',');
  Words values;
  for (const std::string_view written : split(items, ',')) {
    const std::string_view item = without_label(renames.meant(written), trait);
    const Words numbers = numbers_in(item, trait);
    values.insert(values.end(), numbers.begin(), numbers.end());
    if (numbers.empty()) values.push_back(as_name(item));
  }
  return values;
}

std::string key_under(std::string_view trait, std::string_view value) {
  if (says(words_of(trait), Meaning::gender)) {
    if (cell_says(value, Meaning::female)) return "f";
    if (cell_says(value, Meaning::male)) return "m";
  }
  return value_key(without_label(value, trait));
}

bool takes_in(std::string_view wide, std::string_view narrow) {
  const std::string_view year = narrow.substr(0, narrow.find_first_not_of(digit_marks));
  const std::string_view letters = narrow.substr(year.size());
  if (year.empty() || has_digit(letters) || letters.ends_with('+')) return false;
  if (!wide.ends_with('+')) return wide == year;
  const std::string_view least = trimmed(wide.substr(0, wide.size() - 1));
  return is_digits(least) && whole_number(least) <= whole_number(year);
}

bool may_be_one_value(std::string_view first, std::string_view second) {
  constexpr std::size_t shortest_with_slip = 5;  // shorter words differ by one letter on purpose
  if (has_digit(first) || has_digit(second)) return false;
  if (first.size() > second.size()) std::swap(first, second);
  const std::string brief = folded(first);
  const Words words = words_of(second);
  const bool is_within = std::any_of(words.begin(), words.end(), [&](const std::string& word) {
    return word == brief || (&word == words.data() && word.starts_with(brief));
  });
  return is_within || (brief.size() >= shortest_with_slip &&
                       edit_distance(brief, folded(second), tolerance(brief) + 1) <= tolerance(brief));
}

}  // namespace banns
