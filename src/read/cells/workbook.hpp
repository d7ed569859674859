// What the readers of the two kinds of workbook share.
#pragma once

#include "read/cells/package.hpp"
#include "read/cells/sheet.hpp"

namespace banns {

struct Workbook {
  Package package;
  Draft& draft;
  Budget budget{};
  std::vector<Sheet*> sheets{};

  /// Null, with a warning, for a hidden sheet that was not asked for.
  Sheet* add_sheet(std::string_view name, bool is_hidden);

  int sheets_met = 0;
};

void read_xlsx(Workbook& book);
void read_ods(Workbook& book);

/// A number is shown to 15 digits, and some programs save no more: equal scores must stay equal.
std::string number_text(const std::string& saved);

/// Stands in a cell whose formula was never computed, so that the table keeps its shape.
inline constexpr std::string_view uncomputed_text = "0";
/// Rows past this number are taken for it.
inline constexpr int last_row_number = 1 << 24;

}  // namespace banns
