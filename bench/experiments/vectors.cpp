// The paper's two encodings over its own bit vectors, over Elias–Fano and over a plain vector.
//
// The ranges have an answer and are too long for a micro-array, so every query reads bit vectors.
#include <memory>

#include "bench/harness/measure.hpp"
#include "bench/harness/method_of.hpp"
#include "bench/harness/methods.hpp"
#include "bench/harness/turns.hpp"
#include "bench/harness/workloads.hpp"
#include "bench/methods/over_vectors.hpp"
#include "majority/intermediate_encoding.hpp"
#include "majority/optimal_encoding.hpp"
#include "succinct/bit_vector.hpp"
#include "succinct/elias_fano_bit_vector.hpp"

namespace rangemaj::bench {
namespace {

struct Contender {
  Labels labels;
  std::function<std::unique_ptr<Method>()> build;
  std::unique_ptr<Method> method = {};
};

template <class Optimal, class Intermediate>
void add_family(std::vector<Contender>& contenders, const Labels& labels, const Sequence& symbols,
                Threshold tau) {
  const auto optimal = [&symbols, tau](OptimalOptions options) {
    return [&symbols, tau, options] {
      return std::make_unique<MethodOf<Optimal>>(symbols, tau, options);
    };
  };
  contenders.push_back({labels.with("method", "optimal"), optimal({})});
  contenders.push_back({labels.with("method", "optimal_bounded"),
                        optimal(OptimalOptions::bounded(symbols.size(), tau))});
  contenders.push_back({labels.with("method", "optimal_paper"),
                        optimal(OptimalOptions::paper(symbols.size(), tau))});
  contenders.push_back({labels.with("method", "intermediate"), [&symbols, tau] {
                          return std::make_unique<MethodOf<Intermediate>>(symbols, tau);
                        }});
}

std::vector<Contender> build_all(const Labels& labels, const Sequence& symbols, Threshold tau) {
  std::vector<Contender> all;
  add_family<OptimalEncoding, IntermediateEncoding>(all, labels.with("vectors", "Pătrașcu and RRR"),
                                                    symbols, tau);
  add_family<OptimalOver<EliasFanoBitVector>, IntermediateOver<EliasFanoBitVector>>(
      all, labels.with("vectors", "Elias–Fano"), symbols, tau);
  add_family<OptimalOver<BitVector>, IntermediateOver<BitVector>>(
      all, labels.with("vectors", "plain"), symbols, tau);
  in_parallel(all.size(), [&](std::size_t i) { all[i].method = all[i].build(); });
  return all;
}

void measure(Experiment& experiment, const Workload& workload, std::uint64_t k) {
  const std::uint64_t n = workload.symbols.size();
  const Labels labels = workload.labels().with("k", k);
  Experiment::progress(labels);
  const std::vector<Contender> contenders = build_all(labels, workload.symbols, {1, k});
  for (const Contender& each : contenders) {
    record_space(experiment, each.labels, each.method->size_in_bytes(), n);
  }

  // No micro-array has more than 32k elements.
  const Lengths lengths{"past Z", 32 * k + 1, std::min(256 * k, n)};
  if (lengths.shortest > lengths.longest) return;
  const auto ranges = sift_ranges(experiment, n, lengths, *contenders[0].method, k, true).ranges;
  if (ranges.empty()) return;
  const Queries queries(workload.symbols, k, ranges);
  Turns turns;
  for (const Contender& each : contenders) {
    const Trial trial(experiment, each.labels, *each.method, queries, experiment.brief_timer());
    turns.enter(each.labels, "query_time", [trial] { return trial.time_queries(); });
  }
  turns.run(experiment, experiment.pick(1, 1, 3));
}

}  // namespace

std::string_view question() {
  return "What do Pătrașcu's and Raman, Raman and Rao's bit vectors save and cost the paper's "
         "encodings, beside Elias–Fano and a plain bit vector?";
}

void run(Experiment& experiment) {
  const std::uint64_t n = experiment.pick(1 << 11, 1 << 17, 1 << 20);
  for (const Workload& workload : real_workloads(experiment, n)) {
    for (const std::uint64_t k : kUsualKs) measure(experiment, workload, k);
  }
  for (const std::uint64_t k : kUsualKs) {
    const Sequence symbols = synthetic::permutations(n, k, experiment.seed());
    measure(experiment, {"permutations of k", "synthetic", symbols}, k);
  }
}

}  // namespace rangemaj::bench
