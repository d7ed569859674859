#pragma once

#include <cstdint>

namespace banns {

/// In bytes: the least of the machine's memory, the process's limit and the container's.
std::int64_t memory_limit();

}  // namespace banns
