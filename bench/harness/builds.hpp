// Measures a build.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <span>

#include "bench/harness/experiment.hpp"
#include "bench/harness/method.hpp"

namespace rangemaj::bench {

struct Built {
  std::unique_ptr<Method> method;
  Samples times;  // in nanoseconds per element
  Samples peaks;  // in bytes per element; none where the system cannot tell
};

// Builds from n elements up to `repetitions` times, but not again once `seconds` have gone by.
Built measure_build(std::uint64_t n, std::size_t repetitions, double seconds,
                    const std::function<std::unique_ptr<Method>()>& build);

// Records "build_time", "peak_memory" beyond the input and "space", each per element, and checks
// some answers of what was built. A build that takes under a second is repeated, each time on
// memory fresh from the kernel, as the only build of a process would be.
void record_build(Experiment& experiment, const Labels& labels,
                  std::span<const std::uint32_t> symbols, std::uint64_t k,
                  const std::function<std::unique_ptr<Method>()>& build);

}  // namespace rangemaj::bench
