// Chooses the method for a problem, part by part, and runs it.
#pragma once

#include "engines/board.hpp"
#include "engines/first_matching.hpp"

namespace banns {

struct Plan {
  Method method = Method::automatic;
  int threads = 1;
  std::uint64_t seed = 0;
  Goal goal{};
  std::vector<Pairs> hints{};  ///< Matchings to start from; those that are no solutions are passed over.
  /// Told the best objective and the bound, from any thread.
  std::function<void(Cost, Cost)> changed{};
  Cost least_objective = 0;  ///< Proved already.
  Pairs tolerated{};         ///< They blocked in a like problem, and are the first to be let block here.
  /// With rules about people, smaller problems get a short try past the first number of pairs, and stand
  /// in for whole lists past the second.
  std::int64_t few_whole_pairs = 4'000, most_whole_pairs = 150'000;
};

/// Whatever the clock says, the linear steps run, so that there is a matching wherever they find one.
Outcome optimise(const Problem& problem, const Plan& plan, Stopper& stopper);

}  // namespace banns
