// What the words of a heading suggest. They come in any language, so the cells always have the last word.
#pragma once

#include <optional>

#include "read/reading/roles.hpp"
#include "read/words/lexicon.hpp"

namespace banns {

/// "Student", "ID".
bool names_people(const Words& words);
/// "Timestamp", "Notes".
bool is_aside(const Words& words);
/// "Why?", "Comment": it goes with an answer, and is none.
bool means_comment(const Words& words);
/// "ID", "No.", "Year": its numbers label things, and count nothing.
bool means_label(const Words& words);
bool means_first_name(const Words& words);
bool means_surname(const Words& words);
bool means_choice(const Words& words);
/// "Least preferred".
bool means_dislike(const Words& words);
bool means_capacity(const Words& words);
/// "Max", "Upper bound": a capacity, if it stands beside places.
bool means_upper_bound(const Words& words);
/// Less sure than `means_capacity`.
bool asks_how_many(const Words& words);
bool means_minimum(const Words& words);
bool means_closable(const Words& words);
/// "Co-supervisor" too.
bool mentions_supervisor(const Words& words);
/// "Supervisor", or "Lecturer ID".
bool means_supervisor(const Words& words);
/// "Supervisor capacity".
bool means_supervisor_limit(const Words& words);
bool means_supervisor_minimum(const Words& words);
bool means_merit(const Words& words);

/// "Friend 1", "Who would you like to be with?".
bool asks_for_friends(const Words& words);

/// Of a column of names: must, avoid or exclude.
std::optional<Role> rule_role(std::string_view heading);
/// Of yes and no: those, also by words such as "Locked", or eligible.
std::optional<Role> flag_role(std::string_view heading);

/// "Student" for "Student name" or "StudentID"; empty if the heading does not call its people anything.
std::string noun_of(std::string_view heading);

}  // namespace banns
