// The packed array against the integers that it was built from.
#include "succinct/int_vector.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <limits>
#include <list>
#include <optional>
#include <random>
#include <stdexcept>

#include "succinct/wavelet_tree.hpp"
#include "tests/support/round_trip.hpp"

namespace rangemaj::test {
namespace {

static_assert(std::ranges::random_access_range<IntVector> && std::ranges::sized_range<IntVector> &&
              std::ranges::common_range<const IntVector>);

template <class T>
void check(const std::vector<T>& integers, unsigned width) {
  const IntVector packed = round_trip(IntVector(integers));
  ASSERT_EQ(packed.size(), integers.size());
  ASSERT_EQ(packed.width(), width);
  for (std::size_t i = 0; i < integers.size(); ++i) {
    ASSERT_EQ(packed[i], static_cast<std::uint64_t>(integers[i])) << i;
  }
  ASSERT_TRUE(std::ranges::equal(packed, integers, {}, [](auto x) { return static_cast<T>(x); }));
  ASSERT_LE(8 * packed.size_in_bytes(), integers.size() * width + 6 * 64);
}

TEST(IntVector, EveryWidthAndEveryLengthUpToTwoWords) {
  std::mt19937_64 random(1);
  for (unsigned width = 0; width <= 64; ++width) {
    std::vector<std::uint64_t> integers{detail::low_mask(width)};
    std::vector<std::int64_t> negated{static_cast<std::int64_t>(~(integers[0] >> 1))};
    while (integers.size() < 130) {
      check(integers, width);
      check(negated, std::max(width, 1U));
      integers.push_back(random() & integers[0]);
      negated.push_back(width == 0 ? 0 : static_cast<std::int64_t>(random()) >> (64 - width));
    }
  }
}

TEST(IntVector, TakesASignOnlyIfAnIntegerNeedsIt) {
  check<int>({}, 0);
  check<int>({3, 1, 7}, 3);
  check<int>({3, -1, 7}, 4);
  check<std::int8_t>({-128, 127}, 8);
  check<std::uint8_t>({255, 0}, 8);
  check<std::int64_t>({std::numeric_limits<std::int64_t>::max(), -1}, 64);
  EXPECT_EQ(IntVector(std::list<short>{4, 9})[1], 9U);
  EXPECT_EQ(IntVector(std::vector<bool>{true, false}).width(), 1U);
}

TEST(IntVector, ItsIteratorsServeTheAlgorithms) {
  const IntVector numbers({2, 3, 5, 7, 11});
  EXPECT_EQ(std::ranges::lower_bound(numbers, 6U) - numbers.begin(), 3);
  EXPECT_EQ(std::ranges::max(numbers), 11U);
  EXPECT_EQ(*std::make_reverse_iterator(numbers.end()), 11U);
  EXPECT_EQ(std::vector<int>(1 + numbers.begin(), numbers.end() - 1), (std::vector{3, 5, 7}));
  EXPECT_EQ(WaveletTree(numbers).select(7, 0), 3U);
  auto at = numbers.begin();
  EXPECT_EQ(*at++, 2U);
  EXPECT_EQ(at[2], 7U);
  EXPECT_EQ(*at--, 3U);
  EXPECT_TRUE(at == numbers.begin() && at < numbers.end());
}

TEST(IntVector, AnIteratorOutlivesAMove) {
  std::optional<IntVector> source(IntVector({8, 9}));
  const auto second = source->begin() + 1;
  const IntVector moved = std::move(*source);
  source.reset();
  EXPECT_EQ(*second, 9U);
  EXPECT_EQ(moved.end() - second, 1);
}

TEST(IntVector, RefusesAPositionOutside) {
  EXPECT_THROW(IntVector({1, 2})[2], std::out_of_range);
  EXPECT_THROW(IntVector()[0], std::out_of_range);
}

}  // namespace
}  // namespace rangemaj::test
