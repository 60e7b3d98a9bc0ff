// Each cell is one input at one τ. Real inputs have few long ranges with an answer, so two
// synthetic ones that have many stand beside them.
#include "bench/experiments/theorem/comparison.hpp"

#include <array>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "bench/harness/measure.hpp"
#include "bench/harness/methods.hpp"
#include "bench/harness/turns.hpp"
#include "bench/harness/workloads.hpp"

namespace rangemaj::bench {
namespace {

constexpr std::array<std::uint64_t, 3> kKs = {2, 32, 512};

// Most ranges with an answer may be far shorter than the longest.
void record_median_length(Experiment& experiment, const Labels& labels,
                          const std::vector<Range>& ranges) {
  Samples lengths;
  for (const Range range : ranges) lengths.push_back(static_cast<double>(range.end - range.begin));
  experiment.record(labels, "median_length", "elements", median(lengths));
}

// Records the share of such ranges in any case, and their times unless they are rare.
void time_ranges(Experiment& experiment, const Labels& cell, const Methods& methods,
                 const Workload& workload, std::uint64_t k, const Lengths& lengths, bool answered) {
  const Labels labels =
      cell.with("ranges", lengths.name).with("answers", answered ? "some" : "none");
  auto [ranges, share] = sift_ranges(experiment, workload.symbols.size(), lengths,
                                     *methods.back().method, k, answered);
  experiment.record(labels, "range_share", "share", share);
  if (ranges.empty()) return;
  record_median_length(experiment, labels, ranges);
  const Queries queries(workload.symbols, k, std::move(ranges));
  Turns turns;
  for (const auto& [name, method] : methods) {
    const Labels its = labels.with("method", name);
    Trial trial(experiment, its, *method, queries, experiment.brief_timer());
    trial.record_micro_array_share();
    turns.enter(its, "query_time", [trial] { return trial.time_queries(); });
  }
  turns.run(experiment, experiment.pick(1, 1, 3));
}

// Belazzougui et al.'s structure serves every τ, so one build of it is enough for an input.
void measure(Experiment& experiment, const Workload& workload, std::span<const std::uint64_t> ks) {
  const std::uint64_t n = workload.symbols.size();
  const Methods any_tau = build_methods({"belazzougui"}, workload.symbols, ks.front());
  for (const std::uint64_t k : ks) {
    const Labels labels = workload.labels().with("k", k).with("against", "earlier");
    Experiment::progress(labels);
    Methods methods = build_methods({"navarro_thankachan", "optimal_bounded"}, workload.symbols, k);
    methods.insert(methods.begin(), any_tau.front());
    for (const auto& [name, method] : methods) {
      record_space(experiment, labels.with("method", name), method->size_in_bytes(), n);
    }
    time_ranges(experiment, labels, methods, workload, k, any_length(n), true);
    time_ranges(experiment, labels, methods, workload, k, any_length(n), false);
    const Lengths longest = length_classes(n, k).back();
    if (longest.name == "long")
      time_ranges(experiment, labels, methods, workload, k, longest, true);
  }
}

}  // namespace

void compare_with_the_earlier(Experiment& experiment) {
  const std::uint64_t longest = experiment.pick(1 << 11, 1 << 18, 1 << 23);
  for (const Workload& workload : real_workloads(experiment, longest)) {
    measure(experiment, workload, kKs);
  }
  const std::uint64_t n = experiment.pick(1 << 11, 1 << 18, 1 << 22);
  measure(experiment, {"bursts", "synthetic", synthetic::bursts(n, n, experiment.seed())}, kKs);
  for (const std::uint64_t k : kKs) {
    const Sequence symbols = synthetic::uniform(n / 2, k, experiment.seed());
    measure(experiment, {"uniform over k", "synthetic", symbols}, {&k, 1});
  }
}

}  // namespace rangemaj::bench
