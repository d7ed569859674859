#include "engines/friends/packing.hpp"

#include <numeric>

namespace banns {

Packing pack_sets(const std::vector<int>& sizes, std::vector<int> beds,
                  const std::function<bool(int, int, int)>& change) {
  constexpr int most_tries = 200'000;  // a packing that takes more is rare, and not worth the wait
  std::vector<int> order(sizes.size());
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(), [&](int a, int b) { return sizes[a] > sizes[b]; });
  Packing packing{Packing::Answer::unknown, std::vector<int>(sizes.size(), none)};
  const auto put = [&](int set, int room, int times) {
    beds[room] -= times * sizes[set];
    return !change || change(set, room, times);
  };
  const auto is_worth_a_try = [&](int set, int room) {
    return beds[room] >= sizes[set] &&
           (change || std::find(beds.begin(), beds.end(), beds[room]) == beds.begin() + room);
  };
  for (int depth = 0, tries = 0; tries < most_tries;) {
    if (depth < 0) return {Packing::Answer::impossible};
    if (depth == length(order)) return {Packing::Answer::found, std::move(packing.room_of)};
    const int set = order[depth];
    int& room = packing.room_of[set];
    if (room != none) put(set, room, -1);
    for (++room; room < length(beds); ++room, ++tries) {
      if (!is_worth_a_try(set, room)) continue;
      if (put(set, room, 1)) break;
      put(set, room, -1);
    }
    if (room == length(beds)) room = none;
    depth += room == none ? -1 : 1;
    ++tries;
  }
  return packing;
}

}  // namespace banns
