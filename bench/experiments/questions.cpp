// What an Index answers beyond the τ that it was built for, beside sdsl's trees and a scan: a top
// N, a lower τ and a higher one. It is asked for values and counts, as they are, and also for
// positions.
//
// The stores that decode the range are timed too, and so are the flat ranges on which no node of a
// tree can be skipped. Every method is first held to the answers of a plain count.
#include <algorithm>

#include "bench/experiments/questions/cell.hpp"
#include "bench/experiments/questions/peers.hpp"
#include "bench/harness/workloads.hpp"
#include "majority/index.hpp"

namespace rangemaj::bench {
namespace {

using questions::Cell;
using questions::Counts;
using questions::Peer;
using Values = std::vector<ValueCount<std::uint32_t>>;

constexpr std::string_view kWithPositions = "index, with positions";
constexpr std::uint64_t kUsualK = 100;
constexpr std::uint64_t kLargeK = 1'000;

// Everything that is built of one workload.
class Contest {
 public:
  Contest(Experiment& experiment, const Workload& workload)
      : experiment_(experiment),
        labels_(workload.labels()),
        symbols_(workload.symbols),
        index_(symbols_, Threshold{1, kUsualK}),
        peers_{questions::scan(symbols_)} {
    Experiment::progress(labels_);
#if RANGEMAJ_HAVE_SDSL
    peers_.push_back(questions::sdsl_wm_int(symbols_));
    peers_.push_back(questions::sdsl_wt_huff_int(symbols_));
#endif
  }

  void ask_all() {
    const Index packed = index_.with_value_store(ValueStore::packed);
    const Index coded = index_.with_value_store(ValueStore::entropy_coded);
    const Stores stores = {
        {"index, tree", &index_}, {"index, packed", &packed}, {"index, entropy-coded", &coded}};
    for (Lengths lengths : {Lengths{"2⁸ to 2¹²", 1 << 8, 1 << 12},
                            {"2¹² to 2¹⁶", 1 << 12, 1 << 16},
                            {"from 2¹⁶", 1 << 16, symbols_.size()}}) {
      lengths.longest = std::min(lengths.longest, symbols_.size());
      if (lengths.shortest > lengths.longest) continue;
      for (const std::uint64_t n : {1, 10, 100})
        ask_top(lengths, n, std::span(stores).first(n == 10 ? 3 : 1));
    }
    ask_threshold(kUsualK, stores);
    ask_threshold(kLargeK, stores);
    const Index fine(symbols_, Threshold{1, kLargeK});
    for (const std::uint64_t k : {20, 100}) ask_threshold(k, Stores{{"index, tree", &fine}});
  }

  void ask_top(const Lengths& lengths, std::uint64_t n) {
    ask_top(lengths, n, Stores{{"index, tree", &index_}});
  }

 private:
  using Store = std::pair<std::string_view, const Index*>;
  using Stores = std::vector<Store>;

  void ask_top(const Lengths& lengths, std::uint64_t n, std::span<const Store> stores) {
    Cell cell(experiment_,
              labels_.with("question", "top " + std::to_string(n)).with("ranges", lengths.name),
              symbols_, {.n = n}, random_ranges(experiment_, symbols_.size(), lengths));
    for (const auto& [name, index] : stores) {
      cell.enter(name, [n, of = index](Range range) {
        return of->most_frequent<std::uint32_t>(range.begin, range.end, n);
      });
    }
    cell.enter(kWithPositions, [n, of = stores[0].second](Range range) {
      return of->top<std::uint32_t>(range.begin, range.end, n);
    });
    for (const Peer& peer : peers_) {
      cell.enter(peer.name, [&, n](Range range) -> const Counts& {
        peer.top(range, n, counts_);
        return counts_;
      });
    }
    cell.run();
  }

  void ask_threshold(std::uint64_t k, std::span<const Store> stores) {
    const Threshold tau{1, k};
    const Labels labels =
        labels_.with("question", "built for " + stores[0].second->threshold().to_string() +
                                     ", asked at " + tau.to_string());
    const auto min_count = [tau](Range range) { return tau.min_count(range.end - range.begin); };
    for (const Lengths& lengths : length_classes(symbols_.size(), k)) {
      if (lengths.shortest <= 4 * k) continue;
      Cell cell(experiment_, labels.with("ranges", lengths.name), symbols_, {.tau = tau},
                random_ranges(experiment_, symbols_.size(), lengths));
      for (const auto& [name, index] : stores) {
        cell.enter(name, [this, tau, of = index](Range range) -> const Values& {
          of->frequent<std::uint32_t>(range.begin, range.end, values_, {.tau = tau});
          return values_;
        });
      }
      cell.enter(kWithPositions, [tau, of = stores[0].second](Range range) {
        return of->majorities<std::uint32_t>(range.begin, range.end, {.tau = tau});
      });
      for (const Peer& peer : peers_) {
        cell.enter(peer.name, [&](Range range) -> const Counts& {
          peer.frequent(range, min_count(range), counts_);
          return counts_;
        });
      }
      cell.run();
    }
  }

  Experiment& experiment_;
  Labels labels_;
  std::span<const std::uint32_t> symbols_;
  Index index_;
  std::vector<Peer> peers_;
  Counts counts_;
  Values values_;
};

// The top 10 where everything ties, at two lengths that are 16 times apart.
void ask_flat(Experiment& experiment, const Workload& workload) {
  Contest contest(experiment, workload);
  for (const std::uint64_t length : {workload.symbols.size() / 32, workload.symbols.size() / 2}) {
    contest.ask_top({std::to_string(length) + " elements", length, length}, 10);
  }
}

}  // namespace

std::string_view question() {
  return "How fast is an index on the questions that it was not built for: any top N, and any τ?";
}

void run(Experiment& experiment) {
  const auto n = experiment.pick<std::uint64_t>(1 << 13, 1 << 19, 1 << 23);
  for (const Workload& workload : real_workloads(experiment, n))
    Contest(experiment, workload).ask_all();
  Contest(experiment, zipf_workload(experiment, n / 2)).ask_all();

  const auto equals = experiment.pick<std::uint64_t>(100, 10'000, 10'000);
  ask_flat(experiment, {"all distinct", "flat", synthetic::distinct(n / 8)});
  ask_flat(experiment,
           {"equally frequent", "flat", synthetic::permutations(n / 8, equals, experiment.seed())});
}

}  // namespace rangemaj::bench
