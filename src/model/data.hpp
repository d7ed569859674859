// The inside of an Instance.
#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "banns/instance.hpp"
#include "model/lists.hpp"
#include "model/names.hpp"
#include "model/traits.hpp"

namespace banns {

/// Who is who: the names of the agents of each side.
struct Roster {
  bool two_sided = false;
  std::array<std::string, 2> side_names;
  std::array<Names, 2> names;
  std::array<std::string, 2> former_side_names{};  ///< As release 0.1 named the sides of the same tables.

  [[nodiscard]] const Names& of(Side side) const { return names[static_cast<int>(side)]; }
  [[nodiscard]] Agent first_of(Side side) const { return side == Side::first ? 0 : names[0].size(); }
  [[nodiscard]] Agent agents() const { return names[0].size() + names[1].size(); }
  [[nodiscard]] Side side(Agent a) const { return a < names[0].size() ? Side::first : Side::second; }
  /// The side whose agents stand in the lists of this one.
  [[nodiscard]] Side facing(Side side) const {
    return two_sided && side == Side::first ? Side::second : Side::first;
  }
  [[nodiscard]] std::string_view name(Agent a) const { return of(side(a))[a - first_of(side(a))]; }
  [[nodiscard]] Agent find(std::string_view name, Side side) const {
    const int index = of(side).find(name);
    return index == none ? none : first_of(side) + index;
  }
  /// Throws InputError where the names give no pair.
  [[nodiscard]] Pair pair(std::string_view first, std::string_view second) const;
  /// The complaint about a name that is not on this side, with the nearest that is.
  [[nodiscard]] std::string unknown(std::string_view name, Side side) const;
  /// The name for a sentence: printable, and with its side if it is a number or stands on both sides.
  [[nodiscard]] std::string label(Agent a) const;
  /// Both names, quoted, for a message.
  [[nodiscard]] std::string quoted(Pair pair) const;
};

struct PairCost {
  Pair pair;
  Cost cost = 0;
  friend auto operator<=>(const PairCost&, const PairCost&) = default;
};

/// An entry of a list as written that is in no acceptable pair.
struct Ignored {
  Agent agent = 0;
  std::int32_t rank = 0;
  Agent other = 0;
};

/// A list that several agents rank by: a supervisor's, or a merit order. It is kept once, and each agent's
/// own list holds only the acceptable pairs.
struct SharedList {
  std::vector<Agent> others;
  std::vector<std::int32_t> ranks;  ///< Empty without ties.

  [[nodiscard]] std::int32_t rank(int position) const {
    return ranks.empty() ? position + 1 : ranks[position];
  }
};

struct Friend {
  Agent agent = 0;
  std::int32_t rank = 0;  ///< 1 + the friends who are strictly ahead.
};

struct Instance::Data {
  Roster roster;
  /// The acceptable pairs of which at least one wrote the other down. Any others are *strangers*.
  Lists lists;
  std::array<bool, 2> tails{};   ///< By side: whether it takes those whom it left out, tied last.
  std::vector<Ignored> ignored;  ///< By agent and rank.
  std::vector<Pair> excluded;    ///< Sorted, as are the next two.
  std::vector<PairCost> costs;
  std::optional<std::vector<Pair>> acquainted;
  std::vector<std::string> warnings;
  std::vector<Supervisor> supervisors;  ///< Numbered as in the quotas of `lists`.
  std::vector<SharedList> shared_lists;
  std::vector<int> shared_list_of;  ///< By agent, or empty.
  bool wrote_ties = false;          ///< Whether any list has one, tails aside.
  bool ranks_by_choices = false;    ///< A tie counts as one choice, so that ranks run 1, 1, 2.
  Traits traits;
  std::vector<std::vector<Friend>>
      friends;                      ///< By agent of the first side, best first; empty if nobody named any.
  std::int64_t unsuited_pairs = 0;  ///< Of all pairs, whether or not anyone wrote them down.

  [[nodiscard]] int shared_list(Agent a) const { return shared_list_of.empty() ? none : shared_list_of[a]; }

  [[nodiscard]] bool has_tails() const { return tails[0] || tails[1]; }
  [[nodiscard]] bool has_tail(Agent a) const { return tails[static_cast<int>(roster.side(a))]; }
  /// Whether two who did not write each other down are an acceptable pair.
  [[nodiscard]] bool has_strangers() const { return tails[0] && tails[1]; }
  /// By name, or by a trait.
  [[nodiscard]] bool is_excluded(Pair pair) const {
    return std::binary_search(excluded.begin(), excluded.end(), pair) ||
           !traits.suit(pair.first, pair.second);
  }
  [[nodiscard]] bool excludes_any() const { return !excluded.empty() || unsuited_pairs > 0; }
  /// For an ordered pair that the lists do not hold.
  [[nodiscard]] bool accepts_as_strangers(Pair pair) const {
    return has_strangers() && pair.first != pair.second &&
           roster.side(pair.second) == roster.facing(roster.side(pair.first)) && !is_excluded(pair);
  }
  /// An agent's list without its tail, best first. Each inner vector is one name, or a tie.
  [[nodiscard]] std::vector<std::vector<Agent>> wishes_of(Agent agent) const;
  /// Whether any agent of the side wrote anyone down.
  [[nodiscard]] bool speaks(Side side) const;
  /// The side whose wishes an allocation serves.
  [[nodiscard]] Side applicants() const;
  [[nodiscard]] Cost cost(Pair pair) const;
  [[nodiscard]] bool can_block(Pair pair) const {
    return !acquainted || std::binary_search(acquainted->begin(), acquainted->end(), pair);
  }
};

/// Whether there are strangers, whom the lists do not hold.
inline bool lacks_pairs(const Instance& instance) {
  return instance.acceptable_pairs() > instance.data().lists.entries() / 2;
}

}  // namespace banns
