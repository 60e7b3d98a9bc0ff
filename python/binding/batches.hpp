// The answers to many windows, as columns. All calls release the GIL and see Ctrl-C.
//
// Columns are Words of window numbers, values, positions and counts, and a list of strings. If the
// values are strings, their words are places in that list. The positions may be None.
#pragma once

#include <pybind11/pybind11.h>

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "python/binding/answers.hpp"
#include "python/binding/arrays.hpp"

namespace rangemaj::python {

namespace py = pybind11;

// The windows [begins[i], ends[i]), as for window_between. Positions are yet to be checked.
struct Batch {
  std::span<const std::int64_t> begins;
  std::span<const std::int64_t> ends;
};

py::tuple majority_columns(const Index& index, Batch batch, const QueryOptions& options, bool sort);
py::tuple top_columns(const Index& index, Batch batch, std::uint64_t n);

// These have no positions. `leftmost_first` puts equal counts in the order that those would give.
py::tuple value_columns(const Subject& subject, Batch batch, const RankOptions& options,
                        bool leftmost_first);

// The counts of all the values in the first window, then in the second, and so on.
Words counts_of(const Subject& subject, std::vector<std::string> values, Batch batch);

}  // namespace rangemaj::python
