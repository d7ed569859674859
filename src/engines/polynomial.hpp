// The steps that take polynomial time, and often settle a problem before any search.
#pragma once

#include "engines/board.hpp"
#include "problem/bundles.hpp"

namespace banns {

/// Runs those that suit the board's problem, until it is settled.
void try_polynomial(Board& board);

/// The best assignment with stability left out bounds the preference, and with large ties is often a
/// solution.
void bound_by_assignment(Board& board, Precedence precedence = Precedence::more);

/// Makes a solution of any matching, in which those who are content go on guarding their pairs.
void reassign(Board& board, const Pairs& pairs);

}  // namespace banns
