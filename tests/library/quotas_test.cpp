// Minimums, closures, supervisors and capacities on both sides, against brute force.
#include <gtest/gtest.h>

#include "banns/explain.hpp"
#include "brute.hpp"
#include "model/data.hpp"

namespace banns::test {
namespace {

using Tiers = std::vector<std::vector<std::string>>;

enum class Kind { pool, many_to_many, one_to_many, supervised, kinds };

std::string name_of(int number) { return std::to_string(number); }

Tiers random_list(Random& random, int others, int self, double density, double tie) {
  std::vector<int> order;
  for (int b = 0; b < others; ++b) {
    if (b != self && random.chance(density)) order.push_back(b);
  }
  random.shuffle(order);
  Tiers tiers;
  for (const int b : order) {
    if (tiers.empty() || !random.chance(tie)) tiers.emplace_back();
    tiers.back().push_back(name_of(b));
  }
  return tiers;
}

/// The places stand on either side.
Instance random_market(Random& random, Kind kind, double tie, bool with_minimums) {
  const bool pool = kind == Kind::pool;
  const Side places = pool ? Side::first : static_cast<Side>(random.below(2));
  const int place_count = pool ? 3 + random.below(3) : 2 + random.below(kind == Kind::supervised ? 3 : 2);
  const int students = pool ? place_count : 2 + random.below(kind == Kind::many_to_many ? 3 : 4);
  const double density = random.pick(std::array{0.5, 0.8, 1.0, 1.0});
  Builder builder = pool ? Builder::pool() : Builder::two_sided("a", "b");
  for (int a = 0; a < students && !pool; ++a) {
    builder.add_with_ties(places == Side::first ? Side::second : Side::first, name_of(a),
                          random_list(random, place_count, none, density, tie),
                          kind == Kind::many_to_many ? 1 + random.below(2) : 1);
  }
  std::vector<std::vector<std::string>> supervised(2);
  for (int p = 0; p < place_count; ++p) {
    const bool has_supervisor = kind == Kind::supervised && (p == 0 || random.chance(0.85));
    if (has_supervisor) supervised[p == 0 ? 0 : random.below(2)].push_back(name_of(p));
    const int capacity = p > 0 && random.chance(0.05) ? 0 : 1 + random.below(pool ? 2 : 3);
    builder.add_with_ties(
        places, name_of(p),
        has_supervisor ? Tiers() : random_list(random, students, pool ? p : none, density, tie), capacity);
    if (with_minimums && capacity > 0 && random.chance(0.5))
      builder.minimum(places, name_of(p), 1 + random.below(capacity), !pool && random.chance(0.6));
  }
  for (int v = 0; v < 2 && kind == Kind::supervised; ++v) {
    const int least = static_cast<int>(v == 0 && with_minimums && random.chance(0.3));
    const auto capacity = random.chance(0.1) ? std::nullopt : std::optional(least + random.below(4 - least));
    builder.supervisor(places, "v" + name_of(v), supervised[v],
                       random_list(random, students, none, density, tie), capacity, least);
  }
  if (random.chance(0.05)) builder.acquainted({{"0", "1"}, {"1", "0"}});
  return builder.build();
}

Case quota_case(int seed) {
  Random random(seed + 2'000'000);
  const auto kind = static_cast<Kind>(
      std::min(random.below(static_cast<int>(Kind::kinds) + 1), static_cast<int>(Kind::supervised)));
  const double tie = random.pick(std::array{0.0, 0.0, 0.4});
  Case c{random_market(random, kind, tie, kind == Kind::one_to_many || random.chance(0.5)), {}, {}};
  if (random.chance(0.35))
    c.instance = c.instance.with_unlisted_last(kind != Kind::pool && random.chance(0.3)
                                                   ? std::optional(static_cast<Side>(random.below(2)))
                                                   : std::nullopt);
  std::vector<Pair> pairs = Brute(c).pairs;
  random.shuffle(pairs);
  for (int k = std::min(random.below(4), length(pairs)) - 1; k >= 0; --k)
    (random.chance(0.35) ? c.rules.forced : c.rules.forbidden)
        .push_back({pairs[k], 1 + random.below(2), random.chance(0.15)});
  Options& options = c.options;
  options.relax = static_cast<Relax>(random.pick(std::array{0, 0, 0, 1, 2, 3}));
  options.size = random.pick(std::array{Size::any, Size::any, Size::maximum, Size::maximum, Size::perfect});
  const bool is_plain = !c.instance.data().lists.quotas.change_blocking();
  options.stability = random.chance(0.2) ? Stability::none
                      : is_plain         ? static_cast<Stability>(random.below(3))
                                         : Stability::weak;
  options.criteria = random_criteria(random, kind != Kind::pool);
  random.shuffle(pairs);
  options.previous.assign(pairs.begin(), pairs.begin() + std::min(length(pairs), 2));
  if (random.chance(0.1)) options.at_most = random.below(3);
  options.seed = seed;
  options.threads = 1;
  return c;
}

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
