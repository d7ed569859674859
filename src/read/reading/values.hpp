// What one cell holds, judged by itself.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace banns {

/// "1st", "second choice", "#3", "Rank 4".
std::optional<std::int64_t> ordinal_value(std::string_view cell);
/// With plain digits, and without the spaces and apostrophes that group thousands.
std::string bare_number(std::string_view cell);
/// The decimal mark that a bare number shows by itself; 0 for "12", and '?' for "1,234".
char shown_mark(std::string_view text);
std::optional<double> parse_decimal(std::string text, char decimal_mark);

/// "3", "2,5", "1st", "Choice 2": anything that could be a rank or a score.
bool looks_like_rating(std::string_view cell);
/// Blank, or a mark such as "-" or "N/A".
bool is_no_rating(std::string_view cell);

/// "yes", "x" or "1"; or "no", "0" or a blank.
std::optional<bool> yes_or_no(std::string_view cell);
bool is_flag(std::string_view cell);

/// A rating in words. As scores, they keep their order, and those up to `blank` are not listed.
enum class Bid { conflict = -3, forbidden, no, blank, maybe, yes, eager };
std::optional<Bid> bid_in(std::string_view cell);
bool is_bid(std::string_view cell);

/// Several names, parted by semicolons or the like. A comma alone may be part of one.
bool is_list(std::string_view cell);
bool is_email(std::string_view cell);
/// A date with a time.
bool is_time_stamp(std::string_view cell);

/// Several words that read as a sentence, and not as a name.
bool is_prose(std::string_view cell);
/// "None", "N/A" or "9: No further choice".
bool is_no_choice(std::string_view cell);

/// Likewise, but for "no", which is an answer where cells rate.
bool is_left_open(std::string_view cell);

/// The items of a list, which semicolons, line ends, commas or the like part, or which each stand in braces.
std::vector<std::string_view> items_of(std::string_view cell);
/// The names of "Ana and Bo" or "Ana/Bo"; empty if nothing joins two.
std::vector<std::string_view> joined_names(std::string_view cell);
/// The ways to part a cell such as "P35 - Kiln" or "Kiln (P35)" into a code and a title.
std::vector<std::pair<std::string_view, std::string_view>> halves_of(std::string_view cell);
/// Every piece that could be a name, if the cell can be taken apart.
std::vector<std::string_view> pieces_of(std::string_view cell, bool spaces_part);

}  // namespace banns
