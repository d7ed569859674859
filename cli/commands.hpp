// Running a command at a terminal.
#pragma once

#include "app/commands.hpp"

namespace banns::cli {

inline constexpr int exit_no = 1;
inline constexpr int exit_bad_input = 2;
inline constexpr int exit_unknown = 3;
inline constexpr int exit_fault = 70;

/// Returns the exit code.
int run(const app::Command& command, app::Request request);

/// The manual page, or the completions of a shell.
std::string manual(const std::string& kind);
/// "--relax", or "-o,--output".
std::string flags_of(const app::Option& option);
/// With the words that its placeholder stands for.
std::string help_of(const app::Option& option);

}  // namespace banns::cli
