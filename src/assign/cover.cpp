#include "assign/cover.hpp"

namespace banns {

Cover::Cover(const Choices& choices, std::vector<std::int32_t> room)
    : choices_(choices),
      room_(std::move(room)),
      seat_(room_.size(), none),
      members_(room_.size()),
      came_by_(room_.size(), none),
      is_waiting_(room_.size()) {}

void Cover::reconsider(int person) {
  const std::vector<int>& own = choices_[person];
  if (std::find(own.begin(), own.end(), seat_[person]) == own.end()) unseat(person);
}

void Cover::set_room(int place, std::int32_t room) {
  room_[place] = room;
  while (length(members_[place]) > room) unseat(members_[place].back());
}

// A place that one search has reached in vain leads nowhere for the later ones either.
std::int64_t Cover::grow() {
  std::erase_if(waiting_, [&](int person) {
    is_waiting_[person] = !choices_[person].empty() && !augment(person);
    return !is_waiting_[person];
  });
  for (const int place : reached_) came_by_[place] = none;
  reached_.clear();
  return std::exchange(steps_, 0);
}

void Cover::unseat(int person) {
  if (const int place = std::exchange(seat_[person], none); place != none) {
    std::erase(members_[place], person);
    --size_;
  }
  if (!is_waiting_[person]) waiting_.push_back(person);
  is_waiting_[person] = true;
}

/// A place with a free seat, or `none`.
int Cover::reach_from(int person) {
  steps_ += 1 + length(choices_[person]);
  for (const int place : choices_[person]) {
    if (came_by_[place] != none) continue;
    came_by_[place] = person;
    reached_.push_back(place);
    if (length(members_[place]) < room_[place]) return place;
  }
  return none;
}

bool Cover::augment(int person) {
  const int first = length(reached_);
  int place = reach_from(person);
  for (int next = first; place == none && next < length(reached_); ++next) {
    const std::vector<int>& members = members_[reached_[next]];
    for (int k = 0; place == none && k < length(members); ++k) place = reach_from(members[k]);
  }
  if (place == none) return false;
  while (place != none) {
    const int mover = came_by_[place];
    members_[place].push_back(mover);
    place = std::exchange(seat_[mover], place);
    if (place != none) std::erase(members_[place], mover);
  }
  for (; length(reached_) > first; reached_.pop_back()) came_by_[reached_.back()] = none;
  ++size_;
  return true;
}

}  // namespace banns
