// Defines Subject, and the steps and notes that go with it.
#include "python/binding/subjects.hpp"

#include <pybind11/stl.h>

#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "majority/detail/collection/doubts.hpp"
#include "majority/detail/questions/note.hpp"
#include "majority/detail/questions/windows.hpp"
#include "python/binding/answers.hpp"
#include "python/binding/arrays.hpp"
#include "python/binding/batches.hpp"
#include "python/binding/gil.hpp"

namespace rangemaj::python {
namespace {

using questions::Note;
using questions::Step;

using Top = std::optional<std::uint64_t>;
using Moment = std::optional<std::int64_t>;

constexpr std::uint64_t kMostWindows = 10'000'000;

// Returns the edges and the records of the windows. It keeps the GIL, which `offsets` needs.
py::tuple divide(const Subject& subject,
                 std::optional<std::pair<std::uint64_t, std::uint64_t>> within, Moment from,
                 Moment to, std::optional<std::uint64_t> length, std::optional<Step> every,
                 const py::function& offsets, bool to_the_end) {
  questions::Bounds bounds;
  if (within) bounds.range = Range{within->first, within->second};
  if (from) bounds.from = time_of(*from);
  if (to) bounds.to = time_of(*to);
  const auto offset_at = [&](Time time) {
    return std::chrono::seconds(offsets(time.time_since_epoch().count()).cast<std::int64_t>());
  };
  const questions::Windows windows(
      subject, bounds, {.window = length, .every = every, .joins_tail = !to_the_end}, offset_at);
  if (windows.rough_count() > kMostWindows) {
    throw py::value_error(
        py::str("that makes {:,} windows, and a timeline has at most {:,}; give a "
                "longer `every`, or a begin and an end")
            .format(windows.rough_count(), kMostWindows));
  }
  Words edges;
  Words records;
  std::uint64_t done = 0;
  windows.for_each([&](const Window& window) {
    const auto& [range, period] = window;
    if (done == 0)
      *edges.extend(1) = period ? period->from.time_since_epoch().count() : range.begin;
    *edges.extend(1) = period ? period->to.time_since_epoch().count() : range.end;
    *records.extend(1) = window.records();
    if (++done % 1024 == 0 && PyErr_CheckSignals() != 0) throw py::error_already_set();
  });
  return py::make_tuple(std::move(edges), std::move(records));
}

// A datetime holds no less than a microsecond.
std::optional<Step> parse_step(std::string_view text) {
  const std::optional<Step> step = Step::parse(text);
  return step && step->length % 1000 == 0 ? step : std::nullopt;
}

void define_facts(py::class_<Subject>& type) {
  type.def_property_readonly(
      "threshold", [](const Subject& subject) { return subject.threshold().to_string(); });
  type.def_property_readonly("value_kind", [](const Subject& subject) {
    return subject.index() != nullptr ? subject.index()->value_kind() : ValueKind::string;
  });
  type.def_property_readonly("zone", [](const Subject& subject) -> py::object {
    if (!subject.has_times()) return py::none();
    return text_of(subject.zone());
  });
  type.def_property_readonly("naive", [](const Subject& subject) {
    return subject.index() != nullptr ? Note::parse(subject.index()->note()).naive
                                      : subject.folder()->label().naive;
  });
  type.def_property_readonly("integers", [](const Subject& subject) {
    return subject.folder() != nullptr && subject.folder()->label().integers;
  });
  type.def_property_readonly("parts", [](const Subject& subject) {
    return subject.folder() != nullptr ? subject.folder()->size() : 1;
  });
  type.def("records", [](const Subject& subject, std::int64_t begin, std::int64_t end) {
    const Unlocked scope;
    return length_of(subject.slices(window_between(subject, begin, end)));
  });
  type.def("notes", [](const Subject& subject, std::int64_t begin, std::int64_t end) {
    const auto find = [&] {
      return doubts_about(subject.slices(window_between(subject, begin, end)));
    };
    py::list notes;
    for (const std::string& note : unlocked(find)) notes.append(text_of(note));
    return notes;
  });
}

void define_questions(py::class_<Subject>& type) {
  type.def("list_one", [](const Subject& subject, const py::type& row, std::int64_t begin,
                          std::int64_t end, Top top, Tau tau, const py::object& strict) {
    return value_rows(subject, row, window_between(subject, begin, end),
                      {top, query_options(tau, strict), false});
  });
  type.def("list_batch", [](const Subject& subject, const py::buffer& begins,
                            const py::buffer& ends, Top top, Tau tau, const py::object& strict,
                            bool leftmost_first) {
    return value_columns(subject,
                         {Borrowed(begins).as<std::int64_t>(), Borrowed(ends).as<std::int64_t>()},
                         {top, query_options(tau, strict), false}, leftmost_first);
  });
  type.def("count", [](const Subject& subject, std::string_view value, std::int64_t begin,
                       std::int64_t end) {
    const Unlocked scope;
    return subject.count(value, window_between(subject, begin, end));
  });
  type.def("count_batch", [](const Subject& subject, std::vector<std::string> values,
                             const py::buffer& begins, const py::buffer& ends) {
    return counts_of(subject, std::move(values),
                     {Borrowed(begins).as<std::int64_t>(), Borrowed(ends).as<std::int64_t>()});
  });
  type.def("divide", &divide);
}

}  // namespace

void define_subjects(py::module_& module) {
  py::class_<Note>(module, "Note")
      .def(py::init(&Note::parse))
      .def_readwrite("integers", &Note::integers)
      .def_readwrite("missing", &Note::missing)
      .def_readwrite("naive", &Note::naive)
      .def_readwrite("reordered", &Note::reordered)
      .def("to_text", [](const Note& note) { return py::bytes(note.to_text()); });
  py::class_<Step>(module, "Step").def_static("parse", &parse_step);

  py::class_<Subject> subject(module, "Subject");
  subject.def(py::init<Index>());
  define_facts(subject);
  define_questions(subject);
  module.def("open_folder", [](const std::string& path, const std::string& missing) {
    const Unlocked scope;
    return Subject(std::make_shared<const questions::Folder>(path, missing));
  });
}

}  // namespace rangemaj::python
