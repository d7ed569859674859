// A problem's places as classes of rooms, and the ways to share those out among the cohorts.
#pragma once

#include "assign/allotments.hpp"
#include "problem/company.hpp"

namespace banns {

struct Lodging {
  std::vector<RoomClass> classes{};
  std::vector<std::vector<Agent>> rooms{};  ///< By class.
  Allotments allotments{};
  Agent agents = 0;

  /// By agent: the cohort that has this room, or `none`.
  [[nodiscard]] std::vector<int> owners(const Allotment& allotment) const;
};

/// Nothing if someone has several places, or there are too many ways.
std::optional<Lodging> lodging_of(const Problem& problem, const Sharing& sharing);

}  // namespace banns
