// Messages in the caller's own terms.
//
// The library names an option by its flag, as in "go on with --absent drop", and a command as "banns
// explain". For Python that becomes absent="drop" and banns.explain, and for the page the labels of its form.
#pragma once

#include <exception>

#include "app/request.hpp"
#include "base/wording.hpp"  // IWYU pragma: export

namespace banns::app {

/// What stands in quotation marks is the user's text, and is left alone.
std::string in_terms(Caller caller, std::string_view message);

struct Failure {
  enum class Kind { bad_input, stopped, no_memory, fault };
  Kind kind;
  std::string message;
};

/// What to tell the caller of an exception.
Failure failure_of(Caller caller, const std::exception& error);

}  // namespace banns::app
