// Simulated annealing for friends who share places.
//
// A move sends someone, with their party and at times a friend, to another place, and as many as must make
// room go the other way, or on to a third. No move breaks a rule. The levels are weighed only so steeply that
// the search can pass through worse states; a cycle of cooling is kept if it ends no worse by their true
// order.
//
// The first cycles take in everyone. Most later ones melt a few places that friendships join and leave the
// rest, so that a large market goes on improving where a new start would only be as good.
#include <cmath>
#include <numeric>

#include "engines/engine.hpp"
#include "engines/friends/seating.hpp"

namespace banns {
namespace {
namespace annealing {

// A cycle works on one of the levels that vary, which is not the first if there are others. These
// temperatures are in what one move usually changes that level by. The end of the cycle cools on, for the
// levels after it.
constexpr double hottest = 1.1;
constexpr double coldest = 0.27;
constexpr int least_steepness = 6;  // a level's unit, in usual changes of the next
constexpr int most_steepness = 18;
constexpr double chance_of_second_level = 0.6;
constexpr int moves_per_quenching_move = 5;

// Moves for each person of a cycle. A whole one comes when the others have had so many times its length.
constexpr std::int64_t first_moves = 60;
constexpr std::int64_t growth_of_whole_cycles = 4;
constexpr int whole_cycles_at_first = 3;
constexpr std::int64_t local_moves = 700;
constexpr std::int64_t patience_with_local_cycles = 3;
constexpr int fewest_melted = 24;  // people
constexpr int most_melted = 90;
// So many times the people, and the moves of each: someone can move only if a place that they like is melted
// too.
constexpr int breadth_with_wishes = 4;

constexpr double chance_of_neediest = 0.3;  // that a cycle melts the places around one
constexpr double chance_of_friends_place = 0.8;
constexpr double chance_of_companion = 0.35;
constexpr double chance_of_swap = 0.3;  // where there is room without one
constexpr double chance_of_whole_place = 0.005;
constexpr double chance_of_third_place = 0.5;  // with wishes

constexpr int moves_per_step = 20'000;
constexpr Work work_of_move = 150;

class Annealer final : public Engine {
 public:
  Annealer(Board& board, std::uint64_t seed, double share)
      : board_(board), problem_(board.problem), random_(seed), share_(share) {}

  [[nodiscard]] double share() const override { return share_; }
  [[nodiscard]] bool is_ready() const override { return board_.score().objective < unbounded; }

  Work step() override {
    if (!seating_) seating_ = std::make_unique<Seating>(problem_);
    if (moves_left_ == 0) begin_cycle();
    if (moves_left_ == quenching_moves_) cooling_ = quenching_;
    const std::int64_t moves = std::min<std::int64_t>(
        moves_left_ - (moves_left_ > quenching_moves_ ? quenching_moves_ : 0), moves_per_step);
    for (std::int64_t k = 0; k < moves; ++k, temperature_ *= cooling_) try_move();
    moves_left_ -= moves;
    if (moves_left_ == 0) end_cycle();
    return work_of_move * moves + problem_.lists.agents();
  }

 private:
  void begin_cycle() {
    if (board_.score() < score_) {
      score_ = board_.score();
      kept_ = board_.best().value();
      seating_->load(kept_);
    }
    const std::int64_t whole_moves = moves_of_whole_ * problem_.lists.first_side;
    const bool is_whole =
        whole_cycles_ < whole_cycles_at_first || since_whole_ > patience_with_local_cycles * whole_moves;
    if (is_whole || !choose_places()) {
      places_.resize(problem_.lists.agents() - problem_.lists.first_side);
      std::iota(places_.begin(), places_.end(), problem_.lists.first_side);
      people_.resize(problem_.lists.first_side);
      std::iota(people_.begin(), people_.end(), 0);
    }
    whole_cycles_ += int{is_whole};
    if (is_whole) moves_of_whole_ *= growth_of_whole_cycles;
    moves_left_ = is_whole ? whole_moves : local_moves * length(people_) * breadth();
    since_whole_ = is_whole ? 0 : since_whole_ + moves_left_;
    is_melted_.assign(problem_.lists.agents(), false);
    for (const Agent place : places_) is_melted_[place] = true;
    set_temperatures(is_whole);
    value_before_ = seating_->value();
  }

