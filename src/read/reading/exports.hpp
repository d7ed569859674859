// The headers of several rows that survey tools write.
#pragma once

#include "read/reading/shape.hpp"

namespace banns {

/// Gives the shape such a header, with one heading a column, and the first rows below it. False if it has
/// none.
bool find_export_header(Shape& shape);

}  // namespace banns
