// The recovery procedure, with a plain scan as its oracle.
#include "lowerbound/recovery.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <numeric>

#include "tests/lowerbound/scan_oracle.hpp"

namespace rangemaj::test {
namespace {

TEST(Recovery, FindsEveryPermutationOfAFewSymbols) {
  for (std::uint32_t k = 2; k <= 5; ++k) {
    std::vector<Permutation> permutations;
    Permutation next(k);
    std::iota(next.begin(), next.end(), 0);
    do {
      permutations.push_back(next);
    } while (std::ranges::next_permutation(next).found);
    const DecisionOracle oracle = scan_oracle(bad_string(k, permutations), k);
    EXPECT_EQ(recover_permutations({k, permutations.size()}, oracle).permutations, permutations);
  }
}

TEST(Recovery, ReportsTheQueriesThatItAsks) {
  for (std::uint32_t k = 2; k <= 9; ++k) {
    const auto permutations = random_permutations(k, 5, k);
    const DecisionOracle oracle = scan_oracle(bad_string(k, permutations), k);
    std::uint64_t asked = 0;
    const Recovery recovery = recover_permutations({k, 5}, [&](auto begin, auto end) {
      ++asked;
      return oracle(begin, end);
    });
    EXPECT_EQ(recovery.permutations, permutations);
    EXPECT_EQ(recovery.queries, asked);
    EXPECT_EQ(asked, 5 * k * (k + 1) / 2);
  }
}

// For k = 2 every yes is an exact tie.
TEST(Recovery, FailsUnderTheStrictComparison) {
  const Array text = bad_string(2, random_permutations(2, 4, 1));
  EXPECT_THROW(recover_permutations({2, 4}, scan_oracle(text, 2, true)), std::runtime_error);
}

TEST(Recovery, RefusesAnswersThatFitNoBadString) {
  for (const bool answer : {false, true}) {
    EXPECT_THROW(recover_permutations({3, 1}, [=](auto, auto) { return answer; }),
                 std::runtime_error);
  }
}

}  // namespace
}  // namespace rangemaj::test
