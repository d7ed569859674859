// The one table of methods, shortcuts, reductions, exports and proofs, and of what each can take.
//
// A technique is never used with a feature that its row does not name. So a new feature turns every technique
// off, until someone has thought about it and says so here.
#pragma once

#include <span>
#include <string_view>

#include "problem/features.hpp"

namespace banns {

enum class Technique : std::uint8_t {
  // Polynomial
  assignment,
  assignment_bound,
  proposals,
  extremes,
  rotations,
  large_stable_matching,
  strong_stability,
  odd_cycles,
  short_lists,
  preference_floor,
  // Searches with a proof
  lp,
  leaf_flow,
  prices,
  maxsat,
  subsets,
  rooms,
  // Local searches
  annealing,
  chain_search,
  closing_search,
  cutoff_search,
  reassigning,
  repairing,
  strike_search,
  tie_search,
  // Reductions
  augmenting,
  stand_ins,
  parts,
  trimming,
  supervised_trimming,
  dropping_constraints,
  frontier,
  // Exports and proofs
  lp_file,
  wcnf_file,
  certificate,
  count
};

struct TechniqueRow {
  enum class Kind : std::uint8_t {
    exact,  ///< Given the time, it settles every problem that it supports.
    bound,
    heuristic,
    reduction,
    output
  };

  Technique technique;
  Kind kind;
  std::string_view name{};  ///< In a result that rests on it.
  Features supports{};      ///< With these, all that it claims is true.
  Features tolerates{};     ///< With these too it can run, but may only offer matchings to the board.
  Features needs{};
  bool (*is_worthwhile)(const Problem&) = nullptr;
};

/// In the order of `Technique`.
std::span<const TechniqueRow> technique_table();

/// Says which techniques one problem can use. The problem must outlive it, and stay as it is.
class Eligibility {
 public:
  explicit Eligibility(const Problem& problem) : problem_(problem), features_(features_of(problem)) {}

  /// Whether its bounds, or its output, hold for the problem.
  [[nodiscard]] bool supports(Technique technique) const;
  /// Whether it can run, if only to offer matchings, and is worth its time.
  [[nodiscard]] bool suits(Technique technique) const;
  /// For a technique that has no alternative. It is an internal fault if the problem is not supported.
  void require(Technique technique) const;
  [[nodiscard]] std::string_view name(Technique technique) const;

 private:
  const Problem& problem_;
  Features features_;
};

}  // namespace banns
