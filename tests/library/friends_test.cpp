// Friends, rooms and periods, against brute force.
#include <gtest/gtest.h>

#include <bit>

#include "banns/allocate.hpp"
#include "brute.hpp"
#include "engines/engine.hpp"
#include "model/restrictions.hpp"
#include "solve/measures.hpp"

namespace banns::test {
namespace {
namespace friend_cases {

constexpr std::array methods{Method::automatic, Method::automatic, Method::sat, Method::lp};

/// Minus the people placed, those with no friend, and minus the points.
using Values = std::array<std::int64_t, 3>;

/// Nobody ranks the rooms, which differ in their beds. There may be too few.
Case rooms_case(int seed) {
  Random random(seed + 7'000'000);
  const int people = 6 + random.below(5);
  const int genders = 1 + random.below(3);
  Builder builder = Builder::two_sided("people", "rooms");
  for (int a = 0; a < people; ++a)
    builder.add(Side::first, std::to_string(a), {})
        .trait(Side::first, std::to_string(a), "gender", {std::to_string(a % genders)});
  const int most_beds = 2 + random.below(3);
  const bool are_alike = random.chance(0.4);
  for (int room = 0, beds = random.below(4) - 2; beds < people; ++room) {
    const int own = are_alike ? most_beds : 1 + random.below(most_beds + 1);
    builder.add(Side::second, std::to_string(room), {}, own);
    beds += own;
  }
  Case c{with_friends(builder.same("gender").build(Unlisted::last), random), {}, {}};
  for (int k = random.below(3); k > 0; --k) c.rules.apart.push_back({{k, k + 1 + random.below(3)}});
  if (random.chance(0.3)) c.rules.together.push_back({{0, genders + (c.rules.apart.empty() ? 0 : genders)}});
  if (!c.rules.together.empty() && c.rules.together[0].group[1] >= people) c.rules.together.clear();
  c.options = allocation_options(c.instance);
  c.options.threads = 1;
  c.options.seed = seed;
  return c;
}

/// What a room with these people adds; nothing if they cannot share one.
std::optional<Values> values_of_room(const Case& c, unsigned members) {
  const Instance::Data& data = c.instance.data();
  const auto has = [&](Agent a) { return (members >> static_cast<unsigned>(a) & 1U) != 0; };
  const auto inside = [&](const GroupRule& rule) { return std::ranges::count_if(rule.group, has); };
  if (std::ranges::any_of(c.rules.apart, [&](const GroupRule& rule) { return inside(rule) > 1; }) ||
      std::ranges::any_of(c.rules.together, [&](const GroupRule& rule) { return inside(rule) == 1; }))
    return std::nullopt;
  int longest = 0;
  for (const auto& list : data.friends) longest = std::max(longest, length(list));
  Values values{-std::popcount(members), 0, 0};
  for (Agent a = 0; a < length(data.friends); ++a) {
    if (!has(a)) continue;
    if (data.traits.all[0].of[a] != data.traits.all[0].of[std::countr_zero(members)]) return std::nullopt;
    const std::int64_t before = values[2];
    for (const auto [b, rank] : data.friends[a]) values[2] -= has(b) ? longest + 1 - rank : 0;
    values[1] -= int{values[2] != before};
  }
  return values;
}

/// Room by room, over all sets of people.
Values best_rooms(const Case& c) {
  const auto& friends = c.instance.data().friends;
  const unsigned sets = 1U << friends.size();
  std::vector<std::optional<Values>> of_room(sets);
  for (unsigned members = 0; members < sets; ++members) of_room[members] = values_of_room(c, members);
  std::vector<Values> best(
      sets, {0, std::ranges::count_if(friends, [](const auto& list) { return !list.empty(); }), 0});
  for (Agent room = length(friends); room < c.instance.agents(); ++room) {
    for (unsigned all = sets - 1; all > 0; --all) {
      for (unsigned members = all; members > 0; members = (members - 1) & all) {
        if (!of_room[members] || std::popcount(members) > c.instance.capacity(room)) continue;
        Values sum = best[all & ~members];
        for (int k = 0; k < length(sum); ++k) sum[k] += of_room[members].value()[k];
        best[all] = std::min(best[all], sum);
      }
    }
  }
  return best.back();
}

/// Three places, of which some run in both periods.
Case periods_case(int seed) {
  Random random(seed + 8'000'000);
  Builder builder = Builder::two_sided("pupils", "runs");
  std::vector<std::vector<std::string>> places(3);
  for (int place = 0; place < length(places); ++place) {
    for (const int period : {0, 1}) {
      if (place > 0 && period == place - 1 && random.chance(0.6)) continue;
      const std::string& run =
          places[place].emplace_back(std::to_string(place) + "/" + std::to_string(period));
      builder.add(Side::second, run, {}, 1 + random.below(2));
      builder.trait(Side::second, run, "place", {std::to_string(place)})
          .trait(Side::second, run, "period", {std::to_string(period)});
      if (random.chance(0.1)) builder.minimum(Side::second, run, 1, random.chance(0.5));
    }
  }
  for (int a = 0; a < 3; ++a) {
    random.shuffle(places);
    builder.add_with_ties(Side::first, std::to_string(a), {places.begin(), places.end() - random.below(2)},
                          random.chance(0.8) ? 2 : 1);
  }
  Case c{with_friends(builder.different("place").different("period").build(Unlisted::last), random), {}, {}};
  if (random.chance(0.5)) (random.chance(0.5) ? c.rules.apart : c.rules.together).push_back({{0, 1}});
  c.options = allocation_options(c.instance);
  c.options.criteria.insert(c.options.criteria.begin() + random.below(3), {Prefer::worst_off, Side::first});
  if (random.chance(0.5)) std::erase_if(c.options.criteria, [](const Criterion& one) { return !one.side; });
  c.options.threads = 1;
  return c;
}

TEST(Friends, EveryMethodFindsTheBestOfAllMatchings) {
  for (int seed = 0; seed < 1200; ++seed) {
    Random random(seed);
    Case c = people_case(seed);
    c.instance = with_friends(c.instance, random);
    for (const Prefer by : {Prefer::company, Prefer::friends}) {
      if (random.chance(0.7))
        c.options.criteria.insert(c.options.criteria.begin() + random.below(length(c.options.criteria) + 1),
                                  {by});
    }
    c.options.method = methods[seed % methods.size()];
    ASSERT_NO_FATAL_FAILURE(expect_best_of_all(c));
  }
}

TEST(Friends, RoomsAreTheBestOfAllWaysToFillThem) {
  for (int seed = 0; seed < 200; ++seed) {
    const Case c = rooms_case(seed);
    SCOPED_TRACE(c.text());
    const Result result = solve(c.instance, c.rules, c.options);
    ASSERT_EQ(result.status, Status::optimal);
    ASSERT_EQ((Values{-result.statistics.pairs, result.preferences[1].value, result.preferences[3].value}),
              best_rooms(c));
  }
}

// By itself, so that no other method hides a bound that is too high, or one that is never reached.
TEST(Friends, TheBoundFromCirclesIsTrueAndNearlyAlwaysMet) {
  constexpr int cases = 400;
  int met = 0;
  for (int seed = 0; seed < cases; ++seed) {
    const Case c = rooms_case(seed);
    SCOPED_TRACE(c.text());
    Stopper never(std::numeric_limits<double>::infinity(), {});
    const SolverLists view(c.instance, seed);
    std::vector<std::string> warnings;
    Formulation form(c.instance, view, tidy(c.instance, c.rules, warnings), c.options, never);
    const Measure company = measure_of({Prefer::company}, c.instance, form, {});
    const Measure friends = measure_of({Prefer::friends}, c.instance, form, {});
    form.problem.prefer({company.levels[0], friends.levels[0]});
    Board board(form.problem, {}, never);
    for (const auto engine = rooms_engine(board); engine->step() != Engine::retired;) continue;
    const Values best = best_rooms(c);
    ASSERT_LE(board.bound(), (Score{0, pack(form.problem.levels, {best[1], best[2] - friends.offset})}));
    met += int{board.settled()};
  }
  EXPECT_GT(met, cases * 3 / 4);
}

TEST(Friends, JsonAndTextHoldThem) {
  for (int seed = 0; seed < 50; ++seed) {
    const Case c = rooms_case(seed);
    for (const std::string format : {"json", "txt"}) {
      const Input again = read({Source::memory("a." + format, format_instance(c.instance, c.rules, format))});
      ASSERT_EQ(best_rooms({again.instance, again.restrictions, {}}), best_rooms(c));
    }
  }
}

TEST(Periods, EveryMethodFindsTheBestOfAllTimetables) {
  for (int seed = 0; seed < 300; ++seed) {
    Case c = periods_case(seed);
    c.options.method = methods[seed % methods.size()];
    ASSERT_NO_FATAL_FAILURE(expect_best_of_all(c));
  }
}

TEST(Periods, TheWorstOffIsACriterionInAnyMarket) {
  for (int seed = 0; seed < 800; ++seed) {
    Case c = seed % 2 == 0 ? quota_case(seed) : people_case(seed);
    const std::optional<Side> side = c.instance.two_sided() && seed % 3 > 0
                                         ? std::optional(static_cast<Side>(seed % 3 - 1))
                                         : std::nullopt;
    c.options.prefer = Prefer::nothing;
    c.options.criteria = {{Prefer::worst_off, side}, {Prefer::egalitarian}};
    if (seed % 5 == 0) std::swap(c.options.criteria[0], c.options.criteria[1]);
    c.options.at_most.reset();
    ASSERT_NO_FATAL_FAILURE(expect_best_of_all(c));
  }
}

}  // namespace friend_cases
}  // namespace
}  // namespace banns::test
