// Every method against brute force.
#include <gtest/gtest.h>

#include "brute.hpp"
#include "model/pairs.hpp"

namespace banns::test {
namespace {

void expect_as_brute_force(const Case& c) {
  const Brute brute(c);
  auto solutions = brute.solutions(c.rules, c.options.relax, c.options.size);
  std::erase_if(solutions, [&](const auto& solution) {
    return solution.second > c.options.at_most.value_or(unbounded);
  });
  // The search over subsets is exponential in the number of blocking pairs.
  const auto is_far = [&](const auto& solution) { return solution.second > 6; };
  const bool may_block = c.options.relax == Relax::stability || c.options.relax == Relax::both;
  if (c.options.method == Method::subsets && may_block && !solutions.empty() &&
      std::all_of(solutions.begin(), solutions.end(), is_far))
    return;
  const Result result = solve(c.instance, c.rules, c.options);
  if (solutions.empty()) {
    ASSERT_EQ(result.status, Status::infeasible) << c.text();
    ASSERT_FALSE(result.reason.value().text.empty());
    return;
  }
  std::pair<Cost, Cost> best{unbounded, 0};
  for (const auto& [matching, objective] : solutions)
    best = std::min(best, {objective, brute.preference(matching)});
  ASSERT_TRUE(result.matching && solutions.contains(*result.matching)) << c.text();
  ASSERT_EQ(result.objective, solutions.at(*result.matching)) << c.text();
  ASSERT_EQ(result.blocking_pairs, brute.blocking(*result.matching)) << c.text();
  ASSERT_LE(result.bound.value(), best.first) << c.text();
  ASSERT_LE(result.preference.value_or(Preference{0, -unbounded}).bound, best.second) << c.text();
  if (c.options.at_most && result.status == Status::feasible) return;
  ASSERT_EQ(result.status, Status::optimal) << c.text();
  ASSERT_EQ(std::pair(*result.objective, brute.preference(*result.matching)), best) << c.text();
}

void compare(int rounds, const Variety& variety, const std::function<void(Options&)>& adjust) {
  for (int seed = 0; seed < rounds && !testing::Test::HasFailure(); ++seed) {
    Case c = random_case(seed, variety);
    adjust(c.options);
    expect_as_brute_force(c);
  }
}

class EachMethod : public testing::TestWithParam<Method> {};

TEST_P(EachMethod, MatchesBruteForceOnStrictLists) {
  compare(1500, {}, [](Options& o) { o.method = GetParam(); });
}

TEST_P(EachMethod, MatchesBruteForceWithCapacitiesTiesAndAcquaintedPairs) {
  compare(3000, everything, [](Options& o) { o.method = GetParam(); });
}

TEST_P(EachMethod, SolvesTheFirstFigureOfThePaper) {
  const Input input = first_figure();
  const auto with = [&](Relax relax) {
    return solve(input.instance, input.restrictions, {.relax = relax, .method = GetParam()});
  };
  EXPECT_EQ(with(Relax::none).status, Status::infeasible);
  EXPECT_EQ(with(Relax::stability).objective, 1);
  EXPECT_EQ(with(Relax::restrictions).objective, 2);
  EXPECT_EQ(with(Relax::both).objective, 1);
}

TEST_P(EachMethod, GivesTheFirstSideItsBestWhenNothingIsPreferred) {
  for (int seed = 0; seed < 1500; ++seed) {
    Case c = random_case(seed, {.pools = false, .capacities = true, .most_rules = 2});
    c.options = {.relax = c.options.relax, .method = GetParam()};
    const Result result = solve(c.instance, c.rules, c.options);
    if (result.objective != 0) continue;
    c.options.prefer = Prefer::first_side;
    const Brute brute(c);
    for (const Matching& other : brute.stable(c.rules))
      ASSERT_LE(brute.preference(*result.matching), brute.preference(other)) << c.text();
  }
}

INSTANTIATE_TEST_SUITE_P(Solve, EachMethod,
                         testing::Values(Method::automatic, Method::subsets, Method::sat, Method::lp));

TEST(Solve, ShortListsMatchBruteForce) {
  compare(3000, {.ties = true, .capacities = true, .acquainted = true, .longest_list = 2},
          [](Options& /*options*/) {});
}

TEST(Solve, ManyWeightedRulesInStableMatchings) {
  compare(1500, {.capacities = true, .most_rules = 20}, [](Options& o) { o.relax = Relax::restrictions; });
}

TEST(Solve, StrongStabilityOfTwoSidesNeedsNoSearch) {
  for (int seed = 0; seed < 4000; ++seed) {
    Case c = random_case(seed, {.pools = false, .ties = true, .capacities = true, .most_rules = 0});
    c.options = {.relax = Relax::none, .stability = Stability::strong};
    expect_as_brute_force(c);
    const std::string method = solve(c.instance, c.rules, c.options).method;
    ASSERT_TRUE(method == "proposals" || method == "rotations" || method == "strong stability")
        << method << c.text();
  }
}

TEST(Solve, SuperStabilityNeedsNoSearch) {
  for (int seed = 0; seed < 1000; ++seed) {
    const Case c = random_case(seed, {.ties = true, .capacities = true});
    const std::string method =
        solve(c.instance, c.rules, {.relax = Relax::none, .stability = Stability::super}).method;
    ASSERT_TRUE(method == "proposals" || method == "rotations" || method == "maximum matching")
        << method << c.text();
  }
}

TEST(Solve, Of1296PoolsOfFour1248AreSolvable) {
  int solvable = 0;
  for (int code = 0; code < 1296; ++code) {
    Builder builder = Builder::pool();
    for (int a = 0, rest = code; a < 4; ++a, rest /= 6) {
      std::vector<std::string> list{"0", "1", "2", "3"};
      list.erase(list.begin() + a);
      for (int k = 0; k < rest % 6; ++k) std::next_permutation(list.begin(), list.end());
      builder.add(Side::first, std::to_string(a), list);
    }
    solvable +=
        static_cast<int>(solve(builder.build(), {}, {.relax = Relax::none}).status == Status::optimal);
  }
  EXPECT_EQ(solvable, 1248);
}

TEST(Solve, ALongOddCycleNeedsNeitherSearchNorRecursion) {
  constexpr int size = 100'001;
  Builder builder = Builder::pool();
  for (int a = 0; a < size; ++a)
    builder.add(Side::first, std::to_string(a),
                {std::to_string((a + 1) % size), std::to_string((a + size - 1) % size)});
  const Instance cycle = builder.build();
  const Result result = solve(cycle, {.forbidden = {{{0, 1}}, {{7, 8}}, {{500, 501}}, {{501, 502}}}});
  EXPECT_EQ(result.status, Status::optimal);
  EXPECT_EQ(result.method, "short lists");
  EXPECT_EQ(solve(cycle).objective, 1);
  const Result largest = solve(cycle, {.forbidden = {{{0, 1}}, {{7, 8}}, {{500, 501}}}},
                               {.relax = Relax::both, .size = Size::maximum});
  EXPECT_EQ(largest.method, "short lists");
  EXPECT_EQ(largest.matching.value().size(), size / 2);
}

TEST(Solve, TheLotteryDependsOnTheSeedAndNotOnTheOrderOfTheFile) {
  const Input forward = parse("[s]\nAna: x\nBo: x\nCy: x\n[p]\nx: (Ana Bo Cy)\n");
  const Input backward = parse("[s]\nCy: x\nBo: x\nAna: x\n[p]\nx: (Bo Cy Ana)\n");
  std::map<std::string, int> wins;
  for (std::uint64_t seed = 0; seed < 600; ++seed) {
    const auto winner = [&](const Input& input) {
      const Result result = solve(input.instance, {}, {.seed = seed});
      EXPECT_TRUE(result.lottery);
      return std::string(input.instance.name(result.matching.value().at(0).first));
    };
    ASSERT_EQ(winner(forward), winner(backward));
    ++wins[winner(forward)];
  }
  for (const char* name : {"Ana", "Bo", "Cy"}) EXPECT_NEAR(wins[name], 200, 45);
}

TEST(Solve, AForbiddenPairBlocksAndAnExcludedOneDoesNot) {
  const Input input = parse("Ana: Bo\nBo: Ana\nforbid Ana Bo\n");
  EXPECT_EQ(solve(input.instance, input.restrictions).objective, 1);
  EXPECT_EQ(solve(input.instance.without({{0, 1}})).objective, 0);
}

TEST(Solve, RefusesWhatMakesNoSense) {
  const Instance instance = parse("Ana: Bo Cy\nBo: Ana\nCy:\n").instance;
  const auto attempt = [&](const Restrictions& rules, const Options& options) {
    static_cast<void>(solve(instance, rules, options));
  };
  EXPECT_THROW(attempt({.forced = {{{0, 2}}}}, {}), InputError);
  EXPECT_THROW(attempt({.forced = {{{0, 9}}}}, {}), InputError);
  EXPECT_THROW(attempt({.forced = {{{0, 1}, 0}}}, {}), InputError);
  EXPECT_THROW(attempt({{{{0, 1}}}, {{{1, 0}}}}, {}), InputError);
  EXPECT_THROW(attempt({}, {.prefer = Prefer::first_side}), InputError);
  EXPECT_THROW(attempt({}, {.time_limit = -1}), InputError);
  EXPECT_THROW(static_cast<void>(check(instance, {}, {{0, 2}})), InputError);
  EXPECT_THROW(static_cast<void>(check(instance, {}, {{0, 1}, {1, 0}})), InputError);
}

TEST(Check, AgreesWithBruteForceOnEveryMatching) {
  for (int seed = 0; seed < 150; ++seed) {
    const Case c = random_case(seed, everything);
    const Brute brute(c);
    for (const Matching& matching : brute.matchings) {
      ASSERT_EQ(check(c.instance, c.rules, matching, c.options.stability).blocking_pairs,
                brute.blocking(matching))
          << c.text();
    }
  }
}

}  // namespace
}  // namespace banns::test
