// The paper's two encodings beside the two structures that it improves on. theorem/ compares them
// on every real input. This file follows the bounds: bits and time against 1/τ, and probes and time
// against n. Its inputs are a text, and one with candidates on every level.
#include "bench/experiments/theorem/comparison.hpp"
#include "bench/harness/measure.hpp"
#include "bench/harness/methods.hpp"
#include "bench/harness/workloads.hpp"

namespace rangemaj::bench {
namespace {

constexpr std::uint64_t kFixedK = 16;

// Past this, one query of the slowest method takes many milliseconds on nested scales.
constexpr std::uint64_t kLargestTimedK = 512;

struct Input {
  Workload workload;
  std::vector<Range> ranges;
};

std::vector<Input> inputs(const Experiment& experiment, const Workload& text, std::uint64_t n,
                          std::uint64_t k) {
  std::vector<Input> both;
  if (n <= text.symbols.size()) {
    both.push_back({text, random_ranges(experiment, n, any_length(n))});
    both.back().workload.symbols.resize(n);
  }
  auto [symbols, ranges] =
      synthetic::nested_scales(n, k, experiment.pick(64, 1 << 14, 1 << 16), experiment.seed());
  both.push_back({{"nested scales", "synthetic", std::move(symbols)}, std::move(ranges)});
  return both;
}

Methods build(const Workload& workload, std::uint64_t k, const Labels& labels) {
  Experiment::progress(labels);
  return build_methods({"belazzougui", "navarro_thankachan", "navarro_thankachan_fast",
                        "intermediate", "optimal_paper", "optimal_bounded", "optimal"},
                       workload.symbols, k);
}

// Times the ranges that have an answer, or else those that have none, unless they are rare.
void record_times(Experiment& experiment, const Labels& labels, const Methods& methods,
                  const Input& input, std::uint64_t k, bool answered) {
  std::vector<Range> ranges = input.ranges;
  std::erase_if(ranges, [&](Range range) {
    return (methods.back().method->decide_each({&range, 1}, {1, k}) == 1) != answered;
  });
  if (ranges.size() < input.ranges.size() / 16) return;
  const Queries queries(input.workload.symbols, k, std::move(ranges));
  const Labels its_labels = labels.with("answers", answered ? "some" : "none");
  for (const auto& [name, method] : methods) {
    Trial(experiment, its_labels.with("method", name), *method, queries).record_throughput();
  }
}

void against_k(Experiment& experiment, const Workload& text) {
  const std::uint64_t n =
      std::min<std::uint64_t>(experiment.pick(1 << 11, 1 << 17, 1 << 20), text.symbols.size());
  for (std::uint64_t k = 2; k <= std::max<std::uint64_t>(n / 128, 2); k *= 4) {
    for (const Input& input : inputs(experiment, text, n, k)) {
      const Labels labels = input.workload.labels().with("k", k).with("against", "k");
      const Methods methods = build(input.workload, k, labels);
      for (const auto& [name, method] : methods) {
        record_space(experiment, labels.with("method", name), method->size_in_bytes(), n);
      }
      if (k <= kLargestTimedK) record_times(experiment, labels, methods, input, k, true);
    }
  }
}

void against_n(Experiment& experiment, const Workload& text, std::uint64_t largest) {
  for (std::uint64_t n = experiment.pick(1 << 9, 1 << 12, 1 << 12); n <= largest; n *= 4) {
    for (const Input& input : inputs(experiment, text, n, kFixedK)) {
      const Labels labels = input.workload.labels().with("k", kFixedK).with("against", "n");
      const Methods methods = build(input.workload, kFixedK, labels);
      const Queries all(input.workload.symbols, kFixedK, input.ranges);
      for (const auto& [name, method] : methods) {
        Trial(experiment, labels.with("method", name), *method, all).record_probes(2048);
      }
      for (const bool answered : {true, false}) {
        record_times(experiment, labels, methods, input, kFixedK, answered);
      }
    }
  }
}

}  // namespace

std::string_view question() {
  return "Does the paper's encoding have both the space of Navarro and Thankachan's and the query "
         "time of Belazzougui et al.'s structure, and what does each cost at real sizes?";
}

void run(Experiment& experiment) {
  compare_with_the_earlier(experiment);
  const std::uint64_t largest = experiment.pick(1 << 11, 1 << 18, 1 << 22);
  const Workload text = text_workload(experiment, largest);
  against_k(experiment, text);
  against_n(experiment, text, largest);
}

}  // namespace rangemaj::bench
