// An instance under construction, by numbers.
#pragma once

#include <array>

#include "banns/generate.hpp"
#include "base/random.hpp"
#include "model/pairs.hpp"

namespace banns {

/// Agents may be added in any order, and are numbered as they come.
class Blueprint {
 public:
  /// With empty names, a pool.
  Blueprint(std::string first_name, std::string second_name)
      : side_names_{std::move(first_name), std::move(second_name)} {}

  int add(Side side, std::string name, int capacity = 1);
  /// Agents named `stem` and 1 to `count`.
  std::vector<int> add_many(Side side, const std::string& stem, int count, int capacity = 1);
  /// Appends to the list of `agent`.
  void list(int agent, const std::vector<int>& others) {
    lists[agent].insert(lists[agent].end(), others.begin(), others.end());
  }
  /// Appends to every list all those whom it lacks.
  void complete_lists();
  void restrict(bool forced, int a, int b) {
    (forced ? rules_.forced : rules_.forbidden).push_back({{a, b}});
  }

  /// `is_tied`, if given, is asked for each entry after the first of a list.
  [[nodiscard]] Input build(std::string claim, const std::function<bool()>& is_tied = {}) const;

  std::vector<std::vector<int>> lists;
  // Of the second side, or of the pool.
  int minimum = 0;
  bool closable = false;
  /// The places of each supervisor, which ranks by the list of the first; the others' lists are empty.
  std::vector<std::vector<int>> supervised;
  std::optional<int> load;

 private:
  struct Member {
    Side side;
    std::string name;
    int capacity;
  };
  std::array<std::string, 2> side_names_;
  std::vector<Member> members_;
  Restrictions rules_;
};

Input random_market(const Recipe& recipe);
Input exponential_market(const Recipe& recipe);

// The reductions of Cseh and Manlove.
Input from_perfect_matching(const Recipe& recipe);
Input from_maximal_matching(const Recipe& recipe);
Input from_satisfiability(const Recipe& recipe);
Input from_vertex_cover(const Recipe& recipe);
Input from_cubic_vertex_cover(const Recipe& recipe);

}  // namespace banns
