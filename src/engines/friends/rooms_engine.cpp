// Friends in rooms that differ in nothing but their beds and the cohorts that they take.
//
// Once the rooms are shared out, each cohort is a problem of its own; see
// engines/friends/partition_search.hpp. The allotment with the lowest bound is worked on, until that is one
// whose cohorts are all solved. This leaves out rules on single rooms, and rules between circles, so it is a
// relaxation. Its circles are then put into the rooms under all rules, which nearly always works.
#include <deque>
#include <map>
#include <numeric>

#include "engines/friends/lodging.hpp"
#include "engines/friends/packing.hpp"
#include "engines/friends/partition_search.hpp"
#include "engines/tallies.hpp"
#include "problem/worthwhile.hpp"

namespace banns {
namespace {
namespace rooms_search {

constexpr int largest_cohort = 600;                // the simplex has a dense row for each
constexpr std::int64_t most_circles = 12'000'000;  // of 8 bytes
constexpr int few_allotments = 8;  // with more, each cohort is first solved with all rooms, for a bound
constexpr double share_of_rooms = 4;

/// The pairs that every solution has at least, forced ones aside.
std::int64_t least_pairs(const Problem& problem) {
  std::array<std::int64_t, 2> by_side{};
  for (Agent a = 0; a < problem.lists.agents(); ++a)
    by_side.at(int{a >= problem.lists.first_side}) += problem.must_fill[a] ? problem.room[a] : 0;
  return std::max({by_side[0], by_side[1], problem.pair_count ? problem.pair_count->least : 0});
}

class RoomsEngine final : public Engine {
 public:
  explicit RoomsEngine(Board& board)
      : board_(board), problem_(board.problem), bonds_(problem_.lists.first_side, problem_.levels) {}

  [[nodiscard]] double share() const override { return share_of_rooms; }

  Work step() override {
    if (circles_.empty()) return start() ? problem_.lists.entries() : retired;
    std::int64_t room = most_circles;
    for (Circles& own : circles_) {
      if (!own.is_complete()) return own.grow(room).value_or(retired);
      room -= own.size();
    }
    return advance().value_or(retired);
  }

 private:
  using Rooms = std::vector<int>;  ///< By class: how many.

  bool start() {
    const Sharing& sharing = *bonds_.sharing;
    std::optional<Lodging> lodging = lodging_of(problem_, sharing);
    if (!lodging || !worthwhile::rooms(problem_)) return false;
    lodging_ = std::move(*lodging);
    const std::int64_t pairs = lodging_.allotments.beds - length(problem_.forced);
    if (least_pairs(problem_) != pairs) return false;
    problem_.lists.for_each_pair([&](Agent /*a*/, PairIndex e) {
      if (problem_.usable(e)) cost_of_pairs_ = pairs * problem_.preference(e);
    });
    // The other levels are the same for all solutions, so without them the numbers stay small.
    for (const Level& level : problem_.levels)
      own_levels_.push_back({{}, 0, level.surcharge ? level.most : 0});
    for (const Bonds::Wish& longing : bonds_.longings) {
      std::vector<Cost> values(own_levels_.size());
      values[longing.sum] = longing.weight;
      weights_.push_back(pack(own_levels_, values));
    }
    std::vector<std::vector<Agent>> cohorts(sharing.cohorts);
    for (Agent a = 0; a < problem_.lists.first_side; ++a) cohorts[sharing.cohort_of[a]].push_back(a);
    for (int k = 0; k < length(cohorts); ++k) {
      int largest = 1;
      for (const int beds : beds_in(all_rooms(k)))
        largest = std::max(largest, std::min(beds, length(cohorts[k])));
      if (largest > Circles::largest || length(cohorts[k]) > largest_cohort) return false;
      circles_.emplace_back(std::move(cohorts[k]), largest, bonds_, weights_, without_beds() == 0);
    }
    return true;
  }

  [[nodiscard]] int without_beds() const {
    return problem_.lists.first_side - static_cast<int>(lodging_.allotments.beds);
  }

