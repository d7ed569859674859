#include "engines/optimise.hpp"

#include "engines/closures.hpp"
#include "engines/duties.hpp"
#include "engines/extremes.hpp"
#include "engines/lineup.hpp"
#include "engines/race.hpp"
#include "engines/short_lists.hpp"
#include "engines/stable_formula.hpp"
#include "problem/supervised_trim.hpp"
#include "problem/trim.hpp"
#include "stable/kiraly.hpp"
#include "stable/partition.hpp"
#include "stable/strong.hpp"

namespace banns {
namespace {

// The turns of hard parts, for each entry. Short ones reach every part early; long ones switch less.
constexpr Work first_turn = 10'000;
constexpr Work longest_turn = 1'000'000'000;
constexpr Entry entries_for_overhead = 1000;

/// Finds the best solution without blocking pairs where rotations describe those, and otherwise a good one.
void try_rotations(Board& board) {
  const Problem& problem = board.problem;
  if (problem.is_coupled()) return;
  const bool exact = problem.has_structure();
  std::optional<StableSet> set = StableFormula(problem).solve(problem.may_block ? std::span(problem.penalties)
                                                                                : std::span<const Penalty>());
  const Score bound =
      set ? offer_best(std::move(*set), board, exact) : at_least(problem.may_block ? 1 : unbounded);
  if (exact) board.raise(bound, "rotations");
  if (exact || board.settled()) board.credit("rotations");
}

/// Without its blocking pairs' agents and their partners, a matching is stable, and each odd cycle needs one
/// of its agents to go (Abraham, Biró and Manlove, "Almost stable matchings in the roommates problem", 2006).
void count_odd_cycles(Board& board) {
  const Problem& problem = board.problem;
  if (problem.lists.two_sided || problem.lists.ties || problem.social || problem.lists.is_many_to_many())
    return;
  board.raise(at_least((length(stable_partition(Market(problem.lists)).odd_cycles) + 1) / 2), "odd cycles");
}

void try_ties(Board& board) {
  const Problem& problem = board.problem;
  const Lists& lists = problem.lists;
  if (!lists.ties || !lists.two_sided || problem.has_crowds || problem.supervision || lists.is_many_to_many())
    return;
  if (problem.stability == Stability::weak && (problem.preference || problem.has_size_rules())) {
    board.offer(large_stable_matching(problem.market()));
  }
  if (problem.stability != Stability::strong) return;
  const std::optional<Pairs> candidate = strong_candidate(lists, board.stopper);
  if (!candidate) return;
  board.offer(*candidate);
  Problem unrestricted(problem.shared);
  unrestricted.stability = Stability::strong;
  unrestricted.may_block = false;
  if (!problem.social && !evaluate(unrestricted, *candidate)) {
    board.raise(at_least(problem.may_block ? 1 : unbounded), "strong stability");
  }
  if (board.settled()) board.credit("strong stability");
}

/// With nothing to obey or to prefer, the first side's proposals are the whole answer.
void try_proposals(Board& board) {
  const Problem& problem = board.problem;
  if (problem.supervision && !problem.has_crowds) return try_extremes(board);
  const bool plain = problem.flags.empty() && problem.penalties.empty() && !problem.preference;
  if (!plain || !problem.lists.two_sided || problem.lists.single_side().first != 0) return;
  board.offer(first_matching(problem));
  if (board.settled()) board.credit("proposals");
}

/// Where nothing can block, the best assignment is the whole answer.
void try_assignment(Board& board) {
  const Problem& problem = board.problem;
  // With nothing to prefer, proposals are faster, and give the first side its best.
  const bool is_needed = problem.ignores_stability || problem.has_stand_ins || problem.preference;
  if (!is_needed || problem.has_blockers() || !problem.rationed.empty()) return;
  const auto found = best_assignment(problem, {}, problem.levels, board.stopper);
  if (found) board.offer(found->pairs);
  if (!found || (found->proved && worst_entries(problem, found->pairs)))
    board.close(assignment_method(problem));
  board.credit(assignment_method(problem));
}

/// The best assignment with stability left out bounds the preference, and with large ties is often a
/// solution.
void bound_by_assignment(Board& board) {
  const Problem& problem = board.problem;
  const auto found = best_assignment(problem, {.penalties = false}, problem.levels, board.stopper);
  if (!found) return board.close(assignment_method(problem));
  if (problem.preference && problem.ceilings.empty() && found->proved)
    board.set_preference_floor(sum_over(problem.preference, found->pairs));
  board.offer(found->pairs);
  if (board.settled()) board.credit(assignment_method(problem));
}

/// Makes a solution of any matching, by the duties that it keeps.
void reassign(Board& board, const Pairs& pairs) {
  const Problem& problem = board.problem;
  Random random(0);
  const Dived found = assign_and_close(
      problem, share_duties(problem, contentment_in(problem, pairs), 0, random), board.stopper);
  if (found.pairs) board.offer(*found.pairs);
}

void try_polynomial(Board& board) {
  try_assignment(board);
  if (!board.settled()) try_proposals(board);
  if (!board.settled()) try_rotations(board);
  if (!board.settled()) try_ties(board);
  if (!board.settled()) count_odd_cycles(board);
}

/// A race that can be taken up again.
class Search {
 public:
  /// False once there is no more to do.
  bool advance(Board& board, const Plan& plan, Work work) {
    if (!race_ && !board.stopper.stopped()) {
      if (!board.problem.has_stand_ins)
        board.set_preference_floor(least_preference(board.problem, board.stopper));
      race_.emplace(choose_engines(board, plan, adviser_), plan.threads, board);
    }
    if (race_ && !race_->advance(work)) race_.reset();
    return race_.has_value();
  }

