#include "stable/supervised.hpp"

#include <numeric>

namespace banns {
namespace {

Pairs pairs_at(const Lists& lists, const std::vector<Entry>& at) {
  Pairs pairs;
  for (const Entry e : at) {
    if (e != none) pairs.push_back(lists.pair(e));
  }
  return pairs;
}

/// Places and supervisors hold the best offers so far, and their cutoffs only move up.
class Holders {
 public:
  Holders(const Market& market, const Supervision& order)
      : lists_(market.lists),
        order_(order),
        free_(market.room),
        spare_(market.supervisor_room),
        held_(lists_.entries()) {
    for (Agent a = 0; a < lists_.agents(); ++a)
      cutoff_.push_back(free_[a] == 0 ? lists_.begin(a) - 1 : lists_.end(a));
    for (int v = 0; v < length(spare_); ++v)
      last_position_.push_back(spare_[v] == 0 ? order.begin(v) - 1 : order.end(v));
  }

  [[nodiscard]] bool would_take(Agent place, Entry offer) const {
    if (offer > cutoff_[place]) return false;
    const int v = lists_.quotas.supervisor(place);
    return v == none || spare_[v] > 0 || order_.position[offer] < last_position_[v];
  }

  /// Returns the entry that is let go for it, or `none`.
  Entry take(Agent place, Entry offer) {
    const int v = lists_.quotas.supervisor(place);
    Entry lost = none;
    if (free_[place] == 0) {
      lost = cutoff_[place];
    } else if (v != none && spare_[v] == 0) {
      lost = order_.entries[last_position_[v]];
    }
    if (lost != none) {
      held_[lost] = false;
      ++free_[lists_.owner(lost)];
    }
    held_[offer] = true;
    if (--free_[place] == 0) {
      Entry& worst = cutoff_[place] = std::min(cutoff_[place], lists_.end(place) - 1);
      while (!held_[worst]) --worst;
    }
    if (v != none && (spare_[v] -= static_cast<int>(lost == none)) == 0) {
      int& worst = last_position_[v] = std::min(last_position_[v], order_.end(v) - 1);
      while (!held_[order_.entries[worst]]) --worst;
    }
    return lost;
  }

 private:
  const Lists& lists_;
  const Supervision& order_;
  std::vector<std::int32_t> free_;
  std::vector<std::int32_t> spare_;  ///< By supervisor.
  std::vector<bool> held_;
  std::vector<Entry> cutoff_;
  std::vector<int> last_position_;
};

/// Each supervisor walks down its order while it has room, and passes over the pairs of full places. A place
/// that loses a student at once makes its best offer that was passed over.
class Offers {
 public:
  Offers(const Market& market, const Supervision& order, Pairs* touched)
      : market_(market),
        lists_(market.lists),
        order_(order),
        touched_(touched),
        at_(lists_.agents(), none),
        free_(market.room),
        spare_(market.supervisor_room),
        next_(lists_.start),
        walk_(order.start) {}

  Pairs run() {
    const auto [first, last] = students_of(lists_);
    for (Agent place = 0; place < lists_.agents(); ++place) {
      if (place < first || place >= last) waiting_.push_back(place);
    }
    while (!waiting_.empty()) {
      const Agent place = waiting_.back();
      waiting_.pop_back();
      const int v = lists_.quotas.supervisor(place);
      while (v == none && free_[place] > 0 && next_[place] < lists_.end(place)) settle(offer(place));
      while (v != none && spare_[v] > 0 && walk_[v] < order_.end(v)) {
        const Entry e = order_.entries[walk_[v]++];
        if (free_[lists_.owner(e)] > 0) settle(offer(lists_.owner(e)));
      }
    }
    return pairs_at(lists_, at_);
  }

 private:
  /// Makes the place's next offer. Returns the place that the student leaves for it, or `none`.
  Agent offer(Agent place) {
    const Entry e = next_[place]++;
    const Agent student = lists_.other[e];
    Entry& held = at_[student];
    if (market_.room[student] == 0 || market_.is_struck(e) || (held != none && held < lists_.mirror[e]))
      return none;
    if (touched_ != nullptr) touched_->push_back(e);
    const Agent left = held == none ? none : lists_.other[held];
    held = lists_.mirror[e];
    change_room(place, -1);
    if (left != none) change_room(left, 1);
    return left;
  }

