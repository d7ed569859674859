// From the words of a command line to a request.
#pragma once

namespace banns::cli {

/// Parses the command line and runs its command. Throws InputError for bad usage.
int dispatch(int argc, const char* const* argv);

}  // namespace banns::cli
