// Text in a workbook. A character that XML cannot carry is _xHHHH_, a unit of UTF-16, and so is the
// underscore of a text that only looks like that (ECMA-376, part 1, ST_Xstring).
#pragma once

#include <string>
#include <string_view>

namespace banns {

std::string to_xlsx_text(std::string_view text);
std::string from_xlsx_text(std::string_view text);

}  // namespace banns
