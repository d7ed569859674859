// The wishes of people to share a place with others. People are the first of two sides.
#pragma once

#include "problem/problem.hpp"

namespace banns {

/// Its weight is paid unless the agent shares a place with one of these friends.
struct Longing {
  Agent agent = none;
  std::vector<Agent> friends;
  Cost weight = 1;
};

/// What the hard constraints imply about who can share a place, in a form that rows hide. It adds no rule.
struct Sharing {
  /// No place has more of the members.
  struct Limit {
    std::vector<Agent> members;
    int most = 1;
  };

  int cohorts = 1;
  std::vector<int> cohort_of;  ///< By person. Two of different cohorts share no place.
  std::function<bool(Agent, Agent)> may_share;
  std::vector<std::vector<Agent>> parties{};  ///< All of each have the same places.
  std::vector<Limit> limits{};
};

/// The ways in which two people can share a place.
struct Meeting {
  Meeting(const Problem& problem, Agent a, Agent b);

  bool is_forced = false;
  /// The two pairs with one place, of which one is `none` if it is forced.
  std::vector<std::array<PairIndex, 2>> ways;
};

/// The weights of the longings that a solution leaves unmet.
Cost cost_of_unmet(const Problem& problem, const std::vector<Longing>& longings, const Pairs& pairs);

/// About how many ways to meet a model of the problem's levels and ceilings would hold.
std::int64_t ways_to_meet(const Problem& problem);

}  // namespace banns
