// Space against query time for every variant and every baseline, on whole real sequences and Zipf.
#include "bench/measure.hpp"
#include "bench/methods.hpp"
#include "bench/workloads.hpp"

namespace rangemaj::bench {
namespace {

void measure(Experiment& experiment, const Workload& workload, std::uint64_t k,
             const Methods& methods) {
  const std::uint64_t n = workload.symbols.size();
  const Labels labels = workload.labels().with("k", k);
  for (const auto& [name, method] : methods) {
    record_space(experiment, labels.with("method", name), method->size_in_bytes(), n);
  }
  for (const Lengths& lengths : length_classes(n, k)) {
    const Queries queries(experiment, workload.symbols, k, lengths);
    for (const auto& [name, method] : methods) {
      Trial(experiment, labels.with("ranges", lengths.name).with("method", name), *method, queries)
          .record_throughput();
    }
  }
}

}  // namespace

std::string_view question() {
  return "Among the three encodings and the usual ways to answer range majority queries, which "
         "gives the most speed for the fewest bits?";
}

void run(Experiment& experiment) {
  std::vector<Workload> workloads = real_workloads(experiment);
  workloads.push_back(zipf_workload(experiment, experiment.pick(1 << 11, 1 << 18, 1 << 21)));
  for (const Workload& workload : workloads) {
    Experiment::progress(workload.labels());
    const Methods for_any_k =
        build_methods(peer_names() + free_baseline_names(), workload.symbols, 1);
    for (const std::uint64_t k : kUsualKs) {
      Experiment::progress(workload.labels().with("k", k));
      Methods methods =
          build_methods(fixed_baseline_names() + encoding_names(), workload.symbols, k);
      methods.insert(methods.end(), for_any_k.begin(), for_any_k.end());
      measure(experiment, workload, k, methods);
    }
  }
}

}  // namespace rangemaj::bench
