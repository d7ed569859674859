// The methods against one another, on instances too large for brute force; stops; threads.
#include <gtest/gtest.h>

#include <thread>

#include "banns/structure.hpp"
#include "brute.hpp"
#include "model/pairs.hpp"

namespace banns::test {
namespace {

Case medium_case(int seed) {
  Random random(seed);
  Recipe recipe{.family = random.pick(std::array{"roommates", "marriage", "hospitals"}),
                .agents = 14 + random.below(10),
                .seed = random.next()};
  if (recipe.family == "hospitals") recipe.capacity = 2 + random.below(4);
  if (random.chance(0.5)) {
    recipe.agents *= 2;
    recipe.length = 4;
  }
  recipe.ties = random.chance(0.3) ? 0.3 : 0;
  recipe.forced = random.below(3);
  recipe.forbidden = random.below(5);
  const Input input = generate(recipe);
  Options options{.time_limit = 600, .threads = 1};
  options.relax =
      random.pick(std::array{Relax::stability, Relax::stability, Relax::both, Relax::restrictions});
  options.stability =
      random.pick(std::array{Stability::weak, Stability::weak, Stability::strong, Stability::super});
  options.size = random.chance(0.2) ? Size::maximum : Size::any;
  options.prefer = random.pick(
      std::array{Prefer::nothing, Prefer::nothing, Prefer::egalitarian, Prefer::size, Prefer::regret});
  return {input.instance, input.restrictions, options};
}

std::tuple<Status, std::optional<Cost>, Cost> figures(const Result& result) {
  return {result.status, result.objective, result.preference.value_or(Preference{}).value};
}

TEST(Search, MethodsAgree) {
  for (int seed = 0; seed < 80; ++seed) {
    Case c = medium_case(seed);
    const Result automatic = solve(c.instance, c.rules, c.options);
    ASSERT_TRUE(automatic.status == Status::optimal || automatic.status == Status::infeasible) << c.text();
    for (const Method method : {Method::sat, Method::lp}) {
      c.options.method = method;
      ASSERT_EQ(figures(solve(c.instance, c.rules, c.options)), figures(automatic)) << c.text();
    }
  }
}

TEST(Search, SubsetsAgreeWhereTheOptimumIsSmall) {
  for (std::uint64_t seed = 0; seed < 60; ++seed) {
    const Input input = generate(
        {.family = seed % 2 == 0 ? "roommates" : "marriage", .agents = 24, .seed = seed, .forbidden = 2});
    EXPECT_EQ(figures(solve(input.instance, input.restrictions, {.method = Method::subsets})),
              figures(solve(input.instance, input.restrictions, {.method = Method::sat})));
  }
}

TEST(Search, AStopAtAnyMomentLeavesATrueBoundAndAValidMatching) {
  for (int seed = 0; seed < 60; ++seed) {
    Case c = medium_case(seed);
    const Result whole = solve(c.instance, c.rules, c.options);
    Random random(seed);
    for (const Method method : {Method::automatic, Method::subsets, Method::sat, Method::lp}) {
      c.options.method = method;
      c.options.threads = 1 + random.below(2);
      c.options.time_limit = whole.seconds * random.unit() * random.unit();
      const Result part = solve(c.instance, c.rules, c.options);
      if (part.status == Status::infeasible || part.status == Status::optimal) {
        ASSERT_EQ(figures(part), figures(whole)) << c.text();
      }
      ASSERT_TRUE(part.matching || c.options.relax == Relax::restrictions || c.options.size != Size::any ||
                  !whole.matching)
          << c.text();
      ASSERT_LE(part.bound.value_or(0), whole.objective.value_or(unbounded)) << c.text();
      if (!part.matching) continue;
      ASSERT_EQ(check(c.instance, c.rules, *part.matching, c.options.stability).blocking_pairs,
                part.blocking_pairs);
      ASSERT_GE(part.objective, whole.objective);
      ASSERT_LE(part.preference.value_or(Preference{}).bound, whole.preference.value_or(Preference{}).value)
          << c.text();
    }
  }
}

/// So many copies of a strict pool and its rules, side by side.
Input copies(const Input& input, int count) {
  const Instance& one = input.instance;
  Builder builder = Builder::pool();
  Restrictions rules;
  for (Agent base = 0; base < count * one.agents(); base += one.agents()) {
    for (Agent a = 0; a < one.agents(); ++a) {
      std::vector<std::string> list;
      for (const auto& tie : one.preferences(a)) list.push_back(std::to_string(base + tie.front()));
      builder.add(Side::first, std::to_string(base + a), list);
    }
    for (const Restriction& rule : input.restrictions.forced)
      rules.forced.push_back({{base + rule.pair.first, base + rule.pair.second}});
  }
  return {builder.build(), rules};
}

TEST(Threads, HardPartsThatTakeTurnsAddUp) {
  for (std::uint64_t seed = 0; seed < 2; ++seed) {
    const Input one = generate({.family = "roommates", .agents = 41, .seed = seed, .forced = 2});
    const Input three = copies(one, 3);
    Options options{
        .prefer = Prefer::egalitarian, .time_limit = 600, .threads = 1 + static_cast<int>(seed % 2)};
    const auto [status, objective, preference] = figures(solve(one.instance, one.restrictions, options));
    const Cost total = 3 * objective.value();
    EXPECT_EQ(figures(solve(three.instance, three.restrictions, options)),
              std::tuple(status, total, 3 * preference));
    options.prefer = Prefer::nothing;
    options.at_most = total;
    EXPECT_EQ(solve(three.instance, three.restrictions, options).objective, total);
    options.at_most = total - 1;
    EXPECT_EQ(solve(three.instance, three.restrictions, options).status, Status::infeasible);
  }
}

TEST(Search, OneThreadGivesTheSameMatchingEveryTime) {
  const Input input = generate({.family = "marriage", .agents = 40, .seed = 3, .forced = 3});
  const Options options{.threads = 1, .seed = 5};
  EXPECT_EQ(solve(input.instance, input.restrictions, options).matching,
            solve(input.instance, input.restrictions, options).matching);
}

TEST(Threads, ConcurrentSolvesOfOneInstanceAgree) {
  const Input input = generate({.family = "marriage", .agents = 36, .seed = 2, .forced = 3, .forbidden = 4});
  const Result alone = solve(input.instance, input.restrictions, {.time_limit = 600, .threads = 1});
  const std::string total = count(input.instance);
  std::vector<std::jthread> threads;
  threads.reserve(4);
  for (int k = 0; k < 4; ++k) {
    threads.emplace_back([&, k] {
      EXPECT_EQ(figures(solve(input.instance, input.restrictions, {.time_limit = 600, .threads = 1 + k})),
                figures(alone));
      EXPECT_EQ(count(input.instance), total);
    });
  }
}

TEST(Threads, SharedTreesAgreeWithOneThread) {
  for (int seed = 0; seed < 6; ++seed) {
    const Input input = generate({.family = "hospitals",
                                  .agents = 60,
                                  .seed = static_cast<std::uint64_t>(seed),
                                  .length = 6,
                                  .capacity = 4,
                                  .forced = 3,
                                  .forbidden = 3});
    const auto with = [&](int threads) {
      return figures(solve(input.instance, input.restrictions, {.time_limit = 600, .threads = threads}));
    };
    EXPECT_EQ(with(3), with(1));
  }
}

TEST(Threads, CallbacksRunOnTheCallersThreadAndCanStopOrThrow) {
  const Input input =
      generate({.family = "marriage", .agents = 150, .seed = 1, .popularity = 0.6, .forbidden = 40});
  const std::thread::id caller = std::this_thread::get_id();
  std::optional<Progress> told;
  Options options{.time_limit = 600, .threads = 2};
  options.interrupted = [&] { return told && told->seconds > 0.02; };
  options.progress = [&](const Progress& now) {
    EXPECT_EQ(std::this_thread::get_id(), caller);
    told = now;
  };
  const Result result = solve(input.instance, input.restrictions, options);
  EXPECT_EQ(result.status, Status::feasible);
  EXPECT_GE(told.value().objective, result.objective);
  EXPECT_LE(told.value().bound, result.bound);
  options.interrupted = []() -> bool { throw std::domain_error("enough"); };
  EXPECT_THROW(static_cast<void>(solve(input.instance, input.restrictions, options)), std::domain_error);
}

}  // namespace
}  // namespace banns::test
