// Who is with the friends whom they named, and why the others are not. This is part of the checker.
#pragma once

#include "model/people.hpp"

namespace banns {

/// Whether people named friends, and nobody prefers one partner to another. There is nothing to call stable
/// then.
bool are_rooms(const Instance& instance);

/// What a friend of this rank scores is this, less the rank.
Cost points_for_rank_zero(const Instance& instance);

/// Those that `agent` named and shares a partner with, best first.
std::vector<Friend> friends_met(const Instance& instance, const Partners& partners, Agent agent);

/// Those who named a friend, and share a partner with none.
std::vector<Agent> without_company(const Instance& instance, const Partners& partners);

Cost points_of_friends(const Instance& instance, const Partners& partners);

/// A sentence for one who is without company, on each friend whom they named.
std::string why_without_company(const Instance& instance, const Restrictions& restrictions,
                                const Partners& partners, Agent agent);

}  // namespace banns
