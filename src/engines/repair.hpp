// From a matching that breaks constraints or quotas to one that does not, by moving people.
//
// Every limit is a row with a weight. A step takes a row that is broken, and makes the move out of it that
// most lowers the cost plus the weighted excess of all rows. If no move does, the row's weight rises (Morris,
// "The breakout method for escaping from local minima", 1993). So a place that is too full bids its members
// away as in an auction, and the chains of moves that come of it are nearly the cheapest.
//
// Someone with several places has a *seat* for each, and a move changes one seat.
#pragma once

#include "engines/engine.hpp"

namespace banns {

struct Repair {
  Pairs start;
  std::function<double(PairIndex)> cost;  ///< Of a pair, against being alone. Differences of 1 should matter.
  std::int64_t least_pairs = 0;
  bool obeys_weighted = true;  ///< Those constraints are to hold too.
  /// No seat gains by a pair that is cheaper than its first. So a start that is the best in its costs is only
  /// rearranged among equals, as the runs of one place are, for as long as that can work.
  bool is_anchored = false;
};

struct Repaired {
  std::optional<Pairs> pairs;  ///< Nothing if it gave up. With shared stand-ins, only those of the people.
  Work work = 0;
};

/// For a problem that suits `Technique::repairing`.
Repaired repaired(const Problem& problem, const Repair& repair, Random& random, Stopper& stopper);

/// Offers a repair, and then the best matching that safe moves reach from it.
Work offer_repaired(Board& board, const Repair& repair, Random& random);

}  // namespace banns
