// The bad string has the shape and the densities that the proof uses, and the bounds their values.
#include "lowerbound/bad_string.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <numbers>
#include <set>

#include "lowerbound/bounds.hpp"

namespace rangemaj {
namespace {

using Text = std::vector<std::uint32_t>;

TEST(BadString, TheSmallestIsAsDefined) {
  const std::vector<Permutation> permutations{{1, 0}, {0, 1}};
  EXPECT_EQ(bad_string(2, permutations), (Text{0, 0, 0, 0, 1, 1, 4, 5,  // G(2, 1)
                                               1, 1, 1, 1, 0, 0, 2, 3,  // G(2, 0)
                                               1, 0, 0, 1}));
}

TEST(BadString, EveryOtherSymbolFillsExactlyAKthOfAGadget) {
  for (std::uint32_t k = 2; k <= 12; ++k) {
    for (std::uint32_t i = 0; i < k; ++i) {
      const Text text = gadget(k, i);
      ASSERT_EQ(text.size(), k * (k * k - k + 2));
      for (std::uint32_t symbol = 0; symbol < k; ++symbol) {
        ASSERT_EQ(std::ranges::count(text, symbol), symbol == i ? k : text.size() / k);
      }
    }
  }
}

TEST(BadString, ThePaddingIsTheGadgetsBackwardsWithUniqueDummies) {
  for (std::uint32_t k = 2; k <= 12; ++k) {
    Text expected;
    for (std::uint32_t i = k; i-- > 0;) std::ranges::copy(gadget(k, i), back_inserter(expected));
    ASSERT_EQ(padding(k), expected);
    ASSERT_EQ(BadStringLayout(k, 0).padding_size(), expected.size());
    std::erase_if(expected, [k](std::uint32_t symbol) { return symbol < k; });
    ASSERT_EQ(std::set(expected.begin(), expected.end()).size(), expected.size());
  }
}

TEST(BadString, MarksAndSlotsHoldTheirSymbols) {
  for (std::uint32_t k = 2; k <= 12; ++k) {
    const auto permutations = random_permutations(k, 3, k);
    const Text text = bad_string(k, permutations);
    const BadStringLayout layout(k, 3);
    ASSERT_EQ(layout.size(), text.size());
    for (std::uint32_t x = 0; x < k; ++x) {
      for (std::uint32_t symbol = 0; symbol < k; ++symbol) {
        ASSERT_EQ(text[layout.mark(symbol, x)], symbol);
        ASSERT_EQ(layout.mark(symbol, x) / layout.gadget_size(), k - 1 - symbol);
        ASSERT_TRUE(x == 0 || layout.mark(symbol, x) < layout.mark(symbol, x - 1));
      }
      for (int j = 0; j < 3; ++j) ASSERT_EQ(text[layout.slot(j, x)], permutations[j][x]);
    }
  }
}

TEST(BadString, RandomPermutationsFollowTheirSeedAndReachEveryOrder) {
  const auto permutations = random_permutations(4, 500, 1);
  EXPECT_EQ(permutations, random_permutations(4, 500, 1));
  EXPECT_NE(permutations, random_permutations(4, 500, 2));
  EXPECT_EQ(std::set(permutations.begin(), permutations.end()).size(), 24U);
}

TEST(BadString, RefusesBadArguments) {
  EXPECT_THROW(padding(1), std::invalid_argument);
  EXPECT_THROW(padding(BadStringLayout::kMaxK + 1), std::invalid_argument);
  EXPECT_THROW(BadStringLayout(2, 1ULL << 63), std::invalid_argument);
  EXPECT_THROW(gadget(3, 3), std::out_of_range);
  EXPECT_THROW(BadStringLayout(3, 2).mark(0, 3), std::out_of_range);
  EXPECT_THROW(BadStringLayout(3, 2).slot(2, 0), std::out_of_range);
  for (const Permutation& wrong : std::vector<Permutation>{{}, {0, 2}, {0, 2, 2}, {0, 1, 3}}) {
    EXPECT_THROW(bad_string(3, std::span(&wrong, 1)), std::invalid_argument);
  }
}

TEST(LowerBounds, MatchTheirFormulas) {
  const BadStringLayout layout(16, 1'000);
  const LowerBounds bounds = lower_bounds(layout);
  EXPECT_NEAR(bounds.information, 1'000 * std::log2(20'922'789'888'000.0), 1e-6);
  EXPECT_NEAR(bounds.closed_form, 16'000 * (4 - std::numbers::log2e), 1e-6);
  EXPECT_NEAR(bounds.navarro_thankachan, 77'952 / 4.0 * (std::log2(7) - std::numbers::log2e), 1e-6);
}

TEST(LowerBounds, AreOrderedAndNeverNegative) {
  EXPECT_DOUBLE_EQ(lower_bounds_per_element(2).information, 0.5);
  for (std::uint64_t k = 2; k <= 5'000; ++k) {
    const LowerBounds bounds = lower_bounds_per_element(k);
    ASSERT_GT(bounds.information, bounds.closed_form);
    ASSERT_GE(bounds.closed_form, bounds.navarro_thankachan);
    ASSERT_GE(bounds.navarro_thankachan, 0);
  }
  EXPECT_THROW(lower_bounds_per_element(1), std::invalid_argument);
}

}  // namespace
}  // namespace rangemaj
