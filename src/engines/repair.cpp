#include "engines/repair.hpp"

#include <numeric>

#include "engines/closures.hpp"
#include "engines/guard_choice.hpp"
#include "engines/polynomial.hpp"
#include "engines/tallies.hpp"

namespace banns {
namespace {
namespace repair_search {

// A weight that rises slowly finds cheaper moves, in more steps.
constexpr double least_rise = 0.1;
constexpr double rate_of_rise = 1.1;
constexpr double noise = 0.02;       // parts equal moves
constexpr int steps_per_seat = 150;  // then it gives up
constexpr int steps_between_stops = 256;

// Measured costs.
constexpr Work work_of_setup_entry = 60;
constexpr Work work_of_trial = 15;

bool must_place_all(const Problem& problem, std::int64_t least_pairs) {
  const auto [first, last] = problem.lists.single_side();
  return std::all_of(problem.must_fill.begin() + first, problem.must_fill.begin() + last, std::identity()) ||
         least_pairs >=
             std::accumulate(problem.room.begin() + first, problem.room.begin() + last, std::int64_t{0});
}

Constraints limits_of(const Problem& problem, const Repair& repair, bool places_all) {
  Constraints constraints = problem.constraints;
  if (!repair.obeys_weighted)
    std::erase_if(constraints, [](const Constraint& one) { return one.weight.has_value(); });
  add_quota_rows(problem, places_all ? std::nullopt : std::optional(repair.least_pairs), constraints);
  return constraints;
}

/// How far a row is from holding, in half moves. A row with conditions also holds once none is met. Those
/// moves count half, so that each move out of a place that is too small makes progress.
Cost distance(Cost excess, Cost conditions_met, const Row& row) {
  const Cost by_sum = 2 * std::max<Cost>(excess, 0);
  return row.only_if.empty() ? by_sum : std::min(by_sum, conditions_met);
}

class Breakout {
 public:
  Breakout(const Problem& problem, const Repair& repair, Random& random)
      : problem_(problem),
        lists_(problem.lists),
        random_(random),
        must_place_all_(must_place_all(problem, repair.least_pairs)),
        tallies_(problem, limits_of(problem, repair, must_place_all_)),
        weight_(tallies_.all.empty() ? 0 : tallies_.all.back().rule + 1, least_rise),
        is_waiting_(tallies_.all.size()),
        cost_(lists_.entries()),
        seat_of_(lists_.entries(), none),
        options_(lists_.agents()),
        first_seat_(lists_.agents() + 1) {
    lists_.for_each_pair([&](Agent /*a*/, PairIndex e) {
      if (!problem.usable(e) || problem.is_shared_stand_in(person_of(e))) return;
      cost_[e] = repair.cost(e);
      options_[person_of(e)].push_back(e);
    });
    for (Agent a = 0; a < lists_.agents(); ++a) {
      std::stable_sort(options_[a].begin(), options_[a].end(),
                       [&](PairIndex p, PairIndex q) { return cost_[p] < cost_[q]; });
      seats_.resize(seats_.size() + std::min(problem.room[a], length(options_[a])), {a});
      first_seat_[a + 1] = length(seats_);
    }
    take_seats(repair);
  }

  Repaired run(Stopper& stopper) {
    for (std::int64_t step = 0; !waiting_.empty(); ++step) {
      if (step > std::int64_t{steps_per_seat} * (length(seats_) + lists_.agents()) ||
          (step % steps_between_stops == 0 && stopper.stopped()))
        return {std::nullopt, work_};
      std::swap(waiting_[random_.below(length(waiting_))], waiting_.back());
      const int t = waiting_.back();
      waiting_.pop_back();
      is_waiting_[t] = false;
      if (tallies_.all[t].excess() > 0) mend(tallies_.all[t]);
      note(t);
    }
    Pairs pairs;
    for (const Seat& seat : seats_) {
      if (seat.pair != none) pairs.push_back(seat.pair);
    }
    return {std::move(pairs), work_};
  }

 private:
  struct Seat {
    Agent person;
    PairIndex pair = none;
    double least_cost = -std::numeric_limits<double>::infinity();
  };
  struct Move {
    int seat = none;
    PairIndex pair = none;
    double change = std::numeric_limits<double>::infinity();
  };

  [[nodiscard]] Agent person_of(PairIndex e) const {
    return lists_.owner(person_end(lists_, e, first_person_));
  }