  [[nodiscard]] Rooms all_rooms(int cohort) const {
    Rooms rooms;
    for (const RoomClass& own : lodging_.classes)
      rooms.push_back(std::binary_search(own.cohorts.begin(), own.cohorts.end(), cohort) ? own.count : 0);
    return rooms;
  }

  [[nodiscard]] std::vector<int> beds_in(const Rooms& rooms) const {
    std::vector<int> beds;
    for (int c = 0; c < length(rooms); ++c) beds.insert(beds.end(), rooms[c], lodging_.classes[c].beds);
    return beds;
  }

  /// Someone who gets no bed is as alone as in a room of one.
  [[nodiscard]] std::vector<int> with_room_for_all(int cohort, std::vector<int> beds) const {
    const std::int64_t lacking =
        length(circles_[cohort].people) - std::accumulate(beds.begin(), beds.end(), std::int64_t{0});
    beds.insert(beds.end(), std::max<std::int64_t>(lacking, 0), 1);
    return beds;
  }

  PartitionSearch& search_for(int cohort, const Rooms& rooms) {
    const auto found = searches_.find({cohort, rooms});
    if (found != searches_.end()) return found->second;
    std::vector<int> beds =
        rooms.empty() ? beds_in(all_rooms(cohort)) : with_room_for_all(cohort, beds_in(rooms));
    if (rooms.empty()) beds.insert(beds.end(), without_beds(), 1);
    return searches_.try_emplace({cohort, rooms}, circles_[cohort], std::move(beds)).first->second;
  }

  /// No rooms stand for all.
  [[nodiscard]] Cost bound_of(int cohort, const Rooms& rooms) const {
    const auto own = searches_.find({cohort, rooms});
    const auto widest = searches_.find({cohort, {}});
    return std::max(own == searches_.end() ? 0 : own->second.bound,
                    widest == searches_.end() ? 0 : widest->second.bound);
  }

  [[nodiscard]] Cost bound_of(const Allotment& allotment) const {
    Cost sum = 0;
    for (int k = 0; k < length(allotment); ++k) sum = std::min(sum + bound_of(k, allotment[k]), unbounded);
    return sum;
  }

  [[nodiscard]] Score score_of(Cost cost) const {
    return cost == unbounded ? Score{unbounded, 0}
                             : Score{0, cost_of_pairs_ + pack(problem_.levels, unpack(own_levels_, cost))};
  }

  /// Of the board's best solution.
  [[nodiscard]] Cost cost_to_beat() const {
    const Score score = board_.score();
    if (score.objective == unbounded) return unbounded;
    Levels from_zero = problem_.levels;
    for (Level& level : from_zero) level = {{}, 0, level.most - level.least};
    return pack(own_levels_, unpack(from_zero, score.preference - cost_of_pairs_));
  }

  /// Nothing once there is no more to do.
  std::optional<Work> advance() {
    const Allotments& allotments = lodging_.allotments;
    const Allotment widest(circles_.size());
    const Allotment* lowest = allotments.best.data();
    Cost bound = unbounded;
    for (const Allotment& allotment : allotments.best) {
      if (const Cost own = bound_of(allotment); own < bound)
        std::tie(bound, lowest) = std::pair{own, &allotment};
    }
    board_.raise(score_of(allotments.is_complete ? bound : bound_of(widest)), Technique::rooms);
    if (board_.settled() || bound >= cost_to_beat()) return std::nullopt;
    const Work work = work_to_compare * std::ssize(allotments.best) * std::ssize(circles_);
    for (const Allotment* allotment : {&widest, lowest}) {
      if (allotment == &widest && length(allotments.best) <= few_allotments) continue;
      const int k = next_cohort(*allotment);
      if (k == none) continue;
      const Cost others = bound_of(*allotment) - bound_of(k, (*allotment)[k]);
      const std::optional<Work> own =
          search_for(k, (*allotment)[k]).step(cost_to_beat() - others, board_.stopper);
      return own ? std::optional(work + *own) : std::nullopt;
    }
    realise(*lowest);
    return std::nullopt;
  }

