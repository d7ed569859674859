// What the words of a heading, or a whole cell, can mean.
#pragma once

#include <span>
#include <string_view>

namespace banns {

enum class Meaning {
  // Who a row is
  people,  ///< A heading over names, such as Student.
  name,
  first_name,
  surname,
  last,
  login,
  response,  ///< What a form calls one answer.
  identifier,
  label,     ///< Its numbers label things, and count nothing.
  grouping,  ///< What people are sorted by, as in Year 7.
  trait,     ///< What else a rule about people may go by.
  gender,
  female,
  male,
  open_to,
  anyone,  ///< A cell that sets no limit.
  side,
  general,  ///< It calls the people of a column nothing in particular.

  // What goes with an answer, and is none
  time,
  contact,
  note,
  reason,
  form_data,  ///< What a form notes by itself.
  total,
  filler,  ///< It stands under a question that has no parts.
  other,
  specify,

  // Wishes
  choice,
  one_choice,
  top,
  list,
  tick,
  dislike,
  best,
  worst,
  scale_word,  ///< It shows that a word for the worst is part of a scale.
  link,        ///< It stands between a number and its meaning.
  ranks,       ///< Low numbers are good.
  scores,      ///< High numbers are good.
  rate,
  rater,
  rated,
  ordinal_label,
  wishes_file,  ///< It says nothing of whose wishes a file has.
  merit,
  merit_order,
  marks,

  // Places
  capacity,
  maximum,
  upper,
  limit,
  minimum,
  how_many,
  headcount,  ///< Whom a capacity counts.
  amount,
  take,
  can,
  close,
  closable,
  supervisor,
  project,

  // Friends and runs
  companion,  ///< A heading that asks for friends.
  period,
  monday,  ///< The days keep this order, and so do the parts of a day after them.
  tuesday,
  wednesday,
  thursday,
  friday,
  saturday,
  sunday,
  morning,
  afternoon,
  evening,
  until,  ///< It stands between the ends of a range.
  on,     ///< It may stand before a period.
  team,
  away,
  present,

  // Rules
  must,
  avoid,
  exclude,
  acquainted,
  cost,
  negation,
  with,
  together,
  conjunction,  ///< It joins two names in a cell.
  parted,
  eligible,
  fixed,
  assigned,  ///< It may say that a place is settled, or only what someone had before.
  barred,
  ineligible,
  weight,
  hard,
  soft,
  status,
  no_pair,  ///< The status of a row of a result that is no pair.

  // Whole cells
  yes,
  no,
  nobody,   ///< It stands where a choice would, and is none.
  none_of,  ///< With a word for a choice, it says that there is none.
  further,
  bid_eager,
  bid_yes,
  bid_maybe,
  bid_no,
  no_bid,
  bid_conflict,
  formula_error,  ///< After the #, where no mark shows it.

  // Ordinals, beyond the English ones that `words_of` knows. The first five keep this order.
  first,
  second,
  third,
  fourth,
  fifth,
  ordinal_ending,
};

inline constexpr int meaning_count = static_cast<int>(Meaning::ordinal_ending) + 1;

struct Translation {
  Meaning meaning;
  std::string_view language;
  std::string_view words;
};

std::span<const Translation> translations();

}  // namespace banns
