// Listing, counting, pairs and partitions against their definitions.
#include "banns/structure.hpp"

#include <gtest/gtest.h>

#include "brute.hpp"
#include "model/pairs.hpp"

namespace banns::test {
namespace {

constexpr Variety few_rules{.ties = true, .capacities = true, .acquainted = true, .most_rules = 2};

std::vector<Matching> listed(const Instance& instance, const Restrictions& rules, const Options& options) {
  std::vector<Matching> all;
  Enumerator enumerator(instance, rules, options);
  while (auto matching = enumerator.next()) all.push_back(*matching);
  EXPECT_FALSE(enumerator.next());
  std::sort(all.begin(), all.end());
  return all;
}

TEST(Structure, ListsCountsAndClassifiesAsBruteForce) {
  for (int seed = 0; seed < 2500; ++seed) {
    const Case c = random_case(seed, few_rules);
    const Brute brute(c);
    const std::set<Matching> stable = brute.stable(c.rules);
    ASSERT_EQ(listed(c.instance, c.rules, c.options), std::vector(stable.begin(), stable.end())) << c.text();
    ASSERT_EQ(count(c.instance, c.rules, c.options), std::to_string(stable.size())) << c.text();
    PairClasses expected;
    for (const Pair pair : brute.pairs) {
      const auto with = std::count_if(stable.begin(), stable.end(), [&](const Matching& m) {
        return std::binary_search(m.begin(), m.end(), pair);
      });
      (with == 0                ? expected.never
       : with == length(stable) ? expected.always
                                : expected.sometimes)
          .push_back(pair);
    }
    const PairClasses found = classify_pairs(c.instance, c.rules, c.options);
    ASSERT_EQ(std::tie(found.always, found.sometimes, found.never),
              std::tie(expected.always, expected.sometimes, expected.never))
        << c.text();
    ASSERT_EQ(found.solvable, !stable.empty());
  }
}

TEST(Structure, CountsTheExponentialFamilyByItsRecurrence) {
  // g(n) = 3 g(n/2)^2 - 2 g(n/4)^4 (Knuth, in Gusfield and Irving, 1989)
  const std::map<int, std::string> counts{{1, "1"},   {2, "2"},       {4, "10"},
                                          {8, "268"}, {16, "195472"}, {32, "104310534400"}};
  for (const auto& [n, expected] : counts)
    EXPECT_EQ(count(generate({.family = "exponential", .agents = n}).instance), expected);
  EXPECT_EQ(listed(generate({.family = "exponential", .agents = 8}).instance, {}, {}).size(), 268);
}

TEST(Structure, CountsPastSixtyFourBits) {
  Builder builder = Builder::two_sided("a", "b");
  for (int k = 0; k < 200; ++k) {
    builder.add(Side::first, std::to_string(k), {std::to_string(k), std::to_string(k ^ 1)});
    builder.add(Side::second, std::to_string(k), {std::to_string(k ^ 1), std::to_string(k)});
  }
  EXPECT_EQ(count(builder.build()), "1267650600228229401496703205376");
}

TEST(Structure, CountsThePoolsWhoseMatchingsAreIndependentSets) {
  for (std::uint64_t seed = 0; seed < 30; ++seed) {
    const Instance pool = generate({.family = "vertex-cover", .agents = 12, .seed = seed}).instance;
    EXPECT_EQ(count(pool), std::to_string(listed(pool, {}, {}).size()));
  }
}

TEST(Structure, TheOracleKnowsWhichPairsHoldTogether) {
  for (int seed = 0; seed < 600; ++seed) {
    const Case c = random_case(seed, {.capacities = true, .most_rules = 1});
    const Brute brute(c);
    const std::set<Matching> stable = brute.stable(c.rules);
    const ForcedPairOracle oracle(c.instance, c.rules);
    for (const Pair p : brute.pairs) {
      for (const Pair q : brute.pairs) {
        const auto has_both = [&](const Matching& m) {
          return std::binary_search(m.begin(), m.end(), p) && std::binary_search(m.begin(), m.end(), q);
        };
        ASSERT_EQ(oracle.can_hold({p, q}), std::any_of(stable.begin(), stable.end(), has_both)) << c.text();
      }
    }
  }
}

/// The fewest agents of a blocking pair that the matching leaves out; 2 if nothing blocks.
int outsiders(const Brute& brute, const Matching& matching) {
  int fewest = 2;
  for (const auto [a, b] : brute.blocking(matching)) {
    const auto is_out = [&](Agent agent) {
      return std::none_of(matching.begin(), matching.end(),
                          [&](Pair p) { return p.first == agent || p.second == agent; });
    };
    fewest = std::min(fewest, int{is_out(a)} + int{is_out(b)});
  }
  return fewest;
}

void expect_stable_partition(const Case& c, const Brute& brute, const Partition& found) {
  std::vector<int> held(c.instance.agents(), 1000);  // the rank of each agent's predecessor
  for (const auto [a, b] : found.pairs)
    std::tie(held[a], held[b]) = std::pair{brute.rank(a, b), brute.rank(b, a)};
  for (const auto& cycle : found.odd_cycles) {
    ASSERT_TRUE(cycle.size() % 2 == 1 && cycle.size() > 1);
    for (int k = 0; k < length(cycle); ++k) {
      held[cycle[k]] = brute.rank(cycle[k], cycle[(k + length(cycle) - 1) % length(cycle)]);
      ASSERT_LT(brute.rank(cycle[k], cycle[(k + 1) % length(cycle)]), held[cycle[k]]);
    }
  }
  ASSERT_EQ(length(found.singles), std::count(held.begin(), held.end(), 1000));
  for (const auto [a, b] : brute.pairs)
    ASSERT_TRUE(brute.rank(a, b) >= held[a] || brute.rank(b, a) >= held[b]) << c.text();
}

TEST(Structure, PartitionsMeetTheirDefinitions) {
  int unsolvable = 0;
  for (int seed = 0; seed < 2500; ++seed) {
    const Case c = random_case(seed, {.two_sides = false, .longest_list = 3 + seed % 5});
    const Brute brute(c);
    const Partition found = partition(c.instance);
    expect_stable_partition(c, brute, found);
    ASSERT_EQ(found.odd_cycles.empty(), !brute.stable({}).empty());
    unsolvable += static_cast<int>(!found.odd_cycles.empty());
    std::array<std::size_t, 3> largest{};
    for (const Matching& matching : brute.matchings) {
      for (int k = outsiders(brute, matching); k > 0; --k) largest[k] = std::max(largest[k], matching.size());
    }
    ASSERT_GE(outsiders(brute, found.internally_stable), 1);
    ASSERT_EQ(outsiders(brute, found.irreversible), 2);
    ASSERT_EQ(found.internally_stable.size(), largest[1]) << c.text();
    ASSERT_EQ(found.irreversible.size(), largest[2]) << c.text();
  }
  EXPECT_GT(unsolvable, 200);
}

TEST(Structure, ACountThatRunsOutOfTimeSaysSo) {
  EXPECT_THROW(static_cast<void>(
                   count(generate({.family = "exponential", .agents = 16}).instance, {}, {.time_limit = 0})),
               Stopped);
}

}  // namespace
}  // namespace banns::test
