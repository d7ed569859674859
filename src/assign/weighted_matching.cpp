#include "assign/weighted_matching.hpp"

#include <lemon/matching.h>
#include <lemon/smart_graph.h>

#include <numeric>

namespace banns {
namespace {

using Graph = lemon::SmartGraph;
using Blossoms = lemon::MaxWeightedMatching<Graph, Graph::EdgeMap<Wide>>;

/// The blossoms with a positive dual, as a forest.
class Nesting {
 public:
  Nesting(const Blossoms& solved, int vertices) : innermost_(vertices, none) {
    std::vector<int> order(solved.blossomNum());
    std::iota(order.begin(), order.end(), 0);
    std::sort(order.begin(), order.end(),
              [&](int a, int b) { return solved.blossomSize(a) > solved.blossomSize(b); });
    for (const int k : order) {
      if (solved.blossomValue(k) == 0) continue;
      Blossoms::BlossomIt member(solved, k);
      const int parent = innermost_[Graph::id(Graph::Node(member))];
      blossoms_.push_back({parent, depth(parent) + 1, duals(parent) + solved.blossomValue(k)});
      for (; member != lemon::INVALID; ++member)
        innermost_[Graph::id(Graph::Node(member))] = length(blossoms_) - 1;
    }
  }

  /// The smallest that holds both, or `none`.
  [[nodiscard]] int around(int u, int v) const {
    int a = innermost_[u];
    int b = innermost_[v];
    while (a != b) {
      int& deeper = depth(a) >= depth(b) ? a : b;
      deeper = blossoms_[deeper].parent;
    }
    return a;
  }
  // Each counts the blossom and those around it.
  [[nodiscard]] int depth(int k) const { return k == none ? 0 : blossoms_[k].depth; }
  [[nodiscard]] Wide duals(int k) const { return k == none ? 0 : blossoms_[k].duals; }

 private:
  struct Blossom {
    int parent;
    int depth;
    Wide duals;
  };
  std::vector<Blossom> blossoms_;
  std::vector<int> innermost_;
};

class Matcher {
 public:
  Matcher(int vertices, const std::vector<std::pair<int, int>>& edges)
      : vertices_(vertices), edges_(edges), open_(edges.size()), gain_(edges.size()) {
    std::iota(open_.begin(), open_.end(), 0);
  }

  Usage usage;

  /// Solves the next layers.
  void advance(const Layers& layers) {
    add_layers(layers);
    Graph graph;
    graph.reserveEdge(length(open_));
    for (int v = 0; v < vertices_; ++v) graph.addNode();
    for (const int k : open_)
      graph.addEdge(Graph::nodeFromId(edges_[k].first), Graph::nodeFromId(edges_[k].second));
    Graph::EdgeMap<Wide> weight(graph);
    for (int j = 0; j < length(open_); ++j) weight[Graph::edgeFromId(j)] = gain_[j];
    Blossoms blossoms(graph, weight);
    blossoms.run();
    usage.amounts.assign(edges_.size(), 0);
    for (int j = 0; j < length(open_); ++j)
      usage.amounts[open_[j]] = static_cast<int>(blossoms.matching(Graph::edgeFromId(j)));
    if (usage.layers_done < length(layers)) keep_optima(blossoms);
  }

 private:
  void add_layers(const Layers& layers) {
    const Wide most_gain = (Wide{1} << 120U) / (vertices_ + 1);
    const int first = usage.layers_done;
    Wide largest = gain_.empty() ? 0 : *std::max_element(gain_.begin(), gain_.end());
    std::vector<Cost> own(open_.size());
    for (; usage.layers_done < length(layers); ++usage.layers_done) {
      Wide own_largest = 0;
      for (int j = 0; j < length(open_); ++j) {
        own[j] = layers[usage.layers_done](open_[j]);
        own_largest = std::max<Wide>(own_largest, std::abs(own[j]));
      }
      const Wide scale = own_largest * vertices_ + 1;
      if (usage.layers_done > first && largest + 1 > most_gain / scale) break;
      for (int j = 0; j < length(open_); ++j) gain_[j] = gain_[j] * scale - own[j];
      largest = largest * scale + own_largest;
    }
  }

  void keep_optima(const Blossoms& solved) {
    const Nesting nesting(solved, vertices_);
    int kept = 0;
    for (int j = 0; j < length(open_); ++j) {
      const auto [u, v] = edges_[open_[j]];
      const Wide at_u = solved.nodeValue(Graph::nodeFromId(u));
      const Wide at_v = solved.nodeValue(Graph::nodeFromId(v));
      const int blossom = nesting.around(u, v);
      if (at_u + at_v + nesting.duals(blossom) != gain_[j] * Blossoms::dualScale) continue;
      open_[kept] = open_[j];
      gain_[kept++] = static_cast<int>(at_u > 0) + static_cast<int>(at_v > 0) + nesting.depth(blossom);
    }
    open_.resize(kept);
    gain_.resize(kept);
  }

  int vertices_;
  const std::vector<std::pair<int, int>>& edges_;
  std::vector<int> open_;   ///< The edges that an optimum so far may use.
  std::vector<Wide> gain_;  ///< By open edge.
};

}  // namespace

Usage cheapest_matching(int vertices, const std::vector<std::pair<int, int>>& edges, const Layers& layers,
                        Stopper& stopper) {
  Matcher matcher(vertices, edges);
  do matcher.advance(layers);
  while (matcher.usage.layers_done < length(layers) && !stopper.stopped());
  return std::move(matcher.usage);
}

}  // namespace banns
