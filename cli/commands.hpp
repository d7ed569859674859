// The commands. Each returns the exit code.
#pragma once

#include "arguments.hpp"

namespace banns::cli {

inline constexpr int exit_no = 1;
inline constexpr int exit_bad_input = 2;
inline constexpr int exit_unknown = 3;
inline constexpr int exit_fault = 70;

int run_solve(const Arguments& arguments);
int run_check(const Arguments& arguments);
int run_enumerate(const Arguments& arguments);
int run_pairs(const Arguments& arguments);
int run_partition(const Arguments& arguments);
int run_explain(const Arguments& arguments);
int run_tradeoff(const Arguments& arguments);
int run_convert(const Arguments& arguments);
int run_generate(const Arguments& arguments);
int run_batch(const Arguments& arguments);
int run_serve(const Arguments& arguments);
int run_manual(const Arguments& arguments);

/// With the files that the options name loaded.
ReadOptions read_options(const Arguments& arguments);
/// All but `--previous`. Ctrl-C interrupts what is run with these.
Options solve_options(const Arguments& arguments, const Instance& instance);
/// Throws InputError if an output is also an input, or cannot be written.
void check_outputs(const Arguments& arguments, const Words& extensions);

}  // namespace banns::cli
