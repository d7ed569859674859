// Tails, lists of criteria and matchings without stability, against brute force and against whole lists.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <numeric>

#include "banns/allocate.hpp"
#include "banns/explain.hpp"
#include "brute.hpp"
#include "model/assembler.hpp"
#include "model/criteria.hpp"

namespace banns::test {
namespace {

using testing::HasSubstr;
using testing::Not;
using Values = std::vector<std::vector<std::int64_t>>;

/// Short lists with tails, and rules on any pairs, strangers among them.
Case wishful_case(int seed) {
  Random random(seed + 1'000'000);
  Case c = random_case(seed, {.ties = true,
                              .capacities = true,
                              .acquainted = true,
                              .most_rules = 0,
                              .longest_list = 3 + random.below(2)});
  const bool two_sided = c.instance.two_sided();
  Assembler shorter = two_sided ? Assembler("a", "b") : Assembler();
  const Instance::Data& data = c.instance.data();
  for (Agent a = 0; a < c.instance.agents(); ++a)
    shorter.set_capacity(shorter.declare(c.instance.side(a), c.instance.name(a)), c.instance.capacity(a));
  for (Agent a = 0; a < c.instance.agents(); ++a) {
    shorter.begin_list(a);
    for (const auto& tier : c.instance.preferences(a)) {
      for (int k = 0; k < length(tier) && random.chance(0.7); ++k) shorter.add(tier[k], k > 0);
    }
  }
  for (const auto& [pair, cost] : data.costs) {
    if (random.chance(0.3)) shorter.add_cost(pair, cost);
  }
  if (data.acquainted) shorter.acquainted() = *data.acquainted;
  if (random.chance(0.15)) shorter.exclude({0, c.instance.agents() - 1});
  if (random.chance(0.9))
    shorter.add_tails(two_sided && random.chance(0.2) ? std::optional(static_cast<Side>(random.below(2)))
                                                      : std::nullopt);
  c.instance = shorter.finish();

  std::vector<Pair> pairs;
  for (Agent a = 0; a < c.instance.agents(); ++a) {
    for (Agent b = a + 1; b < c.instance.agents(); ++b) {
      if (c.instance.rank(a, b)) pairs.push_back({a, b});
    }
  }
  random.shuffle(pairs);
  for (int k = std::min(random.below(5), length(pairs)) - 1; k >= 0; --k) {
    (random.chance(0.25) ? c.rules.forced : c.rules.forbidden)
        .push_back({pairs[k], 1 + random.below(2), random.chance(0.2)});
  }
  random.shuffle(pairs);
  c.options.previous.assign(pairs.begin(), pairs.begin() + std::min(length(pairs), 2));
  c.options.prefer = Prefer::nothing;
  c.options.criteria = random_criteria(random, two_sided);
  c.options.size = random.pick(std::array{Size::any, Size::maximum, Size::maximum, Size::perfect});
  c.options.stability = random.pick(std::array{Stability::weak, Stability::weak, Stability::weak,
                                               Stability::none, Stability::strong, Stability::super});
  return c;
}

TEST(Wishes, MatchBruteForce) {
  for (int seed = 0; seed < 6000 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    expect_best_of_all(wishful_case(seed));
  }
}

TEST(Wishes, MatchBruteForceByEachMethod) {
  for (int seed = 0; seed < 1000 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Case c = wishful_case(seed);
    c.options.method = seed % 2 == 0 ? Method::sat : Method::lp;
    expect_best_of_all(c);
  }
}

TEST(Wishes, TheCheckerSeesStrangersBlock) {
  for (int seed = 0; seed < 150; ++seed) {
    const Case c = wishful_case(seed);
    if (!c.instance.data().excluded.empty()) continue;
    const Brute brute(c);
    ASSERT_EQ(c.instance.acceptable_pairs(), length(brute.pairs));
    for (const Matching& matching : brute.matchings)
      ASSERT_EQ(check(c.instance, {}, matching, c.options.stability).blocking_pairs, brute.blocking(matching))
          << c.text();
  }
}

/// Each of `agents` names `wishes` others, the low numbers more often. With no places, one pool.
Instance market(int seed, int agents, int places, int capacity, int wishes, int wishes_back,
                bool reversed = false) {
  Random random(seed);
  const auto draw = [&](int count, int among, const std::string& prefix, int own) {
    std::vector<std::string> list;
    while (length(list) < count) {
      const int other = std::min(random.below(among), random.below(among));
      const std::string name = prefix + std::to_string(other);
      if (other != own && std::find(list.begin(), list.end(), name) == list.end()) list.push_back(name);
    }
    return list;
  };
  std::vector<std::tuple<Side, std::string, std::vector<std::string>, int>> rows;
  rows.reserve(agents + places);
  for (int a = 0; a < agents; ++a)
    rows.emplace_back(Side::first, "s" + std::to_string(a),
                      places == 0 ? draw(wishes, agents, "s", a) : draw(wishes, places, "p", none), 1);
  for (int p = 0; p < places; ++p)
    rows.emplace_back(Side::second, "p" + std::to_string(p), draw(wishes_back, agents, "s", none), capacity);
  if (reversed) std::reverse(rows.begin(), rows.end());
  Builder builder = places == 0 ? Builder::pool() : Builder::two_sided("students", "places");
  for (const auto& [side, name, list, room] : rows) builder.add(side, name, list, room);
  return builder.build();
}

Values values_of(const Result& result) {
  Values all{{result.objective.value()}};
  for (const Preference& preference : result.preferences)
    all.push_back(preference.profile.empty() ? std::vector{preference.value} : preference.profile);
  return all;
}

// Large enough for cuts and branches, which the smallest markets never need.
TEST(Wishes, StandInsGiveTheOptimaOfWholeLists) {
  for (int seed = 0; seed < 120; ++seed) {
    const int places = seed % 3 == 0 ? 0 : 5;
    const Instance instance = market(seed, 11 + seed % 4, places, 2 + seed % 2, 2, 4).with_unlisted_last();
    Restrictions rules;
    for (const Agent a : {0, 1}) rules.forbidden.push_back({{a, instance.preferences(a)[0][0]}});
    Options options = allocation_options(instance);
    options.threads = 1;
    const Result sparse = solve(instance, rules, options);
    options.method = Method::sat;
    const Result whole = solve(instance, rules, options);
    ASSERT_EQ(sparse.status, Status::optimal);
    ASSERT_EQ(whole.status, Status::optimal);
    ASSERT_EQ(values_of(sparse), values_of(whole)) << seed;
  }
}

// Long lists make more levels than one number holds.
TEST(Wishes, LongProfilesAreThoseOfTheBestListedMatching) {
  for (int seed = 0; seed < 60; ++seed) {
    const Instance instance = generate({.family = seed % 2 == 0 ? "marriage" : "roommates",
                                        .agents = 60,
                                        .seed = static_cast<std::uint64_t>(seed)})
                                  .instance;
    const bool generous = seed % 4 < 2;
    const auto key = [&](const Matching& matching) {
      std::vector<int> profile(instance.agents());
      for (const auto [a, b] : matching) {
        for (const int rank : {*instance.rank(a, b), *instance.rank(b, a)})
          profile[generous ? length(profile) - rank : rank] += generous ? 1 : -1;
      }
      return profile;
    };
    std::optional<std::vector<int>> best;
    for (Enumerator all(instance); const auto matching = all.next();)
      best = std::min(best.value_or(key(*matching)), key(*matching));
    Options options{.relax = Relax::none, .prefer = generous ? Prefer::generous : Prefer::rank_maximal};
    for (const Method method : {Method::automatic, Method::lp}) {
      options.method = method;
      const Result result = solve(instance, {}, options);
      ASSERT_EQ(result.status, best ? Status::optimal : Status::infeasible);
      if (!best) continue;
      ASSERT_EQ(key(*result.matching), *best) << seed;
      ASSERT_TRUE(method == Method::lp || result.method == "rotations");
    }
  }
}

TEST(Wishes, ProposalsDownTheTailsAreThoseOfWholeLists) {
  for (int seed = 0; seed < 300; ++seed) {
    const Instance instance =
        market(seed, 20, 8, 1 + seed % 3, 2, seed % 4).with_unlisted_last().without({{0, 21}});
    const Options options{.seed = static_cast<std::uint64_t>(seed)};
    ASSERT_EQ(solve(instance, {}, options).matching,
              solve(Assembler::in_full(instance), {}, options).matching)
        << seed;
  }
}

TEST(Allocate, TheLotteryChoosesAndNotTheOrderOfTheRows) {
  const auto named_pairs = [](const Instance& instance, std::uint64_t seed) {
    Options options = allocation_options(instance);
    options.seed = seed;
    std::set<std::set<std::string>> pairs;
    const Allocation allocation = allocate(instance, {}, options);
    for (const auto [a, b] : allocation.matching.value())
      pairs.insert({std::string(instance.name(a)), std::string(instance.name(b))});
    return pairs;
  };
  for (const auto& [places, wishes_back] : {std::pair{0, 0}, std::pair{12, 0}, std::pair{12, 4}}) {
    const Instance forward = market(1, 41, places, 4, 3, wishes_back);
    const Instance backward = market(1, 41, places, 4, 3, wishes_back, true);
    std::set<decltype(named_pairs(forward, 0))> drawn;
    for (std::uint64_t seed = 0; seed < 20; ++seed) {
      EXPECT_EQ(named_pairs(forward, seed), named_pairs(backward, seed));
      drawn.insert(named_pairs(forward, seed));
    }
    EXPECT_GT(drawn.size(), 1U);
  }
}

TEST(Allocate, NeverWritesOutTheTails) {
  // Whole lists would be 3.6 billion entries, which is past the limit.
  const Allocation allocation = allocate(market(1, 60'000, 0, 1, 1, 0));
  EXPECT_EQ(allocation.status, Status::optimal);
  EXPECT_TRUE(allocation.unmatched.empty());
}

TEST(Allocate, GivesAMatchingWhateverTheClockSays) {
  for (int seed = 0; seed < 500; ++seed) {
    const Case c = wishful_case(seed);
    Options options = allocation_options(c.instance);
    options.time_limit = 0;
    const Allocation hurried = allocate(c.instance, c.rules, options);
    const Allocation best = allocate(c.instance, c.rules);
    if (!hurried.matching) continue;
    ASSERT_EQ(hurried.matching->size(), best.matching.value().size());
    ASSERT_LE(hurried.bound, best.objective);
    ASSERT_TRUE(hurried.status == Status::feasible || values_of(hurried) == values_of(best));
  }
}

TEST(Allocate, EveryReportTellsTheTruthAboutWishes) {
  const Input input = parse("[students]\nAna: kiln\nBo: kiln\n[projects]\nkiln:\nloom:\nforbid Ana loom\n");
  const Allocation allocation = allocate(input.instance, input.restrictions);
  const auto written = [&](std::string_view format) {
    return format_result(allocation.instance, input.restrictions, allocation.options, allocation, format);
  };
  EXPECT_THAT(written("txt"),
              testing::AllOf(HasSubstr("Bo        loom      not listed\n"),
                             HasSubstr("\nAll 2 are placed; 1 is off their list. Every rule is kept. "),
                             Not(HasSubstr("by projects"))));
  EXPECT_THAT(written("csv"), HasSubstr("Ana,kiln,1,,matched\r\nBo,loom,not listed,,matched"));
  EXPECT_THAT(written("json"), HasSubstr(R"("by_rank": [1], "alone": 0, "unlisted": 1)"));
  EXPECT_THAT(written("html"), Not(HasSubstr("given by projects")));
  for (const char* format : {"txt", "csv", "json", "html"})
    EXPECT_THAT(written(format), Not(testing::ContainsRegex("stable|2nd")));
  const AgentExplanation story =
      explain_agent(allocation.instance, input.restrictions, allocation.matching.value(), 1, Stability::none);
  EXPECT_EQ(story.text, "Bo is with loom, not listed.");
  EXPECT_EQ(story.refusals.at(0).text, "kiln is with Ana.");
}

}  // namespace
}  // namespace banns::test
