// Writing to the standard streams, for a front end that has them.
#pragma once

#include "platform/files.hpp"  // IWYU pragma: export
