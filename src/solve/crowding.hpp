// Why not everyone can be placed, where a trait or a period is to blame, in a coordinator's words.
#pragma once

#include "model/data.hpp"

namespace banns {

/// Such as "31 people with Year 7, and 24 seats open to them"; empty if it finds no such crowd.
std::string describe_crowding(const Instance& instance);

}  // namespace banns