  void change_room(Agent place, int by) {
    free_[place] += by;
    if (const int v = lists_.quotas.supervisor(place); v != none) spare_[v] += by;
  }

  /// Follows a vacancy from place to place.
  void settle(Agent place) {
    while (place != none) {
      const int v = lists_.quotas.supervisor(place);
      const std::int32_t free = free_[place];
      const auto was_passed_over = [&] {
        return v != none && next_[place] < lists_.end(place) && order_.position[next_[place]] < walk_[v];
      };
      Agent left = none;
      while (free_[place] == free && was_passed_over()) left = offer(place);
      if (free_[place] == free) waiting_.push_back(place);
      place = left;
    }
  }

  const Market& market_;
  const Lists& lists_;
  const Supervision& order_;
  Pairs* touched_;
  std::vector<Entry> at_;  ///< By student.
  std::vector<std::int32_t> free_;
  std::vector<std::int32_t> spare_;
  std::vector<Entry> next_;  ///< By place: the first offer that it has not made.
  std::vector<int> walk_;    ///< By supervisor.
  std::vector<Agent> waiting_;
};

}  // namespace

std::pair<Agent, Agent> students_of(const Lists& lists) {
  return lists.quotas.on_first_side ? std::pair{lists.first_side, lists.agents()}
                                    : std::pair{0, lists.first_side};
}

// A radix sort: the students' lists are in order already, and their pairs are dealt out by rank and then by
// supervisor.
Supervision::Supervision(const Lists& lists)
    : start(lists.quotas.limits.size() + 2), position(lists.entries()) {
  struct Item {
    Entry entry;
    int supervisor;
  };
  std::vector<int> next_of_rank(lists.agents() + 3);
  for (Agent a = 0; a < lists.agents(); ++a) {
    const int v = lists.quotas.supervisor(a);
    if (v == none) continue;
    start[v + 2] += lists.degree(a);
    for (Entry e = lists.begin(a); e < lists.end(a); ++e) ++next_of_rank[lists.ranks[e] + 1];
  }
  std::partial_sum(start.begin(), start.end(), start.begin());
  std::partial_sum(next_of_rank.begin(), next_of_rank.end(), next_of_rank.begin());
  Buffer<Item> by_rank(start.back());
  const auto [first, last] = students_of(lists);
  for (Entry e = lists.begin(first); e < lists.begin(last); ++e) {
    const int v = lists.quotas.supervisor(lists.other[e]);
    if (v != none) by_rank[next_of_rank[lists.ranks[lists.mirror[e]]]++] = {lists.mirror[e], v};
  }
  entries.resize(by_rank.size());
  for (const auto [e, v] : by_rank) entries[position[e] = start[v + 1]++] = e;
  start.pop_back();

  rank_end.resize(lists.ties ? entries.size() : 0);
  for (int v = 0; lists.ties && v + 1 < length(start); ++v) {
    for (int k = end(v) - 1; k >= begin(v); --k)
      rank_end[k] =
          k + 1 < end(v) && lists.ranks[entries[k]] == lists.ranks[entries[k + 1]] ? rank_end[k + 1] : k;
  }
}

Pairs best_for_students(const Market& market, const Supervision& order, Pairs* touched) {
  const Lists& lists = market.lists;
  Holders holders(market, order);
  std::vector<Entry> at(lists.agents(), none);
  const auto [first, last] = students_of(lists);
  for (Agent next = first; next < last; ++next) {
    Agent student = market.room[next] == 0 ? none : next;
    for (Entry e = lists.begin(next); student != none && e < lists.end(student); ++e) {
      if (market.is_struck(e) || !holders.would_take(lists.other[e], lists.mirror[e])) continue;
      if (touched != nullptr) touched->push_back(e);
      at[student] = e;
      const Entry lost = holders.take(lists.other[e], lists.mirror[e]);
      student = lost == none ? none : lists.other[lost];
      if (student != none) e = std::exchange(at[student], none);
    }
  }
  return pairs_at(lists, at);
}

Pairs best_for_supervisors(const Market& market, const Supervision& order, Pairs* touched) {
  return Offers(market, order, touched).run();
}

}  // namespace banns
