// Trimming for supervisors with ties: pairs that are in no weakly stable matching.
//
// A student with one best option has it, or is refused. So a place or a supervisor that such students would
// fill takes nobody whom it ranks lower. And a student whom neither a place nor its supervisor could refuse,
// for lack of others as good, does no worse than that place. Each finding allows more of the other. Under one
// merit order this settles every student up to the first who runs out of wishes.
#pragma once

#include "problem/problem.hpp"

namespace banns {

/// The problem in which no pair may block, with fewer usable pairs. It has supervisors and no closable
/// places.
Problem trimmed_with_supervisors(const Problem& problem, Stopper& stopper);

}  // namespace banns
