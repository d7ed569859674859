// Sentences that a coordinator understands: who is placed, whether the rules are kept, and then how stable
// the matching is and how good it is known to be.
#pragma once

#include "model/data.hpp"

namespace banns {

/// `idle_rules` were asked for, but are not among the restrictions.
std::string verdict(const Instance& instance, const Restrictions& restrictions, const Options& options,
                    const Result& result, int idle_rules);

/// The start of the verdict: who is placed, and what became of the rules and of stability.
std::string outcome(const Instance& instance, const Restrictions& restrictions, const Options& options,
                    const Result& result, int idle_rules = 0);
/// What was aimed for among such matchings, and whether that is proved. May be empty.
std::string aims_met(const Instance& instance, const Options& options, const Result& result);

/// Whether a rule or a minimum is missed, or anyone is left out but the last of an odd number.
bool falls_short(const Instance& instance, const Result& result);

/// Of the applicants, or of the pool, who have room for a partner.
struct Placement {
  Placement(const Instance& instance, const Matching& matching);

  std::int64_t all = 0;
  std::int64_t placed = 0;    ///< With periods, in each.
  std::int64_t unlisted = 0;  ///< Placed with someone whom they did not write down.
  std::int64_t most = 0;      ///< As many as the capacities alone would let be placed.
};

}  // namespace banns
