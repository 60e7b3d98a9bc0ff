// What each choice in the optimal encoding buys: one option changes at a time, on one text.
// The verification paths are also compared where every symbol is a candidate, as in a text few are.
// ablations/ does the same for the searches of the compact encoding.
#include <memory>

#include "bench/experiments/ablations/compact_searches.hpp"
#include "bench/harness/measure.hpp"
#include "bench/harness/method_of.hpp"
#include "bench/harness/methods.hpp"
#include "bench/harness/workloads.hpp"
#include "majority/optimal_encoding.hpp"

namespace rangemaj::bench {
namespace {

struct Setting {
  Labels labels;
  OptimalOptions options;
};

class Ablations {
 public:
  Ablations(Experiment& experiment, Workload workload)
      : experiment_(experiment), workload_(std::move(workload)) {}

  void prunings(std::uint64_t k) {
    const auto setting = [&](const char* name, OptimalOptions options) {
      return Setting{labels("pruning", k).with("setting", name), options};
    };
    measure(k, any_length(size()),
            {setting("neither pruning", {.top_down_pruning = false, .bottom_up_pruning = false}),
             setting("bottom-up only", {.top_down_pruning = false}),
             setting("top-down only", {.bottom_up_pruning = false}),
             setting("both, the preset paper", OptimalOptions::paper(size(), {1, k})),
             setting("both, the preset bounded", OptimalOptions::bounded(size(), {1, k})),
             setting("both, micro-arrays as copies", {.strategy = MicroStrategy::rank_reduced}),
             setting("both, all frequent candidates", {.candidates = CandidateRule::frequent}),
             setting("both: the default", {})});
  }

  void micro_array_sizes(std::uint64_t k) {
    std::vector<Setting> settings;
    for (std::uint64_t multiple = 1; multiple <= 256; multiple *= experiment_.pick(16, 4, 2)) {
      settings.push_back({labels("Z", k).with("z_over_k", multiple), {.z = multiple * k}});
    }
    measure(k, {"", 1, std::min(256 * k, size())}, settings);
  }

  // The ranges are short enough for the micro-arrays to answer most of them.
  void strategies(std::uint64_t k, std::uint64_t z) {
    const Labels common = labels("strategy", k).with("z", z);
    measure(k, {"", 1, z / 2},
            {{common.with("setting", "rank-reduced copies"),
              {.z = z, .strategy = MicroStrategy::rank_reduced}},
             {common.with("setting", "one renamed array"),
              {.z = z, .strategy = MicroStrategy::renamed}},
             {common.with("setting", "lookup table"),
              {.z = z, .strategy = MicroStrategy::lookup_table}}});
  }

  // The ranges are too long for the micro-arrays, which are the same on both paths.
  void verification_paths(std::uint64_t k) {
    const Labels common = labels("verification", k);
    measure(k, {"", std::min(16 * k, size()), size()},
            {{common.with("setting", "per candidate, fixed superblocks"),
              {.verification = Verification::per_candidate, .fixed_superblocks = true}},
             {common.with("setting", "per candidate, adaptive superblocks"),
              {.verification = Verification::per_candidate}},
             {common.with("setting", "grouped"), {.verification = Verification::grouped}}});
  }

 private:
  std::uint64_t size() const { return workload_.symbols.size(); }

  Labels labels(const char* ablation, std::uint64_t k) const {
    return workload_.labels().with("ablation", ablation).with("k", k);
  }

  void measure(std::uint64_t k, const Lengths& lengths, const std::vector<Setting>& settings) {
    std::vector<std::unique_ptr<Method>> methods(settings.size());
    in_parallel(settings.size(), [&](std::size_t i) {
      methods[i] = std::make_unique<MethodOf<OptimalEncoding>>(workload_.symbols, Threshold{1, k},
                                                               settings[i].options);
    });
    const Queries queries(experiment_, workload_.symbols, k, lengths);
    for (std::size_t i = 0; i < settings.size(); ++i) {
      record_space(experiment_, settings[i].labels, methods[i]->size_in_bytes(), size());
      Trial(experiment_, settings[i].labels, *methods[i], queries).record_throughput();
    }
  }

  Experiment& experiment_;
  Workload workload_;
};

}  // namespace

std::string_view question() {
  return "What do the two prunings, Z, the three micro-array strategies and the two verification "
         "paths each cost and buy in the optimal encoding, and each search in the compact one?";
}

void run(Experiment& experiment) {
  const std::uint64_t n = experiment.pick(1 << 10, 1 << 18, 1 << 20);
  Ablations ablations(experiment, text_workload(experiment, n));
  for (const std::uint64_t k : kUsualKs) {
    ablations.prunings(k);
    ablations.micro_array_sizes(k);
  }
  for (const std::uint64_t k : {2, 4}) {
    for (const std::uint64_t z : {4, 8, 16}) ablations.strategies(k, z);
  }
  using Ks = std::vector<std::uint64_t>;
  for (const std::uint64_t k :
       experiment.pick(Ks{2, 64}, Ks{2, 4, 16, 64, 256, 1024, 4096},
                       Ks{2, 4, 8, 16, 32, 64, 128, 256, 512, 1024, 2048, 4096})) {
    ablations.verification_paths(k);
    Ablations(experiment,
              {"uniform over k", "synthetic", synthetic::uniform(n, k, experiment.seed())})
        .verification_paths(k);
  }
  ablate_compact_searches(experiment, n);
}

}  // namespace rangemaj::bench
