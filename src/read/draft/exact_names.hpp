// A spelling for names that a table cannot hold as they are.
//
// Reading a table forgives stray blanks and letter case, and takes some marks for separators. A name that
// depends on any of these is written between double square brackets, with each byte that is not a small
// letter or a digit as %XX, and always its first: "Ana " is ⟦%41na%20⟧. No step of reading changes such a
// word.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace banns {

std::string bracketed(std::string_view name);

/// The name that `text` spells; nothing if it is an ordinary one.
std::optional<std::string> unbracketed(std::string_view text);

}  // namespace banns
