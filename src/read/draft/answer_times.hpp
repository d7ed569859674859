// Which of two answers of one person counts.
#pragma once

#include <string_view>

namespace banns {

/// Whether a row replaces one above it under `--repeated`, given the time stamp of each. The row below is
/// taken for the later answer, unless the stamps show otherwise whether the day or the month comes first in
/// them.
bool replaces(std::string_view repeated, std::string_view stamp, std::string_view stamp_above);

}  // namespace banns