 private:
  Adviser adviser_;
  std::optional<Race> race_;
};

void search(Board& board, const Plan& plan) { Search().advance(board, plan, unbounded); }

/// Solves the connected parts: first all the easy ones, then the hard ones in turns that double, so that none
/// takes all the time.
class Parts {
 public:
  Parts(Board& whole, const Plan& plan)
      : whole_(whole), plan_(plan), constant_(whole.problem.base_penalty()) {}

  void solve(std::vector<std::vector<Agent>> parts) {
    Cutter cutter(whole_.problem.lists);
    std::vector<bool> in_best(whole_.problem.lists.entries());
    for (const Entry e : whole_.best().value_or(Pairs{})) in_best[e] = true;
    for (std::vector<Agent>& agents : parts) {
      if (whole_.stopper.stopped()) return;
      auto piece = std::make_unique<Piece>(*this, cutter, std::move(agents));
      Board& board = piece->board;
      constant_ -= board.problem.base_penalty();
      if (has_short_lists(board.problem)) solve_short_lists(board);
      if (!board.settled()) try_polynomial(board);
      if (!board.settled()) board.offer(piece->sub.lower(in_best));
      count(board, 1);
      if (board.settled()) {
        collect(*piece);
      } else {
        hard_.push_back(std::move(piece));
      }
    }
    for (Work turn = first_turn; !hard_.empty(); turn = std::min<Work>(2 * turn, longest_turn)) {
      for (auto& piece : hard_) {
        const Work work = hard_.size() == 1
                              ? unbounded
                              : turn * (piece->sub.problem.lists.entries() + entries_for_overhead);
        if (search_piece(*piece, work)) continue;
        collect(*piece);
        piece.reset();
      }
      std::erase(hard_, nullptr);
    }
    if (score_ < unbounded) ensure(whole_.offer(pairs_).has_value(), "the parts make no solution");
    whole_.raise(
        {capped(bound_ + constant_), static_cast<Cost>(std::max<Wide>(preference_bound_, -unbounded))}, "");
  }

  Outcome credits;

 private:
  struct Piece {
    Piece(Parts& parts, Cutter& cutter, std::vector<Agent> agents)
        : sub(parts.whole_.problem, cutter, std::move(agents)),
          board(sub.problem, {}, parts.whole_.stopper,
                [&parts](Cost score, Cost bound) { parts.relay(score, bound); }) {}
    Subproblem sub;
    Board board;
    Search search;
  };

  static Cost capped(Wide cost) { return static_cast<Cost>(std::min<Wide>(cost, unbounded)); }

  void count(const Board& board, int sign) {
    score_ += sign * Wide{board.score().objective};
    bound_ += sign * Wide{board.bound().objective};
  }

  void relay(Cost score, Cost bound) const {
    if (searching_ && plan_.changed)
      plan_.changed(capped(score_ + constant_ + score), capped(bound_ + constant_ + bound));
  }

