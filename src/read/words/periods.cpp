#include "read/words/periods.hpp"

#include <algorithm>
#include <array>
#include <map>

#include "base/basics.hpp"
#include "base/spelling.hpp"

namespace banns {
namespace {

/// Days come first, and then the parts of a day. Nothing for any other word.
std::optional<int> time_of_week(const std::string& word) {
  for (int k = static_cast<int>(Meaning::monday); k <= static_cast<int>(Meaning::evening); ++k) {
    if (cell_says(word, static_cast<Meaning>(k))) return k;
  }
  return std::nullopt;
}

bool is_mark(const std::string& word) { return is_digits(word) || word.size() == 1; }

/// "Mon" stands for "Monday", and "P" for "Period".
bool is_same_word(const std::string& written, const std::string& own) {
  return written == own || (time_of_week(own) && time_of_week(own) == time_of_week(written)) ||
         (!is_digits(own) && own.starts_with(written) && says({own}, Meaning::period));
}

/// Where the words of the period stand among these; their end if nowhere. A bare number follows a word for a
/// period.
Words::const_iterator find_period(const Words& words, const Words& period) {
  const bool is_bare = period.size() == 1 && is_mark(period[0]) && words.size() > 1;
  auto found = std::search(words.begin(), words.end(), period.begin(), period.end(), is_same_word);
  while (is_bare && found != words.end() &&
         (found == words.begin() || !says({*(found - 1)}, Meaning::period)))
    found = std::search(found + 1, words.end(), period.begin(), period.end(), is_same_word);
  return period.empty() ? words.end() : found;
}

/// Without those that only say that it is a period.
Words telling_words(std::string_view text) {
  Words words = words_of(text);
  std::erase_if(words, [](const std::string& word) { return says({word}, {Meaning::period, Meaning::on}); });
  return words;
}

/// The positions of the periods that are called just so; or else of those that start so, if that is a day.
std::vector<int> periods_called(std::string_view text, const Words& periods) {
  const Words words = telling_words(text);
  std::vector<int> of_day;
  for (int k = 0; k < length(periods) && !words.empty(); ++k) {
    const Words own = telling_words(periods[k]);
    if (own.size() < words.size() || !std::equal(words.begin(), words.end(), own.begin(), is_same_word))
      continue;
    if (own.size() == words.size()) return {k};
    if (time_of_week(words[0])) of_day.push_back(k);
  }
  return of_day;
}

struct Span {
  Words day;
  std::int64_t from;  ///< In minutes, as is the next.
  std::int64_t to;
};

std::optional<Span> span_of(std::string_view text) {
  constexpr int numbers = 4;
  constexpr int minutes_an_hour = 60;
  Words words = words_of(text);
  if (length(words) < numbers || text.find(':') == std::string_view::npos ||
      !std::all_of(words.end() - numbers, words.end(), is_digits))
    return std::nullopt;
  const auto time_at = [&](int k) {
    return minutes_an_hour * whole_number(words[k]).value_or(0) + whole_number(words[k + 1]).value_or(0);
  };
  return Span{
      {words.begin(), words.end() - numbers}, time_at(length(words) - numbers), time_at(length(words) - 2)};
}

}  // namespace

bool names_a_period(const Words& words) {
  return std::any_of(words.begin(), words.end(),
                     [](const std::string& word) { return time_of_week(word).has_value(); }) ||
         (says(words, Meaning::period) && std::any_of(words.begin(), words.end(), is_mark));
}

bool is_same_period(std::string_view first, std::string_view second) {
  const Words one = words_of(first);
  const Words other = words_of(second);
  const auto is_same = [](const std::string& a, const std::string& b) {
    return a == b ||
           ((a.starts_with(b) || b.starts_with(a)) && time_of_week(a) && time_of_week(a) == time_of_week(b));
  };
  return !one.empty() && std::equal(one.begin(), one.end(), other.begin(), other.end(), is_same);
}

void sort_periods(Words& periods) {
  std::map<std::array<std::vector<std::int64_t>, 2>, std::string> sorted;
  for (const std::string& period : periods) {
    std::array<std::vector<std::int64_t>, 2> key;
    for (const std::string& word : words_of(period)) {
      if (const std::optional<int> time = time_of_week(word)) key[0].push_back(*time);
      if (is_digits(word)) key[1].push_back(whole_number(word).value_or(0));
    }
    // The parts of a date come in any order.
    if (period.find('/') != std::string::npos || !sorted.emplace(key, period).second) return;
  }
  periods.clear();
  for (const auto& [key, period] : sorted) periods.push_back(period);
}

std::string period_in(std::string_view heading, const Words& periods) {
  const Words words = heading_words(heading);
  std::string longest;
  for (const std::string& period : periods) {
    if (period.size() > longest.size() && find_period(words, words_of(period)) != words.end())
      longest = period;
  }
  return longest;
}

std::int64_t choice_number_in(Words heading, const std::string& period) {
  const Words own = words_of(period);
  const auto at = find_period(heading, own);
  if (at != heading.end()) heading.erase(at, at + length(own));
  const auto number = std::find_if(heading.begin(), heading.end(), is_digits);
  return number == heading.end() ? 1 : whole_number(*number).value_or(1);
}

Words periods_named_by(std::string_view text, const Words& periods) {
  std::vector<int> found = periods_called(text, periods);
  std::vector<std::string> marks{"-", "\u2013", ".."};
  for (const std::string_view word : split(text, ' ')) {
    if (cell_says(word, Meaning::until)) marks.push_back(" " + std::string(word) + " ");
  }
  for (const std::string& mark : marks) {
    const std::size_t at = text.find(mark);
    if (!found.empty() || at == std::string_view::npos) continue;
    const std::vector<int> from = periods_called(text.substr(0, at), periods);
    const std::vector<int> to = periods_called(text.substr(at + mark.size()), periods);
    for (int k = from.empty() ? 0 : from.front(); !from.empty() && !to.empty() && k <= to.back(); ++k)
      found.push_back(k);
  }
  Words named;
  for (const int k : found) named.push_back(periods[k]);
  return named;
}

bool overlap_in_time(std::string_view first, std::string_view second) {
  const std::optional<Span> a = span_of(first);
  const std::optional<Span> b = span_of(second);
  return a && b && a->day == b->day && std::max(a->from, b->from) < std::min(a->to, b->to);
}

}  // namespace banns
