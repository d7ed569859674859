// Minimums, closures, supervisors and capacities on both sides, against brute force.
#include <gtest/gtest.h>

#include "banns/explain.hpp"
#include "brute.hpp"
#include "model/data.hpp"

namespace banns::test {
namespace {

TEST(Quotas, MatchBruteForce) {
  for (int seed = 0; seed < 4000 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    expect_best_of_all(quota_case(seed));
  }
}

TEST(Quotas, MatchBruteForceByEachMethod) {
  for (int seed = 0; seed < 2400 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Case c = quota_case(seed);
    c.options.method = static_cast<Method>(1 + seed % 3);
    expect_best_of_all(c);
  }
}

TEST(Quotas, TheCheckerAgreesOnEveryMatching) {
  for (int seed = 0; seed < 300 && !HasFailure(); ++seed) {
    const Case c = quota_case(seed);
    const Brute brute(c);
    for (const Matching& matching : brute.matchings) {
      const Assessment found = check(c.instance, {}, matching, c.options.stability);
      ASSERT_EQ(found.blocking_pairs, brute.blocking(matching)) << c.text();
      ASSERT_EQ(found.blocking_closures, brute.blocking_closures(matching)) << c.text();
      ASSERT_EQ(found.shortfalls.empty(), brute.meets_minimums(matching)) << c.text();
    }
  }
}

void expect_lists_all(const Case& c) {
  const std::set<Matching> expected = Brute(c).stable(c.rules);
  std::multiset<Matching> listed;
  Enumerator enumerator(c.instance, c.rules, c.options);
  while (const auto matching = enumerator.next()) listed.insert(*matching);
  ASSERT_EQ(listed, std::multiset<Matching>(expected.begin(), expected.end())) << c.text();
  ASSERT_EQ(count(c.instance, c.rules, c.options), std::to_string(expected.size())) << c.text();
  std::set<Pair> used;
  for (const Matching& matching : expected) used.insert(matching.begin(), matching.end());
  const PairClasses classes = classify_pairs(c.instance, c.rules, c.options);
  ASSERT_EQ(classes.always.size() + classes.sometimes.size(), used.size()) << c.text();
}

TEST(Quotas, AllStableMatchingsAreListed) {
  for (int seed = 0; seed < 800 && !HasFailure(); ++seed) {
    const Case c = quota_case(seed);
    if (c.options.stability != Stability::none) expect_lists_all(c);
  }
}

// Markets this large have rotations that depend on one another, and MaxSAT knows nothing of those.
TEST(Quotas, TheLinearAlgorithmsAgreeWithMaxSat) {
  for (int seed = 0; seed < 240 && !HasFailure(); ++seed) {
    Recipe recipe{.family = seed % 3 == 0 ? "roommates" : "marriage",
                  .agents = 12 + seed % 5,
                  .seed = static_cast<std::uint64_t>(seed),
                  .forbidden = seed % 4 / 3};
    if (seed % 3 != 0) recipe.capacity = 2;
    if (seed % 3 != 2) recipe.partners = 2;
    if (seed % 3 == 2) std::tie(recipe.others, recipe.supervisors, recipe.load) = std::tuple{10, 4, 3};
    const auto [instance, rules, warnings, understood] = generate(recipe);
    const Prefer by =
        recipe.family == "roommates" ? Prefer::egalitarian : static_cast<Prefer>(1 + seed / 3 % 3);
    const Result fast = solve(instance, rules, {.relax = Relax::none, .prefer = by, .threads = 1});
    const Result slow =
        solve(instance, rules, {.relax = Relax::none, .prefer = by, .method = Method::sat, .threads = 1});
    ASSERT_EQ(fast.status, slow.status) << seed;
    ASSERT_EQ(fast.preference.value_or(Preference()).value, slow.preference.value_or(Preference()).value)
        << seed;
  }
}

TEST(Quotas, TheTradeoffIsTheWholeFrontier) {
  for (int seed = 0; seed < 400 && !HasFailure(); ++seed) {
    const Case c = quota_case(seed);
    const Brute brute(c);
    std::set<std::pair<Cost, Cost>> all;
    for (const auto& [matching, sum] : brute.solutions(c.rules, Relax::both, c.options.size)) {
      const Cost violations = Brute::violations(matching, c.rules, true).value();
      all.emplace(violations, sum - violations);
    }
    std::vector<std::pair<Cost, Cost>> expected;
    for (const auto& point : all) {
      if (expected.empty() || point.second < expected.back().second) expected.push_back(point);
    }
    const Tradeoff found = tradeoff(c.instance, c.rules, c.options);
    std::vector<std::pair<Cost, Cost>> points;
    points.reserve(found.points.size());
    for (const TradeoffPoint& point : found.points)
      points.emplace_back(point.violations, point.blocking_pairs);
    ASSERT_TRUE(found.complete) << c.text();
    ASSERT_EQ(points, expected) << c.text();
  }
}

TEST(Quotas, ComeBackTheSameFromEveryFormatThatHoldsThem) {
  for (int seed = 0; seed < 150 && !HasFailure(); ++seed) {
    const Case c = quota_case(seed);
    const std::string json = format_instance(c.instance, {}, "json");
    for (const std::string format : {"json", "txt", "xlsx", "csv"}) {
      if (format == "csv" && (!c.instance.supervisors().empty() || c.instance.data().acquainted)) continue;
      SCOPED_TRACE(json + format);
      const Input back = read({Source::memory("copy." + format, format_instance(c.instance, {}, format))});
      ASSERT_EQ(format_instance(back.instance, {}, "json"), json);
    }
  }
}

}  // namespace
}  // namespace banns::test
