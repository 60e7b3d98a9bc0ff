// Both constructions with each encoding as the oracle. The array is gone before the first query.
#include <gtest/gtest.h>

#include <algorithm>

#include "lowerbound/lowerbound.hpp"
#include "majority/majority.hpp"

namespace rangemaj {
namespace {

template <class Encoding>
DecisionOracle oracle_of(const Encoding& encoding) {
  return [&](std::uint64_t begin, std::uint64_t end) { return encoding.has_majority(begin, end); };
}

template <class Encoding>
class AsOracle : public testing::Test {};

using Encodings = testing::Types<IntermediateEncoding, OptimalEncoding, CompactEncoding>;
TYPED_TEST_SUITE(AsOracle, Encodings, );

TYPED_TEST(AsOracle, GivesBackEveryPermutation) {
  for (const std::uint32_t k : {2, 3, 4, 5, 6, 7, 8, 11, 16, 25}) {
    const auto permutations = random_permutations(k, 1'000 / k, k);
    const TypeParam encoding(bad_string(k, permutations), Threshold{1, k});
    const Recovery recovery = recover_permutations({k, permutations.size()}, oracle_of(encoding));
    ASSERT_EQ(recovery.permutations, permutations) << "k = " << k;
  }
}

TYPED_TEST(AsOracle, StoresNoLessThanItGivesBack) {
  for (const std::uint32_t k : {2, 4, 8}) {
    const BadStringLayout layout(k, 200'000 / k);
    const auto permutations = random_permutations(k, layout.permutation_count(), k);
    const TypeParam encoding(bad_string(k, permutations), Threshold{1, k});
    EXPECT_GE(8.0 * encoding.size_in_bytes(), lower_bounds(layout).information) << "k = " << k;
  }
}

TYPED_TEST(AsOracle, DecidesSetIntersection) {
  for (const std::uint32_t universe : {4, 25, 150}) {
    const auto sets = random_sets(40, universe, 1 + universe / 15, universe);
    const SetIntersection reduction(sets, universe);
    const TypeParam encoding(reduction.symbols(), Threshold{1, reduction.inverse_threshold()});
    for (std::size_t i = 0; i < sets.size(); ++i) {
      for (std::size_t j = 0; j < sets.size(); ++j) {
        const bool expected = std::ranges::find_first_of(sets[i], sets[j]) != sets[i].end();
        ASSERT_EQ(reduction.intersect(i, j, oracle_of(encoding)), expected) << i << ' ' << j;
      }
    }
  }
}

}  // namespace
}  // namespace rangemaj