  /// From one place on, by the friends of its people. False if that is all there are.
  bool choose_places() {
    const int wanted = (fewest_melted + random_.below(most_melted - fewest_melted)) * breadth();
    if (wanted >= problem_.lists.first_side) return false;
    places_.clear();
    people_.clear();
    const Agent needy = random_.chance(chance_of_neediest) ? seating_->most_in_need(random_) : none;
    if (needy != none) melt(any_place_of(needy));
    if (needy != none) melt(place_of_friend(needy));
    for (int tries = 0;
         (length(people_) < wanted || length(places_) < 3) && tries < most_melted * most_melted; ++tries) {
      const Agent a = people_.empty() || random_.below(most_melted) == 0
                          ? random_.below(problem_.lists.first_side)
                          : random_.pick(people_);
      melt(random_.chance(chance_of_friends_place) && !people_.empty() ? place_of_friend(a)
                                                                       : seating_->wished_place(a, random_));
    }
    return !people_.empty() && length(places_) < problem_.lists.agents() - problem_.lists.first_side;
  }

  [[nodiscard]] int breadth() const { return seating_->has_wishes() ? breadth_with_wishes : 1; }

  void melt(Agent place) {
    if (place == none || std::count(places_.begin(), places_.end(), place) > 0) return;
    places_.push_back(place);
    people_.insert(people_.end(), seating_->members(place).begin(), seating_->members(place).end());
  }

  void set_temperatures(bool is_whole) {
    const std::vector<double> changes = seating_->usual_changes();
    const int steepness = least_steepness + random_.below(most_steepness - least_steepness + 1);
    std::vector<double> weights(changes.size());
    std::vector<double> scales;  // from the last level that varies to the first
    for (int k = length(changes) - 1; k >= 0; --k) {
      if (changes[k] > 0)
        scales.push_back(changes[k] * (weights[k] = scales.empty() ? 1 : steepness * scales.back()));
    }
    seating_->weigh(weights);
    const int second = std::max(length(scales) - 2, 0);
    const int level = is_whole || random_.chance(chance_of_second_level) ? second : random_.below(second + 1);
    quenching_moves_ = level == 0 ? 0 : moves_left_ / moves_per_quenching_move;
    temperature_ = hottest * scales[level];
    cooling_ = std::pow(coldest / hottest, 1 / static_cast<double>(moves_left_ - quenching_moves_));
    quenching_ = std::pow(scales[0] / scales[level], 1 / static_cast<double>(quenching_moves_ + 1));
  }

  void end_cycle() {
    const Cost gain = value_before_ - seating_->value();
    const Pairs pairs = seating_->pairs();
    const std::optional<Score> score = gain > 0    ? board_.offer(pairs)
                                       : gain == 0 ? std::optional(score_)
                                                   : std::nullopt;
    if (score && *score <= score_) {
      std::tie(kept_, score_) = std::pair{pairs, *score};
    } else {
      // The board knows of rules that a seating does not, so what it refuses may stem from an earlier cycle.
      if (gain > 0) kept_ = board_.best().value();
      seating_->load(kept_);
    }
  }

  Agent any_place_of(Agent a) {
    return seating_->places(a).empty() ? none : random_.pick(seating_->places(a));
  }

  Agent place_of_friend(Agent a) {
    const std::vector<Bonds::Bond>& own = seating_->bonds.of[a];
    return own.empty() ? none : any_place_of(random_.pick(own).other);
  }

  /// With their party.
  void add_mover(Agent a, std::vector<Agent>& movers) const {
    if (std::find(movers.begin(), movers.end(), a) != movers.end()) return;
    movers.insert(movers.end(), seating_->party_of(a).begin(), seating_->party_of(a).end());
  }

