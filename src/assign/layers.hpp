// Costs that are compared layer by layer: the first decides, the second breaks its ties, and so on.
#pragma once

#include <functional>
#include <vector>

#include "base/basics.hpp"

namespace banns {

/// The cost of an arc or an edge, by its number.
using Layer = std::function<Cost(int)>;
using Layers = std::vector<Layer>;

/// How much each arc or edge is used.
struct Usage {
  std::vector<std::int64_t> amounts;
  int layers_done = 0;  ///< It is the best in so many of the layers; in all, unless the work was stopped.
};

}  // namespace banns
