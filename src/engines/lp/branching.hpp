// Where to split a node.
//
// A branch says that an agent's partner, or its cutoff, comes by some entry or after it. That halves the
// agent's options, where fixing one pair would barely touch the other side. Candidates are ranked by how
// fractional the prefix is and how much of the bound rests on it. The best few are tried with a short run of
// the first-order method, and what that gains is remembered for the next time (Achterberg, Koch and Martin,
// 2005).
#pragma once

#include <unordered_map>

#include "engines/lp/relaxation.hpp"

namespace banns {

struct Branch {
  int slot = none;  ///< Past the last slot, a loose pair, which counts as a chain of being matched or apart.
  bool within = false;  ///< The prefix that ends with `slot` is 1, or else it is 0.

  /// The columns that it makes 0.
  [[nodiscard]] std::vector<int> ruled_out(const LinearModel& model) const;
};

class Brancher {
 public:
  /// The more promising side comes back. No slot means that every agent has one option left. With `hasty`,
  /// nothing is tried first.
  Branch choose(Relaxation& relaxation, double cutoff, bool hasty, std::int64_t& work, Stopper& stopper);

 private:
  struct Gains {
    std::array<double, 2> per_unit{};
    int tries = 0;
  };
  std::unordered_map<int, Gains> gains_;  ///< By slot.
};

}  // namespace banns