  void add_companion(Agent place, std::vector<Agent>& movers) {
    const std::vector<Bonds::Bond>& own = seating_->bonds.of[random_.pick(movers)];
    const Agent other = own.empty() ? none : random_.pick(own).other;
    if (other != none && place != none && seating_->is_in(other, place)) add_mover(other, movers);
  }

  /// Those who leave the place to make room for `arriving`. False if there are too few.
  bool choose_leavers(Agent place, int arriving, bool as_many, std::vector<Agent>& leavers) {
    const std::vector<Agent>& there = seating_->members(place);
    const int wanted = as_many ? arriving : arriving - (problem_.room[place] - length(there));
    leavers.clear();
    while (length(leavers) < wanted && wanted <= length(there)) {
      if (!leavers.empty()) add_companion(place, leavers);
      if (length(leavers) < wanted) add_mover(random_.pick(there), leavers);
    }
    return length(leavers) >= wanted;
  }

  Agent destination_of(Agent a) {
    const bool follows =
        random_.chance(seating_->has_wishes() ? chance_of_friends_place / 2 : chance_of_friends_place);
    const Agent place = follows ? place_of_friend(a) : seating_->wished_place(a, random_);
    return place != none && is_melted_[place] ? place : none;
  }

  /// Fills in the transfers, and returns how many there are.
  int choose_move() {
    auto& [first, second, third] = transfers_;
    const Agent a = random_.pick(people_);
    first.from = second.to = third.to = any_place_of(a);
    first.to = second.from = destination_of(a);
    if (first.to == none || first.to == first.from || (first.from != none && !is_melted_[first.from]))
      return 0;
    if (first.from != none && random_.chance(chance_of_whole_place)) {
      first.people = seating_->members(first.from);
      second.people = seating_->members(first.to);
      return 2;
    }
    first.people.clear();
    add_mover(a, first.people);
    while (random_.chance(chance_of_companion)) add_companion(first.from, first.people);
    const bool swaps =
        first.from == none || (!seating_->members(first.to).empty() && random_.chance(chance_of_swap));
    if (!choose_leavers(first.to, length(first.people), swaps, second.people)) return 0;
    if (first.from == none) return first.people.size() == second.people.size() ? 2 : 0;
    if (second.people.empty() || !seating_->has_wishes() || !random_.chance(chance_of_third_place)) return 2;
    second.to = third.from = destination_of(second.people[0]);
    if (second.to == none || second.to == second.from) return 0;
    return second.to == first.from                                                 ? 2
           : choose_leavers(second.to, length(second.people), false, third.people) ? 3
                                                                                   : 0;
  }

  void try_move() {
    if (const int count = choose_move(); count > 0)
      seating_->try_transfers(std::span(transfers_).first(count),
                              -temperature_ * std::log(1 - random_.unit()));
  }

  Board& board_;
  const Problem& problem_;
  Random random_;
  double share_;
  std::unique_ptr<Seating> seating_;
  Pairs kept_;
  Score score_{unbounded, 0};

  int whole_cycles_ = 0;
  std::int64_t moves_of_whole_ = first_moves;
  std::int64_t since_whole_ = 0;

  // The cycle.
  std::vector<Agent> people_;
  std::vector<Agent> places_;
  std::vector<bool> is_melted_;
  std::int64_t moves_left_ = 0;
  double temperature_ = 0;
  double cooling_ = 1;  ///< With each move.
  std::int64_t quenching_moves_ = 0;
  double quenching_ = 1;
  Cost value_before_ = 0;
  std::array<Seating::Transfer, 3> transfers_;
};

}  // namespace annealing
}  // namespace

std::unique_ptr<Engine> annealing_engine(Board& board, std::uint64_t seed, double share) {
  return std::make_unique<annealing::Annealer>(board, seed, share);
}

}  // namespace banns
