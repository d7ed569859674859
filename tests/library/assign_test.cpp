// Flows and weighted matchings with more layers than one number holds, against trying everything.
#include <gtest/gtest.h>

#include "assign/flow.hpp"
#include "assign/weighted_matching.hpp"
#include "base/random.hpp"

namespace banns::test {
namespace {

/// Few distinct costs leave many ties for the later layers, and large ones fill a sum.
Layers random_layers(Random& random, int items) {
  Layers layers;
  for (int k = 0; k < 7; ++k) {
    std::vector<Cost> costs(items);
    for (Cost& cost : costs) cost = (random.chance(k == 0 ? 0.9 : 0.3) ? -1 : 0) * Cost{1'000'000'000'000};
    layers.emplace_back([costs](int item) { return costs[item]; });
  }
  return layers;
}

std::vector<Cost> totals(const Layers& layers, const std::vector<std::int64_t>& amounts) {
  std::vector<Cost> all;
  for (const Layer& layer : layers) {
    Cost& total = all.emplace_back();
    for (int k = 0; k < length(amounts); ++k) total += amounts[k] * layer(k);
  }
  return all;
}

/// The least totals of the subsets for which `fits` holds.
template <class Fits>
std::optional<std::vector<Cost>> best_subset(const Layers& layers, int items, Fits fits) {
  std::optional<std::vector<Cost>> best;
  std::vector<std::int64_t> amounts(items);
  for (unsigned subset = 0; subset < 1U << items; ++subset) {
    for (int k = 0; k < items; ++k) amounts[k] = subset >> k & 1U;
    if (fits(amounts) && (!best || totals(layers, amounts) < best)) best = totals(layers, amounts);
  }
  return best;
}

TEST(Assign, MatchingsAreBestInEveryLayer) {
  constexpr int vertices = 8;
  Stopper never(1e9, {});
  for (int seed = 0; seed < 400; ++seed) {
    Random random(seed);
    std::vector<std::pair<int, int>> edges(11);
    for (auto& [u, v] : edges) v = ((u = random.below(vertices)) + 1 + random.below(3)) % vertices;
    const Layers layers = random_layers(random, length(edges));
    const auto is_matching = [&](const std::vector<std::int64_t>& amounts) {
      std::array<std::int64_t, vertices> load{};
      for (int k = 0; k < length(edges); ++k) {
        if (std::max(load[edges[k].first] += amounts[k], load[edges[k].second] += amounts[k]) > 1)
          return false;
      }
      return true;
    };
    const Usage usage = cheapest_matching(vertices, edges, layers, never);
    ASSERT_TRUE(is_matching(usage.amounts));
    ASSERT_EQ(totals(layers, usage.amounts), best_subset(layers, length(edges), is_matching)) << seed;
  }
}

TEST(Assign, CirculationsAreBestInEveryLayer) {
  constexpr int nodes = 4;
  Stopper never(1e9, {});
  for (int seed = 0; seed < 400; ++seed) {
    Random random(seed);
    std::vector<Arc> arcs(10);
    for (Arc& arc : arcs) {
      arc.from = random.below(nodes);
      arc.to = (arc.from + 1 + random.below(nodes - 1)) % nodes;
      arc.least = static_cast<int>(random.chance(0.15));
    }
    const Layers layers = random_layers(random, length(arcs));
    const auto circulates = [&](const std::vector<std::int64_t>& amounts) {
      std::array<std::int64_t, nodes> excess{};
      for (int k = 0; k < length(arcs); ++k) {
        if (amounts[k] < arcs[k].least) return false;
        excess[arcs[k].from] -= amounts[k];
        excess[arcs[k].to] += amounts[k];
      }
      return excess == std::array<std::int64_t, nodes>{};
    };
    const auto usage = cheapest_circulation(nodes, arcs, layers, never);
    ASSERT_TRUE(!usage || circulates(usage->amounts));
    ASSERT_EQ(usage ? std::optional(totals(layers, usage->amounts)) : std::nullopt,
              best_subset(layers, length(arcs), circulates))
        << seed;
  }
}

}  // namespace
}  // namespace banns::test
