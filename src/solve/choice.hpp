// The best solution of a formulation by the objective, and then by each criterion in turn.
#pragma once

#include "solve/formulation.hpp"

namespace banns {

struct Chosen {
  Outcome outcome;  ///< Of its score and bound, only the objectives count.
  std::vector<Preference>
      preferences;  ///< For each criterion, as the solvers see it, if there is a solution.
};

Chosen choose_solution(const Instance& instance, const Formulation& form, const Options& options,
                       const Plan& plan, Stopper& stopper);

}  // namespace banns
