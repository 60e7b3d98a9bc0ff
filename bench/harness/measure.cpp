// The timed loops of measure.hpp.
#include "bench/harness/measure.hpp"

#include <algorithm>
#include <chrono>
#include <cmath>
#include <numeric>
#include <utility>

namespace rangemaj::bench {
namespace {

constexpr int kPasses = 3;

// The least time of each of `count` calls, in nanoseconds. It includes a reading of the clock.
template <class Call>
std::vector<double> least_times(std::size_t count, Call call) {
  using Clock = std::chrono::steady_clock;
  std::vector<double> times(count, INFINITY);
  for (int pass = 0; pass < kPasses; ++pass) {
    for (std::size_t i = 0; i < count; ++i) {
      const Clock::time_point start = Clock::now();
      call(i);
      const std::chrono::duration<double, std::nano> taken = Clock::now() - start;
      times[i] = std::min(times[i], taken.count());
    }
  }
  return times;
}

}  // namespace

void record_space(Experiment& experiment, const Labels& labels, std::uint64_t bytes,
                  std::uint64_t n) {
  experiment.record(labels, "space", "bits per element", 8.0 * bytes / n);
}

Trial::Trial(Experiment& experiment, Labels labels, Method& method, const Queries& queries,
             Timer timer)
    : experiment_(experiment),
      labels_(std::move(labels)),
      method_(method),
      queries_(queries),
      timer_(timer) {
  Experiment::progress(labels_);
  queries.check(method, labels_);
  experiment.cover(labels_, extent_of(queries.ranges()));
}

Samples Trial::time_queries() const { return time_loop(&Method::query_each); }

Samples Trial::time_decisions() const { return time_loop(&Method::decide_each); }

void Trial::record_throughput() {
  experiment_.record(labels_, "query_time", "ns", time_queries());
  record_micro_array_share();
}

void Trial::record_micro_array_share() {
  if (const auto share = method_.micro_array_share(queries_.ranges())) {
    experiment_.record(labels_, "micro_array_share", "share", *share);
  }
}

void Trial::record_decisions() {
  experiment_.record(labels_, "decision_time", "ns", time_decisions());
}

void Trial::record_latency() {
  experiment_.record(labels_, "latency", "ns", time_loop(&Method::query_in_chain));
}

Samples Trial::time_loop(Loop loop) const {
  const std::span<const Range> ranges = queries_.ranges();
  const auto chunk = [&](std::size_t begin, std::size_t end) {
    return (method_.*loop)(ranges.subspan(begin, end - begin), queries_.tau());
  };
  Samples samples = timer_.chunks(ranges.size(), Timer::kStep, chunk);
  queries_.check_again(method_, labels_);
  return samples;
}

// The time to read the clock is not subtracted, since a short query partly overlaps with that.
void Trial::record_tail(std::size_t count) {
  const std::span<const Range> ranges = first(count);
  std::vector<double> times = least_times(ranges.size(), [&](std::size_t i) {
    method_.query_each(ranges.subspan(i, 1), queries_.tau());
  });
  queries_.check_again(method_, labels_);
  std::ranges::sort(times);
  for (const double percentile : {50.0, 90.0, 99.0, 99.9, 100.0}) {
    const auto rank = static_cast<std::size_t>(percentile / 100 * (times.size() - 1));
    const Labels labels = labels_.with("percentile", percentile);
    experiment_.cover(labels, extent_of(ranges));
    experiment_.record(labels, "percentile_time", "ns", times[rank]);
  }
}

void Trial::record_probes(std::size_t count) {
  std::vector<double> probes;
  for (const Range range : first(count)) {
    if (const auto counted = method_.probes(range, queries_.tau())) probes.push_back(*counted);
  }
  if (probes.empty()) return;
  const double total = std::accumulate(probes.begin(), probes.end(), 0.0);
  experiment_.record(labels_, "probes", "probes", total / probes.size());
  experiment_.record(labels_, "most_probes", "probes", std::ranges::max(probes));
}

std::span<const Range> Trial::first(std::size_t count) const {
  return queries_.ranges().first(std::min(count, queries_.ranges().size()));
}

}  // namespace rangemaj::bench
