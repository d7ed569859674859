// A maximum matching of people to places, kept up by augmenting paths as their choices and the rooms change.
#pragma once

#include "base/basics.hpp"

namespace banns {

/// People and places share one numbering.
class Cover {
 public:
  /// By person: the places that she may take.
  using Choices = std::vector<std::vector<int>>;

  Cover(const Choices& choices, std::vector<std::int32_t> room);

  /// Call after changing her choices.
  void reconsider(int person);
  void set_room(int place, std::int32_t room);
  /// Makes it maximum again. Returns how many choices it looked at.
  std::int64_t grow();
  [[nodiscard]] int size() const { return size_; }

 private:
  void unseat(int person);
  int reach_from(int person);
  bool augment(int person);

  const Choices& choices_;
  std::vector<std::int32_t> room_;
  std::vector<int> seat_;
  std::vector<std::vector<int>> members_;
  std::vector<int> came_by_;  ///< By place: the person through whom a search reached it.
  std::vector<int> reached_;
  std::vector<int> waiting_;
  std::vector<bool> is_waiting_;
  int size_ = 0;
  std::int64_t steps_ = 0;
};

}  // namespace banns
