// Conflicts, frontiers and explanations against brute force.
#include "banns/explain.hpp"

#include <gtest/gtest.h>

#include "brute.hpp"
#include "model/restrictions.hpp"
#include "solve/tradeoff.hpp"

namespace banns::test {
namespace {

TEST(Explain, ConflictsAreMinimal) {
  int larger = 0;
  for (int seed = 0; seed < 2500; ++seed) {
    Case c = random_case(seed, everything);
    c.options.size = Size::any;
    const Brute brute(c);
    const std::optional<Reason> reason = explain(c.instance, c.rules, c.options);
    ASSERT_EQ(reason.has_value(), brute.stable(c.rules).empty()) << c.text();
    if (!reason) continue;
    ASSERT_TRUE(reason->minimal && brute.stable(reason->conflict).empty()) << c.text();
    larger += static_cast<int>(count_of(reason->conflict) > 1);
    for (const auto kind : {&Restrictions::forced, &Restrictions::forbidden}) {
      for (int k = 0; k < length(reason->conflict.*kind); ++k) {
        Restrictions fewer = reason->conflict;
        (fewer.*kind).erase((fewer.*kind).begin() + k);
        ASSERT_FALSE(brute.stable(fewer).empty()) << c.text();
      }
    }
  }
  EXPECT_GT(larger, 50);
}

TEST(Explain, NamesTheOddCycle) {
  const Reason reason = explain(parse("Ana: Bo Cy\nBo: Cy Ana\nCy: Ana Bo\n").instance).value();
  EXPECT_EQ(reason.odd_cycles, (std::vector<std::vector<Agent>>{{0, 1, 2}}));
  EXPECT_NE(reason.text.find("Ana, Bo and Cy"), std::string::npos);
}

TEST(Explain, FrontiersEqualBruteForce) {
  for (int seed = 0; seed < 1500; ++seed) {
    Case c = random_case(seed, {.ties = true, .capacities = true, .acquainted = true, .most_rules = 8});
    c.options.method = static_cast<Method>(seed % 4);
    const Brute brute(c);
    std::set<std::pair<Cost, Cost>> all;
    for (const auto& [matching, sum] : brute.solutions(c.rules, Relax::both, c.options.size)) {
      all.emplace(sum - length(brute.blocking(matching)), length(brute.blocking(matching)));
    }
    std::vector<std::pair<Cost, Cost>> expected;
    for (const auto& point : all) {
      if (expected.empty() || point.second < expected.back().second) expected.push_back(point);
    }
    const Tradeoff frontier = tradeoff(c.instance, c.rules, c.options);
    std::vector<std::pair<Cost, Cost>> found;
    for (const TradeoffPoint& point : frontier.points) {
      ASSERT_TRUE(point.proved) << c.text();
      found.emplace_back(Brute::violations(point.matching, c.rules, true).value(),
                         length(brute.blocking(point.matching)));
      ASSERT_EQ(found.back(), std::pair(point.violations, point.blocking_pairs));
    }
    ASSERT_EQ(found, expected) << c.text();
    ASSERT_TRUE(frontier.complete) << c.text();
  }
}

TEST(Explain, AFrontierWithoutTimeClaimsNothingFalse) {
  const Input input = generate({.family = "marriage", .agents = 30, .seed = 1, .forced = 4});
  const Tradeoff whole = tradeoff(input.instance, input.restrictions);
  const Tradeoff hasty = tradeoff(input.instance, input.restrictions, {.time_limit = 0});
  ASSERT_TRUE(whole.complete && !hasty.complete && !hasty.points.empty());
  for (const TradeoffPoint& point : hasty.points) {
    const auto same = [&](const TradeoffPoint& p) {
      return p.violations == point.violations && p.blocking_pairs == point.blocking_pairs;
    };
    EXPECT_TRUE(!point.proved || std::any_of(whole.points.begin(), whole.points.end(), same));
  }
}

TEST(Explain, AnAgentIsRefusedForACauseThatHolds) {
  for (int seed = 0; seed < 500; ++seed) {
    Case c = random_case(seed, everything);
    c.options.stability = Stability::weak;
    const Result result = solve(c.instance, c.rules, c.options);
    for (Agent a = 0; a < c.instance.agents() && result.matching; ++a) {
      std::vector<Pair> told;
      for (const Refusal& refusal : explain_agent(c.instance, c.rules, *result.matching, a).refusals) {
        const Pair pair = ordered({a, refusal.choice});
        if (refusal.cause >= Refusal::Cause::forbidden && c.instance.data().can_block(pair))
          told.push_back(pair);
      }
      std::vector<Pair> own = result.blocking_pairs;
      std::erase_if(own, [&](Pair p) { return p.first != a && p.second != a; });
      sort_unique(told);
      ASSERT_EQ(told, own) << c.text();
    }
  }
}

TEST(Explain, SaysWhyInWords) {
  const Input input = parse("Ana: Bo Cy Di\nBo: Di Ana\nCy: Di\nDi: Bo Ana\n");
  const AgentExplanation story = explain_agent(input.instance, {}, {{1, 3}}, 0);
  EXPECT_EQ(story.text, "Ana has no partner.");
  EXPECT_EQ(story.refusals.at(0).text, "Bo is with Di, ranked 1st; Ana is only 2nd.");
  EXPECT_EQ(story.refusals.at(1).text, "Cy does not list Ana.");
}

TEST(Tradeoff, ReturnsToThePointsThatItsSweepLeftUnproved) {
  const auto steps = [](const Tradeoff& found) {
    std::vector<std::tuple<Cost, Cost, bool>> all;
    all.reserve(found.points.size());
    for (const TradeoffPoint& point : found.points)
      all.emplace_back(point.violations, point.blocking_pairs, point.proved);
    return all;
  };
  for (int seed = 0; seed < 400; ++seed) {
    const Case c = random_case(seed, everything);
    const Tradeoff hurried = trace_frontier(c.instance, c.rules, c.options, 0);
    ASSERT_TRUE(hurried.complete) << c.text();
    ASSERT_EQ(steps(hurried), steps(tradeoff(c.instance, c.rules, c.options))) << c.text();
  }
}

TEST(Explain, APairCostsWhatBruteForceSaysWithTheFewestMoves) {
  for (int seed = 0; seed < 500; ++seed) {
    Case c = random_case(seed, {.ties = true, .capacities = true, .most_rules = 0});
    c.options = {.stability = c.options.stability, .threads = 1};
    const Brute brute(c);
    if (brute.pairs.empty()) continue;
    const Pair pair = brute.pairs[seed % brute.pairs.size()];
    const PairExplanation found = explain_pair(c.instance, {}, pair, c.options);
    c.options.prefer = Prefer::changes;
    c.options.previous = found.now.matching.value();
    for (const bool force : {true, false}) {
      Restrictions rule;
      (force ? rule.forced : rule.forbidden).push_back({pair});
      std::optional<std::pair<Cost, Cost>> best;
      for (const auto& [matching, objective] : brute.solutions(rule, Relax::stability, Size::any)) {
        best = std::min(best.value_or(std::pair{unbounded, 0}), {objective, brute.preference(matching)});
      }
      const WhatIf& then = force ? found.forced : found.forbidden;
      ASSERT_EQ(then.result.matching.has_value(), best.has_value());
      if (!best) continue;
      ASSERT_EQ(std::pair(*then.result.objective, brute.preference(*then.result.matching)), *best)
          << c.text();
      ASSERT_EQ(then.moves.empty(), best->second == 0);
    }
  }
}

}  // namespace
}  // namespace banns::test
