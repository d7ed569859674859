// One form for everything that `solve` can be asked, free of names and of options.
#pragma once

#include <array>
#include <functional>
#include <memory>
#include <optional>

#include "banns/solve.hpp"
#include "base/stopper.hpp"
#include "problem/levels.hpp"
#include "stable/supervised.hpp"

namespace banns {

/// Compared in this order, and lower is better.
struct Score {
  Cost objective = 0;
  Cost preference = 0;
  friend auto operator<=>(const Score&, const Score&) = default;
};

/// Below every score with this objective.
inline Score at_least(Cost objective) { return {objective, -unbounded}; }

/// What a pair costs if it is matched: a forbidden pair's weight, or minus a forced pair's.
struct Penalty {
  Entry pair;
  Cost cost;
  friend auto operator<=>(const Penalty&, const Penalty&) = default;
};

/// An unmatched pair does not block if, for each of its guards, one agent is full with partners that stand at
/// `mine` or before, or the other is with partners at `theirs` or before. This is all that solvers know of
/// ties.
struct Guard {
  Entry mine;
  Entry theirs;
};

struct Guards {
  std::array<Guard, 2> all;
  int count;
  [[nodiscard]] const Guard* begin() const { return all.data(); }
  [[nodiscard]] const Guard* end() const { return all.data() + count; }
};

/// Nor does a pair block if its place's supervisor is full with pairs at `until` or before, in its order.
struct SupervisorGuard {
  int supervisor;
  int until;
  /// With ties, that may include the student at a worse place, and then does not count: those pairs stand at
  /// the positions from `first_worse` up to `last_worse`, which is not one.
  int first_worse = 0;
  int last_worse = 0;
};

/// Forced pairs that must hold are taken out: they use up room and set a floor, and solutions leave them out.
struct Problem {
  enum Flag : std::uint8_t { is_usable = 1, is_blocker = 2, is_forced = 4, is_kept = 8 };

  explicit Problem(std::shared_ptr<const Lists> all);

  std::shared_ptr<const Lists> shared;
  const Lists& lists;
  Stability stability = Stability::weak;
  bool may_block = true;
  bool ignores_stability = false;   ///< Then it is `social`, and nobody is acquainted.
  bool social = false;              ///< Some pairs cannot block, since they are not acquainted.
  std::vector<std::uint8_t> flags;  ///< By entry; empty if every pair is usable and can block.
  std::vector<std::int32_t> room;
  std::vector<Entry> floor;  ///< Each agent's worst forced entry, or the entry before its list.
  Pairs forced;
  std::vector<Penalty> penalties;            ///< Sorted.
  std::vector<bool> must_fill;               ///< By agent.
  std::vector<std::vector<Agent>> odd_sets;  ///< Sorted. Each must hold (size - 1) / 2 pairs.
  /// What a matched pair adds: the levels, packed. Empty if there is none. Both are set by `prefer`.
  std::function<Cost(Entry)> preference;
  Levels levels;
  /// Earlier levels, each with its optimum among the solutions with the least objective.
  std::vector<Ceiling> ceilings;
  /// Some agents stand for strangers; see solve/strangers.hpp.
  bool has_stand_ins = false;
  /// On two sides, the last agent of each stands for all its strangers. The two take equally many partners,
  /// and a pair with one of them may be matched several times.
  bool has_crowds = false;
  /// Rules that cost nothing, but whose violations may weigh `allowance` at most. Sorted.
  std::vector<Penalty> rationed;
  Cost allowance = 0;

  // Quotas, after the forced pairs. Each is empty if there are none, or until `adopt_quotas`.
  struct Oversight {
    std::int32_t room;
    std::int32_t least;
    int floor;  ///< Its worst forced position, or the one before its order.
  };
  struct Count {
    std::int64_t least;
    std::int64_t most;  ///< No matching has more, so this only tightens relaxations.
  };
  std::vector<std::int32_t> least;  ///< By agent.
  /// By agent: it may have no partner instead. Its pairs then do not block, and it may be a blocking closure.
  std::vector<bool> closable;
  std::vector<Oversight> supervisors;
  std::shared_ptr<const Supervision> supervision;
  /// The number of pairs, where nothing simpler says that a matching is a largest one.
  std::optional<Count> pair_count;

