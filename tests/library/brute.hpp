// The slow twin of the library: small random cases, answered by trying every matching.
#pragma once

#include <map>
#include <set>

#include "banns/generate.hpp"
#include "banns/solve.hpp"
#include "base/random.hpp"

namespace banns::test {

/// What a random case may hold.
struct Variety {
  bool pools = true;
  bool two_sides = true;
  bool ties = false;
  bool capacities = false;
  bool acquainted = false;
  int most_rules = 6;
  int longest_list = 99;
};

inline constexpr Variety everything{.ties = true, .capacities = true, .acquainted = true};

struct Case {
  Instance instance;
  Restrictions rules;
  Options options;

  [[nodiscard]] std::string text() const;
};

/// With random options of every kind.
Case random_case(int seed, const Variety& variety);
/// Likewise, with quotas.
Case quota_case(int seed);
/// Likewise, with traits and rules about people.
Case people_case(int seed);
/// For two sides: the same, and most of the first side name some friends.
Instance with_friends(const Instance& instance, Random& random);
/// Their weight; nothing if one of them is not allowed.
std::optional<std::int64_t> violations_about_people(const Instance& instance, const Matching& matching,
                                                    const Restrictions& rules, bool soft);

class Brute {
 public:
  explicit Brute(const Case& of);

  std::vector<Pair> pairs;
  std::vector<Matching> matchings;  ///< All of them, each sorted.

  [[nodiscard]] std::vector<Pair> blocking(const Matching& matching) const {
    return blocking(matching, case_.options.stability);
  }
  [[nodiscard]] std::vector<Agent> blocking_closures(const Matching& matching) const {
    return case_.options.stability == Stability::none ? std::vector<Agent>() : wanted_closures(matching);
  }
  [[nodiscard]] bool meets_minimums(const Matching& matching) const;
  /// The weight of the violations; nothing if one of them is not allowed.
  [[nodiscard]] static std::optional<std::int64_t> violations(const Matching& matching,
                                                              const Restrictions& rules, bool soft);
  [[nodiscard]] std::int64_t preference(const Matching& matching, Prefer by) const;
  [[nodiscard]] std::int64_t preference(const Matching& matching) const {
    return preference(matching, case_.options.prefer);
  }
  /// Lower is better.
  [[nodiscard]] std::vector<std::int64_t> value(const Matching& matching, const Criterion& criterion) const;
  /// The objective of each matching that is a solution.
  [[nodiscard]] std::map<Matching, std::int64_t> solutions(const Restrictions& rules, Relax relax,
                                                           Size size) const;
  [[nodiscard]] std::set<Matching> stable(const Restrictions& rules) const;
  [[nodiscard]] int rank(Agent a, Agent b) const { return ranks_[a].at(b); }

 private:
  [[nodiscard]] std::vector<Pair> blocking(const Matching& matching, Stability stability) const;
  [[nodiscard]] std::vector<Agent> wanted_closures(const Matching& matching) const;
  [[nodiscard]] std::int64_t squares_of_loads(const Matching& matching, std::optional<Side> side) const;
  [[nodiscard]] std::int64_t of_friends(const Matching& matching, Prefer by) const;
  [[nodiscard]] std::int64_t worst_off(const Matching& matching, std::optional<Side> side) const;
  [[nodiscard]] const Supervisor* supervisor_of(Agent a) const;
  [[nodiscard]] bool is_closed(const Matching& matching, Agent a) const;
  /// By how many ranks `a` would gain with `b`; below 0 if it would not take it.
  [[nodiscard]] int gain(const Matching& matching, Agent a, Agent b) const;
  const Case& case_;
  std::vector<std::map<Agent, int>> ranks_;
};

/// Holds `solve` to the best of all matchings, criteria included.
void expect_best_of_all(const Case& c);
std::vector<Criterion> random_criteria(Random& random, bool two_sided);

/// From the text format.
Input parse(const std::string& text);
/// The sample in the first figure of the paper.
Input first_figure();

}  // namespace banns::test
