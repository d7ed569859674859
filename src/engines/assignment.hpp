// The best matching of a problem when stability is left out, or is replaced by terms that are linear: a
// minimum-cost flow on two sides, and a weighted matching in a pool. Of the constraints it keeps the bundles.
#pragma once

#include <map>
#include "problem/bundles.hpp"

namespace banns {

/// Of a closable place. With `either`, its minimum is left out.
enum class Fate : std::uint8_t { either, open, closed };

/// What is minimised before the problem's ceilings and the levels.
struct Terms {
  /// By agent, or empty: a place should be full with partners at this entry or before, unless it is `none`.
  Entries promises{};
  /// By pair, or empty: added to the objective if it is matched, in place of the blocking pairs.
  std::vector<std::int32_t> charges{};
  bool penalties = true;
  /// If set, only pairs for which it holds are used.
  std::function<bool(PairIndex)> allows{};
  std::vector<Fate> fates{};  ///< By agent, or empty.
  Precedence precedence = Precedence::more;
  std::map<PairIndex, Cost> least_uses{};  ///< Of some pairs with a shared stand-in.
};

struct Assigned {
  Pairs pairs;
  bool proved = false;  ///< False if it was stopped before the last level.
};

/// Nothing if the size rules cannot be met. It may leave places half open; see engines/closures.hpp. With no
/// levels, it takes many pairs and good ranks.
std::optional<Assigned> best_assignment(const Problem& problem, const Terms& terms, const Levels& levels,
                                        Stopper& stopper);

/// About what one call costs.
std::int64_t assignment_work(const Problem& problem);

}  // namespace banns
