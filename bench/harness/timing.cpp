// The bridge from timing.hpp to Google Benchmark's registry and reporters.
#include "bench/harness/timing.hpp"

#include <benchmark/benchmark.h>

#include <algorithm>

namespace rangemaj::bench {
namespace {

// Keeps the seconds an iteration of each repetition, and prints nothing.
class Collector : public benchmark::BenchmarkReporter {
 public:
  explicit Collector(Samples& samples) : samples_(samples) {}

  bool ReportContext(const Context& /*context*/) override { return true; }

  void ReportRuns(const std::vector<Run>& runs) override {
    for (const Run& run : runs) {
      if (run.run_type != Run::RT_Iteration) continue;
      samples_.push_back(run.real_accumulated_time / static_cast<double>(run.iterations));
    }
  }

 private:
  Samples& samples_;
};

// The registry owns the benchmark that this returns, until run_registered().
auto* register_loop(const std::function<void()>& iteration) {
  // NOLINTNEXTLINE(clang-analyzer-cplusplus.NewDeleteLeaks)
  return benchmark::RegisterBenchmark("measurement",
                                      [&iteration](benchmark::State& state) {
                                        while (state.KeepRunning()) iteration();
                                      })
      ->UseRealTime();
}

Samples run_registered() {
  Samples samples;
  Collector collector(samples);
  benchmark::RunSpecifiedBenchmarks(&collector, "all");
  benchmark::ClearRegisteredBenchmarks();
  return samples;
}

}  // namespace

double median(Samples samples) {
  std::sort(samples.begin(), samples.end());
  return (samples[(samples.size() - 1) / 2] + samples[samples.size() / 2]) / 2;
}

Samples Timer::chunks(std::size_t pool, std::size_t step, const Chunk& chunk) const {
  step = std::min(step, pool);
  std::size_t next = 0;
  const std::function<void()> iteration = [&] {
    if (next + step > pool) next = 0;
    std::uint64_t answers = chunk(next, next + step);
    benchmark::DoNotOptimize(answers);
    next += step;
  };
  register_loop(iteration)->MinTime(seconds_a_repetition_)->Repetitions(repetitions_ + 1);
  Samples samples = run_registered();
  samples.erase(samples.begin());
  for (double& sample : samples) sample *= 1e9 / static_cast<double>(step);
  return samples;
}

Samples time_calls(int repetitions, const std::function<void()>& call) {
  register_loop(call)->Iterations(1)->Repetitions(repetitions);
  return run_registered();
}

}  // namespace rangemaj::bench
