// Matchings by proposals alone, to start from.
#pragma once

#include "problem/problem.hpp"

namespace banns {

/// A matching that is stable among the usable pairs, as far as one can be. No place is half open.
Pairs first_matching(const Problem& problem, const Pairs& struck = {});

/// The same in a market of the problem, whose places with no room are closed. The emptiest of those that are
/// half open close too, `spared` last, until none is. Adds the number of runs to `runs`.
Pairs propose_and_close(const Problem& problem, Market& market, Agent spared, int& runs);

}  // namespace banns
