// Results with a proof that a program from elsewhere can check.
#pragma once

#include "banns/solve.hpp"

namespace banns {

/// As `solve`, which gets half of the time limit at most, and then fills in `Result::certificate`. Throws
/// InputError if there are more than two million acceptable pairs.
[[nodiscard]] Result certify(const Instance& instance, const Restrictions& restrictions = {},
                             const Options& options = {});

}  // namespace banns
