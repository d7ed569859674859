// The cheapest circulation, layer by layer.
//
// LEMON's network simplex solves one layer. Then each arc with a reduced cost is fixed at its bound: by
// complementary slackness, what is left are exactly the optima. So any number of layers takes polynomial
// time.
//
// Ahuja, Magnanti and Orlin, "Network Flows" (1993), chapters 9 and 11.
#pragma once

#include <optional>

#include "assign/layers.hpp"
#include "base/stopper.hpp"

namespace banns {

struct Arc {
  int from = 0;
  int to = 0;
  std::int64_t least = 0;
  std::int64_t most = 1;
};

/// Nothing if the bounds cannot be met. The first layer is solved whatever the clock says.
std::optional<Usage> cheapest_circulation(int nodes, std::vector<Arc> arcs, const Layers& layers,
                                          Stopper& stopper);

}  // namespace banns
