// Bits per element of the three encodings, against n and against 1/τ, beside the lower bounds, and
// where those bits go. Nothing is timed. Each encoding answers some queries as a check.
#include "bench/harness/measure.hpp"
#include "bench/harness/method_of.hpp"
#include "bench/harness/methods.hpp"
#include "bench/harness/workloads.hpp"
#include "lowerbound/bounds.hpp"
#include "majority/majority.hpp"
#include "succinct/succinct.hpp"

namespace rangemaj::bench {
namespace {

constexpr std::size_t kCheckedRanges = 32;
constexpr std::string_view kLevel = "level ";

Queries some_queries(const Experiment& experiment, const Sequence& symbols, std::uint64_t k) {
  const std::uint64_t n = symbols.size();
  return {symbols, k, synthetic::log_uniform_ranges(n, 1, n, kCheckedRanges, experiment.seed())};
}

void measure(Experiment& experiment, const char* sweep, const Workload& workload, std::uint64_t k) {
  const std::uint64_t n = workload.symbols.size();
  const Labels labels = workload.labels().with("k", k).with("against", sweep);
  Experiment::progress(labels);
  const Queries queries = some_queries(experiment, workload.symbols, k);
  const Names names = encoding_names() + Names{"optimal_bounded"};
  for (const auto& [name, method] : build_methods(names, workload.symbols, k)) {
    queries.check(*method, labels.with("method", name));
    record_space(experiment, labels.with("method", name), method->size_in_bytes(), n);
  }
}

void record_bounds(Experiment& experiment, std::uint64_t k) {
  const LowerBounds bounds = lower_bounds_per_element(k);
  const auto record = [&](const char* bound, double bits) {
    experiment.record({{"k", k}, {"bound", bound}}, "lower_bound", "bits per element", bits);
  };
  record("information", bounds.information);
  record("closed_form", bounds.closed_form);
  record("navarro_thankachan", bounds.navarro_thankachan);
}

// A vector of 4n bits with a single one has taller superblocks than any in an encoding of n
// elements.
void record_shared_tables(Experiment& experiment, std::uint64_t n) {
  const std::uint64_t select_only = RrrSelectVector::shared_table_bytes(4 * n, n);
  const std::uint64_t with_rank = PatrascuBitVector::shared_table_bytes(4 * n, 1);
  experiment.record({{"n", n}, {"method", "intermediate"}}, "shared_tables", "bytes", select_only);
  experiment.record({{"n", n}, {"method", "optimal"}}, "shared_tables", "bytes",
                    select_only + with_rank);
}

void against_n(Experiment& experiment) {
  const std::uint64_t largest = experiment.pick(1 << 12, 1 << 18, 1 << 22);
  for (std::uint64_t n = 1 << 10; n <= largest; n *= 4) {
    const Workload workload = zipf_workload(experiment, n);
    for (const std::uint64_t k : kUsualKs) measure(experiment, "n", workload, k);
  }
  record_shared_tables(experiment, largest);
}

void against_k(Experiment& experiment) {
  const std::uint64_t n = experiment.pick(1 << 11, 1 << 18, 1 << 20);
  using Ks = std::vector<std::uint64_t>;
  std::vector<Workload> workloads = real_workloads(experiment, n);
  for (Workload& each : plain_workloads(experiment, n)) workloads.push_back(std::move(each));
  for (const std::uint64_t k :
       experiment.pick(Ks{2, 16, 256}, Ks{2, 16, 256, 4096}, Ks{2, 4, 16, 64, 256, 1024, 4096})) {
    record_bounds(experiment, k);
    for (const Workload& each : workloads) measure(experiment, "k", each, k);
    for (const Workload& each : dense_workloads(experiment, n, k))
      measure(experiment, "k", each, k);
  }
}

// An encoding's own tree of sizes, cut at its components and their levels.
void record_tree(Experiment& experiment, const Labels& labels, const Space& tree, std::uint64_t n) {
  const auto record = [&](const Labels& part, const char* metric, std::uint64_t bytes) {
    experiment.record(part, metric, "bits per element", 8.0 * bytes / n);
  };
  record_space(experiment, labels, tree.bytes, n);
  for (const Space& component : tree.parts) {
    const Labels named = labels.with("component", component.name);
    record(named, "component_space", component.bytes);
    for (const Space& part : component.parts) {
      if (!part.name.starts_with(kLevel)) continue;
      record(named.with("level", std::stoi(part.name.substr(kLevel.size()))), "level_space",
             part.bytes);
    }
  }
}

void by_part(Experiment& experiment) {
  const Workload workload = text_workload(experiment, experiment.pick(1 << 11, 1 << 19, 1 << 21));
  const Sequence& symbols = workload.symbols;
  const std::uint64_t n = symbols.size();
  for (const std::uint64_t k : kUsualKs) {
    const Threshold tau{1, k};
    const Labels labels = workload.labels().with("k", k).with("against", "part");
    Experiment::progress(labels);
    const Queries queries = some_queries(experiment, symbols, k);
    const auto record = [&](const char* name, auto method) {
      queries.check(method, labels.with("method", name));
      record_tree(experiment, labels.with("method", name), method.structure().space(), n);
    };
    record("compact", MethodOf<CompactEncoding>(symbols, tau));
    record("intermediate", MethodOf<IntermediateEncoding>(symbols, tau));
    record("optimal", MethodOf<OptimalEncoding>(symbols, tau));
    record("optimal_bounded",
           MethodOf<OptimalEncoding>(symbols, tau, OptimalOptions::bounded(n, tau)));
    record("optimal_paper", MethodOf<OptimalEncoding>(symbols, tau, OptimalOptions::paper(n, tau)));
  }
}

}  // namespace

std::string_view question() {
  return "Do the bits per element stay flat in n and grow as lg(1/τ), how far are they from the "
         "lower bounds, and which parts hold them?";
}

void run(Experiment& experiment) {
  against_n(experiment);
  against_k(experiment);
  by_part(experiment);
}

}  // namespace rangemaj::bench
