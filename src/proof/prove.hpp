// A whole proof about one statement, within a time limit.
#pragma once

#include "base/stopper.hpp"
#include "proof/statement.hpp"

namespace banns::proof {

/// What a solver says of a statement.
struct Claim {
  std::optional<Matching> matching;
  std::optional<Cost> objective;  ///< Of the matching.
  std::optional<Cost> bound;      ///< Nothing if there is no solution.
};

struct Proof {
  std::string text;
  std::optional<Cost> bound;  ///< What it shows, which is the claim's unless time ran out.
  bool refutes = false;       ///< It shows that there is no solution.
};

/// Ends about when `stopper` does, which is after `seconds` more. Throws std::logic_error if the claim is
/// found to be false.
Proof prove(const Statement& statement, const Claim& claim, Stopper& stopper, double seconds);

}  // namespace banns::proof
