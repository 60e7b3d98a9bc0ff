// The class _core.Subject, which answers the questions that an index and a collection share, and
// has the library cut their timelines.
//
// Python names a window by two numbers: positions of an index, or else nanoseconds since 1970.
#pragma once

#include <pybind11/pybind11.h>

namespace rangemaj::python {

void define_subjects(pybind11::module_& module);

}  // namespace rangemaj::python