  [[nodiscard]] bool has(Entry e, Flag flag) const {
    return flags.empty() ? flag <= is_blocker : (flags[e] & flag) != 0;
  }
  [[nodiscard]] bool usable(Entry e) const { return has(e, is_usable); }
  [[nodiscard]] bool can_block(Entry e) const { return has(e, is_blocker); }
  [[nodiscard]] Cost penalty(Entry pair) const;
  /// The objective of the empty matching, blocking pairs aside.
  [[nodiscard]] Cost base_penalty() const;
  /// `e` is an entry of `a`.
  [[nodiscard]] Guards guards(Agent a, Entry e) const;
  /// The one usable pair of an agent that has one place and must fill it; otherwise `none`.
  [[nodiscard]] Entry only_option(Agent a) const;
  /// The usable pairs and the room that is left.
  [[nodiscard]] Market market() const;
  /// Whether the stable matchings are exactly the models of a formula over rotations.
  [[nodiscard]] bool has_structure() const;
  [[nodiscard]] bool has_size_rules() const;
  [[nodiscard]] bool has_blockers() const;
  /// Whether something besides its pairs ties the agents together, so that it has no parts and no rotations.
  [[nodiscard]] bool is_coupled() const {
    return has_crowds || !rationed.empty() || !ceilings.empty() || !closable.empty() || !supervisors.empty();
  }
  /// Whether its connected parts can be solved one by one.
  [[nodiscard]] bool has_parts() const { return !is_coupled() && least.empty() && !pair_count; }
  /// Whether every pair that can be used can block.
  [[nodiscard]] bool all_can_block() const {
    return std::find(flags.begin(), flags.end(), is_usable) == flags.end();
  }
  [[nodiscard]] std::int32_t least_of(Agent a) const { return least.empty() ? 0 : least[a]; }
  [[nodiscard]] bool may_close(Agent a) const { return !closable.empty() && closable[a]; }
  [[nodiscard]] int supervisor_of(Agent a) const {
    return supervisors.empty() ? none : lists.quotas.supervisor(a);
  }
  /// Whether anything must have some partners, though not as many as it can.
  [[nodiscard]] bool has_minimums() const;
  /// `pair` is a lower entry. Nothing if the guard can never hold.
  [[nodiscard]] std::optional<SupervisorGuard> supervisor_guard(Entry pair) const;
  [[nodiscard]] bool is_crowd(Agent a) const {
    return has_crowds && (a == lists.first_side - 1 || a == lists.agents() - 1);
  }
  [[nodiscard]] bool is_with_crowd(Entry e) const {
    return has_crowds && (is_crowd(lists.other[e]) || is_crowd(lists.owner(e)));
  }
  /// How often a pair can be matched.
  [[nodiscard]] std::int32_t most_uses(Entry e) const {
    return is_with_crowd(e) ? std::min(room[lists.other[e]], room[lists.owner(e)]) : 1;
  }

  /// Takes on the quotas of the lists. Call before forcing.
  void adopt_quotas();
  /// They must fit in one pack.
  void prefer(Levels in_order);

  void clear(Entry e, int mask);
  /// After `clear`: the pair still joins its agents in one part, as size rules need.
  void keep(Entry e) { flags[e] = flags[lists.mirror[e]] |= is_kept; }
  /// False if there is no room for the pair.
  bool force(Entry e);
  /// Call after forcing: agents without room use no pair, and some pairs can no longer block.
  void close_full_agents();
};

/// The problem on some of its agents, without the pairs that neither match nor block.
struct Subproblem {
  Subproblem(const Problem& whole, Cutter& cutter, std::vector<Agent> agents);
  [[nodiscard]] Pairs lift(Pairs pairs) const;
  /// `in_whole` says of a pair of the whole problem whether it is matched.
  [[nodiscard]] Pairs lower(const std::vector<bool>& in_whole) const;

  std::shared_ptr<const Sublists> part;
  Problem problem;
};

/// The agents of each connected part that has a pair, smallest part first.
std::vector<std::vector<Agent>> connected_parts(const Problem& problem);

/// Each agent's worst entry if it is full, or else the end of its list; nothing if `pairs` is not allowed.
std::optional<std::vector<Entry>> worst_entries(const Problem& problem, const Pairs& pairs);

/// Nothing if `pairs` is not a solution. `blocking`, if given, is set to the blocking pairs.
std::optional<Score> evaluate(const Problem& problem, const Pairs& pairs, Pairs* blocking = nullptr);

/// No solution has a lower preference.
Cost least_preference(const Problem& problem, Stopper& stopper);

}  // namespace banns
