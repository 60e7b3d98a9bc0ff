// The corrected set intersection reduction works, and the printed one does not.
#include "lowerbound/set_intersection.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <numeric>

#include "tests/lowerbound/scan_oracle.hpp"

namespace rangemaj::test {
namespace {

std::vector<ElementSet> all_subsets(std::uint32_t universe) {
  std::vector<ElementSet> sets(1U << universe);
  for (unsigned members = 0; members < sets.size(); ++members) {
    for (std::uint32_t element = 0; element < universe; ++element) {
      if ((members >> element & 1) != 0) sets[members].push_back(element);
    }
  }
  return sets;
}

ElementSet common(const ElementSet& a, const ElementSet& b) {
  ElementSet both;
  std::ranges::set_intersection(a, b, back_inserter(both));
  return both;
}

TEST(SetIntersection, ASmallOneIsAsDefined) {
  const SetIntersection reduction(std::vector<ElementSet>{{0, 0}, {1}}, 2);
  EXPECT_EQ(reduction.symbols(), (Array{1, 0, 2, 3, 0, 1, 6, 7, 8, 9, 1, 0, 4, 5, 0, 1}));
}

TEST(SetIntersection, DecidesEveryPairOfSubsets) {
  for (std::uint32_t universe = 1; universe <= 5; ++universe) {
    const auto sets = all_subsets(universe);
    const SetIntersection reduction(sets, universe);
    const DecisionOracle oracle = scan_oracle(reduction.symbols(), reduction.inverse_threshold());
    for (std::size_t i = 0; i < sets.size(); ++i) {
      for (std::size_t j = 0; j < sets.size(); ++j) {
        ASSERT_EQ(reduction.intersect(i, j, oracle), (i & j) != 0) << i << ' ' << j;
        ASSERT_EQ(reduction.range(i, j).has_value(), i != 0 && j != 0);
      }
    }
  }
}

TEST(SetIntersection, TheMajoritiesOfARangeAreTheCommonElements) {
  const std::uint64_t n = 20;
  const std::uint32_t universe = 30;
  const auto sets = random_sets(n, universe, 6, 1);
  const SetIntersection reduction(sets, universe);
  ASSERT_EQ(reduction.symbols().size(), 4 * n * universe);
  for (std::size_t i = 0; i < n; ++i) {
    for (std::size_t j = 0; j < n; ++j) {
      const auto [begin, end] = reduction.range(i, j).value();
      const std::uint64_t t = 2 * n - (i + 1) - (j + 1);
      ASSERT_EQ(end - begin, 6 + 6 + universe * (2 * t + 2));
      ElementSet found;
      for (const Majority& each : scan(reduction.symbols(), {begin, end}, {1, 2 * universe})) {
        ASSERT_EQ(each.count, t + 2);
        found.push_back(reduction.symbols()[each.position]);
      }
      std::ranges::sort(found);
      ASSERT_EQ(found, common(sets[i], sets[j]));
    }
  }
}

TEST(SetIntersection, ThePrintedReductionMissesEveryIntersectingPair) {
  const std::uint32_t universe = 4;
  const auto sets = all_subsets(universe);
  const SetIntersection reduction(sets, universe);

  // Two more runs of dummies in the middle give the paper's C^4.
  Array printed = reduction.symbols();
  Array dummies(2 * universe);
  std::iota(dummies.begin(), dummies.end(), std::ranges::max(printed) + 1);
  printed.insert(printed.begin() + printed.size() / 2, dummies.begin(), dummies.end());
  const DecisionOracle oracle = scan_oracle(printed, 2 * universe);

  int missed = 0;
  for (std::size_t i = 1; i < sets.size(); ++i) {
    for (std::size_t j = 1; j < sets.size(); ++j) {
      const auto [begin, end] = reduction.range(i, j).value();
      if ((i & j) != 0 && !oracle(begin, end + dummies.size())) ++missed;
    }
  }
  EXPECT_EQ(missed, 4 * 4 * 4 * 4 - 3 * 3 * 3 * 3);  // all pairs but the disjoint ones
}

TEST(SetIntersection, RandomSetsFollowTheirSeed) {
  EXPECT_EQ(random_sets(9, 50, 5, 1), random_sets(9, 50, 5, 1));
  EXPECT_NE(random_sets(9, 50, 5, 1), random_sets(9, 50, 5, 2));
}

TEST(SetIntersection, RefusesBadArguments) {
  const std::vector<ElementSet> sets{{0}, {3}};
  EXPECT_THROW(SetIntersection(sets, 0), std::invalid_argument);
  EXPECT_THROW(SetIntersection(sets, 3), std::invalid_argument);
  EXPECT_THROW(SetIntersection(sets, 1U << 30), std::invalid_argument);
  EXPECT_THROW(SetIntersection(sets, 4).range(0, 2), std::out_of_range);
  EXPECT_THROW(random_sets(1, 3, 4, 1), std::invalid_argument);
}

}  // namespace
}  // namespace rangemaj::test
