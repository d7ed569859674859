// What the polynomial algorithms run on.
#pragma once

#include <cstdint>
#include <vector>

#include "model/lists.hpp"

namespace banns {

/// Lists with some pairs struck off and some places taken. Changing either copies no list.
struct Market {
  explicit Market(const Lists& all) : lists(all), room(all.capacity) {
    for (const Quotas::Limits& limits : all.quotas.limits) supervisor_room.push_back(limits.capacity);
  }

  const Lists& lists;
  std::vector<std::int32_t> room;
  std::vector<std::int32_t> supervisor_room;  ///< Only stable/supervised.hpp heeds it.
  std::vector<std::uint8_t> struck;           ///< By entry; empty if none is.

  [[nodiscard]] bool is_struck(Entry e) const { return !struck.empty() && struck[e] != 0; }
  void strike(Entry e, bool off = true) {
    struck.resize(lists.entries());
    struck[e] = struck[lists.mirror[e]] = static_cast<std::uint8_t>(off);
  }
};

}  // namespace banns
