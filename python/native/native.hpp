// The extension module banns._core. It speaks in agent numbers, and in the caller's objects on the way out.
#pragma once

#include <nanobind/nanobind.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/string_view.h>
#include <nanobind/stl/tuple.h>
#include <nanobind/stl/vector.h>

#include "banns/io.hpp"

namespace banns::python {

namespace nb = nanobind;

using NumberPair = std::pair<Agent, Agent>;

void bind_instances(nb::module_& module);
void bind_questions(nb::module_& module);

/// Runs `action` without the interpreter's lock.
template <class Action>
auto unlocked(Action action) {
  const nb::gil_scoped_release released;
  return action();
}

}  // namespace banns::python
