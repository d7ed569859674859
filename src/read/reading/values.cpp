#include "read/reading/values.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "base/spelling.hpp"
#include "platform/text.hpp"
#include "read/words/lexicon.hpp"

namespace banns {
namespace {

bool is_in_braces(std::string_view cell) {
  return cell.starts_with('{') && (cell.ends_with('}') || cell.ends_with("};"));
}

std::vector<std::string_view> items_in_braces(std::string_view cell) {
  std::vector<std::string_view> items;
  for (const std::string_view piece : split(cell, '}')) {
    const std::size_t open = piece.find('{');
    if (open != std::string_view::npos && open + 1 < piece.size())
      items.push_back(trimmed(piece.substr(open + 1)));
  }
  return items;
}

std::string_view without_quotes(std::string_view item) {
  const bool is_quoted =
      item.size() > 2 && item.front() == item.back() && (item[0] == '"' || item[0] == '\'');
  return is_quoted ? item.substr(1, item.size() - 2) : item;
}

}  // namespace

std::optional<std::int64_t> ordinal_value(std::string_view cell) {
  if (cell.size() > 24 || cell.find_first_not_of("0123456789.,+-eE% ") == std::string_view::npos)
    return std::nullopt;
  std::vector<std::string> words = heading_words(cell);
  const std::size_t labels =
      std::erase_if(words, [](const std::string& word) { return cell_says(word, Meaning::ordinal_label); });
  const bool only_digits = folded(cell).find_first_not_of("0123456789.,+- ") == std::string::npos;
  const bool spelt = labels > 0 || cell.starts_with('#') ||
                     (!only_digits && !is_digits(folded(cell).substr(folded(cell).size() - 1)));
  return words.size() == 1 && spelt ? whole_number(words[0]) : std::nullopt;
}

std::string bare_number(std::string_view cell) {
  std::string text =
      cell.find_first_not_of("0123456789.,") == std::string_view::npos ? std::string(cell) : folded(cell);
  if (text.starts_with("\u2212")) text.replace(0, 3, "-");
  if (text.starts_with('+')) text.erase(0, 1);
  for (std::size_t at = 1; at + 3 < text.size(); ++at) {
    const bool groups = is_digits(text.substr(at + 1, 3)) && !is_digits(text.substr(at + 4, 1));
    if ((text[at] == ' ' || text[at] == '\'') && groups) text.erase(at, 1);
  }
  return text;
}

char shown_mark(std::string_view text) {
  const std::size_t first = text.find_first_of(".,");
  const std::size_t last = text.find_last_of(".,");
  if (first == std::string_view::npos) return 0;
  if (first != last) return text[first] != text[last] ? text[last] : text[last] == '.' ? ',' : '.';
  const bool may_group =
      text.size() - last == 4 && last >= 1 && last <= 3 && text[0] != '0' && is_digits(text.substr(last + 1));
  return may_group ? '?' : text[last];
}

std::optional<double> parse_decimal(std::string text, char decimal_mark) {
  const char group_mark = decimal_mark == ',' ? '.' : ',';
  for (std::size_t at = 0; (at = text.find(group_mark, at)) != std::string::npos; text.erase(at, 1)) {
    if (at + 3 >= text.size() || !is_digits(text.substr(at + 1, 3)) || is_digits(text.substr(at + 4, 1)))
      return std::nullopt;
  }
  std::replace(text.begin(), text.end(), ',', '.');
  double value = 0;
  const auto [end, error] = read_number(text, value);
  const std::string_view rest = trimmed(end);
  if (error != std::errc() || !std::isfinite(value) || !(rest.empty() || rest == "%")) return std::nullopt;
  return rest.empty() ? value : value / 100;
}

bool looks_like_rating(std::string_view cell) {
  const std::string text = bare_number(cell);
  return parse_decimal(text, shown_mark(text)) || ordinal_value(cell);
}

bool is_no_rating(std::string_view cell) {
  return cell.empty() || cell == "-" || cell == "\u2013" || cell == "\u2014" || cell == "NA" ||
         cell == "N/A" || cell == "n/a";
}

std::optional<bool> yes_or_no(std::string_view cell) {
  if (cell_says(cell, Meaning::yes)) return true;
  return cell.empty() || cell_says(cell, Meaning::no) ? std::optional(false) : std::nullopt;
}

bool is_flag(std::string_view cell) { return yes_or_no(cell).has_value(); }

std::optional<Bid> bid_in(std::string_view cell) {
  constexpr std::array<std::pair<Meaning, Bid>, 7> bids{{{Meaning::avoid, Bid::forbidden},
                                                         {Meaning::bid_eager, Bid::eager},
                                                         {Meaning::bid_yes, Bid::yes},
                                                         {Meaning::bid_maybe, Bid::maybe},
                                                         {Meaning::no_bid, Bid::blank},
                                                         {Meaning::bid_no, Bid::no},
                                                         {Meaning::bid_conflict, Bid::conflict}}};
  for (const auto& [meaning, bid] : bids) {
    if (cell_says(cell, meaning)) return bid;
  }
  return std::nullopt;
}

bool is_bid(std::string_view cell) { return bid_in(cell).has_value(); }

bool is_list(std::string_view cell) {
  return is_in_braces(cell) || cell.find_first_of(";>|\n") != std::string_view::npos ||
         std::count(cell.begin(), cell.end(), ',') > 1;
}

bool is_email(std::string_view cell) {
  const std::size_t at = cell.find('@');
  return at != std::string_view::npos && cell.find('.', at) != std::string_view::npos &&
         cell.find(' ') == std::string_view::npos;
}

bool is_time_stamp(std::string_view cell) {
  constexpr int fewest_digits = 7;
  const auto digits = std::count_if(cell.begin(), cell.end(), [](char c) { return c >= '0' && c <= '9'; });
  const std::size_t colon = cell.find(':');
  if (digits < fewest_digits || colon == std::string_view::npos || colon == 0 ||
      !is_digits(cell.substr(colon - 1, 1)) || !is_digits(cell.substr(colon + 1, 2)))
    return false;
  // Before the minutes stand a day, a year or a month, and the hour, whatever parts them.
  constexpr int fewest_numbers = 3;
  int numbers = 0;
  for (std::size_t at = 0; at < colon; ++at)
    numbers += int{is_digits(cell.substr(at, 1)) && (at == 0 || !is_digits(cell.substr(at - 1, 1)))};
  return numbers >= fewest_numbers;
}

bool is_prose(std::string_view cell) {
  constexpr int most_spaces = 4;
  return std::count(cell.begin(), cell.end(), ' ') > most_spaces;
}

bool is_no_choice(std::string_view cell) {
  constexpr std::size_t longest = 48;
  if (is_no_rating(cell) || cell_says(cell, Meaning::nobody)) return true;
  if (cell.size() > longest) return false;
  if (cell.find_first_not_of("-_./?* ") == std::string_view::npos) return true;
  Words words = heading_words(cell);
  std::erase_if(words, is_digits);
  const std::size_t start = std::min(cell.find_first_not_of("0123456789-(<[:. "), cell.size());
  const std::string_view bare = cell.substr(start, cell.find_last_not_of("-)>]. ") + 1 - start);
  const bool is_numbered_last =
      !words.empty() && is_digits(cell.substr(cell.size() - 1));  // "No. 3" is a name
  return !is_numbered_last && (cell_says(bare, Meaning::nobody) ||
                               (words.size() > 1 && says(words, Meaning::none_of) &&
                                says_only(words, {Meaning::none_of, Meaning::choice, Meaning::further,
                                                  Meaning::link, Meaning::project})));
}

bool is_left_open(std::string_view cell) {
  return is_no_rating(cell) || (!is_digits(cell) && is_no_choice(cell) && !is_flag(cell) && !is_bid(cell));
}

std::vector<std::string_view> items_of(std::string_view cell) {
  if (is_in_braces(cell)) return items_in_braces(cell);
  const bool is_in_brackets =
      cell.starts_with('[') && cell.find(']') + 1 == cell.size();  // as a program prints a list
  if (is_in_brackets) cell = cell.substr(1, cell.size() - 2);
  constexpr std::string_view marks = ";\n>|,";
  const std::size_t mark = marks.find_first_of(cell);
  std::vector<std::string_view> items = split(cell, mark == std::string_view::npos ? ';' : marks[mark]);
  if (is_in_brackets) std::transform(items.begin(), items.end(), items.begin(), without_quotes);
  return items;
}

std::vector<std::string_view> joined_names(std::string_view cell) {
  std::vector<std::string_view> names;
  for (std::string_view rest : split(cell, '/')) {
    for (const std::string_view word : split(rest, ' ')) {
      if (word.data() == rest.data() || !cell_says(word, Meaning::conjunction)) continue;
      const std::size_t at = word.data() - rest.data();
      names.push_back(trimmed(rest.substr(0, at)));
      rest = trimmed(rest.substr(at + word.size()));
    }
    names.push_back(rest);
  }
  return names.size() > 1 ? names : std::vector<std::string_view>();
}

std::vector<std::pair<std::string_view, std::string_view>> halves_of(std::string_view cell) {
  std::vector<std::pair<std::string_view, std::string_view>> halves;
  for (const std::string_view mark :
       {" - ", " \u2013 ", " \u2014 ", ":", ". ", ") ", "] ", " (", " [", " / ", " | ", ", "}) {
    for (const std::size_t at : {cell.find(mark), cell.rfind(mark)}) {
      if (at == std::string_view::npos) continue;
      std::string_view left = trimmed(cell.substr(0, at));
      std::string_view right = trimmed(cell.substr(at + mark.size()));
      if ((mark == " (" || mark == " [") && (right.ends_with(')') || right.ends_with(']')))
        right.remove_suffix(1);
      if ((mark == ") " || mark == "] ") && (left.starts_with('(') || left.starts_with('[')))
        left.remove_prefix(1);
      if (!left.empty() && !right.empty() && (halves.empty() || halves.back().first != left))
        halves.emplace_back(left, right);
    }
  }
  return halves;
}

std::vector<std::string_view> pieces_of(std::string_view cell, bool spaces_part) {
  if (is_in_braces(cell) || cell.starts_with('[')) return items_of(cell);
  const bool has_marks = cell.find_first_of(";\n>|,") != std::string_view::npos;
  const std::string_view marks = spaces_part && !has_marks ? "=() " : ";\n>|,=()";
  std::vector<std::string_view> pieces;
  if (cell.find_first_of(marks) == std::string_view::npos) return pieces;
  if (cell.find(';') != std::string_view::npos) pieces = split(cell, ';');
  while (!cell.empty()) {
    const std::size_t end = std::min(cell.find_first_of(marks), cell.size());
    if (!trimmed(cell.substr(0, end)).empty()) pieces.push_back(trimmed(cell.substr(0, end)));
    cell.remove_prefix(std::min(end + 1, cell.size()));
  }
  return pieces;
}

}  // namespace banns
