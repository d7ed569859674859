// A problem as clauses and wishes, in size linear in the lists where capacities are 1.
//
//   x[e]       the pair is matched
//   full[a,k]  a has no room, and all its partners stand at entry k or before
//
//   one place:   full[a,k] <-> full[a,k-1] or x[k],    not (full[a,k-1] and x[k])
//   more:        full[a,k-1] -> full[a,k] and not x[k],    full[a,last] -> sum x = room,    sum x <= room
//   each guard:  x[e] or full[a,mine] or full[b,theirs] or blocks[e]
//
//   each row:    not (sum > most) or broken[c] or (none of its conditions),    where a counter gives the sum
//
// Quotas are counters too. A closed place, or a supervisor that is full early enough, is one more way out of
// a guard.
#pragma once

#include <map>

#include "problem/problem.hpp"
#include "sat/sat.hpp"

namespace banns {

class Encoding {
 public:
  struct Wish {
    Literal literal;
    Wide weight;
  };

  /// The problem supports `Technique::maxsat`. Check `complete` afterwards: `stopper` may cut the work short.
  Encoding(const Problem& problem, Clauses& clauses, Stopper& stopper);

  bool complete = false;
  /// The cheapest way to fail wishes, for a matching, costs `cost_of` its score.
  std::vector<Wish> wishes;

  [[nodiscard]] Literal matched(Entry e) const { return matched_[e]; }
  [[nodiscard]] Literal full(Agent a, Entry e) const;
  /// The least cost of a score that is not below this one.
  [[nodiscard]] Wide cost_of(Score score) const;
  /// The least score of a cost that is not below this one.
  [[nodiscard]] Score score_of(Wide cost) const;
  [[nodiscard]] Pairs matching(const Sat& sat) const;

 private:
  void add_agent(Agent a);
  void add_places(Agent a);
  /// Literals that are true unless a pair or a closure blocks, by the stability of `judge`. There are none
  /// if that allows nothing to block: the clauses then say so.
  std::vector<Literal> add_stability(const Problem& judge);
  void add_pair(const Problem& judge, Agent a, PairIndex e, std::vector<Literal>& calm);
  void add_odd_sets();
  void add_preference();
  void add_pair_preferences(Agent a);
  /// A literal that is true if it is broken; `no` for a hard one.
  Literal add_constraint(const Constraint& constraint);

  /// A constant, and weights that are added where their literals are true.
  struct Sum {
    Cost constant = 0;
    std::vector<std::pair<Literal, Cost>> terms{};
  };
  Sum add_surcharge(const Surcharge* surcharge);
  /// A literal that is true only if the two share a place.
  Literal meets(Agent a, Agent b);
  void add_surcharges_to_preference();
  /// A literal for a row that is broken.
  Literal breaks(const Row& row, Sum more);

  /// Literals that say how many of some inputs are true.
  struct Counter {
    std::int64_t sure = 0;
    std::vector<Literal> outputs{};
    /// Up to the count that it was made for.
    [[nodiscard]] Literal at_least(std::int64_t count) const {
      return count <= sure ? yes : count - sure > length(outputs) ? no : outputs[count - sure - 1];
    }
  };
  Counter counter(std::vector<Literal> inputs, std::int64_t most);
  void add_quotas();
  void add_minimum(Agent a);
  void add_supervisor(int v);
  void add_closure(const Problem& judge, Agent place, std::vector<Literal>& calm);
  void add_pair_count(std::int64_t least);
  [[nodiscard]] Literal closed(Agent a) const { return closed_.empty() ? no : closed_[a]; }
  [[nodiscard]] Literal refused(const SupervisorGuard& guard) const;

  const Problem& problem_;
  const Lists& lists_;
  Clauses& clauses_;
  Stopper& stopper_;
  Buffer<Literal> matched_;
  Buffer<Literal> full_;
  std::vector<Literal> closed_;           ///< By agent.
  std::vector<Literal> supervisor_full_;  ///< By position: with pairs that stand there or before.
  std::map<Pair, Literal> meetings_;
  std::vector<Counter> loads_;  ///< By supervisor.
  Wide scale_ = 1;              ///< What one unit of the objective weighs.
  int shares_ = 1;              ///< How many agents count each pair's preference.
  Cost origin_ = 0;             ///< The preference, times `shares_`, that costs nothing.
};

/// About how many clauses go to counting: places, and rows.
std::int64_t counting_clauses(const Problem& problem);

/// Past this, encoding costs more time and memory than MaxSAT can repay.
inline constexpr std::int64_t most_counting_clauses = 3'000'000;

/// Whether it is mostly counters, and has no ties to make up for that: the relaxation does better alone
/// there.
bool is_mostly_counting(const Problem& problem);

}  // namespace banns
