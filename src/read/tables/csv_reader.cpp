// CSV and TSV as RFC 4180 has them, and as spreadsheets in other locales write them.
#include <fmt/format.h>

#include "base/limits.hpp"
#include "base/spelling.hpp"
#include "read/tables/sheet.hpp"

namespace banns {
namespace {

/// The one that most lines have; of equals, the one that more lines have first.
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
  return candidates[std::max_element(votes.begin(), votes.end()) - votes.begin()];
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
  sheet.semicolons = separator == ';';
  std::size_t budget = max_cells;
  std::string field;
  for (int column = 0; !rest.empty();) {
    while (rest.starts_with(' ') && separator != ' ') rest.remove_prefix(1);
    field = take_quoted(rest, text);
    const auto* const end = std::find_if(rest.begin(), rest.end(),
                                         [&](char c) { return c == separator || c == '\n' || c == '\r'; });
    field.append(rest.begin(), end);
    rest.remove_prefix(end - rest.begin());
    const bool shielded = field.starts_with('\'') && looks_like_formula(field);
    sheet.set(row, column, std::string_view(field).substr(shielded ? 1 : 0), budget);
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
