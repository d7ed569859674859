// Columns of numbers that no heading explains: beside a place they may be its quotas, and beside an applicant
// its merit.
#pragma once

#include "read/reading/reading.hpp"

namespace banns {

void account_for_numbers(Reading& reading, Draft& draft);

}  // namespace banns