  void take_seats(const Repair& repair) {
    std::vector<int> next = first_seat_;
    for (const PairIndex pair : repair.start) {
      const Agent a = person_of(pair);
      if (next[a] == first_seat_[a + 1]) continue;  // a shared stand-in has no seat
      if (repair.is_anchored) seats_[next[a]].least_cost = cost_[pair];
      make({next[a]++, pair});
    }
    for (int seat = 0; seat < length(seats_); ++seat) {
      Move move;
      if (seats_[seat].pair == none && problem_.must_fill[seats_[seat].person]) try_all_pairs(seat, move);
      if (move.seat != none) make(move);
    }
    for (int t = 0; t < length(tallies_.all); ++t) note(t);
  }

  [[nodiscard]] double cost_in(const Seat& seat, PairIndex pair) const {
    return std::max(pair == none ? 0 : cost_[pair], seat.least_cost);
  }

  /// What matching the pair (1) or parting it (-1) would add to the weighted excess.
  [[nodiscard]] double change_by(PairIndex pair, int times) const {
    double change = 0;
    for (const auto& [t, is_condition, factor] : tallies_.effects(pair)) {
      const Tallies::Tally& tally = tallies_.all[t];
      const Cost after = distance(tally.sum + times * factor - tally.row.most,
                                  tally.conditions_met + times * int{is_condition}, tally.row);
      const Cost before = distance(tally.sum - tally.row.most, tally.conditions_met, tally.row);
      change += weight_[tally.rule] * static_cast<double>(after - before) / 2;
    }
    return change;
  }

  /// `pairs` are in the order of their costs. Once the cost alone makes one lose, the rest are not tried: a
  /// row that would gain by them asks for them itself.
  void try_pairs(int at, std::span<const PairIndex> pairs, Move& best) {
    const Seat& seat = seats_[at];
    const double leaving = change_by(seat.pair, -1) - cost_in(seat, seat.pair) + noise * random_.unit();
    tallies_.add(seat.pair, -1);
    for (const PairIndex pair : pairs) {
      const double paid = leaving + cost_in(seat, pair);
      if (paid >= best.change && pair != pairs.front()) break;
      if (pair == seat.pair || (pair != none && seat_of_[pair] != none)) continue;
      if (const double change = paid + change_by(pair, 1); change < best.change) best = {at, pair, change};
      work_ += work_of_trial;
    }
    tallies_.add(seat.pair, 1);
  }

  void try_all_pairs(int seat, Move& best) {
    const Agent a = seats_[seat].person;
    if (!problem_.must_fill[a] && !must_place_all_) try_pairs(seat, std::array{PairIndex(none)}, best);
    try_pairs(seat, options_[a], best);
  }

  void mend(const Tallies::Tally& tally) {
    Move best;
    for (const auto& [pair, factor] : tally.row.terms) {
      if (factor > 0 && seat_of_[pair] != none) try_all_pairs(seat_of_[pair], best);
      if (factor > 0 || seat_of_[pair] != none) continue;
      for (int seat = first_seat_[person_of(pair)]; seat < first_seat_[person_of(pair) + 1]; ++seat)
        try_pairs(seat, std::array{pair}, best);
    }
    for (const PairIndex pair : tally.row.only_if) {
      if (seat_of_[pair] != none) try_all_pairs(seat_of_[pair], best);
    }
    if (best.change < 0) return make(best);
    double& weight = weight_[tally.rule];
    weight = std::max(weight * rate_of_rise + least_rise, best.seat == none ? 0 : weight + best.change / 2);
  }

  void make(const Move& move) {
    const PairIndex before = std::exchange(seats_[move.seat].pair, move.pair);
    if (before != none) seat_of_[before] = none;
    if (move.pair != none) seat_of_[move.pair] = move.seat;
    tallies_.add(before, -1);
    tallies_.add(move.pair, 1);
    for (const PairIndex pair : {before, move.pair}) {
      for (const Tallies::Effect& effect : tallies_.effects(pair)) note(effect.tally);
    }
  }

  void note(int t) {
    if (tallies_.all[t].excess() == 0 || is_waiting_[t]) return;
    is_waiting_[t] = true;
    waiting_.push_back(t);
  }

