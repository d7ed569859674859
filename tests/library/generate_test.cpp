// Each theorem of the paper: its source by brute force, and its construction by the solver.
#include <gtest/gtest.h>

#include <bit>

#include "brute.hpp"
#include "generate/sources.hpp"
#include "model/data.hpp"

namespace banns::test {
namespace {

Cost optimum(const Input& input, Relax relax) {
  const Result result =
      solve(input.instance, input.restrictions, {.relax = relax, .time_limit = 600, .threads = 1});
  EXPECT_EQ(result.status, Status::optimal);
  return result.objective.value();
}

int longest_list(const Instance& instance) {
  const auto& written = instance.data().lists.written;
  return *std::max_element(written.begin(), written.end());
}

int smallest_cover(const Graph& graph) {
  int best = length(graph);
  for (unsigned cover = 0; cover < 1U << graph.size(); ++cover) {
    bool covers = true;
    for (int a = 0; a < length(graph); ++a) {
      for (const int b : graph[a]) covers &= ((cover >> a | cover >> b) & 1U) != 0;
    }
    if (covers) best = std::min(best, std::popcount(cover));
  }
  return best;
}

TEST(Theorems, AlmostStablePerfectMatchingReducesToEitherKindOfRule) {
  for (std::uint64_t seed = 0; seed < 60; ++seed) {
    const Case source{
        generate({.family = "marriage", .agents = 4, .seed = seed, .length = 2}).instance, {}, {}};
    const int padding = 1 + static_cast<int>(seed % 3);
    Cost best = padding;
    for (const auto& [matching, blocking] : Brute(source).solutions({}, Relax::stability, Size::perfect))
      best = std::min(best, blocking);
    for (const char* rules : {"forced", "forbidden"}) {
      const Input built =
          generate({.family = "almost-stable-perfect",
                    .source = Source::memory("s.json", format_instance(source.instance, {}, "json")),
                    .rules = rules,
                    .padding = padding});
      ASSERT_EQ(built.instance.acceptable_pairs(), (4 + padding) * (4 + padding));
      ASSERT_EQ(std::min<Cost>(optimum(built, Relax::stability), padding), best) << source.text();
    }
  }
}

TEST(Theorems, ExactMaximalMatchingReducesToOneForcedPair) {
  for (const int vertices : {4, 6}) {
    // An edge of the cubic graph is a vertex of degree 2, which is matched to one of its ends or to neither.
    const Recipe recipe{.family = "exact-maximal-matching", .agents = vertices, .seed = 1};
    const Graph cubic = graph_for(recipe, true);
    std::vector<std::pair<unsigned, unsigned>> states{{0, 0}};  // the ends that are matched, and that must be
    for (int a = 0; a < vertices; ++a) {
      for (const int b : cubic[a]) {
        for (int k = a < b ? length(states) - 1 : none; k >= 0; --k) {
          const auto [matched, needed] = states[k];
          states[k].second |= 1U << a | 1U << b;
          for (const int end : {a, b}) {
            if ((matched >> end & 1U) == 0) states.emplace_back(matched | 1U << end, needed);
          }
        }
      }
    }
    for (int target = vertices / 2; target <= vertices; ++target) {
      const bool exists = std::any_of(states.begin(), states.end(), [&](const auto& s) {
        return std::popcount(s.first) == target && (s.second & ~s.first) == 0;
      });
      Recipe asked = recipe;
      asked.target = target;
      const Input built = generate(asked);
      const Cost gadgets = vertices * 5 / 2;
      ASSERT_EQ(built.restrictions.forced.size(), 1);
      const Result result =
          solve(built.instance, built.restrictions, {.at_most = gadgets, .time_limit = 600});
      ASSERT_EQ(result.objective, exists ? std::optional(gadgets) : std::nullopt)
          << vertices << " " << target;
    }
  }
}

TEST(Theorems, SatisfiabilityReducesToListsOfThree) {
  int unsatisfiable = 0;
  std::vector<int> literals{1, 1, 2, -1, -1, 2, 3, 3, -2, -3, -3, -2};
  Random random(1);
  for (int round = 0; round < 12; ++round, random.shuffle(literals)) {
    std::string cnf = "p cnf 3 4\n";
    for (int k = 0; k < 12; ++k) cnf += std::to_string(literals[k]) + (k % 3 == 2 ? " 0\n" : " ");
    bool satisfiable = false;
    for (int values = 0; values < 8; ++values) {
      int met = 0;
      for (int k = 0; k < 12; ++k)
        met |= static_cast<int>((values >> (std::abs(literals[k]) - 1) & 1) == int{literals[k] > 0})
               << (k / 3);
      satisfiable |= met == 15;
    }
    unsatisfiable += static_cast<int>(!satisfiable);
    for (const char* rules : {"forced", "forbidden"}) {
      const Input built =
          generate({.family = "e3-sat", .source = Source::memory("f.cnf", cnf), .rules = rules});
      ASSERT_EQ(longest_list(built.instance), 3);
      ASSERT_NE(built.restrictions.forced.empty(), built.restrictions.forbidden.empty());
      const Cost blocking = optimum(built, Relax::stability);
      ASSERT_TRUE(satisfiable ? blocking == 7 : blocking > 7) << cnf << rules << blocking;
    }
  }
  EXPECT_GT(unsatisfiable, 0);
}

TEST(Theorems, VertexCoverAndIndependentSetReduceToRoommates) {
  for (std::uint64_t seed = 0; seed < 60; ++seed) {
    const Recipe recipe{.family = seed % 3 == 0 ? "independent-set" : "vertex-cover",
                        .agents = 11,
                        .seed = seed,
                        .length = 2 + seed % 6,
                        .rules = seed % 3 == 1 ? "forced" : "",
                        .complete = seed % 2 == 0};
    ASSERT_EQ(optimum(generate(recipe), Relax::restrictions), smallest_cover(graph_for(recipe, false)));
  }
}

TEST(Theorems, CubicVertexCoverReducesToListsOfThree) {
  for (std::uint64_t seed = 0; seed < 30; ++seed) {
    const Recipe recipe{.family = "cubic-vertex-cover",
                        .agents = 4 + 2 * static_cast<int>(seed % 5),
                        .seed = seed,
                        .rules = seed % 2 == 0 ? "forced" : "forbidden"};
    const Input built = generate(recipe);
    ASSERT_EQ(longest_list(built.instance), 3);
    ASSERT_EQ(optimum(built, Relax::restrictions), smallest_cover(graph_for(recipe, true)));
  }
}

TEST(Theorems, ALargeSparseCoverIsTheSameByRotationsAndByPlainMaxSat) {
  const Input built = generate({.family = "vertex-cover", .agents = 70, .seed = 4, .length = 4});
  EXPECT_EQ(solve(built.instance, built.restrictions, {.relax = Relax::restrictions, .method = Method::sat})
                .objective,
            optimum(built, Relax::restrictions));
}

TEST(Generate, MarketsAreAsAsked) {
  const Input input = generate({.family = "hospitals",
                                .agents = 60,
                                .length = 4,
                                .ties = 0.3,
                                .capacity = 6,
                                .forced = 5,
                                .forbidden = 7});
  EXPECT_EQ(input.instance.agents(), 70);
  EXPECT_EQ(input.instance.acceptable_pairs(), 240);
  EXPECT_EQ(input.instance.capacity(69), 6);
  EXPECT_TRUE(input.instance.has_ties());
  EXPECT_EQ(std::pair(length(input.restrictions.forced), length(input.restrictions.forbidden)),
            std::pair(5, 7));
  EXPECT_EQ(generate({.family = "roommates", .agents = 10}).instance.acceptable_pairs(), 45);
  for (const Recipe& alike : {Recipe{.family = "marriage", .popularity = 1},
                              Recipe{.family = "marriage", .preferences = "mallows", .dispersion = 0}}) {
    EXPECT_EQ(generate(alike).instance.preferences(0), generate(alike).instance.preferences(5));
  }
  EXPECT_THROW(static_cast<void>(generate({.family = "marriage", .agents = 3, .forced = 4})), InputError);
  EXPECT_THROW(static_cast<void>(generate({.family = "marriage", .agents = 1'000'000})), InputError);
}

TEST(Generate, ASeedGivesTheStoredInstance) {
  for (const std::string kind : {"uniform", "mallows", "euclidean"}) {
    const Input input = generate({.family = "hospitals",
                                  .agents = 6,
                                  .seed = 7,
                                  .length = 2,
                                  .preferences = kind,
                                  .ties = 0.2,
                                  .capacity = 2,
                                  .forced = 1,
                                  .forbidden = 1});
    EXPECT_EQ(format_instance(input.instance, input.restrictions, "txt"),
              Source::file(BANNS_FIXTURES "/generated/" + kind + ".txt").bytes());
  }
}

}  // namespace
}  // namespace banns::test
