// The module rangemaj._core: the library's Index, nearly as C++ has it, and subjects.hpp's class.
//
// python/rangemaj wraps them in the public classes, and _core.pyi there gives their types. Whatever
// takes time in proportion to its input releases the GIL. A single query at the index's τ or above
// keeps it, as that costs less.
#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <optional>
#include <string>
#include <vector>

#include "majority/index.hpp"
#include "python/binding/answers.hpp"
#include "python/binding/arrays.hpp"
#include "python/binding/batches.hpp"
#include "python/binding/errors.hpp"
#include "python/binding/gil.hpp"
#include "python/binding/subjects.hpp"

namespace rangemaj::python {
namespace {

// Python's integers may be negative or huge, which the library's own check would not see.
Range checked_range(const Index& index, const py::int_& begin, const py::int_& end) {
  int overflow = 0;  // The result is then -1.
  const long long first = PyLong_AsLongLongAndOverflow(begin.ptr(), &overflow);
  const long long last = PyLong_AsLongLongAndOverflow(end.ptr(), &overflow);
  const Range range{static_cast<std::uint64_t>(first), static_cast<std::uint64_t>(last)};
  if (range.begin <= range.end && range.end <= index.size()) return range;
  const py::str message(0 <= last && last < first
                            ? "the range [{}, {}) ends before it begins"
                            : "the range [{}, {}) is outside the array of {} elements");
  throw py::index_error(message.format(begin, end, index.size()).cast<std::string>());
}

IndexOptions make_options(Variant variant, Tuning tuning, ValueStore store, unsigned threads) {
  if (variant == Variant::optimal) return {.encoding = OptimalOptions{}, .values = store};
  if (variant == Variant::intermediate) return {.encoding = IntermediateOptions{}, .values = store};
  return {.encoding = CompactOptions{.threads = threads, .tuning = tuning}, .values = store};
}

enum class Preset { none, paper, bounded };

// A preset of the paper's encodings depends on the input's length, so it comes last.
void use_preset(IndexOptions& options, Preset preset, MicroStrategy strategy, std::uint64_t size,
                std::string_view tau) {
  if (auto* const intermediate = std::get_if<IntermediateOptions>(&options.encoding)) {
    if (preset == Preset::paper) *intermediate = IntermediateOptions::paper();
  } else if (auto* const optimal = std::get_if<OptimalOptions>(&options.encoding)) {
    if (preset == Preset::paper) *optimal = OptimalOptions::paper(size, Threshold::parse(tau));
    if (preset == Preset::bounded) *optimal = OptimalOptions::bounded(size, Threshold::parse(tau));
    if (strategy != MicroStrategy::automatic) optimal->strategy = strategy;
  }
}

// The dictionary is None, an array of integers or a list of bytes.
Index build(const py::buffer& symbols, const py::object& dictionary, std::string_view tau,
            const IndexOptions& options) {
  const Threshold threshold = Threshold::parse(tau);
  const Borrowed borrowed(symbols);
  const auto build_with = [&](const auto&... entries) {
    const Unlocked scope;
    return borrowed.visit([&](auto span) { return Index(span, entries..., threshold, options); });
  };
  if (dictionary.is_none()) return build_with();
  if (py::isinstance<py::list>(dictionary)) {
    return build_with(dictionary.cast<std::vector<std::string_view>>());
  }
  const Borrowed integers(dictionary);
  return integers.is_signed() ? build_with(integers.as<std::int64_t>())
                              : build_with(integers.as<std::uint64_t>());
}

void define_options(py::module_& module) {
  py::enum_<Variant>(module, "Variant")
      .value("compact", Variant::compact)
      .value("optimal", Variant::optimal)
      .value("intermediate", Variant::intermediate);
  py::enum_<Tuning>(module, "Tuning")
      .value("small", Tuning::small)
      .value("balanced", Tuning::balanced)
      .value("fast", Tuning::fast);
  py::enum_<Preset>(module, "Preset")
      .value("default", Preset::none)
      .value("paper", Preset::paper)
      .value("bounded", Preset::bounded);
  py::enum_<MicroStrategy>(module, "Strategy")
      .value("automatic", MicroStrategy::automatic)
      .value("rank_reduced", MicroStrategy::rank_reduced)
      .value("lookup_table", MicroStrategy::lookup_table)
      .value("renamed", MicroStrategy::renamed);
  py::enum_<ValueStore>(module, "ValueStore")
      .value("tree", ValueStore::tree)
      .value("smaller", ValueStore::smaller)
      .value("packed", ValueStore::packed)
      .value("entropy_coded", ValueStore::entropy_coded)
      .value("none", ValueStore::none);
  py::enum_<ValueKind>(module, "ValueKind")
      .value("none", ValueKind::none)
      .value("unsigned_integer", ValueKind::unsigned_integer)
      .value("signed_integer", ValueKind::signed_integer)
      .value("string", ValueKind::string);
  py::class_<IndexOptions>(module, "Options")
      .def(py::init(&make_options))
      .def_readwrite("note", &IndexOptions::note)
      .def("use_preset", &use_preset)
      .def("set_times", [](IndexOptions& options, const py::buffer& counts, std::string_view zone) {
        const Borrowed borrowed(counts);
        const Unlocked scope;
        options.times = Times(borrowed.as<std::int64_t>(), std::chrono::nanoseconds(1), zone);
      });
}

void define_parts(py::module_& module) {
  py::class_<Words>(module, "Words", py::buffer_protocol()).def_buffer(&Words::buffer);
  py::class_<Space>(module, "Space")
      .def_readonly("name", &Space::name)
      .def_readonly("bytes", &Space::bytes)
      .def_readonly("parts", &Space::parts);
  py::class_<Times>(module, "Times")
      .def_property_readonly("zone", [](const Times& times) { return text_of(times.zone()); })
      .def("at",
           [](const Times& times, std::uint64_t position) {
             return times.at(position).time_since_epoch().count();
           })
      .def("lower_bound",
           [](const Times& times, std::int64_t count) { return times.lower_bound(time_of(count)); })
      .def("lower_bounds", [](const Times& times, const py::buffer& counts) {
        const Borrowed borrowed(counts);
        Unlocked scope;
        Words positions;
        for (std::size_t done = 0; const std::int64_t count : borrowed.as<std::int64_t>()) {
          if (++done % 1024 == 0) scope.check_signals();
          *positions.extend(1) = times.lower_bound(time_of(count));
        }
        return positions;
      });
}

void define_facts(py::class_<Index>& type) {
  type.def_property_readonly("size", &Index::size)
      .def_property_readonly("threshold",
                             [](const Index& index) { return index.threshold().to_string(); })
      .def_property_readonly("variant", &Index::variant)
      .def_property_readonly("tuning",
                             [](const Index& index) -> std::optional<Tuning> {
                               if (index.variant() != Variant::compact) return std::nullopt;
                               return index.encoding<CompactEncoding>().tuning();
                             })
      .def_property_readonly("value_store", &Index::value_store)
      .def_property_readonly("value_kind", &Index::value_kind)
      .def_property_readonly("note", [](const Index& index) { return py::bytes(index.note()); })
      .def_property_readonly(
          "times", [](const Index& index) { return index.has_times() ? &index.times() : nullptr; })
      .def("value", &value_at)
      .def("space", &Index::space);
}

void define_queries(py::class_<Index>& type) {
  type.def("checked", [](const Index& index, const py::int_& begin, const py::int_& end) {
    const Range range = checked_range(index, begin, end);
    return std::pair(range.begin, range.end);
  });
  type.def("query", [](const Index& index, const py::type& row, const py::int_& begin,
                       const py::int_& end, Tau tau, const py::object& strict) {
    return majority_rows(index, row, checked_range(index, begin, end), query_options(tau, strict));
  });
  type.def("has_majority", [](const Index& index, const py::int_& begin, const py::int_& end,
                              Tau tau, const py::object& strict) {
    const Range range = checked_range(index, begin, end);
    const QueryOptions options = query_options(tau, strict);
    const auto ask = [&] { return index.has_majority(range.begin, range.end, options); };
    return lowers_tau(index, options) ? unlocked(ask) : ask();
  });
  type.def("top", [](const Index& index, const py::type& row, std::uint64_t begin,
                     std::uint64_t end, std::uint64_t n) {
    return top_rows(index, row, {begin, end}, n);
  });
  type.def("query_batch", [](const Index& index, const py::buffer& begins, const py::buffer& ends,
                             Tau tau, const py::object& strict, bool sort) {
    return majority_columns(
        index, {Borrowed(begins).as<std::int64_t>(), Borrowed(ends).as<std::int64_t>()},
        query_options(tau, strict), sort);
  });
  type.def("top_batch", [](const Index& index, const py::buffer& begins, const py::buffer& ends,
                           std::uint64_t n) {
    return top_columns(index,
                       {Borrowed(begins).as<std::int64_t>(), Borrowed(ends).as<std::int64_t>()}, n);
  });
}

void define_files(py::module_& module, py::class_<Index>& type) {
  type.def(
      "save", [](const Index& index, const std::string& path) { index.save(path); },
      py::call_guard<Unlocked>());
  type.def("to_bytes", [](const Index& index) {
    const auto bytes = unlocked([&] { return index.to_bytes(); });
    return py::bytes(reinterpret_cast<const char*>(bytes.data()), bytes.size());
  });
  module.def(
      "open",
      [](const std::string& path, bool map) { return map ? Index::map(path) : Index::load(path); },
      py::call_guard<Unlocked>());
  module.def("from_bytes", [](const py::bytes& file) {
    const std::string_view bytes = file;
    const Unlocked scope;
    return Index::from_bytes(std::as_bytes(std::span(bytes)));
  });
}

}  // namespace

PYBIND11_MODULE(_core, module) {
  module.attr("__version__") = RANGEMAJ_VERSION;
  module.attr("MAX_ELEMENTS") = kMaxElements;
  module.attr("MAX_INVERSE_TAU") = kMaxInverseTau;
  define_errors(module);
  define_options(module);
  define_parts(module);
  py::class_<Index> index(module, "Index");
  define_facts(index);
  define_queries(index);
  define_files(module, index);
  define_subjects(module);
  module.def("build", &build);
}

}  // namespace rangemaj::python
