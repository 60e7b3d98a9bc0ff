// Wall-clock timing on Google Benchmark, called when the thing to time is at hand.
//
// An experiment builds a structure, times it and frees it, so each call here registers one
// benchmark, runs it and returns one figure for each repetition. Operations come from a pool that
// is walked round and round and never restarted, so no repetition replays what the caches just saw.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <vector>

namespace rangemaj::bench {

// One figure for each repetition.
using Samples = std::vector<double>;

// Requires a sample.
double median(Samples samples);

class Timer {
 public:
  // Runs the operations [begin, end) and returns anything that depends on their answers.
  using Chunk = std::function<std::uint64_t(std::size_t begin, std::size_t end)>;

  // How many operations `each` runs between two looks at the clock.
  static constexpr std::size_t kStep = 32;

  Timer(double seconds_a_repetition, int repetitions)
      : seconds_a_repetition_(seconds_a_repetition), repetitions_(repetitions) {}

  // Nanoseconds for each call of operation(i), with i running through [0, pool).
  // The operation returns an integer that depends on its answer.
  template <class Operation>
  [[nodiscard]] Samples each(std::size_t pool, Operation operation) const {
    return chunks(pool, kStep, [&](std::size_t begin, std::size_t end) {
      std::uint64_t sum = 0;
      for (std::size_t i = begin; i < end; ++i) sum += static_cast<std::uint64_t>(operation(i));
      return sum;
    });
  }

  // Nanoseconds for each operation, when they run `step` at a time. A first repetition warms up
  // and is dropped. Requires pool > 0 and step > 0.
  [[nodiscard]] Samples chunks(std::size_t pool, std::size_t step, const Chunk& chunk) const;

 private:
  double seconds_a_repetition_;
  int repetitions_;
};

// Seconds for each of `repetitions` calls of something slow, such as a build.
Samples time_calls(int repetitions, const std::function<void()>& call);

}  // namespace rangemaj::bench
