// The rows of constraints that a flow can keep.
//
// A hard row that limits the number of some pairs of one agent is a *bundle*: those pairs reach the agent
// through one more node, and an arc with that limit. So are "apart", a most for one value, and "one run in
// each period". Two bundles of one agent cannot share a pair, so of two such rows a flow keeps only one.
#pragma once

#include "problem/problem.hpp"

namespace banns {

/// Where rows overlap, there are two ways to choose: the one with more bundles, and the other.
enum class Precedence : std::uint8_t { more, fewer };

struct Bundles {
  struct Bundle {
    Agent owner;
    Cost most;
  };

  /// For two sides.
  Bundles(const Problem& problem, Precedence precedence);

  std::vector<Bundle> all;
  std::vector<bool> has_row;  ///< By row, through all the constraints.
  bool overlap = false;       ///< The other precedence gives other bundles.

  /// The bundle of the entry's own agent that has it, or `none`.
  [[nodiscard]] int of(Entry e) const { return by_entry_.empty() ? none : by_entry_[e]; }

 private:
  Bundles() = default;
  void add_all(const Problem& problem, bool backwards);
  bool add(const Problem& problem, const Row& row);

  ByEntry<int> by_entry_;
};

}  // namespace banns
