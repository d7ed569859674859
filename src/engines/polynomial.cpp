#include "engines/polynomial.hpp"

#include "engines/closures.hpp"
#include "engines/extremes.hpp"
#include "engines/first_matching.hpp"
#include "engines/guard_choice.hpp"
#include "engines/stable_formula.hpp"
#include "problem/surcharge.hpp"
#include "stable/kiraly.hpp"
#include "stable/partition.hpp"
#include "stable/strong.hpp"

namespace banns {
namespace {

/// Where nothing can block, the best assignment is the whole answer, unless it leaves a place half open.
void try_assignment(Board& board) {
  const Problem& problem = board.problem;
  const auto found = best_assignment(problem, {}, problem.levels, board.stopper);
  if (found) board.offer(found->pairs);
  if (!found || (found->proved && worst_entries(problem, found->pairs))) board.close(Technique::assignment);
  board.credit(Technique::assignment);
}

void try_proposals(Board& board) {
  board.offer(first_matching(board.problem));
  if (board.settled()) board.credit(Technique::proposals);
}

/// Finds the best solution without blocking pairs where rotations describe those, and otherwise a good one.
void try_rotations(Board& board) {
  const Problem& problem = board.problem;
  const bool exact = board.can.supports(Technique::rotations);
  std::optional<StableSet> set = StableFormula(problem).solve(problem.may_block ? std::span(problem.penalties)
                                                                                : std::span<const Penalty>());
  const Score bound =
      set ? offer_best(std::move(*set), board, exact) : at_least(problem.may_block ? 1 : unbounded);
  if (exact) board.raise(bound, Technique::rotations);
  if (exact || board.settled()) board.credit(Technique::rotations);
}

void try_large_stable_matching(Board& board) { board.offer(large_stable_matching(board.problem.market())); }

/// If the lists have a strongly stable matching, the candidate is one.
void try_strong_stability(Board& board) {
  const Problem& problem = board.problem;
  const std::optional<Pairs> candidate = strong_candidate(problem.lists, board.stopper);
  if (!candidate) return;
  board.offer(*candidate);
  const Problem unrestricted(problem.shared, {.stability = Stability::strong, .may_block = false});
  if (board.can.supports(Technique::strong_stability) && !evaluate(unrestricted, *candidate))
    board.raise(at_least(problem.may_block ? 1 : unbounded), Technique::strong_stability);
  if (board.settled()) board.credit(Technique::strong_stability);
}

/// Without its blocking pairs' agents and their partners, a matching is stable, and each odd cycle needs one
/// of its agents to go (Abraham, Biró and Manlove, "Almost stable matchings in the roommates problem", 2006).
void count_odd_cycles(Board& board) {
  const int cycles = length(stable_partition(Market(board.problem.lists)).odd_cycles);
  board.raise(at_least((cycles + 1) / 2), Technique::odd_cycles);
}

void run_polynomial_steps(Board& board) {
  constexpr std::array<std::pair<Technique, void (*)(Board&)>, 7> steps{{
      {Technique::assignment, try_assignment},
      {Technique::extremes, try_extremes},
      {Technique::proposals, try_proposals},
      {Technique::rotations, try_rotations},
      {Technique::large_stable_matching, try_large_stable_matching},
      {Technique::strong_stability, try_strong_stability},
      {Technique::odd_cycles, count_odd_cycles},
  }};
  for (const auto& [technique, step] : steps) {
    if (!board.settled() && board.can.suits(technique)) step(board);
  }
}

/// Without its constraints a problem is a relaxation: its bound holds, and its matching may meet them.
void try_without_constraints(Board& board) {
  Problem loose = board.problem;
  loose.constraints.clear();
  Board inner(loose, {}, board.stopper);
  run_polynomial_steps(inner);
  Outcome outcome = inner.outcome();
  if (outcome.best) board.offer(*outcome.best);
  board.inherit(outcome.bound, std::move(outcome.methods));
}

}  // namespace

void try_polynomial(Board& board) {
  if (!board.can.suits(Technique::dropping_constraints)) return run_polynomial_steps(board);
  // With nothing to block, the assignment with bundles has all that the one without would show.
  if (board.problem.has_blockers() || !board.can.suits(Technique::assignment_bound))
    try_without_constraints(board);
}

void bound_by_assignment(Board& board, Precedence precedence) {
  const Problem& problem = board.problem;
  const auto found =
      best_assignment(problem, {.penalties = false, .precedence = precedence}, problem.levels, board.stopper);
  if (!found) return board.close(Technique::assignment_bound);
  const Cost value = packed_value_but_longings(problem, found->pairs);
  if (problem.preference && problem.ceilings.empty() && found->proved) board.set_preference_floor(value);
  if (!board.assignment || value > packed_value_but_longings(problem, *board.assignment))
    board.assignment = found->pairs;
  board.offer(found->pairs);
  if (board.settled()) board.credit(Technique::assignment_bound);
}

void reassign(Board& board, const Pairs& pairs) {
  const Problem& problem = board.problem;
  Random random(0);
  const AssignmentWithClosures found = assign_and_close(
      problem, choose_guards(problem, contentment_in(problem, pairs), 0, random), board.stopper);
  if (found.pairs) board.offer(*found.pairs);
}

}  // namespace banns
