// What tables say of each agent besides what is matched on, such as an e-mail address.
#pragma once

#include <array>
#include <string>
#include <unordered_map>
#include <vector>

#include "banns/io.hpp"

namespace banns {

struct Reading;
class Draft;

struct Details {
  std::array<std::vector<std::string>, 2> headings;           ///< By side.
  std::unordered_map<Agent, std::vector<std::string>> cells;  ///< Under the headings of the agent's side.
};

/// The columns that were not read, from the row that counts for each agent.
Details details_of(const Reading& reading, const Draft& draft, const Instance& instance);

}  // namespace banns
