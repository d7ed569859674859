// Why minimums cannot be met, in a coordinator's words.
#pragma once

#include "problem/problem.hpp"
#include "solve/solver_lists.hpp"

namespace banns {

/// Names some places that need more than they can get, stable or not; empty if it finds none.
std::string describe_shortage(const Instance& instance);

/// Names those that every stable matching leaves below their minimums; empty if that is not the reason.
std::string describe_stable_shortfall(const Instance& instance, const SolverLists& view);

}  // namespace banns