  bool search_piece(Piece& piece, Work work) {
    if (bound_ >= unbounded) return false;
    count(piece.board, -1);
    const Goal goal = whole_.goal();
    const auto rest = [&](Cost total, Wide others) {
      return static_cast<Cost>(std::max<Wide>(total - others - constant_, -1));
    };
    searching_ = true;
    piece.board.set_goal(
        {rest(goal.enough, score_), goal.limit == unbounded ? unbounded : rest(goal.limit, bound_)});
    const bool open = piece.search.advance(piece.board, plan_, work);
    searching_ = false;
    count(piece.board, 1);
    return open;
  }

  void collect(const Piece& piece) {
    const Outcome outcome = piece.board.outcome();
    for (const Entry e : piece.sub.lift(outcome.best.value_or(Pairs{}))) pairs_.push_back(e);
    preference_bound_ +=
        outcome.bound.preference <= -unbounded ? -(Wide{1} << 70U) : outcome.bound.preference;
    if (outcome.bound.objective == 0 && !piece.sub.problem.preference) return;
    for (const std::string_view method : outcome.methods) credits.credit(method);
  }

  Board& whole_;
  const Plan& plan_;
  std::vector<std::unique_ptr<Piece>> hard_;
  Cost constant_;  ///< Forced pairs that are in no part, and so are always violated.
  Wide score_ = 0;
  Wide bound_ = 0;
  Wide preference_bound_ = 0;
  Pairs pairs_;
  bool searching_ = false;
};

Outcome search_by_parts(Board& board, const Plan& plan) {
  if (board.stopper.stopped()) return board.outcome();
  std::vector<std::vector<Agent>> parts;
  if (board.problem.has_parts()) parts = connected_parts(board.problem);
  const bool is_one_part = parts.size() == 1 && length(parts[0]) == board.problem.lists.agents();
  if (!board.problem.has_parts() || (is_one_part && !has_short_lists(board.problem))) {
    search(board, plan);
    return board.outcome();
  }
  Parts solver(board, plan);
  solver.solve(std::move(parts));
  Outcome outcome = board.outcome();
  std::erase(outcome.methods, "");
  if (!solver.credits.methods.empty()) outcome.methods = solver.credits.methods;
  return outcome;
}

/// The problem in which no pair may block, with fewer pairs; nothing if there is no way to tell which.
std::optional<Problem> stable_part(const Problem& problem, Stopper& stopper) {
  if (has_extremes(problem)) return between_extremes(problem);
  if (problem.supervision && problem.closable.empty() && !problem.has_crowds)
    return trimmed_with_supervisors(problem, stopper);
  if (problem.lists.ties && !problem.is_coupled()) return trimmed(problem);
  return std::nullopt;
}

}  // namespace

Outcome optimise(const Problem& problem, const Plan& plan, Stopper& stopper) {
  Board board(problem, plan.goal, stopper, plan.changed);
  const bool automatic = plan.method == Method::automatic;
  board.raise(at_least(plan.least_objective), "");
  if (automatic) try_polynomial(board);
  if (board.settled()) return board.outcome();
  const Pairs first = first_matching(problem);
  board.offer(first);
  for (const Pairs& hint : plan.hints) board.offer(hint);
  if (problem.may_block && !plan.tolerated.empty()) board.offer(first_matching(problem, plan.tolerated));
  if (automatic && suits_duties(problem) && !board.settled()) {
    bound_by_assignment(board);
    if (!board.settled()) reassign(board, first);
  }
  if (!automatic) {
    search(board, plan);
    return board.outcome();
  }
  const bool must_be_stable = !problem.may_block || board.score().objective == 0;
  const auto shorter =
      must_be_stable && !board.stopper.stopped() ? stable_part(problem, stopper) : std::nullopt;
  if (!shorter) return search_by_parts(board, plan);

  Board next(*shorter, plan.goal, stopper, plan.changed);
  next.set_preference_floor(board.outcome().preference_floor);
  if (const auto best = board.best()) ensure(next.offer(*best).has_value(), "trimming lost a solution");
  if (shorter->supervision && suits_duties(*shorter) && !next.settled()) bound_by_assignment(next);
  return search_by_parts(next, plan);
}

}  // namespace banns
