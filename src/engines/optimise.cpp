#include "engines/optimise.hpp"

#include "engines/extremes.hpp"
#include "engines/lineup.hpp"
#include "engines/polynomial.hpp"
#include "engines/race.hpp"
#include "engines/short_lists.hpp"
#include "problem/parts.hpp"
#include "problem/supervised_trim.hpp"
#include "problem/trim.hpp"

namespace banns {
namespace {

// The turns of hard parts, for each entry. Short ones reach every part early; long ones switch less.
constexpr Work first_turn = 10'000;
constexpr Work longest_turn = 1'000'000'000;
constexpr int entries_for_overhead = 1000;

/// A race that can be taken up again.
class Search {
 public:
  /// False once there is no more to do.
  bool advance(Board& board, const Plan& plan, Work work) {
    if (!race_ && !board.stopper.stopped()) {
      if (board.can.supports(Technique::preference_floor))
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
  Parts(Board& whole, const Plan& plan, Cost fixed_cost)
      : whole_(whole), plan_(plan), constant_(whole.problem.base_penalty() + fixed_cost) {}

  void solve(std::vector<Part> parts) {
    Cutter cutter(whole_.problem.lists);
    std::vector<bool> in_best(whole_.problem.lists.entries());
    for (const PairIndex e : whole_.best().value_or(Pairs{})) in_best[e] = true;
    for (Part& part : parts) {
      if (whole_.stopper.stopped()) return;
      auto piece = std::make_unique<Piece>(*this, cutter, std::move(part));
      Board& board = piece->board;
      constant_ -= board.problem.base_penalty();
      if (board.can.suits(Technique::short_lists)) solve_short_lists(board);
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
    whole_.inherit(
        {capped(bound_ + constant_), static_cast<Cost>(std::max<Wide>(preference_bound_, -unbounded))});
  }

  Outcome credits;

 private:
  struct Piece {
    Piece(Parts& parts, Cutter& cutter, Part part)
        : sub(parts.whole_.problem, cutter, std::move(part)),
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
    for (const PairIndex e : piece.sub.lift(outcome.best.value_or(Pairs{}))) pairs_.push_back(e);
    preference_bound_ +=
        outcome.bound.preference <= -unbounded ? -(Wide{1} << 70U) : outcome.bound.preference;
    if (outcome.bound.objective == 0 && !piece.sub.problem.preference) return;
    for (const std::string_view method : outcome.methods) credits.credit(method);
  }

  Board& whole_;
  const Plan& plan_;
  std::vector<std::unique_ptr<Piece>> hard_;
  Cost constant_;  ///< Of the rules that are in no part, and are always broken.
  Wide score_ = 0;
  Wide bound_ = 0;
  Wide preference_bound_ = 0;
  Pairs pairs_;
  bool searching_ = false;
};

Outcome search_by_parts(Board& board, const Plan& plan) {
  if (board.stopper.stopped()) return board.outcome();
  const bool can_split = board.can.supports(Technique::parts);
  auto [parts, fixed_cost] = can_split ? connected_parts(board.problem) : Partitioning();
  if (fixed_cost == unbounded) board.close(Technique::parts);
  const bool is_one_part = parts.size() == 1 && length(parts[0].agents) == board.problem.lists.agents();
  if (board.settled() || !can_split || (is_one_part && !board.can.suits(Technique::short_lists))) {
    search(board, plan);
    return board.outcome();
  }
  Parts solver(board, plan, fixed_cost);
  solver.solve(std::move(parts));
  Outcome outcome = board.outcome();
  if (!solver.credits.methods.empty()) outcome.methods = solver.credits.methods;
  return outcome;
}

/// The problem in which no pair may block, with fewer pairs; nothing if there is no way to tell which.
std::optional<Problem> stable_part(const Board& board, Stopper& stopper) {
  if (board.can.supports(Technique::extremes)) return between_extremes(board.problem);
  if (board.can.suits(Technique::supervised_trimming))
    return trimmed_with_supervisors(board.problem, stopper);
  if (board.can.suits(Technique::trimming)) return trimmed(board.problem);
  return std::nullopt;
}

}  // namespace

Outcome optimise(const Problem& problem, const Plan& plan, Stopper& stopper) {
  Board board(problem, plan.goal, stopper, plan.changed);
  const bool automatic = plan.method == Method::automatic;
  board.inherit(at_least(plan.least_objective));
  if (automatic) try_polynomial(board);
  if (board.settled()) return board.outcome();
  const Pairs first = first_matching(problem);
  board.offer(first);
  for (const Pairs& hint : plan.hints) board.offer(hint);
  if (problem.may_block && !plan.tolerated.empty()) board.offer(first_matching(problem, plan.tolerated));
  if (automatic && !board.settled() && board.can.suits(Technique::assignment_bound))
    bound_by_assignment(board);
  // With nothing to block or to close, that would be the same assignment again.
  const bool is_new =
      !board.assignment || problem.has_blockers() || !problem.closable.empty() || !problem.penalties.empty();
  if (automatic && !board.settled() && is_new && board.can.suits(Technique::reassigning))
    reassign(board, first);
  // A repair of the assignment often meets its bound, before any model is built.
  if (automatic && !board.settled() && board.assignment && problem.lists.is_many_to_many() &&
      board.can.suits(Technique::repairing))
    repair_engine(board, plan.seed + 1)->step();
  if (!automatic) {
    search(board, plan);
    return board.outcome();
  }
  const bool must_be_stable = !problem.may_block || board.score().objective == 0;
  const auto shorter =
      must_be_stable && !board.stopper.stopped() ? stable_part(board, stopper) : std::nullopt;
  if (!shorter) return search_by_parts(board, plan);

  Board next(*shorter, plan.goal, stopper, plan.changed);
  next.set_preference_floor(board.outcome().preference_floor);
  if (const auto best = board.best()) ensure(next.offer(*best).has_value(), "trimming lost a solution");
  if (shorter->supervision && next.can.suits(Technique::assignment_bound) && !next.settled())
    bound_by_assignment(next);
  return search_by_parts(next, plan);
}

}  // namespace banns
