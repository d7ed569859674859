// The cheapest model of a 2-SAT formula with a weight on each variable.
//
// A monotone formula, which two sides give, is a closure problem: one minimum cut. A pool gives a general
// one, and that contains vertex cover. A cut over both literals of each variable solves its half-integral
// relaxation, and the variables that come out whole keep their values in some optimum (Nemhauser and Trotter,
// 1975; Hochbaum, Megiddo, Naor and Tamir, 1993). Any completion is within a factor of 2 for egalitarian cost
// (Feder, 1992). The rest falls into independent parts. In each, every variable has a cheaper literal, and a
// set of those can hold together unless two of them conflict: so the part is a heaviest independent set.
// Branch and bound, which is strong on dense conflicts, takes turns on it with MaxSAT, which is strong on
// sparse ones.
#pragma once

#include <functional>

#include "base/stopper.hpp"
#include "sat/two_sat.hpp"

namespace banns {

struct CheapestModel {
  Model model;
  Wide bound = 0;  ///< The model's own weight, unless the work was stopped.
};

/// Every variable of `graph` is true in some model. `report(weight, bound)` may return true to end the work.
/// In a monotone formula, ties go to false.
CheapestModel cheapest_model(const Implications& graph, const std::vector<Wide>& weight, Stopper& stopper,
                             const std::function<bool(Wide, Wide)>& report);

}  // namespace banns