  const Problem& problem_;
  const Lists& lists_;
  Random& random_;
  Agent first_person_ = lists_.single_side().first;
  bool must_place_all_;
  Tallies tallies_;
  std::vector<double> weight_;  ///< By constraint.
  std::vector<int> waiting_;    ///< Every row that is broken, and some that were.
  std::vector<bool> is_waiting_;
  std::vector<double> cost_;     ///< By pair.
  std::vector<int> seat_of_;     ///< By pair.
  std::vector<Pairs> options_;   ///< By person, cheapest first.
  std::vector<int> first_seat_;  ///< By agent.
  std::vector<Seat> seats_;
  Work work_ = work_of_setup_entry * lists_.entries();
};

/// Repairs the best assignment until the board has a solution. Each failure asks for less.
class FirstSolution final : public Engine {
 public:
  FirstSolution(Board& board, std::uint64_t seed)
      : board_(board), random_(seed), momentum_(assignment_work(board.problem)) {}

  [[nodiscard]] double share() const override { return momentum_.share(); }

  Work step() override {
    const Problem& problem = board_.problem;
    if (attempts_ == 1 && !has_tried_other_bundles_) return try_other_bundles();
    if (attempts_ > 0 && board_.score().objective < unbounded) return retired;

    if (attempts_ == 0 && board_.assignment) {
      start_ = *board_.assignment;
    } else if (attempts_ == 0) {
      const auto found = best_assignment(problem, {}, problem.levels, board_.stopper);
      if (!found) return retired;
      start_ = found->pairs;
    }
    const Lists& lists = problem.lists;
    const Agent first_person = lists.single_side().first;
    const bool is_anchored = lists.is_many_to_many();
    const auto cost = [&](PairIndex pair) {
      const Entry own = person_end(lists, pair, first_person);
      const Agent a = lists.owner(own);
      const double rank =
          lists.rank(a, own) + (lists.rank(a, own) > lists.wishes(a) ? cost_of_stranger : 0.0);
      return is_anchored ? anchored_scale * rank : rank;
    };
    const std::int64_t given_up =
        attempts_ < 2 ? 0 : std::int64_t{1} << std::min(attempts_ - 2, most_doublings);
    const Repair repair{start_, cost, length(start_) - given_up, attempts_ == 0, is_anchored};
    ++attempts_;
    return momentum_.spend(offer_repaired(board_, repair, random_), false);
  }

 private:
  /// They may give a higher bound, and then a better start.
  Work try_other_bundles() {
    has_tried_other_bundles_ = true;
    if (!board_.can.suits(Technique::assignment_bound) || !Bundles(board_.problem, Precedence::fewer).overlap)
      return 0;
    bound_by_assignment(board_, Precedence::fewer);
    if (board_.assignment && board_.assignment != start_) attempts_ = 0;
    return assignment_work(board_.problem);
  }

  static constexpr double cost_of_stranger = 30;  // in ranks: about the longest chain that is worth a wish
  static constexpr int most_doublings = 30;
  static constexpr double anchored_scale = 1000;  // so that weights rise for long before one outbids a rank

  Board& board_;
  Random random_;
  Momentum momentum_;
  Pairs start_;
  int attempts_ = 0;
  bool has_tried_other_bundles_ = false;
};

}  // namespace repair_search
}  // namespace

Repaired repaired(const Problem& problem, const Repair& repair, Random& random, Stopper& stopper) {
  return repair_search::Breakout(problem, repair, random).run(stopper);
}

Work offer_repaired(Board& board, const Repair& repair, Random& random) {
  const Problem& problem = board.problem;
  const auto [pairs, work] = repaired(problem, repair, random, board.stopper);
  if (!pairs) return work;
  board.offer(*pairs);
  if (board.settled()) board.credit(Technique::assignment_bound);
  if (board.stopper.stopped() || !board.can.suits(Technique::reassigning)) return work;
  Terms terms = choose_guards(problem, contentment_in(problem, *pairs), 0, random);
  allow_safe_moves(problem, *pairs, terms, random);
  const AssignmentWithClosures found = assign_and_close(problem, std::move(terms), board.stopper);
  if (found.pairs) board.offer(*found.pairs);
  return work + found.work;
}

std::unique_ptr<Engine> repair_engine(Board& board, std::uint64_t seed) {
  return std::make_unique<repair_search::FirstSolution>(board, seed);
}

}  // namespace banns
