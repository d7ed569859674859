// Plain text for people. Names are made printable, and columns line up whatever the script.
#pragma once

#include <string>
#include <vector>

#include "banns/explain.hpp"

namespace banns {

/// The first row is the heading. Past `most` other rows, the rest are counted.
std::string aligned(const std::vector<std::vector<std::string>>& rows, int most);

/// Tables longer than `most` rows are cut short.
std::string describe(const Instance& instance, const Restrictions& restrictions, const Options& options,
                     const Result& result, int most, int idle_rules);
std::string describe(const Instance& instance, const PairClasses& classes, int most);
std::string describe(const Instance& instance, const Partition& partition, int most);
std::string describe(const Instance& instance, const AgentExplanation& explanation, int most);
std::string describe(const Instance& instance, const PairExplanation& explanation, int most);
std::string describe(const Tradeoff& tradeoff);
/// "Ana - Bo, Cy - Di".
std::string one_line(const Instance& instance, const Matching& matching);

}  // namespace banns
