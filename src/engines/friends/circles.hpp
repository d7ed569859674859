// The *circles* of one cohort: the sets of its people that hang together by friendship, and fit in a room.
//
// The people of any room fall into circles with no friendship between them, so what a room costs is the sum
// over its circles. Each is found once, by growing it from its lowest member (Wernicke, "Efficient detection
// of network motifs", 2006). They are stored as the tree of that search, so that pricing one takes one
// addition.
#pragma once

#include "engines/engine.hpp"
#include "engines/friends/bonds.hpp"

namespace banns {

class Circles {
 public:
  static constexpr int largest = 16;
  /// By position in `people`.
  using Members = std::span<const int>;

  /// `weights` is by longing. They must outlive it.
  Circles(std::vector<Agent> cohort, int most_members, const Bonds& bonds, const std::vector<Cost>& weights,
          bool all_have_beds);

  std::vector<Agent> people;
  Cost cost_of_none_met = 0;

  /// Finds those whose lowest member is the next person. Nothing if there would be more than `most` in all.
  std::optional<Work> grow(std::int64_t most);
  [[nodiscard]] bool is_complete() const { return roots_ == length(people); }
  [[nodiscard]] std::int64_t size() const { return std::ssize(nodes_); }

  /// Calls `visit(number, members, cost, price)` for each, where the price is the sum over its members.
  template <class Visit>
  void for_each(const std::vector<double>& prices, Visit visit) const {
    std::array<int, largest> members{};
    std::array<double, largest + 1> sums{};
    for (int k = 0; k < length(nodes_); ++k) {
      const Node node = nodes_[k];
      sums[node.size] = sums[node.size - 1] + prices[members[node.size - 1] = node.last];
      if (node.cost != none) visit(k, Members(members.data(), node.size), Cost{node.cost}, sums[node.size]);
    }
  }

 private:
  /// It extends the latest node before it that has one member fewer.
  struct Node {
    std::uint16_t last;
    std::uint16_t size;
    std::int32_t cost;  ///< `none` if it splits a party.
  };

  [[nodiscard]] bool can_join(int person) const;
  void change(int person, int times);

  int most_members_;
  bool all_have_beds_;

  const std::vector<Cost>& weights_;
  std::vector<std::vector<Bonds::Bond>> bonds_of_;  ///< These, and the next three, are by position.
  std::vector<std::vector<int>> neighbours_;
  std::vector<std::vector<int>> limits_of_;
  std::vector<std::vector<int>> mates_;  ///< The others of its parties.
  std::vector<Cost> own_weight_;
  std::vector<bool> may_share_;  ///< By two positions.
  std::vector<Node> nodes_;
  int roots_ = 0;

  // The set in hand.
  std::vector<int> members_;
  std::vector<std::uint8_t> is_member_;
  std::vector<int> touched_;  ///< By position: how many members it is, or is next to.
  std::vector<int> times_met_;
  std::vector<int> room_in_limit_;
  int missing_mates_ = 0;
  Cost cost_ = 0;
};

}  // namespace banns
