#include "engines/friends/circles.hpp"

namespace banns {

Circles::Circles(std::vector<Agent> cohort, int most_members, const Bonds& bonds,
                 const std::vector<Cost>& weights, bool all_have_beds)
    : people(std::move(cohort)),
      most_members_(most_members),
      all_have_beds_(all_have_beds),
      weights_(weights),
      bonds_of_(people.size()),
      neighbours_(people.size()),
      limits_of_(people.size()),
      mates_(people.size()),
      own_weight_(people.size()),
      is_member_(people.size()),
      touched_(people.size()),
      times_met_(weights.size()) {
  const Sharing& sharing = *bonds.sharing;
  std::vector<int> position(bonds.of.size(), none);
  for (int k = 0; k < length(people); ++k) position[people[k]] = k;
  for (int k = 0; k < length(weights); ++k) {
    if (position[bonds.longings[k].agent] == none) continue;
    own_weight_[position[bonds.longings[k].agent]] += weights[k];
    cost_of_none_met += weights[k];
  }
  for (const std::vector<Agent>& party : sharing.parties) {
    for (const Agent a : party) {
      for (const Agent b : party) {
        if (a != b && position[a] != none && position[b] != none) mates_[position[a]].push_back(position[b]);
      }
    }
  }
  for (const Sharing::Limit& limit : sharing.limits) {
    for (const Agent a : limit.members) {
      if (position[a] != none) limits_of_[position[a]].push_back(length(room_in_limit_));
    }
    room_in_limit_.push_back(limit.most);
  }
  for (int k = 0; k < length(people); ++k) {
    neighbours_[k] = mates_[k];
    for (const auto [other, longing] : bonds.of[people[k]]) {
      if (position[other] != none)
        bonds_of_[k].push_back({neighbours_[k].emplace_back(position[other]), longing});
    }
    sort_unique(neighbours_[k]);
    for (const Agent other : people) may_share_.push_back(sharing.may_share(people[k], other));
  }
}

bool Circles::can_join(int person) const {
  const auto has_room = [&](int limit) { return room_in_limit_[limit] > 0; };
  const auto suits = [&](int member) { return may_share_[person * people.size() + member]; };
  return std::all_of(limits_of_[person].begin(), limits_of_[person].end(), has_room) &&
         std::all_of(members_.begin(), members_.end(), suits);
}

/// `times` is 1 to join, and -1 for the last member to leave.
void Circles::change(int person, int times) {
  times > 0 ? members_.push_back(person) : members_.pop_back();
  is_member_[person] = static_cast<std::uint8_t>(times > 0);
  cost_ += times * own_weight_[person];
  for (const auto [other, longing] : bonds_of_[person]) {
    if (is_member_[other] == 0) continue;
    times_met_[longing] += times;
    if (times_met_[longing] == int{times > 0}) cost_ -= times * weights_[longing];
  }
  for (const int mate : mates_[person]) missing_mates_ += is_member_[mate] != 0 ? -times : times;
  for (const int limit : limits_of_[person]) room_in_limit_[limit] -= times;
  touched_[person] += times;
  for (const int other : neighbours_[person]) touched_[other] += times;
}

// A set may grow by those who could have joined its parent and come later, and by the new neighbours of its
// last member. Both stand in one list, of which each set has a range.
std::optional<Work> Circles::grow(std::int64_t most) {
  constexpr Work work_of_circle = 60;
  struct Range {
    int next;
    int end;
  };
  // Low members start more circles than high ones, so the first few overstate the whole by up to this.
  constexpr int most_overstatement = 4;
  constexpr int telling_roots = 6;
  if (roots_ >= telling_roots && size() / roots_ * length(people) > most_overstatement * most)
    return std::nullopt;
  const int root = roots_++;
  const std::int64_t before = size();
  std::vector<int> frontier{root};
  for (std::vector<Range> ranges{{0, 1}}; !ranges.empty();) {
    if (ranges.back().next == ranges.back().end) {
      ranges.pop_back();
      if (!ranges.empty()) change(members_.back(), -1);
      continue;
    }
    frontier.resize(ranges.back().end);
    const int person = frontier[ranges.back().next++];
    if (!members_.empty() && !can_join(person)) continue;
    const bool may_grow = length(members_) + 1 < most_members_;
    for (const int other : neighbours_[person]) {
      if (may_grow && other > root && touched_[other] == 0) frontier.push_back(other);
    }
    change(person, 1);
    if (size() >= most || cost_ > std::numeric_limits<std::int32_t>::max()) return std::nullopt;
    // Someone who has no bed is a circle of one, whatever their party.
    const bool is_whole = missing_mates_ == 0 || (members_.size() == 1 && !all_have_beds_);
    nodes_.push_back({static_cast<std::uint16_t>(person), static_cast<std::uint16_t>(members_.size()),
                      is_whole ? static_cast<std::int32_t>(cost_) : none});
    ranges.push_back({may_grow ? ranges.back().next : length(frontier), length(frontier)});
  }
  return work_of_circle * (size() - before);
}

}  // namespace banns
