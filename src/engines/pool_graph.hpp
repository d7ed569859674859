// A pool as a graph whose matchings are the pool's.
//
// An agent has a vertex for each of its places. A pair of two agents with several places must still be used
// once at most, so it is a path: from any place of the one, over a link of two vertices, to any place of the
// other. A matching that covers every link either uses the pair at both ends, or at neither (Tutte, "A short
// proof of the factor theorem for finite graphs", 1954).
#pragma once

#include "problem/problem.hpp"

namespace banns {

struct PoolGraph {
  PoolGraph() = default;
  PoolGraph(const Problem& problem, const Pairs& usable);

  int vertices = 0;
  std::vector<std::pair<int, int>> edges;
  Pairs pairs;  ///< What each of the first edges stands for; the others stand for none.
  // By edge, or empty. The matchings that gain most cover every link, and then meet the size rules if any
  // can.
  std::vector<std::int8_t> link_gains;
  std::vector<std::int8_t> size_gains;
};

}  // namespace banns
