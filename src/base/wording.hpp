// Pieces of messages.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "base/message.hpp"  // IWYU pragma: export

namespace banns {

/// With control characters and broken UTF-8 spelt out, so that a terminal shows them and does not obey them.
std::string printable(std::string_view text);
/// Printable, in quotation marks, and cut short if it is long.
std::string quote(std::string_view text);
/// Printable, and quoted where a shell would need that.
std::string for_shell(std::string_view word);
/// "1 pair", "2 pairs".
std::string counted(std::int64_t count, std::string_view noun);
/// "1 person", "2 people".
inline std::string counted_people(std::int64_t count) {
  return count == 1 ? "1 person" : std::to_string(count) + " people";
}

/// "a, b and c"; past `most` items, "a, b and 5 more".
std::string listed(const std::vector<std::string>& items, std::string_view conjunction = "and",
                   int most = 12);
/// "1st", "22nd".
std::string ordinal(std::int64_t number);

/// Edits and swaps of bytes between two texts, ASCII case aside; `limit` if it is that or more.
int edit_distance(std::string_view a, std::string_view b, int limit);
/// How many edits away a suggestion for this text may be.
int tolerance(std::string_view text);
/// "did you mean "x"?" if one of `words` is near, or else "use a, b or c".
std::string suggest(std::string_view text, const std::vector<std::string>& words);

}  // namespace banns
