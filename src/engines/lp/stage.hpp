// The tree that is being searched: first for the objective, and then for each level of the preference in
// turn, in a model that limits all that came before.
#pragma once

#include "engines/board.hpp"
#include "engines/lp/tree.hpp"

namespace banns {

class Stage {
 public:
  explicit Stage(Board& board);

  /// Moves on once the board's bound has met its best in what the tree minimises.
  std::shared_ptr<Tree> tree();
  /// The highest value that is still of use.
  [[nodiscard]] Cost cutoff(const Tree& tree) const;
  void publish(const Tree& tree) const;

  /// As a double that is not below it.
  static double above(Cost cost);

 private:
  /// The objective, and the value of each level.
  [[nodiscard]] std::vector<Cost> values_of(Score score) const;

  Board& board_;
  Cost worst_;  ///< No matching has a higher objective.
  std::mutex mutex_;
  std::shared_ptr<Tree> tree_;
};

}  // namespace banns
