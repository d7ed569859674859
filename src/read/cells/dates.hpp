// A workbook keeps a date or a time as a count of days, and only its number format says so.
#pragma once

#include <string>
#include <string_view>

namespace banns {

/// What a number format shows.
struct DateParts {
  bool date = false;
  bool time = false;
};

DateParts parts_of_builtin_format(int id);
DateParts parts_of_format(std::string_view code);

/// As 2026-03-02, 09:00 or both, whatever the format, so that one slot has one name. Empty if it is no date.
std::string date_text(double days, DateParts parts, bool from_1904);
/// The same for ISO 8601, as in 2026-03-02T09:00:00 or PT09H00M00S.
std::string date_text(std::string_view iso);

}  // namespace banns
