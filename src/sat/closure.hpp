// The cheapest closed set of a digraph, by a minimum cut (Picard, 1976).
//
// The source feeds each node that gains, each node that costs drains to the sink, and arcs are unlimited. A
// cut is then finite exactly where its source side is closed, and is worth the set's weight plus all the
// gains. The flow is Dinic's, O(V^2 E), with an explicit stack.
#pragma once

#include <vector>

#include "base/basics.hpp"
#include "base/stopper.hpp"

namespace banns {

/// An arc from a chosen node to one that is not costs `price`.
struct Demand {
  int from;
  int to;
  Wide price;
};

inline constexpr Wide prohibitive = Wide{1} << 124U;

struct Closure {
  std::vector<std::uint8_t> chosen;  ///< The smallest of the cheapest sets. If stopped, still closed.
  Wide bound = 0;                    ///< No set is cheaper.
  bool optimal = true;
};

Closure cheapest_closure(const std::vector<Wide>& weight, const std::vector<Demand>& demands,
                         Stopper& stopper);

}  // namespace banns
