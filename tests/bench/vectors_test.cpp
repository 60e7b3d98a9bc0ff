// The encodings over other vectors against a scan.
#include "bench/methods/over_vectors.hpp"
#include "majority/optimal_encoding.hpp"
#include "succinct/bit_vector.hpp"
#include "succinct/elias_fano_bit_vector.hpp"
#include "tests/support/encoding_suite.hpp"

namespace rangemaj::test {

GTEST_ALLOW_UNINSTANTIATED_PARAMETERIZED_TEST(EncodingSuite);

namespace {

using bench::IntermediateOver;
using bench::OptimalOver;

// Calls body(encoding) for the intermediate encoding, and for each path of the optimal one.
template <class Vector>
void for_each_encoding(const Array& array, Threshold tau, const auto& body) {
  body(IntermediateOver<Vector>(array, tau));
  for (const OptimalOptions options :
       {OptimalOptions::paper(array.size(), tau),
        OptimalOptions{.z = 4, .verification = Verification::per_candidate},
        OptimalOptions{.z = 4, .verification = Verification::grouped}}) {
    body(OptimalOver<Vector>(array, tau, options));
  }
}

template <class Vector>
class OverOtherVectors : public testing::Test {};

using Vectors = testing::Types<EliasFanoBitVector, BitVector>;
TYPED_TEST_SUITE(OverOtherVectors, Vectors, );

TYPED_TEST(OverOtherVectors, EveryRangeOfEveryPatternUpToSeven) {
  for (unsigned length = 0; length <= 7; ++length) {
    for (const Threshold tau : {Threshold{1, 2}, {2, 7}}) {
      for_each_pattern(length, [&](const Array& array) {
        if (this->HasFailure()) return;
        for_each_encoding<TypeParam>(array, tau, [&](const auto& encoding) {
          ASSERT_TRUE(agrees_everywhere(encoding, array));
        });
      });
    }
  }
}

TYPED_TEST(OverOtherVectors, SeededLargerInputs) {
  for (const std::uint64_t k : {2, 16, 300}) {
    for (const NamedArray& named : assorted_arrays(10'007, k, k)) {
      for_each_encoding<TypeParam>(named.array, {1, k}, [&](const auto& encoding) {
        ASSERT_TRUE(agrees_on_sample(encoding, named.array, 100)) << named.name;
      });
    }
  }
}

// The ablation changes the vectors and nothing else.
TYPED_TEST(OverOtherVectors, TakeTheSameProbesInMoreSpace) {
  std::mt19937_64 random(1);
  for (const std::uint64_t k : {8, 64}) {
    Array array(1 << 16);
    for (std::uint32_t& symbol : array) symbol = random() % k;
    const OptimalOptions options = OptimalOptions::paper(array.size(), {1, k});
    const OptimalEncoding own(array, {1, k}, options);
    const OptimalOver<TypeParam> other(array, {1, k}, options);
    EXPECT_GT(other.size_in_bytes(), own.size_in_bytes());
    for (int i = 0; i < 200; ++i) {
      const auto [begin, end] = random_range(array.size(), random);
      ASSERT_EQ(other.probes(begin, end), own.probes(begin, end));
    }
  }
}

}  // namespace
}  // namespace rangemaj::test
