// Simulated annealing for friends who share places.
//
// A move sends someone, with their party and at times a friend, to another place, and as many as must make room
// go the other way. No move breaks a rule. The levels are weighed only so steeply that the search can pass through
// worse states; a cycle of cooling is kept if it ends no worse by their true order.
//
// The first cycles take in everyone. Most later ones melt a few places that friendships join and leave the rest,
// so that a large market goes on improving where a new start would only be as good.
#include <cmath>
#include <numeric>

#include "engines/engine.hpp"
#include "engines/friends/seating.hpp"

namespace banns {
namespace {
namespace annealing {

// Temperatures, in what one move usually changes a level by: the second of those that vary, and then the last.
constexpr double hottest = 1.1;
constexpr double coldest = 0.27;
constexpr int least_steepness = 4;  // a level's unit, in usual changes of the next
constexpr int most_steepness = 10;
constexpr double usual_change_of_sum = 2;

// Moves for each person of a cycle. A whole one comes when the others have had so many times its length.
constexpr std::int64_t first_moves = 60;
constexpr std::int64_t growth_of_whole_cycles = 4;
constexpr int whole_cycles_at_first = 3;
constexpr std::int64_t local_moves = 700;
constexpr std::int64_t patience_with_local_cycles = 3;
constexpr int fewest_melted = 24;  // people
constexpr int most_melted = 90;

constexpr double chance_of_neediest = 0.3;  // that a cycle melts the places around one
constexpr double chance_of_friends_place = 0.8;
constexpr double chance_of_companion = 0.35;
constexpr double chance_of_swap = 0.3;  // where there is room without one
constexpr double chance_of_whole_place = 0.005;

constexpr int moves_per_step = 20'000;
constexpr Work work_of_move = 150;

class Annealer final : public Engine {
 public:
  Annealer(Board& board, std::uint64_t seed, double share) : board_(board), problem_(board.problem), random_(seed), share_(share) {}

  [[nodiscard]] double share() const override { return share_; }
  [[nodiscard]] bool is_ready() const override { return board_.score().objective < unbounded; }

  Work step() override {
    if (!seating_) seating_ = std::make_unique<Seating>(problem_);
    if (moves_left_ == 0) begin_cycle();
    const std::int64_t moves = std::min<std::int64_t>(moves_left_, moves_per_step);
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
    const bool is_whole = whole_cycles_ < whole_cycles_at_first ||
                          since_whole_ > patience_with_local_cycles * whole_moves || !choose_places();
    if (is_whole) {
      places_.resize(problem_.lists.agents() - problem_.lists.first_side);
      std::iota(places_.begin(), places_.end(), problem_.lists.first_side);
      people_.resize(problem_.lists.first_side);
      std::iota(people_.begin(), people_.end(), 0);
      ++whole_cycles_;
      if (whole_cycles_ < whole_cycles_at_first || since_whole_ > 0) moves_of_whole_ *= growth_of_whole_cycles;
    }
    moves_left_ = is_whole ? whole_moves : local_moves * length(people_);
    since_whole_ = is_whole ? 0 : since_whole_ + moves_left_;
    is_melted_.assign(problem_.lists.agents(), false);
    for (const Agent place : places_) is_melted_[place] = true;
    set_temperatures();
    value_before_ = seating_->value();
  }

  /// From one place on, by the friends of its people. False if that is all there are.
  bool choose_places() {
    const int wanted = fewest_melted + random_.below(most_melted - fewest_melted);
    places_.clear();
    people_.clear();
    const Agent needy = random_.chance(chance_of_neediest) ? seating_->most_in_need(random_) : none;
    if (needy != none) melt(any_place_of(needy));
    if (needy != none) melt(place_of_friend(needy));
    for (int tries = 0; (length(people_) < wanted || length(places_) < 3) && tries < most_melted * most_melted; ++tries) {
      const Agent a = people_.empty() || random_.below(most_melted) == 0 ? random_.below(problem_.lists.first_side) : random_.pick(people_);
      melt(random_.chance(chance_of_friends_place) && !people_.empty() ? place_of_friend(a) : seating_->wished_place(a, random_));
    }
    return !people_.empty() && length(places_) < problem_.lists.agents() - problem_.lists.first_side;
  }

