// The seam between the methods for hard problems. Each is an engine that works on a board in short steps.
#pragma once

#include <memory>

#include "base/random.hpp"
#include "engines/board.hpp"

namespace banns {

/// About a nanosecond. Work is counted, not timed, so that one thread does the same in every run.
using Work = std::int64_t;

class Engine {
 public:
  static constexpr Work retired = -1;

  Engine() = default;
  Engine(const Engine&) = delete;
  Engine& operator=(const Engine&) = delete;
  virtual ~Engine() = default;

  /// Does a little, and returns how much; `retired` once it has nothing more to give.
  virtual Work step() = 0;
  /// Its claim on the time, against the other engines.
  [[nodiscard]] virtual double share() const { return 1; }
  /// What its first step will cost, so that it starts only once the others have had as much.
  [[nodiscard]] virtual Work entry_fee() const { return 0; }
  /// Whether it is there only because there are several threads.
  [[nodiscard]] virtual bool is_spare() const { return false; }
  /// False while it waits for another engine. Asked between its steps, from any thread.
  [[nodiscard]] virtual bool is_ready() const { return true; }
};

using Engines = std::vector<std::unique_ptr<Engine>>;

/// What the relaxation has learnt, for the other engines.
struct Advice {
  /// Pairs that block in part, and by how much.
  std::vector<std::pair<PairIndex, float>> blocking;
  /// If set, it has every solution with a lower objective than the board's best.
  std::shared_ptr<const Problem> narrowed;

  /// One of `blocking`, which is not empty. The more a pair blocks, the likelier it is.
  [[nodiscard]] PairIndex draw(Random& random) const {
    constexpr double least_chance = 0.05;
    while (true) {
      const auto [pair, amount] = random.pick(blocking);
      if (random.unit() < least_chance + amount) return pair;
    }
  }
};

class SplitBound;

class Adviser {
 public:
  std::atomic<bool> is_pricing = false;  ///< The split engine is at work.

  void give(Advice advice) {
    const std::scoped_lock lock(mutex_);
    if (!advice.narrowed && latest_) advice.narrowed = latest_->narrowed;
    latest_ = std::make_shared<Advice>(std::move(advice));
  }
  /// Null before the first.
  [[nodiscard]] std::shared_ptr<const Advice> latest() const {
    const std::scoped_lock lock(mutex_);
    return latest_;
  }

  /// A matching for the local searches to start from. It need not be a solution.
  void suggest(Pairs pairs) {
    const std::scoped_lock lock(mutex_);
    start_ = std::make_shared<Pairs>(std::move(pairs));
  }
  /// Null before the first.
  [[nodiscard]] std::shared_ptr<const Pairs> start() const {
    const std::scoped_lock lock(mutex_);
    return start_;
  }

  /// Prices at a node of the search, for the split engine to round.
  void pass_on(std::shared_ptr<const SplitBound> prices) {
    const std::scoped_lock lock(mutex_);
    prices_ = std::move(prices);
  }
  /// Null if there are none since the last call.
  [[nodiscard]] std::shared_ptr<const SplitBound> take_prices() {
    const std::scoped_lock lock(mutex_);
    return std::exchange(prices_, nullptr);
  }

 private:
  mutable std::mutex mutex_;
  std::shared_ptr<const SplitBound> prices_;
  std::shared_ptr<const Pairs> start_;
  std::shared_ptr<const Advice> latest_;
};

/// Core-guided MaxSAT. Complete.
std::unique_ptr<Engine> maxsat_engine(Board& board, double share = 1, const Adviser* adviser = nullptr);

/// The search over subsets of pairs that may block and of restrictions that may be broken. Complete.
/// It retires before a level of the search that would take more than `patience`.
std::unique_ptr<Engine> subsets_engine(Board& board, Work patience);

/// Branch and bound on the linear relaxation, as `workers` engines that share one tree. Complete.
/// `has_prices`: prices are to polish the bounds.
Engines lp_engines(Board& board, int workers, Adviser& adviser, bool has_prices);

/// Local search over the pairs that are allowed to block.
std::unique_ptr<Engine> strike_engine(Board& board, std::uint64_t seed, const Adviser& adviser);

/// The same by small repairs, for a board that has a solution.
std::unique_ptr<Engine> chain_engine(Board& board, std::uint64_t seed, const Adviser& adviser);

/// A quick bound for large markets with places.
std::unique_ptr<Engine> split_engine(Board& board, std::uint64_t seed, Adviser& adviser);

/// The same engine, which waits until the bound of the split engine has stalled.
std::unique_ptr<Engine> after_pricing(std::unique_ptr<Engine> engine, const Adviser& adviser);

/// Local search over the ways to break ties.
std::unique_ptr<Engine> tie_engine(Board& board, std::uint64_t seed, const Adviser& adviser);

/// Local search over the places' cutoffs, for the most pairs.
std::unique_ptr<Engine> cutoff_engine(Board& board, std::uint64_t seed);

/// Local search over which places are closed.
std::unique_ptr<Engine> closing_engine(Board& board, std::uint64_t seed);

/// A first solution under constraints.
std::unique_ptr<Engine> repair_engine(Board& board, std::uint64_t seed);

/// A bound and a solution for friends in rooms that are alike.
std::unique_ptr<Engine> rooms_engine(Board& board);

/// Local search for friends who share places.
std::unique_ptr<Engine> annealing_engine(Board& board, std::uint64_t seed, double share);

/// Local search by flows or weighted matchings.
std::unique_ptr<Engine> reassign_engine(Board& board, std::uint64_t seed);

/// The share of a local search: full while it gains, and less the longer it has not.
class Momentum {
 public:
  explicit Momentum(Work patience) : patience_(static_cast<double>(patience)) {}
  Work spend(Work work, bool gained) {
    idle_ = gained ? 0 : idle_ + static_cast<double>(work);
    if (gained) patience_ = std::max(patience_, spent_);
    spent_ += static_cast<double>(work);
    return work;
  }
  [[nodiscard]] double share() const { return std::max(least_share, patience_ / (patience_ + idle_)); }

 private:
  static constexpr double least_share = 0.1;  // less helps the proof, and finds late gains later still

  double patience_;
  double spent_ = 0;
  double idle_ = 0;
};

}  // namespace banns
