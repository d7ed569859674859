// Counting the models of a 2-SAT formula, which is #P-complete even for rotations (Irving and Leather, 1986).
//
// Independent parts multiply. Within a part, a variable that cuts it evenly is set both ways, and what is
// left falls into parts again. A part is decided by its open variables alone, so its count is cached under
// them.
#pragma once

#include <boost/multiprecision/cpp_int.hpp>
#include <optional>

#include "base/stopper.hpp"
#include "sat/two_sat.hpp"

namespace banns {

using Count =
    boost::multiprecision::number<boost::multiprecision::cpp_int_backend<>, boost::multiprecision::et_off>;

/// Nothing if stopped.
std::optional<Count> count_models(const Implications& graph, Stopper& stopper);

}  // namespace banns
