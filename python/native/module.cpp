#include "banns/structure.hpp"
#include "native.hpp"

// NOLINTNEXTLINE(performance-unnecessary-value-param): the macro fixes the signature
NB_MODULE(_core, module) {
  namespace nb = nanobind;
  module.attr("version") = banns::version();
  const nb::exception<banns::InputError> bad_input(module, "InputError", PyExc_ValueError);
  const nb::exception<banns::Stopped> stopped(module, "Stopped", PyExc_TimeoutError);
  banns::python::bind_instances(module);
  banns::python::bind_questions(module);
}
