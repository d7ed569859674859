// Solving with the defaults that a coordinator wants: everyone is placed, as many as can be with someone they
// asked for, and then by the best ranks.
#pragma once

#include "banns/solve.hpp"

namespace banns {

/// `Size::maximum`, and the criteria `listed` and `egalitarian` over the applicants or the pool. Where there
/// are friends, `company` comes between the two, and `friends` last. Nothing blocks if one of two sides wrote
/// down nobody. The applicants are the only side that wrote down anyone; or else the only one with no
/// capacity above 1; or else the first.
[[nodiscard]] Options allocation_options(const Instance& instance);

/// With what it is a result of, for `format_result`, `check` and the explanations.
struct Allocation : Result {
  Instance instance;
  Options options;
};

/// `solve` with the unlisted tied last, unless a side has them so already. The options are
/// `allocation_options` unless given; start from those to change one.
[[nodiscard]] Allocation allocate(const Instance& instance, const Restrictions& restrictions = {},
                                  const std::optional<Options>& options = {});

}  // namespace banns
