#include "read/cells/dates.hpp"

#include <fmt/format.h>

#include <chrono>
#include <cmath>

#include "base/spelling.hpp"

namespace banns {
namespace {

constexpr std::int64_t minute = 60;
constexpr std::int64_t hour = 60 * minute;
constexpr std::int64_t one_day = 24 * hour;

std::string clock_text(std::int64_t seconds) {
  const std::string text = fmt::format("{:02}:{:02}", seconds / hour, seconds % hour / minute);
  return seconds % minute == 0 ? text : fmt::format("{}:{:02}", text, seconds % minute);
}

/// Of "09:00:00.5" or "09H00M00S".
std::int64_t seconds_in(std::string_view clock) {
  std::int64_t seconds = 0;
  for (const std::int64_t unit : {hour, minute, std::int64_t{1}}) {
    const std::string_view digits = clock.substr(0, clock.find_first_not_of("0123456789"));
    seconds += unit * whole_number(digits).value_or(0);
    clock.remove_prefix(std::min(digits.size() + 1, clock.size()));
  }
  return seconds;
}

}  // namespace

// ECMA-376, part 1, 18.8.30; those from 27 to 36 and from 50 on are East Asian.
DateParts parts_of_builtin_format(int id) {
  const auto within = [&](int low, int high) { return low <= id && id <= high; };
  return {.date = within(14, 17) || id == 22 || within(27, 31) || within(34, 36) || within(50, 58),
          .time = within(18, 22) || within(32, 33) || within(45, 47)};
}

DateParts parts_of_format(std::string_view code) {
  std::string letters;
  for (std::size_t at = 0; at < code.size() && code[at] != ';'; ++at) {
    const bool is_elapsed = code.substr(at).starts_with("[h");
    if (code[at] == '"' || (code[at] == '[' && !is_elapsed)) {
      at = std::min(code.find(code[at] == '"' ? '"' : ']', at + 1), code.size());
    } else if (code[at] == '\\' || code[at] == '_' || code[at] == '*') {
      ++at;
    } else {
      letters += code[at];
    }
  }
  if (letters.find_first_of("#?") != std::string::npos || folded(letters) == "standard") return {};
  const auto has = [&](std::string_view any) { return letters.find_first_of(any) != std::string::npos; };
  return {.date = has("dDyY") || (has("mM") && !has("hHsS")), .time = has("hHsS")};
}

std::string date_text(double days, DateParts parts, bool from_1904) {
  using namespace std::chrono_literals;
  constexpr double last_day = 2'958'466;  // the end of the year 9999
  constexpr int false_leap_day = 60;      // the count takes 1900 for a leap year
  if ((!parts.date && !parts.time) || !(days >= 0 && days < last_day)) return "";
  const std::int64_t whole = std::llround(days * one_day);
  if (whole < one_day && parts.time) return clock_text(whole);
  const auto count = whole / one_day;
  const std::chrono::sys_days start =
      from_1904 ? 1904y / std::chrono::January / 1
                : 1899y / std::chrono::December / (count < false_leap_day ? 31 : 30);
  const std::chrono::year_month_day date(start + std::chrono::days(count));
  const std::string text =
      fmt::format("{:04}-{:02}-{:02}", int{date.year()}, unsigned{date.month()}, unsigned{date.day()});
  return whole % one_day == 0 ? text : text + " " + clock_text(whole % one_day);
}

std::string date_text(std::string_view iso) {
  const std::size_t mark = iso.find('T');
  if (mark == std::string_view::npos)
    return iso.find(':') == std::string_view::npos ? std::string(iso) : clock_text(seconds_in(iso));
  const std::int64_t seconds = seconds_in(iso.substr(mark + 1));
  if (mark == 0 || iso.starts_with('P')) return clock_text(seconds);
  const std::string date(iso.substr(0, mark));
  return seconds == 0 ? date : date + " " + clock_text(seconds);
}

}  // namespace banns
