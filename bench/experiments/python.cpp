// The Python package beside the C++ calls that it wraps, and beside counting each slice.
//
// An embedded interpreter runs the loops of the modules in python/, so that all methods take turns
// in one process, on the same ranges and under the same timer. Each is checked against a scan
// before and after its timing, and on the array's edge ranges.
#include <pybind11/embed.h>
#include <pybind11/stl.h>

#include <algorithm>
#include <array>
#include <map>
#include <string>

#include "bench/harness/edges.hpp"
#include "bench/harness/queries.hpp"
#include "bench/harness/turns.hpp"
#include "bench/harness/workloads.hpp"
#include "majority/index.hpp"

namespace rangemaj::bench {
namespace {

namespace py = pybind11;

constexpr std::size_t kPythonBatch = 1 << 15;
constexpr std::size_t kCppBatch = 256;
constexpr std::size_t kChecked = 16;
constexpr std::uint64_t kLongestEdgeHere = (1 << 16) + 1;  // The peers are slow to check.

template <class T>
py::memoryview view_of(const std::vector<T>& array) {
  return py::memoryview::from_memory(array.data(), array.size() * sizeof(T));
}

// `calls` has the key's ranges as the first of its pool.
void check(const Index& index, const py::handle& calls, const AnswerKey& key,
           const Labels& labels) {
  using Table = std::vector<std::pair<std::uint64_t, std::uint64_t>>;
  const auto ranges = key.ranges();
  for (std::size_t i = 0; i < ranges.size(); ++i) {
    auto tables = calls.attr("answers")(i).cast<std::map<std::string, Table>>();
    Table& native = tables["C++ query"];
    for (const auto each : index.majorities<std::uint32_t>(ranges[i].begin, ranges[i].end)) {
      native.emplace_back(each.value, each.count);
    }
    for (const auto& [method, table] : tables) {
      std::vector<Found> found;
      for (const auto& [symbol, count] : table) found.push_back({true, symbol, count});
      key.check(i, found, labels.with("method", method));
    }
  }
}

// Returns how many majorities it found.
std::uint64_t run_batch(const Index& index, std::span<const Range> ranges, BatchAnswers& answers,
                        std::vector<std::uint32_t>* values) {
  index.query_batch(ranges, answers);
  static std::vector<std::uint64_t> positions;
  positions.clear();
  std::uint64_t found = 0;
  for (std::size_t i = 0; i < answers.size(); ++i) {
    found += answers[i].size();
    if (values == nullptr) continue;
    for (const Majority each : answers[i]) positions.push_back(each.position);
  }
  if (values != nullptr) *values = index.values<std::uint32_t>(positions);
  return found;
}

void measure(Experiment& experiment, const Labels& labels, const Index& index,
             const py::handle& calls, std::span<const Range> pool) {
  Turns turns;
  const auto enter = [&](const char* method, std::size_t step, const Timer::Chunk& chunk) {
    experiment.cover(labels.with("method", method), extent_of(pool));
    turns.enter(labels.with("method", method), "query_time",
                [=, timer = experiment.timer()] { return timer.chunks(pool.size(), step, chunk); });
  };
  const auto loop = [&](const char* name) {
    return [calls, name](std::size_t first, std::size_t last) {
      calls.attr(name)(first, last);
      return last;
    };
  };
  BatchAnswers answers;
  std::vector<std::uint32_t> values;
  enter("C++ query", kCppBatch, [&](std::size_t first, std::size_t last) {
    std::uint64_t found = 0;
    for (const auto [begin, end] : pool.subspan(first, last - first)) {
      found += index.majorities<std::uint32_t>(begin, end).size();
    }
    return found;
  });
  enter("query", kCppBatch, loop("query"));
  enter("frequent", kCppBatch, loop("frequent"));
  enter("C++ batch", kCppBatch, [&](std::size_t first, std::size_t last) {
    return run_batch(index, pool.subspan(first, last - first), answers, &values);
  });
  enter("C++ batch, no values", kCppBatch, [&](std::size_t first, std::size_t last) {
    return run_batch(index, pool.subspan(first, last - first), answers, nullptr);
  });
  enter("query_batch", kPythonBatch, loop("query_batch"));
  enter("query_batch, unsorted", kPythonBatch, loop("unsorted_batch"));
  enter("query_batch, no values", kPythonBatch, loop("bare_batch"));
  const std::size_t slices = std::max<std::size_t>(1, 4096 / (pool[0].end - pool[0].begin + 128));
  enter("numpy.unique", slices, loop("unique"));
  enter("Series.value_counts", slices, loop("value_counts"));
  turns.run(experiment, experiment.pick(1, 1, 3));
  experiment.record(labels, "majorities", "per query",
                    1.0 * run_batch(index, pool, answers, nullptr) / pool.size());
}

void measure_lengths(Experiment& experiment, const py::module_& module, const Workload& workload,
                     std::uint64_t k) {
  const Labels labels = workload.labels().with("k", k);
  const std::uint64_t n = workload.symbols.size();
  const Index index(workload.symbols, Threshold{1, k});
  const py::object data = module.attr("Data")(view_of(workload.symbols), k);
  experiment.record(labels, "build_time", "s",
                    time_calls(experiment.pick(1, 1, 5), [&] { data.attr("build")(); }));
  for (std::uint64_t length = 16; length <= n / 2; length *= 16) {
    const std::vector<Range> ranges = random_ranges(experiment, n, {"fixed", length, length});
    for (const bool answered : {false, true}) {
      std::vector<Range> pool;
      std::ranges::copy_if(ranges, std::back_inserter(pool), [&](Range range) {
        return index.has_majority(range.begin, range.end) == answered;
      });
      if (pool.size() < ranges.size() / 8) continue;
      const Labels cell = labels.with("length", length).with("answer", answered ? "some" : "none");
      Experiment::progress(cell);
      const py::object calls = module.attr("Calls")(data, view_of(pool));
      const AnswerKey key(workload.symbols, Threshold{1, k}, scannable(pool, kChecked));
      check(index, calls, key, cell);
      measure(experiment, cell, index, calls, pool);
      check(index, calls, key, cell);
    }
  }
  const std::vector<Range> edges = edge_ranges(workload.symbols, Threshold{1, k}, kLongestEdgeHere);
  check(index, module.attr("Calls")(data, view_of(edges)),
        AnswerKey(workload.symbols, Threshold{1, k}, edges), labels);
}

// The top 10 of a thousand windows: first of long ones that overlap, then of those that divide the
// rows, which one group_by answers too.
void measure_windows(Experiment& experiment) {
  const std::size_t count = experiment.pick(10, 1000, 1000);
  const Workload workload = zipf_workload(experiment, experiment.pick(1000, 1'000'000, 10'000'000));
  const py::object windows = py::module_::import("windows").attr("Windows")(
      view_of(workload.symbols), count, experiment.seed());
  const Labels labels = workload.labels()
                            .with("windows", count)
                            .with("versions", windows.attr("versions").cast<std::string>());
  Experiment::progress(labels);
  const auto require_none = [&](const py::object& mistakes) {
    for (const py::handle each : mistakes) throw WrongAnswer(labels, each.cast<std::string>());
  };
  require_none(windows.attr("mistakes")());

  Turns turns;
  const auto enter = [&](const std::string& method, std::size_t step, const Timer::Chunk& chunk) {
    turns.enter(labels.with("method", method), "top_time",
                [=, timer = experiment.timer()] { return timer.chunks(count, step, chunk); });
  };
  enter("most_frequent, as a batch", count, [&](std::size_t /*first*/, std::size_t last) {
    windows.attr("batch")();
    return last;
  });
  for (const py::handle method : windows.attr("singly")) {
    enter(method.cast<std::string>(), 2, [&windows, method](std::size_t first, std::size_t last) {
      windows.attr("loop")(method, first, last);
      return last;
    });
  }
  turns.run(experiment, experiment.pick(1, 1, 3));

  const auto time_of = [&](const py::object& call) {
    return time_calls(experiment.pick(1, 1, 3), [&] { call(); });
  };
  experiment.record(labels, "index_time", "s", time_of(windows.attr("build")));
  for (const py::handle method : windows.attr("at_once")) {
    experiment.record(labels.with("method", method.cast<std::string>()), "division_time", "s",
                      time_of(windows.attr("at_once")[method]));
  }
  require_none(windows.attr("mistakes")());
}

void measure_all(Experiment& experiment) {
  for (const char* folder : {RANGEMAJ_PACKAGE_FOLDER, RANGEMAJ_CALLS_FOLDER}) {
    py::module_::import("sys").attr("path").attr("insert")(0, folder);
  }
  const py::module_ module = py::module_::import("calls");
  const Workload workload = text_workload(experiment, experiment.pick(1 << 10, 1 << 22, 1 << 22));
  for (const std::uint64_t k : kUsualKs) measure_lengths(experiment, module, workload, k);
  measure_windows(experiment);
}

}  // namespace

std::string_view question() {
  return "What does a call from Python add to the C++ call, and after how many queries has an "
         "index paid for its build, beside NumPy, pandas and polars on each slice?";
}

void run(Experiment& experiment) {
  // Without its own name, the interpreter would take the packages of the first on the PATH.
  const std::array arguments = {RANGEMAJ_PYTHON_PATH};
  const py::scoped_interpreter interpreter(false, 1, arguments.data(), false);
  try {
    measure_all(experiment);
  } catch (const py::error_already_set& error) {
    throw std::runtime_error(error.what());  // The original must not outlive the interpreter.
  }
}

}  // namespace rangemaj::bench
