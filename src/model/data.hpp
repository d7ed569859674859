// The inside of an Instance.
#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "banns/instance.hpp"
#include "model/lists.hpp"
#include "model/names.hpp"

namespace banns {

/// Who is who: the names of the agents of each side.
struct Roster {
  bool two_sided = false;
  std::array<std::string, 2> side_names;
  std::array<Names, 2> names;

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

struct Instance::Data {
  Roster roster;
  Lists lists;
  std::vector<Ignored> ignored;  ///< By agent and rank.
  std::vector<Pair> excluded;    ///< Sorted, as are the next two.
  std::vector<PairCost> costs;
  std::optional<std::vector<Pair>> acquainted;
  std::vector<std::string> warnings;

  [[nodiscard]] Cost cost(Pair pair) const;
  [[nodiscard]] bool can_block(Pair pair) const {
    return !acquainted || std::binary_search(acquainted->begin(), acquainted->end(), pair);
  }
};

}  // namespace banns
