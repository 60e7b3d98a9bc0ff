// The measurements that experiments share. Each records under the same metric wherever it is used,
// and each that times queries checks their answers before and after.
#pragma once

#include <cstdint>
#include <utility>

#include "bench/harness/experiment.hpp"
#include "bench/harness/method.hpp"
#include "bench/harness/queries.hpp"

namespace rangemaj::bench {

// "space", in bits per element of an array of n.
void record_space(Experiment& experiment, const Labels& labels, std::uint64_t bytes,
                  std::uint64_t n);

// One method on one pool of queries. Making it checks the method's answers, and each timing ends
// with a short second check. Figures under its labels get the lengths of the pool.
class Trial {
 public:
  Trial(Experiment& experiment, Labels labels, Method& method, const Queries& queries)
      : Trial(experiment, std::move(labels), method, queries, experiment.timer()) {}
  Trial(Experiment& experiment, Labels labels, Method& method, const Queries& queries, Timer timer);

  // "query_time": the mean over independent queries, which the processor may overlap. For a
  // method with micro-arrays, also the "micro_array_share" of the ranges.
  void record_throughput();
  Samples time_queries() const;
  void record_micro_array_share();

  // "decision_time": the same for decision queries.
  void record_decisions();
  Samples time_decisions() const;

  // "latency": the mean over queries that each wait for the one before.
  void record_latency();

  // "percentile_time" of the first `count` queries, for the percentiles 50, 90, 99, 99.9 and 100.
  // Each is timed alone in three passes over all, and its least time counts, so that an interrupt
  // is not taken for a slow query.
  void record_tail(std::size_t count);

  // "probes" and "most_probes": the mean and the maximum over the first `count` queries.
  void record_probes(std::size_t count);

 private:
  using Loop = std::uint64_t (Method::*)(std::span<const Range>, Threshold);

  Samples time_loop(Loop loop) const;
  std::span<const Range> first(std::size_t count) const;

  Experiment& experiment_;
  Labels labels_;
  Method& method_;
  const Queries& queries_;
  Timer timer_;
};

}  // namespace rangemaj::bench
