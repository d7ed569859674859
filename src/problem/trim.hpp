// Shorter lists for a problem with ties in which nothing may block.
//
// An agent surely applies to b if its other usable pairs that are as good cannot fill it. Once b has enough
// sure applicants to be full, a partner that is worse than all of them would let one of them block, so such
// pairs go. That may make new applications sure. Each entry goes once: O(m).
//
// After Irving and Manlove, "Finding large stable matchings" (2009).
#pragma once

#include "problem/problem.hpp"

namespace banns {

/// Has the same solutions without blocking pairs, and allows no others.
Problem trimmed(const Problem& problem);

}  // namespace banns
