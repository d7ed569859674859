// The parts of the table of options that have files of their own.
#pragma once

#include "app/use.hpp"  // IWYU pragma: export

namespace banns::app {

// Sets of commands.
inline constexpr unsigned optimising = in::allocate | in::solve | in::explain | in::batch;
inline constexpr unsigned timed = optimising | in::enumerate | in::pairs | in::partition | in::tradeoff;
inline constexpr unsigned instance_commands = timed | in::check | in::convert | in::inspect;

std::vector<Option> input_options();
std::vector<Option> people_options();
std::vector<Option> room_options();
std::vector<Option> table_options();
std::vector<Option> recipe_options();

}  // namespace banns::app
