// From a question to what the solvers find and claim, before the checker has seen it.
#pragma once

#include "solve/formulation.hpp"

namespace banns {

struct Found {
  std::optional<Matching> matching{};
  Cost objective = unbounded;
  Cost bound = 0;  ///< `unbounded` if there is no matching.
  std::vector<Preference> preferences{};
  /// False if strangers were paired off afterwards, which may have made what is not proved better than is
  /// claimed.
  bool exact = true;
  bool lottery = false;
  std::vector<std::string_view> methods{};
  std::vector<std::string> warnings{};
};

/// What the answer to a like question says of this one.
struct Precedent {
  Cost least_objective = 0;  ///< It must be true here: nothing checks it.
  Matching blocking_pairs{};
};

/// `restrictions` are tidy.
Found search(const Instance& instance, const Restrictions& restrictions, const Options& options,
             const Plan& plan, const Precedent& precedent, Stopper& stopper);

Result solve_after(const Precedent& precedent, const Instance& instance, const Restrictions& restrictions,
                   const Options& options);

}  // namespace banns
