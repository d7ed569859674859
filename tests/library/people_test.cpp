// Rules about people, alone and together, against brute force.
#include <gtest/gtest.h>

#include "brute.hpp"
#include "model/criteria.hpp"
#include "model/restrictions.hpp"
#include "solve/crowds.hpp"
#include "solve/search.hpp"

namespace banns::test {
namespace {

TEST(People, EveryMethodFindsTheBestOfAllMatchings) {
  for (int seed = 0; seed < 3000; ++seed) {
    Case c = people_case(seed);
    c.options.method = std::array{Method::automatic, Method::automatic, Method::sat, Method::lp}[seed % 4];
    ASSERT_NO_FATAL_FAILURE(expect_best_of_all(c));
  }
}

TEST(People, LoadsAndBlockingAreCriteriaWithQuotasAndInPools) {
  for (int seed = 0; seed < 800; ++seed) {
    Case c = quota_case(seed);
    c.options.criteria = {{seed % 2 == 0 ? Prefer::even : Prefer::blocking}, {Prefer::egalitarian}};
    if (seed % 3 == 0) std::swap(c.options.criteria[0], c.options.criteria[1]);
    c.options.at_most.reset();
    ASSERT_NO_FATAL_FAILURE(expect_best_of_all(c));
  }
}

TEST(People, JsonAndTextHoldTheRules) {
  for (int seed = 0; seed < 300; ++seed) {
    const Case c = people_case(seed);
    // Both sides have the same names, so a group of places needs JSON to say its side.
    const auto is_of_places = [&](const GroupRule& rule) {
      return c.instance.side(rule.group[0]) == Side::second;
    };
    const bool needs_json = std::ranges::any_of(c.rules.together, is_of_places) ||
                            std::ranges::any_of(c.rules.apart, is_of_places);
    SCOPED_TRACE(c.text());
    for (const std::string format : {"json", needs_json ? "json" : "txt"}) {
      const Input again = read({Source::memory("a." + format, format_instance(c.instance, c.rules, format))});
      ASSERT_EQ(format_instance(again.instance, again.restrictions, "json"),
                format_instance(c.instance, c.rules, "json"));
    }
  }
}

// A small market is taken for a crowd. Whatever is claimed of it must be true of all its matchings.
TEST(People, TheBoundsOfACrowdAreTrue) {
  int proved = 0;
  for (int seed = 0; seed < 6000; ++seed) {
    Case c = people_case(seed);
    c.options.size = Size::maximum;
    c.options.time_limit =
        seed % 3 == 0 ? std::numeric_limits<double>::infinity() : 1000;  // then whole lists follow
    if (seed % 2 == 0) c.options.criteria.insert(c.options.criteria.begin(), {Prefer::listed, Side::first});
    if (!can_be_enclosed(c.instance, c.options)) continue;
    SCOPED_TRACE(c.text());
    std::vector<std::string> warnings;
    Stopper never(c.options.time_limit, {});
    const Plan plan = seed % 5 == 0 ? Plan{.few_whole_pairs = 0} : Plan{.most_whole_pairs = 0};
    const Found found = search(c.instance, tidy(c.instance, c.rules, warnings), c.options, plan, {}, never);
    const Brute brute(c);
    auto rivals = brute.solutions(c.rules, c.options.relax, Size::maximum);
    ASSERT_EQ(found.matching.has_value(), !rivals.empty());
    if (!found.matching) continue;
    Matching matching = *found.matching;
    std::sort(matching.begin(), matching.end());
    ASSERT_EQ(rivals.at(matching), found.objective);
    for (const auto& [rival, objective] : rivals) ASSERT_LE(found.bound, objective);
    std::erase_if(rivals, [&](const auto& rival) { return rival.second != found.objective; });
    for (int k = 0; k < length(found.preferences); ++k) {
      const Criterion criterion = criteria_of(c.options)[k];
      const std::vector<std::int64_t> own = brute.value(matching, criterion);
      for (const auto& [rival, objective] : rivals) {
        ASSERT_TRUE(!found.preferences[k].proved || own <= brute.value(rival, criterion)) << k;
        ASSERT_TRUE(is_profile(criterion) || found.preferences[k].bound <= brute.value(rival, criterion)[0])
            << k;
      }
      proved += int{found.preferences[k].proved};
      std::erase_if(rivals, [&](const auto& rival) { return brute.value(rival.first, criterion) != own; });
    }
  }
  EXPECT_GT(proved, 500);
}

}  // namespace
}  // namespace banns::test
