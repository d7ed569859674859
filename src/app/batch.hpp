// Many instances on all cores, with their results in order.
//
// Each result carries a digest of its instance and of the options. A run that finds its output file in place
// checks those digests against its own input, cuts off a line that was left half written, and goes on from
// there.
#pragma once

#include "app/request.hpp"

namespace banns::app {

struct BatchOutput {
  std::function<void(std::string_view)> line;  ///< A result, if the request names no file for them.
  std::function<void(std::string_view)> note;
};

struct BatchTotals {
  std::int64_t results = 0;
  std::int64_t errors = 0;
};

/// `request.solving.interrupted` must be set, and is asked from any thread. Throws Stopped if it ends the
/// run.
BatchTotals run_batch(Request request, const BatchOutput& output);

}  // namespace banns::app
