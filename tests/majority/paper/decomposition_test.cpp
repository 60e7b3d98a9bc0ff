// The quadruple that each range gets, and the clipping of quadruples and extents.
#include "majority/detail/paper/1_candidates/decomposition.hpp"

#include <gtest/gtest.h>

#include "tests/support/arrays.hpp"

namespace rangemaj::detail {
namespace {

bool holds(Range outer, Range inner) {
  return outer.begin <= inner.begin && inner.end <= outer.end;
}

bool is_placed_well(Range range, std::uint64_t n) {
  const Quadruple quadruple = quadruple_of(range.begin, range.end);
  const std::uint64_t b = quadruple.block_size();
  const auto holds_whole = [&](Range block) {
    return block.end - block.begin == b && holds(range, block);
  };
  const bool fits_higher = (ceil_div(range.begin, 2 * b) + 1) * 2 * b <= range.end;
  return quadruple.level < level_count(n) &&
         quadruple.number < quadruple_count(n, quadruple.level) && !fits_higher &&
         holds(quadruple.span(n), range) &&
         (holds_whole(quadruple.blocks(1, 2, n)) || holds_whole(quadruple.blocks(2, 3, n)));
}

TEST(Decomposition, PlacesEveryRangeOfSmallArrays) {
  for (std::uint64_t n = 1; n <= 140; ++n) {
    for (std::uint64_t end = 1; end <= n; ++end) {
      for (std::uint64_t begin = 0; begin < end; ++begin) {
        ASSERT_TRUE(is_placed_well({begin, end}, n)) << begin << " " << end << " of " << n;
      }
    }
  }
}

TEST(Decomposition, PlacesRangesOfTheLongestArray) {
  std::mt19937_64 random(1);
  for (int i = 0; i < 100'000; ++i) {
    ASSERT_TRUE(is_placed_well(test::random_range(kMaxElements, random), kMaxElements));
  }
}

TEST(Decomposition, ClipsSpansAndExtents) {
  EXPECT_EQ((Quadruple{2, 0}.span(100)), (Range{0, 8}));
  EXPECT_EQ((Quadruple{2, 3}.extent(100)), (Range{12, 36}));
  EXPECT_EQ((Quadruple{2, 12}.extent(100)), (Range{84, 100}));
}

}  // namespace
}  // namespace rangemaj::detail
