// What a column can be read as.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace banns {

enum class Role {
  ignore,
  name,
  surname,
  key,  ///< It joins the row to another table.
  side,
  choice,
  ticked,  ///< Choices that are all wished for alike.
  rating,  ///< Its heading names someone, and its cells rank or score them.
  whom,    ///< The other of a pair, where each row is one.
  value,   ///< The rank or score of that pair.
  capacity,
  seats,  ///< A capacity that is added up over the rows of one place, and over all such columns.
  minimum,
  closable,
  supervisor,
  supervisor_limit,
  supervisor_minimum,
  priority,  ///< One order of merit for all places, lowest first.
  marks,     ///< The same, highest first.
  must,
  avoid,
  exclude,
  eligible,
  rule,  ///< Says "force" or "forbid".
  weight,
  hard,
  together,  ///< Others of the same side, or a label that a party shares.
  apart,
  trait,
  companion,  ///< A friend, or a list of them.
  away,       ///< The periods in which someone is absent.
  present,    ///< Or the only ones in which they are there.
  period,  ///< Which run of a place the row is. Several such columns are joined, unless each is headed by a
           ///< period and holds capacities.
  team,
};

inline constexpr int role_count = static_cast<int>(Role::team) + 1;

/// In the order of `Role`.
std::vector<std::string> role_words();
std::string_view word_of(Role role);
/// What the page calls it.
std::string_view label_of(Role role);
/// Whether a table can have only one such column.
bool is_single(Role role);

}  // namespace banns
