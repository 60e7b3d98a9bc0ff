// The uses of an Index that invite a slow path, each beside a plain counterpart that avoids it.
#include <optional>
#include <sstream>
#include <string>

#include "bench/experiments/questions/cell.hpp"
#include "bench/harness/workloads.hpp"
#include "majority/index.hpp"

namespace rangemaj::bench {
namespace {

const Threshold kUsualTau{1, 100};

// Nearly the whole array, each a little different.
std::vector<Range> longest_ranges(std::uint64_t n) {
  std::vector<Range> ranges(Timer::kStep);
  for (std::uint64_t i = 0; i < ranges.size(); ++i) ranges[i] = {i % 8, n - i / 8};
  return ranges;
}

void time_top(Experiment& experiment, const Labels& labels, const Sequence& symbols,
              const Index& risky, const Index& plain) {
  Experiment::progress(labels);
  questions::Cell cell(experiment, labels, symbols, {.n = 1}, longest_ranges(symbols.size()));
  for (const Index* index : {&risky, &plain}) {
    cell.enter(index == &risky ? "at risk" : "plain", [index](Range range) {
      return index->top<std::uint32_t>(range.begin, range.end, 1);
    });
  }
  cell.run();
}

void time_decisions(Experiment& experiment, const Labels& labels, const Sequence& symbols,
                    const Index& index, Threshold tau) {
  const std::vector<Range> ranges = longest_ranges(symbols.size());
  const auto check = [&] {
    Scan plain(symbols);
    std::vector<Majority> expected;
    // At so low a τ every range has a majority, so the check takes a high one too.
    for (const Threshold asked : {tau, Threshold{1, 8}}) {
      for (const Range range : edge_ranges(symbols, asked)) {
        plain.query(range, asked.min_count(range.end - range.begin), expected);
        if (index.has_majority(range.begin, range.end, {asked}) != expected.empty()) continue;
        std::ostringstream text;
        text << '[' << range.begin << ", " << range.end << ") has " << expected.size()
             << " majorities, and the decision says otherwise";
        throw WrongAnswer(labels, text.str());
      }
    }
  };
  check();
  experiment.cover(labels, extent_of(ranges));
  experiment.record(labels, "query_time", "ns", experiment.timer().each(ranges.size(), [&](auto i) {
    return index.has_majority(ranges[i].begin, ranges[i].end, {tau});
  }));
  check();
}

// A long range then has about as many majorities as distinct values.
void ask_at_tiny_tau(Experiment& experiment, std::uint64_t n) {
  const Sequence symbols = zipf_workload(experiment, n).symbols;
  const Threshold tau{2, n};
  const Index tiny(symbols, tau);
  const Index usual(symbols, kUsualTau);
  const Labels labels = Labels().with("n", n).with("counterpart", "an index for τ = 1/100");
  time_top(experiment, labels.with("case", "top 1 of an index for τ = 2/n"), symbols, tiny, usual);

  const Labels decision = labels.with("case", "decision on an index for τ = 2/n");
  time_decisions(experiment, decision.with("method", "at risk"), symbols, tiny, tau);
  time_decisions(experiment, decision.with("method", "plain"), symbols, usual, tau);
}

// Very many values tie for the top, and none of them is near the range's start.
void ask_late_ties(Experiment& experiment, std::uint64_t n) {
  Sequence symbols(n);
  for (std::uint64_t i = 0; i < n; ++i) symbols[i] = i < n / 2 ? i : n / 2 + i % (n / 4);
  const Index tree(symbols, kUsualTau);
  const Labels labels = Labels().with("n", n).with("counterpart", "the packed store");
  time_top(experiment, labels.with("case", "top 1 of distinct values followed by pairs"), symbols,
           tree, tree.with_value_store(ValueStore::packed));
}

// No value stands out, so a descent can skip few nodes.
void ask_flat(Experiment& experiment, std::uint64_t n) {
  const Sequence symbols = synthetic::uniform(n, n / 2, experiment.seed());
  const Index tree(symbols, kUsualTau);
  const Labels labels = Labels().with("n", n).with("counterpart", "the packed store");
  time_top(experiment, labels.with("case", "top 1 of n/2 equally likely values"), symbols, tree,
           tree.with_value_store(ValueStore::packed));
}

// A tree sorts its dictionary.
void build_from_urls(Experiment& experiment, std::uint64_t n) {
  synthetic::Random random(experiment.seed());
  std::vector<std::string> urls(n);
  for (std::uint64_t i = 0; i < n; ++i) {
    urls[i] = "https://shop.example/catalogue/" + std::to_string(random.below(50)) +
              "/item?session=" + std::to_string(random.below(1ULL << 40)) +
              "&page=" + std::to_string(i);
  }
  const Labels labels = Labels()
                            .with("n", n)
                            .with("counterpart", "the packed store")
                            .with("case", "build from distinct URLs");
  Experiment::progress(labels);
  for (const ValueStore store : {ValueStore::tree, ValueStore::packed}) {
    const Labels named = labels.with("method", store == ValueStore::tree ? "at risk" : "plain");
    std::optional<Index> index;
    Samples times = time_calls(experiment.pick(1, 1, 3), [&] {
      index.emplace(urls, kUsualTau, IndexOptions{.values = store});
    });
    for (const std::uint64_t i : {std::uint64_t{0}, random.below(n), n - 1}) {
      require(index->find(urls[i], 0, n) == Majority{i, 1}, named,
              urls[i] + " is not at " + std::to_string(i));
    }
    for (double& seconds : times) seconds *= 1e9;
    experiment.record(named, "build_time", "ns", times);
  }
}

}  // namespace

std::string_view question() {
  return "Does an index fall off a cliff at a tiny τ, among very many ties, or with very many "
         "distinct strings?";
}

void run(Experiment& experiment) {
  const auto n = experiment.pick<std::uint64_t>(1 << 12, 200'000, 2'000'000);
  ask_at_tiny_tau(experiment, n);
  ask_late_ties(experiment, n / 2);
  ask_flat(experiment, n / 20);
  build_from_urls(experiment, n / 10);
  build_from_urls(experiment, n);
}

}  // namespace rangemaj::bench
