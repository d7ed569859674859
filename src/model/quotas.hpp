// Minimums, closable places and supervisors, as a solver sees them.
#pragma once

#include <span>
#include <vector>

#include "model/pairs.hpp"

namespace banns {

/// Each vector by agent is empty where no agent has such a thing.
struct Quotas {
  struct Limits {
    std::int32_t capacity = 0;
    std::int32_t minimum = 0;
  };

  std::vector<std::int32_t> minimums;
  std::vector<bool> closables;  ///< Each has a minimum.
  /// By agent: its supervisor or `none`. The ranks in the lists of one supervisor's places can be compared.
  std::vector<int> supervisors;
  std::vector<Limits> limits;  ///< By supervisor.
  bool on_first_side = false;  ///< Where the closable and the supervised places stand.

  [[nodiscard]] bool empty() const { return minimums.empty() && supervisors.empty(); }
  /// Whether they change what blocks.
  [[nodiscard]] bool change_blocking() const { return !closables.empty() || !supervisors.empty(); }
  [[nodiscard]] std::int32_t minimum(Agent a) const { return minimums.empty() ? 0 : minimums[a]; }
  [[nodiscard]] bool is_closable(Agent a) const { return !closables.empty() && closables[a]; }
  [[nodiscard]] int supervisor(Agent a) const { return supervisors.empty() ? none : supervisors[a]; }

  /// For these agents, of which `none` has no quota. Supervisors are numbered afresh, as they are met.
  [[nodiscard]] Quotas of(std::span<const Agent> agents) const;
};

}  // namespace banns
