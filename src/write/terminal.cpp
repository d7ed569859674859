#include "write/terminal.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <utf8proc.h>

#include <numeric>

#include "base/wording.hpp"
#include "model/friends.hpp"
#include "model/people.hpp"
#include "model/restrictions.hpp"
#include "write/handout.hpp"
#include "write/summary.hpp"
#include "write/verdict.hpp"

namespace banns {
namespace {

using Rows = std::vector<std::vector<std::string>>;

/// Of printable text.
int width_of(std::string_view text) {
  int width = 0;
  for (std::int32_t code = 0; !text.empty(); width += utf8proc_charwidth(code)) {
    const auto size = utf8proc_iterate(reinterpret_cast<const std::uint8_t*>(text.data()),
                                       static_cast<utf8proc_ssize_t>(text.size()), &code);
    text.remove_prefix(std::max<std::int64_t>(size, 1));
  }
  return width;
}

std::vector<std::string> names(const Instance& instance, const std::vector<Agent>& agents) {
  std::vector<std::string> result;
  result.reserve(agents.size());
  for (const Agent a : agents) result.push_back(printable(instance.name(a)));
  return result;
}

/// Nothing if there are no pairs.
std::string pairs_line(const Instance& instance, std::string_view title, const std::vector<Pair>& pairs,
                       int most) {
  if (pairs.empty()) return "";
  const std::string shown =
      one_line(instance, {pairs.begin(), pairs.begin() + std::min(length(pairs), most)});
  return fmt::format("{}: {}{}\n", title, shown,
                     length(pairs) > most ? fmt::format(" and {} more", length(pairs) - most) : "");
}

std::string agents_line(const Instance& instance, std::string_view title, const std::vector<Agent>& agents,
                        int most) {
  return agents.empty() ? "" : fmt::format("{}: {}\n", title, listed(names(instance, agents), "and", most));
}

std::string choices_line(const Instance& instance, const Summary::Choices& side) {
  std::vector<std::string> parts;
  for (int k = 0; k < std::min(length(side.by_rank), 3); ++k)
    parts.push_back(fmt::format("{} {}", ordinal(k + 1), side.by_rank[k]));
  if (side.by_rank.size() > 3)
    parts.push_back(
        fmt::format("later {}", std::accumulate(side.by_rank.begin() + 3, side.by_rank.end(), Cost{0})));
  if (side.unlisted > 0) parts.push_back(fmt::format("not listed {}", side.unlisted));
  if (side.alone > 0) parts.push_back(fmt::format("none {}", side.alone));
  const std::string who = instance.two_sided() ? " by " + printable(instance.side_name(side.side)) : "";
  return parts.empty() || !side.speaks ? ""
                                       : fmt::format("Choices obtained{}: {}\n", who, fmt::join(parts, ", "));
}

}  // namespace

std::string aligned(const Rows& rows, int most) {
  const int shown = std::min(length(rows) - 1, most) + 1;
  std::vector<int> widths(rows[0].size());
  for (int r = 0; r < shown; ++r) {
    for (int c = 0; c < length(rows[r]); ++c)
      widths[c] = std::clamp(width_of(printable(rows[r][c])), widths[c], 40);
  }
  std::string text;
  for (int r = 0; r < shown; ++r) {
    for (int c = 0; c < length(rows[r]); ++c) {
      const std::string cell = printable(rows[r][c]);
      text += cell + (c + 1 < length(rows[r]) ? std::string(std::max(widths[c] - width_of(cell), 0) + 2, ' ')
                                              : "\n");
    }
  }
  return shown < length(rows)
             ? text + fmt::format("... and {} more; --all shows every row\n", length(rows) - shown)
             : text;
}

std::string one_line(const Instance& instance, const Matching& matching) {
  std::string text;
  for (const auto [a, b] : matching)
    text += fmt::format("{}{} - {}", text.empty() ? "" : ", ", printable(instance.name(a)),
                        printable(instance.name(b)));
  return matching.empty() ? "(no pairs)" : text;
}

static std::string aligned(const Table& table, int most) {
  Rows rows;
  for (const std::vector<Cell>& row : table.rows) {
    rows.emplace_back();
    for (const Cell& cell : row) rows.back().push_back(std::get<std::string>(cell));
  }
  return aligned(rows, most) + "\n";
}

static std::string who_is_with_whom(const Instance& instance, const Matching& matching, int most) {
  if (are_rooms(instance)) return aligned(rooms_of(instance, matching), most);
  if (const std::optional<Table> timetable = timetable_of(instance, matching, {}))
    return aligned(*timetable, most);
  Rows rows{{column_name(instance, Side::first), column_name(instance, Side::second), "Ranks"}};
  const std::array<bool, 2> shown = shown_ranks(instance);
  if (shown[0] != shown[1]) rows[0].back() = "Rank";
  for (const auto& [pair, first, second] :
       with_ranks(instance, {matching.begin(), matching.begin() + std::min(length(matching), most)})) {
    std::vector<std::string> ranks;
    for (const auto& [is_shown, regard] : {std::pair{shown[0], first}, std::pair{shown[1], second}}) {
      if (is_shown) ranks.push_back(regard.listed ? std::to_string(regard.rank) : "not listed");
    }
    rows.push_back({std::string(instance.name(pair.first)), std::string(instance.name(pair.second)),
                    fmt::format("{}", fmt::join(ranks, ", "))});
  }
  rows.resize(matching.size() + 1);
  return matching.empty() ? "" : aligned(rows, most) + "\n";
}

static std::string describe(const Instance& instance, const Restrictions& restrictions,
                            const Matching& matching, const Assessment& assessment, int most) {
  std::string text = who_is_with_whom(instance, matching, most);
  const Summary summary(instance, matching);
  Rows rows;
  if (!summary.places.empty() && !are_rooms(instance)) {
    rows = {{places_heading(instance, summary), "Filled"}};
    for (const Agent a : summary.places)
      rows.push_back({std::string(instance.name(a)), filling(instance, summary, a)});
    text += aligned(rows, most) + "\n";
  }
  rows = {{"Supervisor", "Load"}};
  for (int v = 0; v < length(summary.loads); ++v)
    rows.push_back({instance.supervisors()[v].name, load_of(instance, summary, v)});
  if (rows.size() > 1) text += aligned(rows, most) + "\n";
  for (const Summary::Choices& side : summary.sides) text += choices_line(instance, side);
  std::vector<Agent> unmatched;
  std::set_difference(assessment.unmatched.begin(), assessment.unmatched.end(), assessment.closed.begin(),
                      assessment.closed.end(), std::back_inserter(unmatched));
  // The table of places has said which of those are empty.
  std::erase_if(unmatched, [&](Agent a) {
    return instance.side(a) != instance.data().applicants() &&
           std::binary_search(summary.places.begin(), summary.places.end(), a);
  });
  text += agents_line(instance, "Unmatched", unmatched, most) +
          agents_line(instance, "Closed", assessment.closed, most);
  text += agents_line(instance, "Closed, though enough would rather be there", assessment.blocking_closures,
                      most);
  for (int k = 0; k < std::min(length(assessment.shortfalls), most); ++k)
    text += assessment.shortfalls[k] + "\n";
  const std::vector<Loner> alone = loners(instance, restrictions, matching);
  for (int k = 0; k < std::min(length(alone), most); ++k) text += alone[k].why + "\n";
  text += pairs_line(instance, "Blocking pairs", assessment.blocking_pairs, most);
  const std::vector<WordedRule> broken = worded_rules(instance, assessment.violations);
  for (int k = 0; k < std::min(length(broken), most); ++k) text += "Broken: " + broken[k].phrase + "\n";
  text += pairs_line(instance, "Forced, but apart", pairs_of(assessment.violations.forced), most);
  text += pairs_line(instance, "Forbidden, but together", pairs_of(assessment.violations.forbidden), most);
  return text.ends_with("\n\n") ? text : text + "\n";
}

std::string describe(const Instance& instance, const Restrictions& restrictions, const Options& options,
                     const Result& result, int most, int idle_rules) {
  return (result.matching ? describe(instance, restrictions, *result.matching, result, most) : "") +
         verdict(instance, restrictions, options, result, idle_rules) + "\n";
}

std::string describe(const Instance& instance, const PairClasses& classes, int most) {
  if (!classes.solvable)
    return "No stable matching obeys the rules, so no pair is in one. \"banns explain\" says why.\n";
  return pairs_line(instance, "In every stable matching", classes.always, most) +
         pairs_line(instance, "In some", classes.sometimes, most) +
         pairs_line(instance, "In none", classes.never, most) +
         fmt::format("\nOf {}, {} in every stable matching, {} in some and {} in none.\n",
                     counted(instance.acceptable_pairs(), "acceptable pair"), classes.always.size(),
                     classes.sometimes.size(), classes.never.size());
}

std::string describe(const Instance& instance, const Partition& partition, int most) {
  std::string text = pairs_line(instance, "Pairs", partition.pairs, most);
  for (int k = 0; k < std::min(length(partition.odd_cycles), most); ++k) {
    text += fmt::format("Odd cycle: {}\n", fmt::join(names(instance, partition.odd_cycles[k]), " > "));
  }
  text += agents_line(instance, "Single", partition.singles, most);
  if (partition.odd_cycles.empty())
    return text + "\nThere is no odd cycle, so these pairs are a stable matching.\n";
  text += pairs_line(instance, "Largest internally stable matching", partition.internally_stable, most);
  text += partition.irreversible.empty()
              ? "No pair is irreversible.\n"
              : pairs_line(instance, "Largest irreversible set", partition.irreversible, most);
  return text + fmt::format("\nWith {}, there is no stable matching.\n",
                            counted(length(partition.odd_cycles), "odd cycle"));
}

std::string describe(const Instance& instance, const AgentExplanation& explanation, int most) {
  if (explanation.refusals.empty()) return explanation.text + " No choice is better.\n";
  Rows rows{{"Rank", "Choice", "Why not"}};
  for (const Refusal& refusal : explanation.refusals)
    rows.push_back({ordinal(refusal.rank), std::string(instance.name(refusal.choice)), refusal.text});
  return explanation.text + "\n\n" + aligned(rows, most);
}

std::string describe(const Instance& instance, const PairExplanation& explanation, int most) {
  std::string text;
  for (const WhatIf* then : {&explanation.forced, &explanation.forbidden}) {
    text += (text.empty() ? "" : "\n") + then->text + "\n";
    Rows rows{{"Who", "Leaves", "Joins"}};
    const auto some = [&](const std::vector<Agent>& agents) {
      return agents.empty() ? "-" : listed(names(instance, agents));
    };
    for (const Move& move : then->moves)
      rows.push_back({std::string(instance.name(move.agent)), some(move.lost), some(move.gained)});
    if (rows.size() > 1) text += "\n" + aligned(rows, most);
  }
  return text;
}

std::string describe(const Tradeoff& tradeoff) {
  if (tradeoff.points.empty())
    return tradeoff.complete ? "No matching meets the hard requirements.\n"
                             : "Stopped before any matching was found.\n";
  Rows rows{{"Violations", "Blocking pairs", "Proved"}};
  for (const TradeoffPoint& point : tradeoff.points)
    rows.push_back({std::to_string(point.violations), std::to_string(point.blocking_pairs),
                    point.proved ? "yes" : "no"});
  return aligned(rows, length(rows)) +
         (tradeoff.complete ? "\nThis is the whole frontier: no matching does better in one without doing "
                              "worse in the other.\n"
                            : "\nThe search stopped early, so there may be better points or more of them.\n");
}

}  // namespace banns
