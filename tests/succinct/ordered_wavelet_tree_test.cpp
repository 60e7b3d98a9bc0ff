// The ordered wavelet tree against a sorted copy of each range, on every instruction set.
#include "succinct/ordered_wavelet_tree.hpp"

#include <gtest/gtest.h>

#include <limits>
#include <stdexcept>
#include <string>
#include <unordered_map>

#include "tests/succinct/sequences.hpp"
#include "tests/support/instruction_sets.hpp"
#include "tests/support/round_trip.hpp"

namespace rangemaj::test {
namespace {

template <class T>
void check_value(const OrderedWaveletTree& tree, const std::vector<T>& sorted, std::uint64_t begin,
                 std::uint64_t end, T value) {
  const auto next = std::ranges::lower_bound(sorted, value);
  ASSERT_EQ(tree.count_below(begin, end, value), static_cast<std::uint64_t>(next - sorted.begin()))
      << +value;
  const auto found = tree.next_value(begin, end, value);
  ASSERT_EQ(found.has_value(), next != sorted.end()) << +value;
  if (found) {
    ASSERT_EQ(static_cast<T>(*found), *next) << +value;
  }
}

// Takes the quantiles on both sides of each change of value, or of about 300 of them.
template <class T>
void check_range(const OrderedWaveletTree& tree, const std::vector<T>& symbols, std::uint64_t begin,
                 std::uint64_t end) {
  using Limits = std::numeric_limits<T>;
  SCOPED_TRACE(testing::Message() << '[' << begin << ", " << end << ')');
  std::vector<T> sorted(symbols.begin() + begin, symbols.begin() + end);
  std::ranges::sort(sorted);
  for (const T value : {Limits::min(), T{0}, Limits::max()})
    check_value(tree, sorted, begin, end, value);
  for (std::uint64_t j = 0; j < sorted.size(); j += 1 + sorted.size() / 300) {
    const auto [first, past] = std::equal_range(sorted.begin(), sorted.end(), sorted[j]);
    for (const auto at : {first, sorted.begin() + j, past - 1}) {
      ASSERT_EQ(static_cast<T>(tree.quantile(begin, end, at - sorted.begin())), *at) << j;
    }
    check_value(tree, sorted, begin, end, sorted[j]);
    if (sorted[j] < Limits::max()) check_value<T>(tree, sorted, begin, end, sorted[j] + 1);
  }
}

template <class T>
void check(const std::vector<T>& symbols, int ranges = 10) {
  const OrderedWaveletTree tree = round_trip(OrderedWaveletTree(symbols));
  ASSERT_EQ(tree.size(), symbols.size());
  on_each_instruction_set([&] {
    std::unordered_map<T, std::uint64_t> seen;
    for (std::uint64_t i = 0; i < symbols.size(); ++i) {
      ASSERT_EQ(static_cast<T>(tree[i]), symbols[i]) << i;
      ASSERT_EQ(tree.rank(symbols[i], i), seen[symbols[i]]) << i;
      ASSERT_EQ(tree.select(symbols[i], seen[symbols[i]]++), i);
    }
    check_range(tree, symbols, 0, symbols.size());
    std::mt19937_64 random(1);
    for (int left = ranges; left > 0; --left) {
      const auto [begin, end] = some_range(symbols.size(), random);
      check_range(tree, symbols, begin, end);
    }
  });
}

TEST(OrderedWaveletTree, EveryRangeOfASmallSequence) {
  const auto symbols = make_sequence(40, 50);
  const OrderedWaveletTree tree(symbols);
  on_each_instruction_set([&] {
    for (std::uint64_t begin = 0; begin <= symbols.size(); ++begin) {
      for (auto end = begin; end <= symbols.size(); ++end) check_range(tree, symbols, begin, end);
    }
  });
}

TEST(OrderedWaveletTree, RangesThatEndAroundChunksAndBlocks) {
  for (const Order order : kOrders) {
    const auto symbols = make_sequence(1'281, 30, order);
    const OrderedWaveletTree tree(symbols);
    const std::uint64_t ends[] = {0,   1,   255, 256,   257,   511,  512,
                                  513, 767, 768, 1'279, 1'280, 1'281};
    on_each_instruction_set([&] {
      for (const std::uint64_t begin : ends) {
        for (const std::uint64_t end : ends) check_range(tree, symbols, std::min(begin, end), end);
      }
    });
  }
}

TEST(OrderedWaveletTree, EveryLengthUpToTwoBlocks) {
  for (std::uint64_t size = 0; size <= 1'030; ++size) check(make_sequence(size, 1 + size % 40), 0);
}

TEST(OrderedWaveletTree, EveryDepthAndRootWidth) {
  for (const std::uint64_t sigma : {1, 2, 3, 8, 16, 17, 64, 100, 256, 257, 70'000, 2'000'000'000}) {
    for (const Order order : kOrders) check(make_sequence(6'000, sigma, order));
  }
}

// These are long enough for the counters alone to decide the last level.
TEST(OrderedWaveletTree, RangesAcrossSuperblocks) {
  for (const Order order : kOrders) {
    for (const std::uint64_t sigma : {6, 32}) check(make_sequence(140'000, sigma, order));
  }
}

TEST(OrderedWaveletTree, OrdersByTheSymbolsOwnType) {
  using Wide = std::numeric_limits<std::int64_t>;
  check<std::int64_t>({0, Wide::min(), -1, Wide::max(), 0, Wide::min(), 1});
  check<std::uint64_t>({~0ULL, 0, ~0ULL, 1ULL << 63, ~0ULL - 1});
  check<std::uint64_t>({~0ULL, ~0ULL - 1, ~0ULL});
  check<std::int8_t>({-128, 127, -1, 0, -128});
  check<int>({-2, -1, 0, 1, -2, 1});
  EXPECT_EQ(OrderedWaveletTree({5, 7}).count_below(0, 2, -1), 0U);
  EXPECT_EQ(OrderedWaveletTree(std::vector<std::int8_t>{-5, 127}).next_value(0, 2, 128),
            std::nullopt);
}

TEST(OrderedWaveletTree, FindsBothSpellingsOfAByte) {
  const OrderedWaveletTree tree(std::string("caf\xe9"));
  EXPECT_EQ(tree.rank(0xe9, 4), 1U);
  EXPECT_EQ(tree.select('\xe9', 0), 3U);
}

TEST(OrderedWaveletTree, RefusesWhatLiesOutside) {
  const OrderedWaveletTree tree({5, 9, 5});
  EXPECT_THROW(tree.access(3), std::out_of_range);
  EXPECT_THROW(tree.rank(5, 4), std::out_of_range);
  EXPECT_THROW(tree.select(5, 2), std::out_of_range);
  EXPECT_THROW(tree.select(6, 0), std::out_of_range);
  EXPECT_THROW(tree.select(99, 0), std::out_of_range);
  EXPECT_THROW(tree.quantile(1, 3, 2), std::out_of_range);
  EXPECT_THROW(tree.quantile(1, 1, 0), std::out_of_range);
  EXPECT_THROW(tree.quantile(2, 1, 0), std::out_of_range);
  EXPECT_THROW(tree.count_below(0, 4, 5), std::out_of_range);
  EXPECT_THROW(tree.next_value(2, 1, 5), std::out_of_range);
  EXPECT_EQ(tree.rank(99, 3), 0U);
  EXPECT_EQ(OrderedWaveletTree().next_value(0, 0, 0), std::nullopt);
}

TEST(OrderedWaveletTree, TakesAFifthMoreThanTheDigitsAtMost) {
  for (const unsigned bits : {1, 4, 9, 16, 31}) {
    const OrderedWaveletTree tree(make_sequence(1 << 18, std::uint64_t{1} << bits));
    EXPECT_LE(8.0 * tree.size_in_bytes() / tree.size(), 1.2 * bits) << bits;
  }
}

}  // namespace
}  // namespace rangemaj::test
