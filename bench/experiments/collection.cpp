// A folder of indexes beside a counting scan, and the command on a folder beside one of its files.
//
// The top 10 of everything is asked of 30 equal parts, built for τ = 1/100. The scan counts the
// whole array of integers, which it has in memory. A collection has already mapped and checked its
// parts, and that time is recorded apart. The command is timed as a whole process, on one hour of
// a year of daily parts.
#include "majority/collection.hpp"

#include <string>

#include "bench/experiments/collection/parts.hpp"
#include "bench/experiments/log/process.hpp"
#include "bench/experiments/log/rows.hpp"
#include "bench/harness/turns.hpp"
#include "bench/harness/workloads.hpp"
#include "input/zone.hpp"

namespace rangemaj::bench {
namespace {

using namespace std::chrono_literals;

constexpr std::uint64_t kParts = 30;
constexpr std::size_t kTop = 10;

std::string text_of(const Top& top) {
  std::string text;
  for (const auto [value, count] : top) {
    text +=
        R"({"count":)" + std::to_string(count) + R"(,"value":")" + std::to_string(value) + "\"}";
  }
  return text;
}

// Everything, nothing, each end, and short and long ways across the borders between parts.
std::vector<Range> edges_of_parts(std::uint64_t n) {
  const std::uint64_t border = n / kParts;
  return {{0, n},
          {0, 0},
          {n, n + 9},
          {0, 1},
          {n - 1, n},
          {border, border + 1},
          {border - std::min<std::uint64_t>(border, 1), border + 1},
          {border / 2, 5 * border / 2}};
}

void measure_top(Experiment& experiment, const Workload& workload, ValueStore store) {
  const Labels labels = workload.labels()
                            .with("parts", kParts)
                            .with("store", store == ValueStore::tree ? "tree" : "packed");
  Experiment::progress(labels);
  const std::uint64_t n = workload.symbols.size();
  const SavedParts parts(workload.symbols, kParts, 1s, store);
  const Collection logs = Collection::open(parts.folder());
  const auto ask = [&](Range range) {
    return logs.most_frequent<std::uint32_t>(parts.time_of(range.begin), parts.time_of(range.end),
                                             kTop);
  };
  TopScan scan(workload.symbols);
  const std::vector<Range> edges = edges_of_parts(n);
  std::vector<Top> expected;
  expected.reserve(edges.size());
  for (const auto [begin, end] : edges)
    expected.push_back(scan.top({begin, std::min(end, n)}, kTop));
  const auto check = [&] {
    for (std::size_t i = 0; i < edges.size(); ++i) {
      const Top found = ask(edges[i]);
      require(found == expected[i], labels,
              "the top 10 of [" + std::to_string(edges[i].begin) + ", " +
                  std::to_string(edges[i].end) + "): expected [" + text_of(expected[i]) +
                  "], but got [" + text_of(found) + "]");
    }
  };

  check();
  Turns turns;
  const auto enter = [&](const char* method, const auto& call) {
    experiment.cover(labels.with("method", method), {n, n});
    turns.enter(labels.with("method", method), "top_time", [call] {
      const double once = time_calls(1, call).front();
      if (once > 1e-3) return Samples{1e9 * once};
      return Samples{1e9 * median(time_calls(15, call))};
    });
  };
  enter("collection", [&] { ask({0, n}); });
  enter("scan", [&] { scan.top({0, n}, kTop); });
  enter("opening", [&] { Collection::open(parts.folder()).records(Time::min(), Time::max()); });
  turns.run(experiment, experiment.pick(1, 3, 3));
  check();
}

void measure_command(Experiment& experiment, std::uint64_t days, std::uint64_t records_a_day) {
  const Workload workload = zipf_workload(experiment, days * records_a_day);
  const Labels labels = workload.labels().with("parts", days).with("records a part", records_a_day);
  Experiment::progress(labels);
  const SavedParts parts(workload.symbols, days, Time::duration(24h) / records_a_day);
  const std::uint64_t day = days / 2;
  const auto ask = [&](const std::string& subject, Range range) {
    const input::Zone utc;
    return run_process({RANGEMAJ_COMMAND_PATH, "query", subject, "--json", "--from",
                        utc.format(parts.time_of(range.begin)), "--to",
                        utc.format(parts.time_of(range.end))})
        .output;
  };
  const std::uint64_t first = day * records_a_day;
  const std::uint64_t end = first + records_a_day;
  const Range hour{first + records_a_day / 2, first + records_a_day * 13 / 24};
  TopScan scan(workload.symbols);
  const auto check = [&] {
    for (const Range range :
         {hour, {first, first}, {first, first + 1}, {end - 1, end}, {first, end}}) {
      Top expected = scan.top(range, 100);
      std::erase_if(expected,
                    [&](auto each) { return 100 * each.count < range.end - range.begin; });
      for (const std::string subject : {parts.folder(), parts.file(day)}) {
        require_same_rows(labels,
                          "the majorities of [" + std::to_string(range.begin) + ", " +
                              std::to_string(range.end) + ")",
                          text_of(expected), ask(subject, range));
      }
    }
  };

  check();
  Turns turns;
  for (const auto& [method, path] :
       {std::pair{"the folder", parts.folder()}, {"that day's file", parts.file(day)}}) {
    turns.enter(labels.with("method", method), "command_time", [&, subject = path.string()] {
      return Samples{1e9 * time_calls(1, [&] { ask(subject, hour); }).front()};
    });
  }
  turns.run(experiment, experiment.pick(1, 21, 51));
  check();
}

}  // namespace

std::string_view question() {
  return "How much faster than a scan is the exact top 10 of a folder of indexes, and what do the "
         "parts that a window does not meet cost?";
}

void run(Experiment& experiment) {
  const auto n = experiment.pick<std::uint64_t>(3'000, 400'000, 4'000'000);
  for (const Workload& workload : real_workloads(experiment)) {
    measure_top(experiment, workload, ValueStore::tree);
  }
  const Workload zipf = zipf_workload(experiment, n);
  measure_top(experiment, zipf, ValueStore::tree);
  measure_top(experiment, zipf_workload(experiment, kParts * n), ValueStore::tree);
  measure_top(experiment, zipf, ValueStore::packed);
  for (const auto& [name, sigma] :
       {std::pair{"flat, few values", n / 1'000 + 8}, {"flat, many values", n / 4}}) {
    measure_top(experiment, {name, "synthetic", synthetic::uniform(n, sigma, experiment.seed())},
                ValueStore::tree);
  }
  const auto days = experiment.pick<std::uint64_t>(5, 365, 365);
  measure_command(experiment, days, 1'000);
  measure_command(experiment, days, experiment.pick(2'000, 10'000, 50'000));
}

}  // namespace rangemaj::bench
