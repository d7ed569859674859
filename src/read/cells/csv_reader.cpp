// CSV and TSV as RFC 4180 has them, as spreadsheets in other locales write them, and fields parted by spaces.
#include <fmt/format.h>

#include "base/limits.hpp"
#include "base/spelling.hpp"
#include "read/cells/sheet.hpp"

namespace banns {
namespace {

/// The one that most lines have; of equals, the one that more lines have first. '\0' if there is none.
char detect_separator(std::string_view content) {
  constexpr std::string_view candidates = ",|;\t";
  std::array<std::pair<int, int>, 4> votes{};
  std::array<bool, 4> seen{};
  bool quoted = false;
  for (const char c : content.substr(0, mebibyte)) {
    quoted ^= c == '"';
    if (quoted) continue;
    if (c == '\n' || c == '\r') seen = {};
    const std::size_t k = candidates.find(c);
    if (k == std::string_view::npos || seen[k]) continue;
    votes[k].second += static_cast<int>(seen == std::array<bool, 4>{});
    ++votes[k].first;
    seen[k] = true;
  }
  const auto* const best = std::max_element(votes.begin(), votes.end());
  return best->first == 0 ? '\0' : candidates[best - votes.begin()];
}

/// A column of full names has spaces too. It is told from fields by later words that are numbers, or that
/// mostly come again.
bool is_parted_by_spaces(std::string_view content) {
  std::unordered_map<std::string_view, int> times;
  std::vector<std::string_view> later;
  int lines = 0;
  for (content = content.substr(0, mebibyte); !content.empty();) {
    const std::vector<std::string_view> words = split(take_line(content), ' ');
    for (const std::string_view word : words) ++times[word];
    if (words.empty()) continue;
    later.insert(later.end(), words.begin() + 1, words.end());
    ++lines;
  }
  const auto fields = std::count_if(later.begin(), later.end(), [&](std::string_view word) {
    return times[word] > 1 || word.find_first_of("0123456789") != std::string_view::npos;
  });
  return lines > 1 && 2 * fields > length(later);
}

/// Whether a line inside a quoted field is as like a row as the first line of the file is: as many
/// separators, and none with the space after it that prose would have.
bool holds_a_row(std::string_view field, char separator, std::string_view first_line) {
  const std::string in_prose{separator, ' '};
  const auto separators = std::count(first_line.begin(), first_line.end(), separator);
  for (take_line(field); !field.empty() && separators > 0 && separator != ' ';) {
    const std::string_view line = take_line(field);
    if (std::count(line.begin(), line.end(), separator) == separators &&
        line.find(in_prose) == std::string_view::npos)
      return true;
  }
  return false;
}

/// Takes the quoted part of a field off `rest`, which starts at its opening mark.
std::string take_quoted(std::string_view& rest, const Text& text) {
  const std::string_view start = rest;
  std::string field;
  while (rest.starts_with('"')) {
    const std::size_t close = rest.find('"', 1);
    if (close == std::string_view::npos)
      text.fail(start, "this quotation mark is never closed; close it, or delete it");
    if (rest.data() != start.data()) field += '"';
    field += rest.substr(1, close - 1);
    rest.remove_prefix(close + 1);
  }
  return field;
}

}  // namespace

const Sheet* read_csv(const Text& text, char separator, Draft& draft) {
  auto& sheet = draft.open<Sheet>(text.source(), "");
  std::string_view rest = text.content;
  if (rest.size() > max_table_bytes)
    sheet.fail(fmt::format("larger than the limit of {} MiB for a table; use the JSON format",
                           max_table_bytes / mebibyte));
  int row = 1;
  if (std::string_view ahead = rest; ahead.starts_with("sep=") && take_line(ahead).size() == 5) {
    separator = rest[4];
    rest = ahead;
    ++row;
  }
  if (separator == '\0') separator = detect_separator(rest);
  if (separator == '\0') separator = is_parted_by_spaces(rest) ? ' ' : ',';
  const std::string_view first_line = rest.substr(0, std::min(rest.find_first_of("\r\n"), max_cell_bytes));
  Budget budget;
  std::string field;
  for (int column = 0; !rest.empty();) {
    while (rest.starts_with(' ')) rest.remove_prefix(1);
    const std::string_view start = rest;
    field = take_quoted(rest, text);
    const auto* const end = std::find_if(rest.begin(), rest.end(),
                                         [&](char c) { return c == separator || c == '\n' || c == '\r'; });
    const bool spans_lines = field.find_first_of("\r\n") != std::string::npos;
    const bool goes_on = spans_lines && !trimmed(rest.substr(0, end - rest.begin())).empty();
    if (goes_on || (spans_lines && row > 1 && holds_a_row(field, separator, first_line)))
      text.fail(start,
                "this quotation mark is not closed in its row, and takes in the rows after it; close it, or "
                "delete it");
    field.append(rest.begin(), end);
    rest.remove_prefix(end - rest.begin());
    const bool shielded = field.starts_with('\'') && looks_like_formula(field);
    sheet.set({row, column}, std::string_view(field).substr(shielded ? 1 : 0), budget);
    if (is_error_value(field)) sheet.flaws[{row, column}] = Flaw::error;
    if (rest.starts_with(separator)) {
      rest.remove_prefix(1);
      ++column;
    } else {
      take_line(rest);
      ++row;
      column = 0;
    }
  }
  if (sheet.rows() == 0) sheet.fail("every cell is blank; save or export it again");
  return &sheet;
}

}  // namespace banns
