// Periods as people write them: "Mon", "Session 2", "9:00-10:00".
#pragma once

#include <optional>

#include "read/words/lexicon.hpp"

namespace banns {

/// Whether the words name one period, whatever the table of places calls its own.
bool names_a_period(const Words& words);

/// Whether they differ only as "Mon." does from "MONDAY".
bool is_same_period(std::string_view first, std::string_view second);

/// By day, part of the day and numbers, if that tells them all apart; otherwise they stay as they are.
void sort_periods(Words& periods);

/// The one of these periods that a heading speaks of; empty if there is none.
std::string period_in(std::string_view heading, const Words& periods);

/// The number of a choice in a heading that also names this period: 2 for "Day 1, 2nd choice".
std::int64_t choice_number_in(Words heading, const std::string& period);

/// Those of the periods that a text names, and nothing else: one, a range, or all of a day. Empty for any
/// other text.
Words periods_named_by(std::string_view text, const Words& periods);

/// Whether both are spans of the clock, on one day, and share some time.
bool overlap_in_time(std::string_view first, std::string_view second);

}  // namespace banns
