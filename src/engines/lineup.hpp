// Which engines race on a problem.
#pragma once

#include "engines/engine.hpp"
#include "engines/optimise.hpp"

namespace banns {

Engines choose_engines(Board& board, const Plan& plan, Adviser& adviser);

}  // namespace banns
