// The files of the page and its examples, which the build puts into the program.
#pragma once

#include <map>
#include <string_view>

namespace banns::web {

/// By file name.
const std::map<std::string_view, std::string_view>& assets();

}  // namespace banns::web
