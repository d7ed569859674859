#include "read/draft/answer_times.hpp"

#include <algorithm>
#include <array>
#include <optional>

#include "base/spelling.hpp"

namespace banns {
namespace {

enum Part { year, month, day, hour, minute, second, parts };
using Moment = std::array<std::int64_t, parts>;

constexpr int months = 12;
constexpr int last_day = 31;
constexpr int noon = 12;

/// Of "2026-09-30 14:05", "9/30/2026 2:05:00 PM" or "30.09.26 14:05". Nothing if it is no date read that way.
std::optional<Moment> moment_in(std::string_view stamp, bool day_first) {
  constexpr std::string_view digits = "0123456789";
  const std::string text = folded(stamp);
  Moment moment{};
  int found = 0;
  for (std::size_t at = text.find_first_of(digits); at != std::string::npos && found < parts;) {
    const std::size_t end = text.find_first_not_of(digits, at);
    moment.at(found++) = whole_number(text.substr(at, end - at)).value_or(0);
    at = text.find_first_of(digits, end);
  }
  if (moment[year] <= last_day) {
    std::rotate(moment.begin(), moment.begin() + day, moment.begin() + hour);
    if (day_first) std::swap(moment[month], moment[day]);
  }
  const bool is_afternoon = text.find("pm") != std::string::npos;
  if (is_afternoon || text.find("am") != std::string::npos)
    moment[hour] = moment[hour] % noon + (is_afternoon ? noon : 0);
  const bool is_date = found > day && moment[month] <= months && moment[day] <= last_day;
  return is_date ? std::optional(moment) : std::nullopt;
}

bool is_surely_before(std::string_view stamp, std::string_view other) {
  bool is_before = false;
  for (const bool day_first : {false, true}) {
    const std::optional<Moment> own = moment_in(stamp, day_first);
    const std::optional<Moment> theirs = moment_in(other, day_first);
    if (!own || !theirs) continue;
    if (*own >= *theirs) return false;
    is_before = true;
  }
  return is_before;
}

}  // namespace

bool replaces(std::string_view repeated, std::string_view stamp, std::string_view stamp_above) {
  return (repeated == "last") != is_surely_before(stamp, stamp_above);
}

}  // namespace banns
