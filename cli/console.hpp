// Standard output, standard error and signals.
#pragma once

#include <string_view>

#include "banns/solve.hpp"

namespace banns::cli {

/// Whoever read standard output has gone.
struct PipeClosed {};

/// To standard output, at once. Throws if it cannot be written.
void print(std::string_view text);
/// Each line of `text` to standard error, after `label`.
void tell(std::string_view label, std::string_view text);

/// From now on, Ctrl-C and SIGTERM ask to stop; a second one ends the process.
void catch_interrupts();
bool interrupted();

/// Shows a long solve's best and bound on one line, if standard error is a terminal.
void show_progress(const Progress& progress);

}  // namespace banns::cli
