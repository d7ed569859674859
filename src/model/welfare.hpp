// What a matching gives each agent, in terms of what it wrote down.
#pragma once

#include "model/data.hpp"

namespace banns {

/// What an agent makes of a partner.
struct Regard {
  std::int32_t rank = 0;
  bool listed = true;  ///< The agent wrote the partner down itself.
};

struct RankedPair {
  Pair pair;
  Regard first;  ///< Of the first agent for the second.
  Regard second;
};

/// Throws InputError unless the pairs are acceptable.
std::vector<RankedPair> with_ranks(const Instance& instance, const std::vector<Pair>& pairs);

/// How many agents lose by a change: they have fewer partners, or as many with a worse sum of ranks. A place
/// that ranks nobody does not count.
int worse_off(const Instance& instance, const Matching& before, const Matching& after);

}  // namespace banns