  void melt(Agent place) {
    if (place == none || std::count(places_.begin(), places_.end(), place) > 0) return;
    places_.push_back(place);
    people_.insert(people_.end(), seating_->members(place).begin(), seating_->members(place).end());
  }

  void set_temperatures() {
    const std::vector<double> changes = seating_->usual_changes(usual_change_of_sum);
    const int steepness = least_steepness + random_.below(most_steepness - least_steepness + 1);
    std::vector<double> weights(changes.size());
    std::vector<double> scales;  // from the last level that varies to the first
    for (int k = length(changes) - 1; k >= 0; --k) {
      if (changes[k] > 0) scales.push_back(changes[k] * (weights[k] = scales.empty() ? 1 : steepness * scales.back()));
    }
    seating_->weigh(weights);
    temperature_ = hottest * scales[std::max(length(scales) - 2, 0)];
    cooling_ = std::pow(coldest * scales[0] / temperature_, 1 / static_cast<double>(moves_left_));
  }

  void end_cycle() {
    const Cost gain = value_before_ - seating_->value();
    const Pairs pairs = seating_->pairs();
    const std::optional<Score> score = gain > 0 ? board_.offer(pairs) : gain == 0 ? std::optional(score_) : std::nullopt;
    if (score && *score <= score_) {
      std::tie(kept_, score_) = std::pair{pairs, *score};
    } else {
      // The board knows of rules that a seating does not, so what it refuses may stem from an earlier cycle.
      if (gain > 0) kept_ = board_.best().value();
      seating_->load(kept_);
    }
  }

  Agent any_place_of(Agent a) { return seating_->places(a).empty() ? none : random_.pick(seating_->places(a)); }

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

  bool choose_movers(Agent a, Agent from, Agent to) {
    const std::vector<Agent>& there = seating_->members(to);
    going_.clear();
    coming_.clear();
    if (from != none && random_.chance(chance_of_whole_place)) {
      std::tie(going_, coming_) = std::pair{seating_->members(from), there};
      return true;
    }
    add_mover(a, going_);
    while (random_.chance(chance_of_companion)) add_companion(from, going_);
    const int free = problem_.room[to] - length(there);
    const bool swaps = from == none || (!there.empty() && random_.chance(chance_of_swap));
    const int wanted = swaps ? length(going_) : length(going_) - free;
    if (wanted > length(there)) return false;
    while (length(coming_) < wanted) {
      if (!coming_.empty()) add_companion(to, coming_);
      if (length(coming_) < wanted) add_mover(random_.pick(there), coming_);
    }
    return from != none || coming_.size() == going_.size();
  }

  void try_move() {
    const Agent a = random_.pick(people_);
    const Agent from = any_place_of(a);
    const Agent to = random_.chance(seating_->has_wishes() ? chance_of_friends_place / 2 : chance_of_friends_place) ? place_of_friend(a) : seating_->wished_place(a, random_);
    if (to == none || to == from || !is_melted_[to] || (from != none && !is_melted_[from]) || !choose_movers(a, from, to)) return;
    seating_->try_exchange({from, going_}, {to, coming_}, -temperature_ * std::log(1 - random_.unit()));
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
  double cooling_ = 1;
  Cost value_before_ = 0;
  std::vector<Agent> going_;
  std::vector<Agent> coming_;
};

}  // namespace annealing
}  // namespace

std::unique_ptr<Engine> annealing_engine(Board& board, std::uint64_t seed, double share) {
  return std::make_unique<annealing::Annealer>(board, seed, share);
}

}  // namespace banns
