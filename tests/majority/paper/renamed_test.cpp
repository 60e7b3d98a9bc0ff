// The micro-arrays that are stored once: their names, their size and their saved form.
#include "majority/detail/paper/4_micro_arrays/renamed.hpp"

#include <gmock/gmock.h>

#include <algorithm>
#include <cstdint>
#include <set>

#include "majority/optimal_encoding.hpp"
#include "tests/support/arrays.hpp"
#include "tests/support/round_trip.hpp"

namespace rangemaj::test {
namespace {

using detail::paper::MicroLayout;
using detail::paper::number_symbols;
using detail::paper::rename_symbols;
using std::uint64_t;

// The names must keep each window's pattern, and no fewer of them could.
void check_names(const Array& array, uint64_t window) {
  const auto [names, distinct] = rename_symbols(number_symbols(array), window);
  ASSERT_EQ(names.size(), array.size());
  uint64_t most_symbols = 0;
  for (uint64_t i = 0; i < array.size(); ++i) {
    ASSERT_LT(names[i], distinct);
    std::set<std::uint32_t> symbols;
    for (uint64_t j = i; j < std::min<uint64_t>(i + window, array.size()); ++j) {
      ASSERT_EQ(names[i] == names[j], array[i] == array[j]) << i << " and " << j;
      symbols.insert(array[j]);
    }
    most_symbols = std::max<uint64_t>(most_symbols, symbols.size());
  }
  ASSERT_EQ(distinct, most_symbols);
}

uint64_t micro_array_bytes(const OptimalEncoding& encoding) {
  const Space space = encoding.space();
  return std::ranges::find(space.parts, "micro-arrays", &Space::name)->bytes;
}

TEST(Renamed, KeepsEveryWindowOfEverySmallArrayWithTheFewestNames) {
  for (uint64_t size = 1; size <= 8; ++size) {
    for_each_pattern(size, [&](const Array& array) {
      for (uint64_t window = 1; window <= size + 1; ++window) check_names(array, window);
    });
  }
}

TEST(Renamed, DoesTheSameOnLargerArrays) {
  for (const auto& [name, array] : assorted_arrays(2'000, 8, 1)) {
    SCOPED_TRACE(name);
    for (const uint64_t window : {2, 14, 62}) check_names(array, window);
  }
}

TEST(Renamed, TheWindowIsTheLongestRangeOfTheMicroArrays) {
  constexpr uint64_t kN = 128;
  for (unsigned level = 0; (8U << level) <= kN; ++level) {
    uint64_t longest = 0;
    for (uint64_t end = 1; end <= kN; ++end) {
      for (uint64_t begin = 0; begin < end; ++begin) {
        if (detail::quadruple_of(begin, end).level > level) continue;
        longest = std::max(longest, end - begin);
      }
    }
    EXPECT_EQ(longest, (MicroLayout{kN, level}.longest_range())) << level;
  }
}

TEST(Renamed, AnswersEveryRangeAroundTheLongestThatItHolds) {
  for (const auto& [name, array] : assorted_arrays(200, 3, 1)) {
    for (const uint64_t z : {4, 8, 31, 32}) {
      const OptimalEncoding encoding(array, {1, 3}, {.z = z, .strategy = MicroStrategy::renamed});
      for (uint64_t begin = 0; begin < array.size(); ++begin) {
        for (uint64_t end = begin; end <= std::min<uint64_t>(begin + z + 2, array.size()); ++end) {
          ASSERT_EQ(sorted(encoding.query(begin, end)), scan(array, {begin, end}, {1, 3})) << name;
        }
      }
    }
  }
}

// A window may have more symbols than any micro-array, and so take one more bit.
TEST(Renamed, TakesAtMostLgZBitsAndHalfOfTheCopies) {
  constexpr uint64_t kN = 1 << 16;
  constexpr uint64_t kHeader = 64;
  for (const auto& [name, array] : assorted_arrays(kN, 16, 1)) {
    SCOPED_TRACE(name);
    const auto bytes = [&array = array](MicroStrategy strategy) {
      return micro_array_bytes(OptimalEncoding(array, {1, 16}, {.z = 256, .strategy = strategy}));
    };
    const uint64_t once = bytes(MicroStrategy::renamed);
    EXPECT_LE(once, kN + kHeader);
    const uint64_t one_more_bit = name == "distinct" ? 0 : kN / 8;
    EXPECT_LE(once, 0.505 * bytes(MicroStrategy::rank_reduced) + one_more_bit + kHeader);
  }
}

// With over 2^16 names, a short range is counted in a hash table.
TEST(Renamed, AnswersShortRangesAmongManyNames) {
  Array array(1 << 18);
  for (uint64_t i = 0; i < array.size(); ++i) array[i] = i % 4 == 0 ? i / 64 : (1 << 20) + i;
  const OptimalEncoding encoding(array, {1, 5}, {.z = 1 << 17});
  for (uint64_t begin = 200'000; begin < 200'100; ++begin) {
    const Range range{begin, begin + 1 + begin % 70};
    ASSERT_EQ(sorted(encoding.query(range.begin, range.end)), scan(array, range, {1, 5}));
  }
}

TEST(Renamed, NamesThatAreWiderThanAWindowNeedsAreRefused) {
  using detail::paper::Renamed;
  const Array array{0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
  const Renamed names(number_symbols(array), {16, 2});
  EXPECT_TRUE(names.fits({16, 2}));
  EXPECT_FALSE(names.fits({16, 1}));
  EXPECT_FALSE(names.fits({64, 2}));
}

}  // namespace
}  // namespace rangemaj::test
