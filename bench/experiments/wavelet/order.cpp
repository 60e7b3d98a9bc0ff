// Draws long and short ranges, counts their answers plainly, and races the ordered trees on them.
#include "bench/experiments/wavelet/order.hpp"

#include <algorithm>
#include <memory>
#include <numeric>
#include <vector>

#include "succinct/ordered_wavelet_tree.hpp"
#include "workloads/synthetic.hpp"

namespace rangemaj::bench::wavelet {
namespace {

constexpr std::size_t kChecked = 96;
constexpr std::uint32_t kShort = 256;

OrderedContender ours(std::span<const std::uint32_t> symbols) {
  const auto tree = std::make_shared<const OrderedWaveletTree>(symbols);
  return {
      "OrderedWaveletTree",
      tree->size_in_bytes(),
      {"quantile", [tree](OrderQuery q) { return tree->quantile(q.begin, q.end, q.j); }},
      {"count_below", [tree](OrderQuery q) { return tree->count_below(q.begin, q.end, q.value); }}};
}

// The first ones are the least and the greatest of ranges at both ends. The others have a uniform
// length up to `longest`, a uniform j, and the value of a uniform position.
std::vector<OrderQuery> make_queries(std::span<const std::uint32_t> symbols, std::uint32_t longest,
                                     std::size_t pool, synthetic::Random random) {
  const std::uint32_t n = symbols.size();
  const std::uint32_t greatest = std::ranges::max(symbols);
  std::vector<OrderQuery> queries;
  for (const std::uint32_t length : {1U, kShort - 1, kShort, longest}) {
    for (const std::uint32_t begin : {0U, n - length}) {
      queries.push_back({begin, begin + length, 0, 0});
      queries.push_back({begin, begin + length, length - 1, greatest});
    }
  }
  while (queries.size() < pool) {
    const std::uint32_t length = 1 + random.below(longest);
    const std::uint32_t begin = random.below(n - length + 1);
    const std::uint32_t j = random.below(length);
    queries.push_back({begin, begin + length, j, symbols[random.below(n)]});
  }
  return queries;
}

struct Answers {
  std::vector<std::uint64_t> quantiles;
  std::vector<std::uint64_t> counts;
};

Answers count_plainly(std::span<const std::uint32_t> symbols, std::uint64_t sigma,
                      std::span<const OrderQuery> queries) {
  Answers answers;
  for (const OrderQuery& query : queries) {
    std::vector<std::uint32_t> below(sigma + 1);
    for (std::uint32_t i = query.begin; i < query.end; ++i) ++below[symbols[i] + 1];
    std::partial_sum(below.begin(), below.end(), below.begin());
    answers.quantiles.push_back(std::ranges::upper_bound(below, query.j) - below.begin() - 1);
    answers.counts.push_back(below[query.value]);
  }
  return answers;
}

}  // namespace

void compare_order(Experiment& experiment, const Labels& labels,
                   std::span<const std::uint32_t> symbols, std::uint64_t sigma) {
  Experiment::progress(labels);
  std::vector<OrderedContender> contenders{ours(symbols)};
#if RANGEMAJ_HAVE_SDSL
  contenders.push_back(sdsl_wt_int(symbols));
#endif
  for (const OrderedContender& each : contenders) {
    experiment.record(labels.with("method", each.name), "space", "bits/symbol",
                      8.0 * each.bytes / symbols.size());
  }

  for (const std::uint32_t longest : {static_cast<std::uint32_t>(symbols.size()), kShort}) {
    const auto queries = make_queries(symbols, longest, experiment.pick(1 << 10, 1 << 18, 1 << 19),
                                      synthetic::Random(experiment.seed() + 2));
    const Answers answers = count_plainly(symbols, sigma, std::span(queries).first(kChecked));
    const auto race_on = [&](auto operation, std::span<const std::uint64_t> expected) {
      Race<OrderQuery> race(queries, expected, experiment.pick(20e-6, 4e-3, 16e-3));
      for (const OrderedContender& each : contenders) {
        const Operation<OrderQuery>& call = each.*operation;
        const Labels where =
            labels.with("method", each.name).with("operation", call.name).with("longest", longest);
        experiment.cover(where, {1, longest});
        race.enter(where, call);
      }
      race.run(experiment);
    };
    race_on(&OrderedContender::quantile, answers.quantiles);
    race_on(&OrderedContender::count_below, answers.counts);
  }
}

}  // namespace rangemaj::bench::wavelet
