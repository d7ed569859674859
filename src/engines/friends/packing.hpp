// Putting sets of people into rooms, by backtracking with the largest sets first.
#pragma once

#include <functional>

#include "base/basics.hpp"

namespace banns {

struct Packing {
  enum class Answer : std::uint8_t { found, impossible, unknown };

  Answer answer = Answer::unknown;
  std::vector<int> room_of{};  ///< By set.
};

/// `change(set, room, times)`, if given, puts a set in (1) or takes it out (-1), and says whether the room
/// then obeys its other rules. Without it, rooms with equally many free beds are alike.
Packing pack_sets(const std::vector<int>& sizes, std::vector<int> beds,
                  const std::function<bool(int, int, int)>& change = {});

}  // namespace banns
