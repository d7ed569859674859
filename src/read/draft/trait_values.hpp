// The values of a trait as people write them in tables.
#pragma once

#include "read/draft/matcher.hpp"
#include "read/words/lexicon.hpp"

namespace banns {

/// The values in a cell, which may hold a list or a range. None if it sets no limit.
Words values_in(std::string_view cell, std::string_view trait, const Renames& renames);

/// Equal for all spellings of one value of this trait: "Year 7" and "7", or "Female", "F" and "girl".
std::string key_under(std::string_view trait, std::string_view value);

/// Whether a place's value takes in another of a person: "9+" does "10", and "5" does "5a".
bool takes_in(std::string_view wide, std::string_view narrow);

/// Whether two values that differ may be meant as one: by a slip, an initial, or words around it.
bool may_be_one_value(std::string_view first, std::string_view second);

}  // namespace banns
