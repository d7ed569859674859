#include "model/quotas.hpp"

namespace banns {

Quotas Quotas::of(std::span<const Agent> agents) const {
  Quotas part;
  if (empty()) return part;
  part.on_first_side = on_first_side;
  std::vector<int> number(limits.size(), none);
  for (const Agent a : agents) {
    if (!minimums.empty()) part.minimums.push_back(a == none ? 0 : minimums[a]);
    if (!closables.empty()) part.closables.push_back(a != none && closables[a]);
    if (supervisors.empty()) continue;
    const int v = a == none ? none : supervisors[a];
    if (v != none && number[v] == none) {
      number[v] = length(part.limits);
      part.limits.push_back(limits[v]);
    }
    part.supervisors.push_back(v == none ? none : number[v]);
  }
  return part;
}

}  // namespace banns
