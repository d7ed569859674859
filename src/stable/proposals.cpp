#include "stable/proposals.hpp"

namespace banns {

void Proposals::run(const Market& market, Pairs* touched) {
  const Lists& lists = market.lists;
  std::tie(first, last) = lists.single_side();
  at.assign(lists.agents(), none);
  cutoff.resize(lists.agents());
  std::vector<std::int32_t> free = market.room;
  bool places = false;
  for (Agent b = 0; b < lists.agents(); ++b) {
    cutoff[b] = free[b] == 0 ? lists.begin(b) - 1 : lists.end(b);
    places |= free[b] > 1;
  }
  held.assign(places ? lists.entries() : 0, false);

  for (Agent next = first; next < last; ++next) {
    Agent a = market.room[next] == 0 ? none : next;
    Entry e = lists.begin(next);
    while (a != none) {
      const Entry end = lists.end(a);
      while (e < end && (lists.mirror[e] > cutoff[lists.other[e]] || market.is_struck(e))) ++e;
      at[a] = e < end ? e : none;
      if (e == end) break;
      if (touched != nullptr) touched->push_back(e);
      const Agent b = lists.other[e];
      const Entry offer = lists.mirror[e];
      if (free[b] == 0) {
        a = lists.other[cutoff[b]];
        e = at[a] + 1;
        replace_worst(market, b, offer);
        continue;
      }
      if (market.room[b] > 1) held[offer] = true;
      if (--free[b] == 0) replace_worst(market, b, offer);
      a = none;
    }
  }
}

Pairs Proposals::matching(const Lists& lists) const {
  Pairs pairs;
  for (Agent a = first; a < last; ++a) {
    if (at[a] != none) pairs.push_back(lists.pair(at[a]));
  }
  return pairs;
}

}  // namespace banns
