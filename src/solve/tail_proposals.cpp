// Deferred acceptance in which a proposer who has run out of wishes goes on down the other side, in the order
// of the lottery. It takes memory for the wishes alone, and time for the proposals that are made.
#include <queue>

#include "solve/strangers.hpp"

namespace banns {
namespace {

class TailProposals {
 public:
  TailProposals(const Instance& instance, std::uint64_t seed)
      : data_(instance.data()), order_(lottery_order(instance, seed)), held_(order_.size()) {
    lists_ = Cutter(data_.lists).cut(order_, [](Entry /*e*/) { return true; }).lists;
    for (Agent a = 0; a < lists_.first_side; ++a)
      walks_.push_back({lists_.begin(a), lists_.first_side, lists_.capacity[a]});
    wished_by_.assign(order_.size(), none);
  }

  Matching run() {
    for (Agent a = lists_.first_side - 1; a >= 0; --a) waiting_.push_back(a);
    while (!waiting_.empty()) {
      const Agent a = waiting_.back();
      waiting_.pop_back();
      walk(a);
    }
    Matching matching;
    for (Agent b = lists_.first_side; b < lists_.agents(); ++b) {
      for (; !held_[b].empty(); held_[b].pop())
        matching.push_back({order_[held_[b].top().second], order_[b]});
    }
    std::sort(matching.begin(), matching.end());
    return matching;
  }

 private:
  struct Walk {
    Entry entry;    ///< The next that the lists hold.
    Agent in_tail;  ///< The next of the other side.
    std::int32_t free;
  };
  /// The rank that a receiver gives a proposer, and the proposer.
  using Offer = std::pair<std::int32_t, Agent>;

  void walk(Agent a) {
    Walk& at = walks_[a];
    const auto is_wish = [&](Entry e) { return e < lists_.end(a) && lists_.rank(a, e) <= lists_.wishes(a); };
    const auto rank_back = [&](Entry e) { return lists_.rank(lists_.other[e], lists_.mirror[e]); };
    for (; at.free > 0 && is_wish(at.entry); ++at.entry)
      offer(lists_.other[at.entry], {rank_back(at.entry), a});
    if (at.free == 0) return;
    for (Entry e = lists_.begin(a); is_wish(e); ++e) wished_by_[lists_.other[e]] = a;
    for (; at.free > 0 && at.in_tail < lists_.agents(); ++at.in_tail) {
      const Agent b = at.in_tail;
      if (at.entry < lists_.end(a) && lists_.other[at.entry] == b) {
        offer(b, {rank_back(at.entry++), a});
      } else if (wished_by_[b] != a && !data_.is_excluded({order_[a], order_[b]})) {
        offer(b, {lists_.wishes(b) + 1, a});
      }
    }
  }

  void offer(Agent b, Offer made) {
    auto& held = held_[b];
    if (length(held) == lists_.capacity[b]) {
      if (held.empty() || held.top() < made) return;
      ++walks_[held.top().second].free;
      waiting_.push_back(held.top().second);
      held.pop();
    }
    held.push(made);
    --walks_[made.second].free;
  }

  const Instance::Data& data_;
  std::vector<Agent> order_;
  Lists lists_;  ///< Numbered by the lottery.
  std::vector<Walk> walks_;
  std::vector<std::priority_queue<Offer>> held_;
  std::vector<Agent> wished_by_;
  std::vector<Agent> waiting_;
};

}  // namespace

Matching propose_down_tails(const Instance& instance, std::uint64_t seed) {
  return TailProposals(instance, seed).run();
}

}  // namespace banns
