// Sharing rooms out among cohorts that do not mix, so that the most people get a bed.
//
// It is a subset sum, and the rooms come in few classes, so every way to share out each class is tried.
#pragma once

#include <optional>

#include "base/basics.hpp"

namespace banns {

/// Rooms that are alike.
struct RoomClass {
  int beds = 0;              ///< In each.
  std::vector<int> cohorts;  ///< Those that may have one, sorted. There is at least one.
  int count = 0;
};

/// By cohort, and then by class: how many rooms it gets.
using Allotment = std::vector<std::vector<int>>;

struct Allotments {
  std::int64_t beds = 0;  ///< The most people who can have one.
  std::vector<Allotment>
      best;  ///< Ways that reach it, and leave no room over. The first is the one with most to spare for all.
  bool is_complete = true;  ///< False if there are more.
};

/// `needs` is by cohort. Nothing if there are too many ways to try.
std::optional<Allotments> best_allotments(const std::vector<RoomClass>& classes,
                                          const std::vector<int>& needs);

}  // namespace banns
