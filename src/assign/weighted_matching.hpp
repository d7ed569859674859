// The cheapest matching of any graph, layer by layer.
//
// LEMON's blossom algorithm solves one sum in O(nm log n), and layers share a sum while that fits in 128
// bits. Its duals describe all the optima: only tight edges are used, a vertex with a positive dual is
// matched, and a blossom with one holds all the pairs that it can. The last two are one small layer, which
// comes first in the next sum. So any number of layers takes polynomial time.
//
// Edmonds, "Maximum matching and a polyhedron with 0,1-vertices" (1965).
#pragma once

#include "assign/layers.hpp"
#include "base/stopper.hpp"

namespace banns {

/// The first sum is solved whatever the clock says.
Usage cheapest_matching(int vertices, const std::vector<std::pair<int, int>>& edges, const Layers& layers,
                        Stopper& stopper);

}  // namespace banns
