// The question of someone who has a log: which values fill a share τ of this range, and how often
// do they occur? An Index answers it beside what a practitioner would try, on ranges that have an
// answer.
#include "bench/harness/measure.hpp"
#include "bench/harness/method_of.hpp"
#include "bench/harness/methods.hpp"
#include "bench/harness/turns.hpp"
#include "bench/harness/workloads.hpp"
#include "majority/index.hpp"

namespace rangemaj::bench {
namespace {

constexpr std::array<std::uint64_t, 6> kKs = {2, 16, 100, 256, 1000, 4096};

// An index that is asked for values and counts, or for their positions too.
template <bool WithPositions>
class Asked {
 public:
  using Answer =
      std::conditional_t<WithPositions, MajorityValue<std::uint32_t>, ValueCount<std::uint32_t>>;

  explicit Asked(Index index) : index_(std::move(index)) {}

  void query(Range range, std::uint64_t /*min_count*/, std::vector<Answer>& out) const {
    if constexpr (WithPositions) {
      out = index_.majorities<std::uint32_t>(range.begin, range.end);
    } else {
      index_.frequent<std::uint32_t>(range.begin, range.end, out);
    }
  }

  std::uint64_t size_in_bytes() const { return index_.size_in_bytes(); }

 private:
  Index index_;
};

std::vector<Lengths> classes_of(std::uint64_t n, std::uint64_t k) {
  std::vector<Lengths> classes = {{"up to k", 1, k},
                                  {"k to 4k", k + 1, 4 * k},
                                  {"4k to 32k", 4 * k + 1, 32 * k},
                                  {"32k to 256k", 32 * k + 1, 256 * k},
                                  {"over 256k", 256 * k + 1, n}};
  for (Lengths& each : classes) each.longest = std::min(each.longest, n);
  std::erase_if(classes, [](const Lengths& each) { return each.shortest > each.longest; });
  return classes;
}

void measure(Experiment& experiment, const Workload& workload, const Methods& peers,
             std::uint64_t k) {
  const std::uint64_t n = workload.symbols.size();
  const Labels labels = workload.labels().with("k", k);
  Experiment::progress(labels);
  const Index index(workload.symbols, Threshold{1, k});
  const Index tuned(workload.symbols, Threshold{1, k}, {CompactOptions{.tuning = Tuning::fast}});
  const auto usual = std::make_shared<MethodOf<Asked<false>>>(index);
  Methods all = {{"index", usual},
                 {"index_fast", std::make_shared<MethodOf<Asked<false>>>(tuned)},
                 {"index, with positions", std::make_shared<MethodOf<Asked<true>>>(index)}};
  all.insert(all.end(), peers.begin(), peers.end());
  for (const auto& [name, method] : all) {
    record_space(experiment, labels.with("method", name), method->size_in_bytes(), n);
  }
  for (const Space& part : index.space().parts) {
    experiment.record(labels.with("part", part.name), "part", "bits per element",
                      8.0 * part.bytes / n);
  }

  MethodOf<CompactEncoding> judge(index.encoding<CompactEncoding>());
  for (const Lengths& lengths : classes_of(n, k)) {
    const Labels cell = labels.with("ranges", lengths.name);
    auto [ranges, share] = sift_ranges(experiment, n, lengths, judge, k, true);
    experiment.record(cell, "share", "of the ranges", share);
    if (ranges.empty()) continue;
    const Queries queries(workload.symbols, k, std::move(ranges));
    Turns turns;
    const auto enter = [&](const std::string& name, Method& method) {
      const Labels named = cell.with("method", name);
      const Trial trial(experiment, named, method, queries, experiment.brief_timer());
      turns.enter(named, "query_time", [trial] { return trial.time_queries(); });
    };
    for (const auto& [name, method] : all) {
      // A scan of over 256k elements is hundreds of times as slow as a tree's descent.
      if (name != "scan" || lengths.shortest <= 256 * k) enter(name, *method);
    }
    const InstructionSet chosen = instruction_set();
    use_instruction_set(InstructionSet::portable);
    enter("index, portable", *usual);
    use_instruction_set(chosen);
    turns.run(experiment, experiment.pick(1, 1, 2));
  }
}

}  // namespace

std::string_view question() {
  return "How much faster than the best alternative does an index say which values are majorities "
         "of a range, and how often they occur?";
}

void run(Experiment& experiment) {
  std::vector<Workload> workloads = real_workloads(experiment);
  workloads.push_back(zipf_workload(experiment, experiment.pick(1 << 11, 1 << 20, 1 << 22)));
  for (const Workload& workload : workloads) {
    const Methods peers = build_methods(alternative_names(), workload.symbols, 1);
    for (const std::uint64_t k : kKs) measure(experiment, workload, peers, k);
  }
}

}  // namespace rangemaj::bench
