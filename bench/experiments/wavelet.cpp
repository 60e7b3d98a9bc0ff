// The wavelet trees beside sdsl's: space, access, rank, select and the batch rank, on each
// instruction set. The quantiles are in wavelet/order.cpp.
//
// A query has a uniform position, and the symbol and occurrence of another uniform position. Before
// and after its timing, every structure is held to the answers of a plain count, which start with
// those at the edges.
#include <algorithm>
#include <map>
#include <string>

#include "bench/experiments/bits/edges.hpp"
#include "bench/experiments/wavelet/contender.hpp"
#include "bench/experiments/wavelet/order.hpp"
#include "bench/harness/experiment.hpp"
#include "succinct/instruction_set.hpp"
#include "succinct/wavelet_tree.hpp"
#include "workloads/synthetic.hpp"

namespace rangemaj::bench {
namespace {

using synthetic::Sequence;
using wavelet::Contender;
using wavelet::Query;

constexpr std::size_t kChecked = 4'096;
constexpr std::size_t kBatchesChecked = 3;

struct Workload {
  std::vector<Query> queries;
  std::map<std::string_view, std::vector<std::uint64_t>> answers;  // of the first kChecked
  std::vector<std::vector<std::uint64_t>> batch_ranks;             // of the first kBatchesChecked
};

Workload make_workload(const Sequence& symbols, std::uint64_t sigma, std::size_t pool,
                       std::uint64_t seed) {
  std::vector<std::vector<std::uint32_t>> places(sigma);
  for (std::uint32_t i = 0; i < symbols.size(); ++i) places[symbols[i]].push_back(i);
  const auto rank = [&](std::uint32_t symbol, std::uint32_t i) -> std::uint32_t {
    return std::ranges::lower_bound(places[symbol], i) - places[symbol].begin();
  };

  Workload workload;
  synthetic::Random random(seed);
  const std::vector<std::uint32_t> edges = edges_below(symbols.size());
  for (std::size_t i = 0; i < pool; ++i) {
    const bool is_edge = i < edges.size();
    const std::uint32_t position = is_edge ? edges[i] : random.below(symbols.size());
    const std::uint32_t prefix = position + (is_edge ? i % 2 : 0);
    const std::uint32_t other = is_edge ? position : random.below(symbols.size());
    const std::uint32_t symbol = symbols[other];
    const std::uint32_t occurrence =
        is_edge ? rank(symbol, other) : random.below(places[symbol].size());
    workload.queries.push_back({position, prefix, symbol, occurrence});
    if (i >= kChecked) continue;
    workload.answers["access"].push_back(symbols[position]);
    workload.answers["rank"].push_back(rank(symbol, prefix));
    workload.answers["select"].push_back(places[symbol][occurrence]);
    if (i >= kBatchesChecked) continue;
    auto& ranks = workload.batch_ranks.emplace_back(sigma);
    for (std::uint32_t each = 0; each < sigma; ++each) ranks[each] = rank(each, prefix);
  }
  return workload;
}

Contender ours(const Sequence& symbols) {
  const auto tree = std::make_shared<const WaveletTree>(symbols);
  const auto last = std::make_shared<std::vector<std::uint64_t>>();
  return {"wavelet_tree",
          tree->size_in_bytes(),
          {{"access", [tree](Query q) { return tree->access(q.position); }},
           {"rank", [tree](Query q) { return tree->rank(q.symbol, q.prefix); }},
           {"select", [tree](Query q) { return tree->select(q.symbol, q.occurrence); }}},
          [tree, last](std::uint64_t i) { tree->rank_all(i, *last); },
          [tree, last](std::span<std::uint64_t> ranks) {
            for (std::uint64_t k = 0; k < last->size(); ++k) ranks[tree->symbol(k)] = (*last)[k];
          }};
}

void check_batch_rank(const Labels& labels, const Workload& workload, const Contender& contender) {
  for (std::size_t i = 0; i < workload.batch_ranks.size(); ++i) {
    std::vector<std::uint64_t> ranks(workload.batch_ranks[i].size());
    contender.batch_rank(workload.queries[i].prefix);
    contender.read_ranks(ranks);
    const auto [found, expected] = std::ranges::mismatch(ranks, workload.batch_ranks[i]);
    if (found == ranks.end()) continue;
    throw WrongAnswer(labels, "for symbol " + std::to_string(found - ranks.begin()) +
                                  " before position " + std::to_string(workload.queries[i].prefix) +
                                  ", expected " + std::to_string(*expected) + " but got " +
                                  std::to_string(*found));
  }
}

Samples time_batch_rank(const Experiment& experiment, const Labels& labels,
                        const Workload& workload, const Contender& contender) {
  check_batch_rank(labels, workload, contender);
  // From the back, since the edges are at the front, and short prefixes are quick for sdsl.
  const auto batches = [&](std::size_t begin, std::size_t end) {
    for (std::size_t i = begin; i < end; ++i)
      contender.batch_rank(workload.queries.rbegin()[i].prefix);
    return end;
  };
  const std::size_t step = std::max<std::size_t>(1, 1'024 / workload.batch_ranks[0].size());
  Samples samples = experiment.timer().chunks(workload.queries.size() / 2, step, batches);
  check_batch_rank(labels.with("checked", "after the timing"), workload, contender);
  return samples;
}

// Calls body(labels, contender) for ours, which comes first, on each instruction set up to the one
// in use, and then for the peers.
void for_each_path(const std::vector<Contender>& contenders, const Labels& labels, auto body) {
  const InstructionSet chosen = instruction_set();
  for (const InstructionSet set : supported_instruction_sets()) {
    if (set > chosen) break;
    use_instruction_set(set);
    body(labels.with("method", contenders[0].name).with("path", to_string(set)), contenders[0]);
  }
  for (const Contender& peer : std::span(contenders).subspan(1)) {
    body(labels.with("method", peer.name), peer);
  }
}

void compare(Experiment& experiment, std::string_view name, const Sequence& symbols,
             std::uint64_t sigma) {
  const Labels labels{{"workload", name}, {"n", symbols.size()}, {"sigma", sigma}};
  Experiment::progress(labels);
  std::vector<Contender> contenders{ours(symbols)};
#if RANGEMAJ_HAVE_SDSL
  contenders.push_back(wavelet::sdsl_wm_int(symbols));
  contenders.push_back(wavelet::sdsl_wt_huff_int(symbols));
#endif
  for (const Contender& each : contenders) {
    experiment.record(labels.with("method", each.name), "space", "bits/symbol",
                      8.0 * each.bytes / symbols.size());
  }

  const std::size_t pool = experiment.pick(1 << 10, 1 << 19, 1 << 20);
  const Workload workload = make_workload(symbols, sigma, pool, experiment.seed() + 1);
  for (std::size_t k = 0; k < contenders[0].operations.size(); ++k) {
    const std::string_view operation = contenders[0].operations[k].name;
    Race<Query> race(workload.queries, workload.answers.at(operation),
                     experiment.pick(20e-6, 5e-3, 12e-3));
    for_each_path(
        contenders, labels.with("operation", operation),
        [&](const Labels& where, const Contender& each) { race.enter(where, each.operations[k]); });
    race.run(experiment);
  }
  Turns turns;
  for_each_path(contenders, labels.with("operation", "batch rank"),
                [&](const Labels& where, const Contender& each) {
                  if (!each.batch_rank) return;
                  turns.enter(where, "time", [&, where] {
                    return time_batch_rank(experiment, where, workload, each);
                  });
                });
  turns.run(experiment, experiment.pick(1, 1, 3));
}

}  // namespace

std::string_view question() {
  return "How do the wavelet trees' size, access, rank, select and quantiles compare with sdsl's?";
}

void run(Experiment& experiment) {
  const std::uint64_t n = experiment.pick(1 << 12, 1 << 21, 1 << 23);
  const std::uint64_t seed = experiment.seed();
  for (const std::string_view name : {"uniform", "Zipf"}) {
    for (const std::uint64_t sigma : {256, 65'536}) {
      const Sequence symbols =
          name == "Zipf" ? synthetic::zipf(n, sigma, seed) : synthetic::uniform(n, sigma, seed);
      compare(experiment, name, symbols, sigma);
      wavelet::compare_order(experiment, {{"workload", name}, {"n", n / 2}, {"sigma", sigma}},
                             std::span(symbols).first(n / 2), sigma);
    }
  }
}

}  // namespace rangemaj::bench
