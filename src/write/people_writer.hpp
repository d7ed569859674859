// Traits and the rules about people, as parts of an instance in JSON and in the text format.
#pragma once

#include "write/json.hpp"

namespace banns {

/// Nothing if the side has none.
void add_traits(Json& json, Side side);
void add_friends(Json& json);
void add_rules_about_people(Json& json, const Restrictions& restrictions);

/// Such as "year = 7 8", one for each trait that the agent has.
std::vector<std::string> trait_attributes(const Instance& instance, Agent a);
std::string lines_about_people(const Instance& instance, const Restrictions& restrictions);

/// In quotation marks unless it is one plain word.
std::string text_name(std::string_view name);

}  // namespace banns
