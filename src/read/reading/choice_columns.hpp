// The columns of a form that hold a first choice, a second, and so on.
#pragma once

#include "read/reading/layouts.hpp"

namespace banns {

template <class Test>
bool any_column(const Block& block, Test test) {
  return std::any_of(block.columns.begin(), block.columns.end(), test);
}

/// Drops the blocks that fail the test, unless all do.
template <class Test>
void keep_if_any(std::vector<Block>& blocks, Test test) {
  if (blocks.size() > 1 && std::any_of(blocks.begin(), blocks.end(), test))
    std::erase_if(blocks, [&](const Block& block) { return !test(block); });
}

/// Adds a block to the shape for each such family among the columns. `are_plain`: those whose headings are
/// numbered, and do not say "choice".
void find_choices(Shape& shape, const std::vector<int>& columns, bool are_plain, const Setting& setting);

}  // namespace banns
