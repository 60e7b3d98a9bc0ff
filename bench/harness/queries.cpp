// Draws the ranges of queries.hpp, and checks answers to them.
#include "bench/harness/queries.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "bench/harness/edges.hpp"
#include "workloads/synthetic.hpp"

namespace rangemaj::bench {
namespace {

std::vector<Range> draw_ranges(synthetic::Random& random, std::uint64_t n, const Lengths& lengths,
                               std::size_t count) {
  const auto shortest = static_cast<double>(lengths.shortest);
  const double log_ratio = std::log(static_cast<double>(lengths.longest + 1) / shortest);
  std::vector<Range> ranges(count);
  for (std::size_t i = 0; i < ranges.size(); ++i) {
    const std::size_t quantile = i % Timer::kStep;
    const double place = (quantile + std::ldexp(random.next() >> 11, -53)) / Timer::kStep;
    const auto length = std::clamp<std::uint64_t>(shortest * std::exp(place * log_ratio),
                                                  lengths.shortest, lengths.longest);
    const std::uint64_t begin = random.below(n - length + 1);
    ranges[i] = {begin, begin + length};
    std::swap(ranges[i], ranges[i - random.below(quantile + 1)]);
  }
  return ranges;
}

}  // namespace

std::vector<Lengths> length_classes(std::uint64_t n, std::uint64_t k) {
  std::vector<Lengths> classes = {{"short", 1, std::min(4 * k, n)},
                                  {"middle", 4 * k + 1, std::min(256 * k, n)},
                                  {"long", 256 * k + 1, n}};
  std::erase_if(classes, [](const Lengths& each) { return each.shortest > each.longest; });
  return classes;
}

std::vector<Range> random_ranges(const Experiment& experiment, std::uint64_t n,
                                 const Lengths& lengths) {
  synthetic::Random random(experiment.seed() + lengths.longest);
  return draw_ranges(random, n, lengths, experiment.pick(64, 1 << 16, 1 << 17));
}

// A slow query needs a smaller pool, as a timing gets through fewer of them.
Sifted sift_ranges(const Experiment& experiment, std::uint64_t n, const Lengths& lengths,
                   Method& judge, Threshold tau, bool answered) {
  const std::size_t most = experiment.pick(64, 1 << 15, 1 << 16);
  const std::size_t wanted = std::min(most, std::max<std::size_t>(2048, 64 * most / tau.inverse()));
  synthetic::Random random(experiment.seed() + lengths.longest);
  std::vector<Range> kept;
  std::size_t drawn = 0;
  for (; kept.size() < wanted && drawn < 8 * wanted; drawn += Timer::kStep) {
    for (const Range range : draw_ranges(random, n, lengths, Timer::kStep)) {
      if ((judge.decide_each({&range, 1}, tau) == 1) == answered) kept.push_back(range);
    }
  }
  const double share = static_cast<double>(kept.size()) / drawn;
  if (kept.size() < wanted / 4) kept.clear();
  return {std::move(kept), share};
}

Extent extent_of(std::span<const Range> ranges) {
  const auto length = [](Range range) { return range.end - range.begin; };
  const auto [shortest, longest] = std::ranges::minmax(ranges, {}, length);
  return {length(shortest), length(longest)};
}

std::span<const Range> scannable(std::span<const Range> ranges, std::size_t most,
                                 std::uint64_t elements) {
  constexpr std::size_t kFewest = 16;
  std::size_t count = 0;
  for (std::uint64_t scanned = 0; count < std::min(ranges.size(), most); ++count) {
    scanned += ranges[count].end - ranges[count].begin;
    if (count >= kFewest && scanned > elements) break;
  }
  return ranges.first(count);
}

Queries::Queries(std::span<const std::uint32_t> symbols, Threshold tau, std::vector<Range> ranges)
    : symbols_(symbols),
      tau_(tau),
      ranges_(std::move(ranges)),
      key_(symbols, tau, scannable(ranges_)) {}

const AnswerKey& Queries::edges() const {
  if (!edges_) edges_ = std::make_shared<AnswerKey>(symbols_, tau_, edge_ranges(symbols_, tau_));
  return *edges_;
}

void Queries::check(Method& method, const Labels& where) const {
  const std::pair setting(tau_, instruction_set());
  if (!method.passed_.contains(setting)) {
    edges().check(method, where);
    method.passed_[setting] = edges_;
  }
  key_.check(method, where);
}

void Queries::check_again(Method& method, const Labels& where) const {
  const Labels later = where.with("checked", "after the timing");
  key_.check_some(method, later);
  const auto passed = method.passed_.find({tau_, instruction_set()});
  if (passed != method.passed_.end()) passed->second->check_some(method, later);
}

}  // namespace rangemaj::bench
