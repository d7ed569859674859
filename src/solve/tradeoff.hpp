// The trade-off, with its use of time laid open.
#pragma once

#include "banns/explain.hpp"

namespace banns {

/// As `tradeoff`. The first sweep shares out `sweep_limit` seconds.
Tradeoff trace_frontier(const Instance& instance, const Restrictions& restrictions, const Options& options,
                        double sweep_limit);

}  // namespace banns
