// Copies of an instance whose names a table or a text gives back exactly; see read/draft/exact_names.hpp.
#pragma once

#include "banns/instance.hpp"

namespace banns {

/// Which names are put in brackets.
enum class Bracket {
  lost,      ///< Those by which a cell would not find its agent again.
  doubtful,  ///< Also those that tidying would change, or that hold a separator.
  all
};

Instance with_brackets(const Instance& instance, Bracket which);

}  // namespace banns
