// The compact encoding's tunings beside what a practitioner would try: every workload, τ and class
// of ranges, with those that have an answer apart from those that have none.
#include "bench/harness/batches.hpp"
#include "bench/harness/measure.hpp"
#include "bench/harness/method_of.hpp"
#include "bench/harness/methods.hpp"
#include "bench/harness/turns.hpp"
#include "bench/harness/workloads.hpp"
#include "majority/majority.hpp"

namespace rangemaj::bench {
namespace {

constexpr std::array<std::uint64_t, 6> kKs = {2, 16, 100, 256, 1000, 4096};
constexpr std::uint64_t kBuiltToBeRaised = 1000;
constexpr std::array<std::uint64_t, 2> kRaisedKs = {100, 20};

// The short class of the other experiments is cut at k, up to which every element is an answer.
std::vector<Lengths> classes_of(std::uint64_t n, std::uint64_t k) {
  std::vector<Lengths> classes = length_classes(n, k);
  classes.front() = {"k to 4k", k + 1, classes.front().longest};
  classes.insert(classes.begin(), {"up to k", 1, std::min(k, n)});
  std::erase_if(classes, [](const Lengths& each) { return each.shortest > each.longest; });
  return classes;
}

// One workload and τ. The encodings may have been built for a smaller τ.
class Contest {
 public:
  Contest(Experiment& experiment, const Workload& workload, const Methods& peers)
      : experiment_(experiment), workload_(workload), peers_(peers) {}

  template <bool Raised>
  void run(std::span<const CompactEncoding> encodings, std::uint64_t k) {
    const std::uint64_t n = workload_.symbols.size();
    const Labels labels =
        workload_.labels().with("k", k).with("built", encodings[0].threshold().inverse());
    std::vector<MethodOf<CompactEncoding, Raised>> ours(encodings.begin(), encodings.end());
    for (const Lengths& lengths : classes_of(n, k)) {
      for (const bool answered : {true, false}) {
        const Labels cell =
            labels.with("ranges", lengths.name).with("answers", answered ? "some" : "none");
        auto [ranges, share] = sift_ranges(experiment_, n, lengths, ours.back(), k, answered);
        experiment_.record(cell, "share", "of the ranges", share);
        if (ranges.empty()) continue;
        const Queries queries(workload_.symbols, k, std::move(ranges));
        const auto some =
            queries.ranges().first(std::min<std::size_t>(queries.ranges().size(), 1024));
        experiment_.record(cell, "answers", "a range",
                           1.0 * ours.back().query_each(some, queries.tau()) / some.size());
        Turns turns;
        for (auto& method : ours) enter_paths(turns, cell, method, queries, answered && !Raised);
        enter_peers(turns, cell, queries, lengths);
        turns.run(experiment_, experiment_.pick(1, 1, 2));
      }
    }
  }

 private:
  // The default tuning is also timed on the lesser paths and with the other calls, if `in_depth`.
  void enter_paths(Turns& turns, const Labels& cell, auto& method, const Queries& queries,
                   bool in_depth) {
    const Tuning tuning = method.structure().tuning();
    const bool all_calls = in_depth && tuning == Tuning::balanced;
    const Timer timer = experiment_.brief_timer();
    const InstructionSet chosen = instruction_set();
    for (const InstructionSet path : supported_instruction_sets()) {
      if (path > chosen || (path < chosen && !all_calls)) continue;
      use_instruction_set(path);
      const Labels named = cell.with("method", name_of(tuning)).with("path", to_string(path));
      const Trial trial(experiment_, named, method, queries, timer);
      turns.enter(named, "query_time", [trial] { return trial.time_queries(); });
      if (!all_calls || path < chosen) continue;
      turns.enter(named, "decision_time", [trial] { return trial.time_decisions(); });
      turns.enter(named, "batch_time", [&method, &queries, named, timer] {
        return time_batches(timer, named, method.structure(), queries);
      });
    }
    use_instruction_set(chosen);
  }

  // A scan of over 256k elements is hundreds of times as slow as a tree's descent, and is left out.
  void enter_peers(Turns& turns, const Labels& cell, const Queries& queries,
                   const Lengths& lengths) {
    for (const auto& [name, peer] : peers_) {
      if (name == "scan" && lengths.name == "long" && peers_.size() > 1) continue;
      const Labels named = cell.with("method", name);
      const Trial trial(experiment_, named, *peer, queries, experiment_.brief_timer());
      turns.enter(named, "query_time", [trial] { return trial.time_queries(); });
    }
  }

  Experiment& experiment_;
  const Workload& workload_;
  const Methods& peers_;
};

void measure(Experiment& experiment, const Workload& workload, std::span<const std::uint64_t> ks,
             bool timed = true) {
  const std::uint64_t n = workload.symbols.size();
  Experiment::progress(workload.labels());
  const Methods peers = timed ? build_methods(alternative_names(), workload.symbols, 1) : Methods{};
  Contest contest(experiment, workload, peers);
  for (const std::uint64_t k : ks) {
    const Labels labels = workload.labels().with("k", k);
    std::vector<CompactEncoding> encodings;
    for (const Tuning tuning : kTunings) {
      encodings.emplace_back(workload.symbols, Threshold{1, k}, CompactOptions{.tuning = tuning});
      record_space(experiment, labels.with("method", name_of(tuning)),
                   encodings.back().size_in_bytes(), n);
    }
    if (!timed) continue;
    for (const auto& [name, peer] : peers) {
      record_space(experiment, labels.with("method", name), peer->size_in_bytes(), n);
    }
    contest.run<false>(encodings, k);
    if (k != kBuiltToBeRaised) continue;
    for (const std::uint64_t raised : kRaisedKs) contest.run<true>(encodings, raised);
  }
}

}  // namespace

std::string_view question() {
  return "How many bits does each tuning of the compact encoding take, and how much faster is it "
         "than the best of sdsl's wavelet trees and a scan, on ranges with an answer and without?";
}

void run(Experiment& experiment) {
  const std::uint64_t n = experiment.pick(1 << 11, 1 << 20, 1 << 22);
  for (const Workload& each : real_workloads(experiment)) measure(experiment, each, kKs);
  for (const Workload& each : plain_workloads(experiment, n)) {
    // The other two have next to no answers.
    measure(experiment, each, kKs, each.name == "Zipf" || each.name == "bursts");
  }
  for (const std::uint64_t k : kUsualKs) {
    for (const Workload& each : dense_workloads(experiment, n, k))
      measure(experiment, each, {&k, 1});
  }
}

}  // namespace rangemaj::bench
