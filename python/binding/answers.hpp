// The majorities or the top n of one range, as a list of named tuples. Their order is the most
// frequent first, and of equals the leftmost.
#pragma once

#include <pybind11/pybind11.h>

#include <algorithm>
#include <cstdint>
#include <optional>
#include <string_view>
#include <tuple>
#include <type_traits>

#include "majority/detail/questions/subject.hpp"
#include "majority/index.hpp"

namespace rangemaj::python {

namespace py = pybind11;

namespace questions = detail::questions;

using questions::Subject;
using questions::Window;

using Tau = std::optional<std::string_view>;

QueryOptions query_options(Tau tau, const py::object& strict);

inline Time time_of(std::int64_t nanoseconds) { return Time(Time::duration(nanoseconds)); }

// From positions of an index, or else from times.
Window window_between(const Subject& subject, std::int64_t begin, std::int64_t end);

// Bytes that are no UTF-8 become lone surrogates, as in os.fsdecode, so none is lost.
py::str text_of(std::string_view bytes);

// An int or a str, or None from an index of positions only.
py::object value_at(const Index& index, std::uint64_t position);

// `row` is a subclass of tuple, for (value, position, count).
py::list majority_rows(const Index& index, const py::type& row, Range range,
                       const QueryOptions& options);
py::list top_rows(const Index& index, const py::type& row, Range range, std::uint64_t n);

// `row` is for (value, count). Equal counts may come in any order.
py::list value_rows(const Subject& subject, const py::type& row, const Window& window,
                    const RankOptions& options);

// Calls body.operator()<T>(), where T reads the index's values without loss, or is void if the
// index has none.
auto with_value_type(const Index& index, const auto& body) {
  const ValueKind kind = index.value_kind();
  if (kind == ValueKind::none) return body.template operator()<void>();
  if (kind == ValueKind::string) return body.template operator()<std::string_view>();
  if (kind == ValueKind::signed_integer) return body.template operator()<std::int64_t>();
  return body.template operator()<std::uint64_t>();
}

template <class T>
auto ranked_rows(const Index& index, Range range, const RankOptions& options) {
  if constexpr (std::is_void_v<T>) {
    return index.ranked(range.begin, range.end, options).rows;
  } else {
    return index.ranked<T>(range.begin, range.end, options).rows;
  }
}

// The most frequent first, without the positions that would put the leftmost of equals first.
template <class T>
auto counted_rows(const Index& index, Range range, const RankOptions& options) {
  if (options.top) return index.most_frequent<T>(range.begin, range.end, *options.top);
  auto rows = index.frequent<T>(range.begin, range.end, options.query);
  std::ranges::sort(rows, [](const auto& a, const auto& b) {
    return std::tie(b.count, a.value) < std::tie(a.count, b.value);
  });
  return rows;
}

// A query below the index's own τ may take time in proportion to its range.
inline bool lowers_tau(const Index& index, const QueryOptions& options) {
  return options.tau && *options.tau < index.threshold();
}

}  // namespace rangemaj::python
