// The harness runs what it says it times, and refuses results that a plot could not trust.
#include <gmock/gmock.h>

#include <cmath>

#include "bench/harness/experiment.hpp"
#include "bench/harness/memory.hpp"

namespace rangemaj::bench {
namespace {

TEST(Timer, WalksThePoolWithoutRestartingIt) {
  std::vector<std::size_t> begins;
  const Samples samples = Timer(1e-4, 3).chunks(10, 3, [&](std::size_t begin, std::size_t end) {
    begins.push_back(begin);
    return end;
  });
  EXPECT_EQ(samples.size(), 3);
  ASSERT_GE(begins.size(), 4);
  for (std::size_t i = 0; i < begins.size(); ++i) ASSERT_EQ(begins[i], 3 * (i % 3));
}

TEST(Timer, CallsSomethingSlowOnceARepetition) {
  int calls = 0;
  EXPECT_EQ(time_calls(3, [&] { ++calls; }).size(), 3);
  EXPECT_EQ(calls, 3);
}

TEST(Timer, TheMedianIsTheMiddle) {
  EXPECT_EQ(median({9, 1, 2}), 2);
  EXPECT_EQ(median({9, 1, 2, 4}), 3);
}

TEST(PeakMemory, CountsWhatWasFreedAgain) {
  constexpr std::uint64_t kBytes = 64 << 20;
  static char* volatile escaped = nullptr;
  const auto peak = peak_memory_of([] {
    std::vector<char> block(kBytes, 1);
    escaped = block.data();
  });
  if (!peak) GTEST_SKIP() << "/proc cannot reset the high-water mark";
  EXPECT_NE(escaped, nullptr);
  EXPECT_GT(*peak, kBytes * 0.9);
  EXPECT_LT(peak_memory_of([] {}), kBytes / 4);
}

TEST(Experiment, RefusesARepeatedOrInfiniteFigure) {
  Experiment experiment({});
  experiment.record({{"n", 1}}, "space", "bits", 3);
  experiment.record({{"n", 2}}, "space", "bits", 3);
  EXPECT_THROW(experiment.record({{"n", 1}}, "space", "bits", 4), std::logic_error);
  EXPECT_THROW(experiment.record({{"n", 3}}, "space", "bits", INFINITY), std::logic_error);
  EXPECT_EQ(experiment.measurements().size(), 2);
}

}  // namespace
}  // namespace rangemaj::bench
