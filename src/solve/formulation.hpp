// From what the caller asked to a Problem, and from its solutions back to matchings.
#pragma once

#include "engines/optimise.hpp"
#include "model/criteria.hpp"
#include "problem/company.hpp"
#include "solve/solver_lists.hpp"

namespace banns {

inline bool pairs_may_block(Relax relax) { return relax == Relax::stability || relax == Relax::both; }
inline bool all_rules_hold(Relax relax) { return relax == Relax::stability || relax == Relax::none; }

class Formulation {
 public:
  enum class State { ready, overbooked, no_matching, stopped };

  /// `restrictions` are tidy, and `solver_lists` must outlive this. The problem prefers nothing yet.
  Formulation(const Instance& instance, const SolverLists& solver_lists, const Restrictions& restrictions,
              const Options& options, Stopper& stopper);
  /// The same without the size that the options ask for, which takes linear time.
  Formulation(const Instance& instance, const SolverLists& solver_lists, const Restrictions& restrictions,
              const Options& options);

  const SolverLists& view;
  Problem problem;
  State state = State::ready;
  std::int64_t pairs_wanted = 0;  ///< With stand-ins: the pairs of every solution, besides the forced ones.
  std::vector<Pairs> hints;
  /// For `Prefer::blocking`: the problem whose objective is the weakly blocking pairs alone.
  std::shared_ptr<const Problem> judge;
  /// On two sides, where there are friends or rules on those who share a place.
  std::shared_ptr<const Sharing> sharing;

  /// With the forced pairs, and without those of stand-ins.
  [[nodiscard]] Matching matching(Pairs pairs) const;
  /// The pairs of `matching` that a solution would list.
  [[nodiscard]] Pairs solution(const Matching& matching) const;

 private:
  explicit Formulation(const SolverLists& solver_lists);
  /// Stability, quotas, and forced and forbidden pairs.
  void add_pair_rules(const Instance& instance, const Restrictions& restrictions, const Options& options);
  void add_restrictions(const Restrictions& restrictions, Relax relax);
  void require_size(Size size, Stopper& stopper);
  void require_quotas(Size size, const Options& options, Stopper& stopper);
  void require_pairs(std::int64_t pairs);
  bool fill_by_cohorts(const Problem& loose, std::int64_t& most, const Plan& plan, Stopper& stopper);
  void fill_with_strangers(Size size);
  void drop_harmless_pairs();
};

/// Whether the instance has more than one-to-many capacities.
inline bool has_quotas(const Lists& lists) { return !lists.quotas.empty() || lists.is_many_to_many(); }

/// Throws InputError for options that make no sense for this instance.
void check_options(const Instance& instance, const Options& options);

/// The method, threads, seed and goal that `options` ask for.
Plan plan_for(const Options& options);

}  // namespace banns
