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

/// `restrictions` are tidy.
Found search(const Instance& instance, const Restrictions& restrictions, const Options& options,
             const Plan& plan, Stopper& stopper);

}  // namespace banns
