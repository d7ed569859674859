// Why a matching is as it is, and what it would take to change it.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "banns/solve.hpp"
#include "banns/structure.hpp"

namespace banns {

/// Why no stable matching obeys the restrictions; nothing if one does. Throws Stopped if time runs out first.
[[nodiscard]] std::optional<Reason> explain(const Instance& instance, const Restrictions& restrictions = {},
                                            const Options& options = {});

/// Why an agent did not get one of its choices.
struct Refusal {
  enum class Cause {
    not_listed,       ///< The choice does not list the agent.
    excluded,         ///< The pair was struck off the lists.
    no_places,        ///< One of the two has capacity 0.
    outranked,        ///< The choice is full with partners that it ranks higher.
    tied,             ///< The choice is full, and ranks the agent equal with its worst partner.
    forbidden,        ///< Both would gain, but the pair is forbidden.
    forced,           ///< Both would gain, but one of the two is forced to a worse partner.
    unacquainted,     ///< Both would gain, but the pair cannot block.
    blocking,         ///< Both would gain: the price of what is required elsewhere.
    closed,           ///< The choice is closed.
    supervisor_full,  ///< The choice has room, but its supervisor is full of those whom it ranks no lower.
    unsuited,         ///< A rule on a trait parts the two.
    rule              ///< The move would break a rule about people: together, apart, a mix, or a trait.
  };
  Agent choice = 0;
  std::int32_t rank = 0;
  Cause cause = Cause::outranked;
  std::string text;
};

struct AgentExplanation {
  std::vector<Agent> partners;
  std::string text;               ///< What the agent got.
  std::vector<Refusal> refusals;  ///< One for each choice that it would rather have had, best first.
};

[[nodiscard]] AgentExplanation explain_agent(const Instance& instance, const Restrictions& restrictions,
                                             const Matching& matching, Agent agent);
/// For a matching that was made under this kind of stability.
[[nodiscard]] AgentExplanation explain_agent(const Instance& instance, const Restrictions& restrictions,
                                             const Matching& matching, Agent agent, Stability stability);

/// An agent whose partners differ between two matchings.
struct Move {
  Agent agent = 0;
  std::vector<Agent> lost;
  std::vector<Agent> gained;
};

[[nodiscard]] std::vector<Move> moves(const Instance& instance, const Matching& before,
                                      const Matching& after);

struct WhatIf {
  Result result;
  std::vector<Move> moves;
  std::string text;
};

struct PairExplanation {
  Result now;
  WhatIf forced;
  WhatIf forbidden;
};

/// Solves as things stand, then with the pair forced and with it forbidden, in place of any rule that it has.
/// Unless `options` prefers something else, as few pairs change as can. The three share the time limit.
[[nodiscard]] PairExplanation explain_pair(const Instance& instance, const Restrictions& restrictions,
                                           Pair pair, const Options& options = {});

struct RuleCost {
  std::string rule;
  std::string text;  ///< What dropping it alone would gain.
};

/// For each rule about people: together, apart, the mixes, and then same and different. The solves share the
/// time limit. Without criteria in `options`, those of an allocation count.
[[nodiscard]] std::vector<RuleCost> rule_costs(const Instance& instance, const Restrictions& restrictions,
                                               Options options);

struct TradeoffPoint {
  std::int64_t violations = 0;  ///< Their weight.
  std::int64_t blocking_pairs = 0;
  bool proved = false;  ///< No matching is as good in both and better in one.
  Matching matching;
};

struct Tradeoff {
  std::vector<TradeoffPoint> points;  ///< Violations rise and blocking pairs fall.
  bool complete = false;  ///< Proved to be the whole frontier; with no points, that there is no matching.
};

/// The frontier between violations and blocking pairs. Hard restrictions hold throughout, and `relax`,
/// `prefer`, `criteria` and `at_most` are not read.
[[nodiscard]] Tradeoff tradeoff(const Instance& instance, const Restrictions& restrictions,
                                const Options& options = {});

}  // namespace banns
