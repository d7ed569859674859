// The cheapest closed set of a digraph, by a minimum cut (Picard, 1976).
//
// The source feeds each node that gains, each node that costs drains to the sink, and arcs are unlimited. A
// cut is then finite exactly where its source side is closed, and is worth the set's weight plus all the
// gains. The flow is Dinic's, O(V^2 E), with an explicit stack.
#pragma once

#include <vector>

#include "base/basics.hpp"
#include "base/stopper.hpp"
#include "sat/two_sat.hpp"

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

/// The weights of some nodes, in one of several sums that are compared in order.
using Weights = std::vector<std::pair<int, Cost>>;

/// The same for any number of such sums, by weights with as many digits as they need. `bound` is not set.
Closure cheapest_closure(int nodes, const std::vector<Weights>& sums, const Digraph& arcs, Stopper& stopper);

}  // namespace banns
