// From what the caller asked to a Problem, and from its solutions back to matchings.
#pragma once

#include "engines/optimise.hpp"
#include "model/data.hpp"

namespace banns {

inline bool pairs_may_block(Relax relax) { return relax == Relax::stability || relax == Relax::both; }
inline bool all_rules_hold(Relax relax) { return relax == Relax::stability || relax == Relax::none; }

/// The lists that solvers see. With ties, agents are renumbered by a lottery on their names, and ties are
/// broken in that order: nothing that a solver does then depends on the order of the file.
class Draw {
 public:
  Draw(const Instance& instance, std::uint64_t seed);

  std::shared_ptr<const Lists> lists;

  [[nodiscard]] Agent original(Agent a) const { return origin_.empty() ? a : origin_[a]; }
  [[nodiscard]] Pair original_pair(Entry e) const {
    return ordered({original(lists->owner(e)), original(lists->other[e])});
  }
  [[nodiscard]] Matching matching(const Pairs& pairs) const;
  /// As `Lists::find`.
  [[nodiscard]] std::vector<Entry> find(std::vector<Pair> pairs) const;

 private:
  std::vector<Agent> origin_;
  std::vector<Agent> number_;
};

class Formulation {
 public:
  enum class State { ready, overbooked, no_perfect_matching, stopped };

  /// `restrictions` are tidy. `draw` and `instance` must outlive this.
  Formulation(const Instance& instance, const Draw& draw, const Restrictions& restrictions,
              const Options& options, Stopper& stopper);

  Problem problem;
  State state = State::ready;
  Cost preference_offset = 0;  ///< Added to a solution's preference, gives that of the whole matching.
  std::vector<Pairs> hints;

  /// With the forced pairs.
  [[nodiscard]] Matching matching(Pairs pairs) const;
  /// The pairs of `matching` that a solution would list.
  [[nodiscard]] Pairs solution(const Matching& matching) const;

 private:
  void add_restrictions(const Restrictions& restrictions, Relax relax);
  void require_size(Size size, Stopper& stopper);
  void add_preference(const Instance& instance, const Options& options);

  const Draw& draw_;
};

/// Throws InputError for options that make no sense for this instance.
void check_options(const Instance& instance, const Options& options);

/// The method, threads, seed and goal that `options` ask for.
Plan plan_for(const Options& options);

}  // namespace banns
