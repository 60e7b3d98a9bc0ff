// Asks about one range, and turns the answers into Python's objects.
#include "python/binding/answers.hpp"

#include "python/binding/gil.hpp"

namespace rangemaj::python {
namespace {

template <class Object = py::object>
Object owned(PyObject* object) {
  if (object == nullptr) throw py::error_already_set();
  return py::reinterpret_steal<Object>(object);
}

py::object object_of(std::string_view string) { return text_of(string); }
py::object object_of(std::integral auto integer) { return py::int_(integer); }

py::object value_of(const Majority& /*found*/) { return py::none(); }
py::object value_of(const auto& found) { return object_of(found.value); }

template <bool kWithPositions>
py::list rows_of(const auto& found, const py::type& row) {
  auto* const type = reinterpret_cast<PyTypeObject*>(row.ptr());
  if (!PyType_IsSubtype(type, &PyTuple_Type)) throw py::type_error("a row must be a tuple");
  py::list rows;
  for (const auto& each : found) {
    // As tuple.__new__(row, fields), since a named tuple's own constructor is written in Python.
    py::object fields;
    if constexpr (kWithPositions) {
      fields = py::make_tuple(value_of(each), each.position, each.count);
    } else {
      fields = py::make_tuple(value_of(each), each.count);
    }
    rows.append(owned(PyTuple_Type.tp_new(type, py::make_tuple(fields).ptr(), nullptr)));
  }
  return rows;
}

}  // namespace

QueryOptions query_options(Tau tau, const py::object& strict) {
  return {.tau = tau ? std::optional(Threshold::parse(*tau)) : std::nullopt,
          .strict = py::bool_(strict)};
}

Window window_between(const Subject& subject, std::int64_t begin, std::int64_t end) {
  if (subject.index() == nullptr) return {{}, questions::Period{time_of(begin), time_of(end)}};
  return {{static_cast<std::uint64_t>(begin), static_cast<std::uint64_t>(end)}};
}

py::str text_of(std::string_view bytes) {
  return owned<py::str>(PyUnicode_DecodeUTF8(bytes.data(), bytes.size(), "surrogateescape"));
}

py::object value_at(const Index& index, std::uint64_t position) {
  return with_value_type(index, [&]<class T>() -> py::object {
    if constexpr (std::is_void_v<T>) {
      return py::none();
    } else {
      return object_of(index.value<T>(position));
    }
  });
}

py::list majority_rows(const Index& index, const py::type& row, Range range,
                       const QueryOptions& options) {
  return with_value_type(index, [&]<class T>() {
    const auto ask = [&] { return ranked_rows<T>(index, range, {.query = options}); };
    return rows_of<true>(lowers_tau(index, options) ? unlocked(ask) : ask(), row);
  });
}

py::list top_rows(const Index& index, const py::type& row, Range range, std::uint64_t n) {
  return with_value_type(index, [&]<class T>() {
    return rows_of<true>(unlocked([&] { return ranked_rows<T>(index, range, {.top = n}); }), row);
  });
}

py::list value_rows(const Subject& subject, const py::type& row, const Window& window,
                    const RankOptions& options) {
  if (subject.index() == nullptr) {
    return rows_of<false>(unlocked([&] { return subject.ranked(window, options).rows; }), row);
  }
  const Index& index = *subject.index();
  return with_value_type(index, [&]<class T>() {
    // An index of positions refuses any type.
    using Value = std::conditional_t<std::is_void_v<T>, std::uint64_t, T>;
    const auto ask = [&] { return counted_rows<Value>(index, window.range, options); };
    return rows_of<false>(options.top || lowers_tau(index, options.query) ? unlocked(ask) : ask(),
                          row);
  });
}

}  // namespace rangemaj::python
