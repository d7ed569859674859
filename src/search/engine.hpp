// The seam between the methods for hard problems. Each is an engine that works on a board in short steps.
#pragma once

#include <memory>

#include "search/board.hpp"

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
};

using Engines = std::vector<std::unique_ptr<Engine>>;

/// Always steps the engine that is furthest behind its share, until the board stops or all have retired.
void race(const Engines& engines, int threads, Board& board);

/// Core-guided MaxSAT on the whole problem. Complete.
std::unique_ptr<Engine> maxsat_engine(Board& board);

/// The search over subsets of pairs that may block and of restrictions that may be broken. Complete if the
/// problem `has_structure`. It retires before a level of the search that would take more than `patience`.
std::unique_ptr<Engine> subsets_engine(Board& board, Work patience);

}  // namespace banns
