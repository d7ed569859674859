#include "read/tables/ratings.hpp"

#include <fmt/format.h>

#include <charconv>
#include <cmath>

#include "base/spelling.hpp"

namespace banns {
namespace {

/// "1st", "second choice", "#3", "Rank 4".
std::optional<std::int64_t> ordinal_value(std::string_view cell) {
  if (cell.size() > 24 || cell.find_first_not_of("0123456789.,+-eE% ") == std::string_view::npos)
    return std::nullopt;
  std::vector<std::string> words = words_of(cell);
  const std::size_t labels = std::erase_if(words, [](const std::string& word) {
    return has_word({word}, {"choice", "rank", "preference", "pick", "place"});
  });
  const bool only_digits = folded(cell).find_first_not_of("0123456789.,+- ") == std::string::npos;
  const bool spelt = labels > 0 || cell.starts_with('#') ||
                     (!only_digits && !is_digits(folded(cell).substr(folded(cell).size() - 1)));
  return words.size() == 1 && spelt ? whole_number(words[0]) : std::nullopt;
}

/// With plain digits, and without the spaces and apostrophes that group thousands or a percent sign.
std::string bare(std::string_view cell) {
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

/// The decimal mark that a number shows by itself; 0 for "12", and '?' for "1,234".
char shown_mark(std::string_view text) {
  const std::size_t first = text.find_first_of(".,");
  const std::size_t last = text.find_last_of(".,");
  if (first == std::string_view::npos) return 0;
  if (first != last) return text[first] != text[last] ? text[last] : text[last] == '.' ? ',' : '.';
  const bool may_group =
      text.size() - last == 4 && last >= 1 && last <= 3 && text[0] != '0' && is_digits(text.substr(last + 1));
  return may_group ? '?' : text[last];
}

std::optional<double> parse(std::string text, char decimal_mark) {
  const char group_mark = decimal_mark == ',' ? '.' : ',';
  for (std::size_t at = 0; (at = text.find(group_mark, at)) != std::string::npos; text.erase(at, 1)) {
    if (at + 3 >= text.size() || !is_digits(text.substr(at + 1, 3)) || is_digits(text.substr(at + 4, 1)))
      return std::nullopt;
  }
  std::replace(text.begin(), text.end(), ',', '.');
  double value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  const std::string_view rest = trimmed(end);
  if (error != std::errc() || !std::isfinite(value) || !(rest.empty() || rest == "%")) return std::nullopt;
  return rest.empty() ? value : value / 100;
}

/// Whether words such as "5 = best" or "1 (least)" put the high numbers first; nothing if there are none.
std::optional<bool> says_high_is_good(std::vector<std::string> words) {
  std::erase_if(words, [](const std::string& word) {
    return has_word({word}, {"is", "being", "the", "for", "as", "your", "means"});
  });
  for (int k = 0; k + 1 < length(words); ++k) {
    if (!is_digits(words[k])) continue;
    const bool low = whole_number(words[k]) <= 1;
    if (has_word({words[k + 1]}, {"best", "most", "highest", "top", "favourite", "favorite"})) return !low;
    if (has_word({words[k + 1]}, {"worst", "least", "lowest"})) return low;
  }
  return std::nullopt;
}

}  // namespace

bool looks_like_rating(std::string_view cell) {
  const std::string text = bare(cell);
  return parse(text, shown_mark(text)) || ordinal_value(cell);
}

bool is_no_rating(std::string_view cell) {
  return cell.empty() || cell == "-" || cell == "\u2013" || cell == "\u2014" || cell == "NA" ||
         cell == "N/A" || cell == "n/a";
}

Ratings::Ratings(const Sheet& sheet, const std::vector<std::vector<Rating>>& lists, std::string_view label,
                 Draft& draft)
    : draft_(draft) {
  bool ordinals = false;
  bool below_one = false;
  bool warned = false;
  std::array<int, 2> marks{};
  for (const auto& list : lists) {
    for (const Rating& rating : list) {
      const std::string text = bare(rating.cell.text);
      const char mark = shown_mark(text);
      const auto number = parse(text, mark);
      ordinals |= !number && ordinal_value(rating.cell.text);
      below_one |= number && *number != 0 && *number < 1;
      if (!rating.cell.text.empty() && is_no_rating(rating.cell.text) &&
          std::isalpha(static_cast<unsigned char>(rating.cell.text[0])) != 0 &&
          !std::exchange(warned, true)) {
        draft.warnings.push_back(fmt::format("{}: {} is read as not listed, here and elsewhere",
                                             rating.cell.place(), quote(rating.cell.text)));
      }
      if (number && (mark == '.' || mark == ',')) ++marks[mark == '.' ? 0 : 1];
    }
  }
  if (marks[0] + marks[1] > 0) decimal_mark_ = marks[0] >= marks[1] ? '.' : ',';
  if (decimal_mark_ == 0 && !sheet.name.empty()) decimal_mark_ = '.';

  const std::vector<std::string> words = words_of(label);
  const bool says_ranks = ordinals || has_word(words, {"rank", "ranks", "position"});
  const bool says_scores = below_one || has_word(words, {"score", "scores", "rating", "ratings", "points"});
  const bool contradicted = !ordinals && says_high_is_good(words) == says_ranks;
  if (draft.options.values.empty() && (says_ranks == says_scores || contradicted)) {
    sheet.fail(fmt::format(
        "its numbers may be ranks (1 is best) or scores (higher is better); say which with --values ranks or "
        "--values scores. If they are the numbers of agents, use --layout choices{}",
        sheet.name.empty()
            ? ""
            : R"(. If they are capacities, head them "Capacity"; to leave this sheet out, name the others with --sheet)"));
  }
  scores = draft.options.values.empty() ? says_scores : draft.options.values == "scores" && !ordinals;
}

std::optional<double> Ratings::value(const Mention& cell) {
  const std::string text = bare(cell.text);
  char mark = shown_mark(text);
  if (mark == '?' && decimal_mark_ == 0 && text.find(',') != std::string::npos) {
    draft_.complain(
        cell, quote(cell.text) +
                  " may have a decimal comma or a thousands comma; write it with a point, or with neither");
    return std::nullopt;
  }
  if (mark == '?') mark = decimal_mark_;
  std::optional<double> number = parse(text, mark);
  if (!number) number = ordinal_value(cell.text);
  if (number && (scores || *number >= 0)) return number;
  draft_.complain(cell, fmt::format("{} is not a {}; write a number, or leave the cell blank",
                                    quote(cell.text), scores ? "score" : "rank"));
  return std::nullopt;
}

std::vector<Choice> Ratings::order(const std::vector<Rating>& list, bool zero_is_a_rank) {
  std::vector<std::pair<double, int>> sorted;
  for (int k = 0; k < length(list); ++k) {
    const std::optional<double> number = is_no_rating(list[k].cell.text) ? std::nullopt : value(list[k].cell);
    if (number && (*number != 0 || (zero_is_a_rank && !scores)))
      sorted.emplace_back(scores ? -*number : *number, k);
  }
  std::sort(sorted.begin(), sorted.end());
  std::vector<Choice> choices;
  choices.reserve(sorted.size());
  for (int k = 0; k < length(sorted); ++k)
    choices.push_back({list[sorted[k].second].whom, k > 0 && sorted[k].first == sorted[k - 1].first});
  return choices;
}

}  // namespace banns