  /// All roots come first, since they give most of the bound. `none` if all are solved.
  int next_cohort(const Allotment& allotment) {
    int unsolved = none;
    for (int k = 0; k < length(allotment); ++k) {
      const PartitionSearch& search = search_for(k, allotment[k]);
      if (!search.has_root() && !search.is_solved()) return k;
      if (!search.is_solved() && unsolved == none) unsolved = k;
    }
    return unsolved;
  }

  void realise(const Allotment& allotment) {
    const std::vector<int> owner = lodging_.owners(allotment);
    Constraints hard = problem_.constraints;
    // What is not there yet may still come.
    for (Constraint& constraint : hard) {
      std::erase_if(constraint.rows, [](const Row& row) {
        return std::any_of(row.terms.begin(), row.terms.end(),
                           [](const Row::Term& term) { return term.factor < 0; });
      });
    }
    Tallies tallies(problem_, hard);
    Pairs solution;
    for (int k = 0; k < length(allotment); ++k) {
      std::vector<Agent> rooms;
      for (Agent room = 0; room < length(owner); ++room) {
        if (owner[room] == k) rooms.push_back(room);
      }
      if (!lodge(k, search_for(k, allotment[k]).best, rooms, tallies, solution)) return;
    }
    board_.offer(solution);
  }

  bool lodge(int cohort, const std::vector<std::vector<int>>& sets, const std::vector<Agent>& rooms,
             Tallies& tallies, Pairs& solution) const {
    std::vector<int> sizes;
    std::vector<int> beds;
    sizes.reserve(sets.size());
    beds.reserve(rooms.size());
    for (const std::vector<int>& set : sets) sizes.push_back(length(set));
    for (const Agent room : rooms) beds.push_back(problem_.lists.capacity[room]);
    const auto pairs_of = [&](int set, int room) {
      Pairs pairs;
      for (int k = 0; k < sizes[set] && room < length(rooms); ++k)
        pairs.push_back(pair_of(circles_[cohort].people[sets[set][k]], rooms[room]));
      std::erase_if(pairs,
                    [&](PairIndex pair) { return pair != none && problem_.has(pair, Problem::is_forced); });
      return pairs;
    };
    const Packing packing =
        pack_sets(sizes, with_room_for_all(cohort, beds), [&](int set, int room, int times) {
          bool fits = true;
          for (const PairIndex pair : pairs_of(set, room)) {
            tallies.add(pair, times);
            fits = fits && pair != none && problem_.usable(pair) && !tallies.breaks_a_row(pair);
          }
          return fits;
        });
    if (packing.answer != Packing::Answer::found) return false;
    for (int set = 0; set < length(sets); ++set) {
      for (const PairIndex pair : pairs_of(set, packing.room_of[set])) solution.push_back(pair);
    }
    return true;
  }

  [[nodiscard]] PairIndex pair_of(Agent person, Agent room) const {
    const Lists& lists = problem_.lists;
    for (Entry e = lists.begin(person); e < lists.end(person); ++e) {
      if (lists.other[e] == room) return PairIndex(e);
    }
    return none;
  }

  static constexpr Work work_to_compare = 200;

  Board& board_;
  const Problem& problem_;
  Bonds bonds_;
  Lodging lodging_;
  Levels own_levels_;  ///< Only for packing: the ranges of the longings.
  Cost cost_of_pairs_ = 0;
  std::vector<Cost> weights_;    ///< By longing.
  std::deque<Circles> circles_;  ///< By cohort.
  std::map<std::pair<int, Rooms>, PartitionSearch> searches_;
};

}  // namespace rooms_search
}  // namespace

std::unique_ptr<Engine> rooms_engine(Board& board) {
  return std::make_unique<rooms_search::RoomsEngine>(board);
}

}  // namespace banns
