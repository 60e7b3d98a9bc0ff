// The timed and weighed build of builds.hpp.
#include "bench/harness/builds.hpp"

#include "bench/harness/measure.hpp"
#include "bench/harness/memory.hpp"
#include "workloads/synthetic.hpp"

namespace rangemaj::bench {

Built measure_build(std::uint64_t n, std::size_t repetitions, double seconds,
                    const std::function<std::unique_ptr<Method>()>& build) {
  Built built;
  for (double spent = 0; built.times.size() < repetitions && spent < seconds;) {
    built.method.reset();
    double taken = 0;
    const auto peak =
        peak_memory_of([&] { taken = time_calls(1, [&] { built.method = build(); })[0]; });
    spent += taken;
    built.times.push_back(1e9 * taken / n);
    if (peak) built.peaks.push_back(static_cast<double>(*peak) / n);
  }
  return built;
}

void record_build(Experiment& experiment, const Labels& labels,
                  std::span<const std::uint32_t> symbols, std::uint64_t k,
                  const std::function<std::unique_ptr<Method>()>& build) {
  constexpr std::size_t kCheckedRanges = 32;
  const std::uint64_t n = symbols.size();
  Experiment::progress(labels);
  const auto [method, times, peaks] =
      measure_build(n, experiment.pick(2, 2, 3), experiment.pick(0.1, 0.2, 1.0), build);
  Queries(symbols, k, synthetic::log_uniform_ranges(n, 1, n, kCheckedRanges, experiment.seed()))
      .check(*method, labels);
  experiment.record(labels, "build_time", "ns per element", times);
  if (!peaks.empty()) experiment.record(labels, "peak_memory", "bytes per element", peaks);
  record_space(experiment, labels, method->size_in_bytes(), n);
}

}  // namespace rangemaj::bench
