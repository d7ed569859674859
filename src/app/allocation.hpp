// `allocate`: `solve` with other defaults, and the hint that leads from one to the other.
#pragma once

#include "app/questions.hpp"

namespace banns::app {

/// Before reading, since a table in which one side ranks nobody needs the tails.
void prepare_allocation(Request& request);
/// Gives a job the defaults of `allocate` for the options that its request does not have.
void adopt_allocation(Job& job);
/// With a note of the `solve` command that it stands for.
Answer answer_allocate(const SharedJob& job);

/// A line that names `allocate`, if short lists leave many without a partner; otherwise empty.
std::string allocation_hint(const Job& job, const Result& result);

}  // namespace banns::app
