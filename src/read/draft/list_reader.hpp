// A preference list on one line, as the text formats and table cells write it.
#pragma once

#include <functional>

#include "read/draft/draft.hpp"

namespace banns {

/// A list such as `Bo (Cy Di) "Mary Ann"`. If it has a comma, commas part the names, and otherwise spaces do.
/// `where` gives the place of a piece of it.
std::vector<Choice> read_list(std::string_view list, const std::function<Mention(std::string_view)>& where,
                              Draft& draft);

/// The position of the first of `wanted` that is not inside quotation marks, or the length of `text`.
std::size_t find_unquoted(std::string_view text, std::string_view wanted);

}  // namespace banns
