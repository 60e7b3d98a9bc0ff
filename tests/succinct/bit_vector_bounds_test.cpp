// What gives the bit vectors their names: their space, the reads of a select, and sizes past 2^32.
#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "succinct/elias_fano_bit_vector.hpp"
#include "succinct/patrascu_bit_vector.hpp"
#include "succinct/rrr_select_vector.hpp"
#include "tests/support/bit_vectors.hpp"

namespace rangemaj::test {
namespace {

using detail::SelectSamples;
using detail::SpillTables;
using std::uint64_t;

// A class/offset code loses over two bits in every block, and a tree of such codes in every node.
TEST(SpillOverCode, AWholeTreeLosesAFractionOfABit) {
  for (unsigned depth = detail::kMinDepth; depth <= detail::kMaxDepth; ++depth) {
    const unsigned height = detail::kLeafHeight + depth;
    SpillTables::prepare(depth, height);
    double most = 0;
    for (unsigned count = 0; count <= 1U << height; ++count) {
      const detail::CodeShape shape = SpillTables::of(depth).shape(height, count);
      const double loss = shape.bits + std::log2(shape.spills) - lg_binomial(1U << height, count);
      ASSERT_GE(loss, -1e-6) << count;
      most = std::max(most, loss);
    }
    EXPECT_LT(most, std::ldexp(1, height) / 2048) << depth;
  }
}

TEST(PatrascuBitVector, EachLevelOfDepthNearlyHalvesTheRedundancy) {
  for (const double density : {0.5, 0.1, 0.01, 1e-4}) {
    const Bits bits = random_bits(400'000 / density, density);
    double before = redundancy(PatrascuBitVector(bits.ones, bits.length, detail::kMinDepth));
    for (unsigned depth = detail::kMinDepth + 1; depth <= detail::kMaxDepth; ++depth) {
      const double now = redundancy(PatrascuBitVector(bits.ones, bits.length, depth));
      EXPECT_GT(now, 0);
      EXPECT_LT(now, 0.7 * before) << density << ", depth " << depth;
      before = now;
    }
    EXPECT_LT(before, std::min(0.02 * bits.length, 0.6 * bits.ones.size())) << density;
  }
}

TEST(RrrSelectVector, EachSettingLowersTheRedundancyOfAOne) {
  for (const double density : {0.5, 0.2, 0.1, 0.07, 0.03, 0.01, 1e-3, 1e-9}) {
    const Bits bits = random_bits(200'000 / density, density);
    double before = density <= 0.1 ? 1 : 1.1;
    for (unsigned setting = 0; setting <= RrrSelectVector::kMaxCompression; ++setting) {
      const double now =
          redundancy(RrrSelectVector(bits.ones, bits.length, setting)) / bits.ones.size();
      EXPECT_GT(now, 0);
      EXPECT_LT(now, before) << density << ", setting " << setting;
      before = now;
    }
    EXPECT_LT(before, 0.25) << density;
  }
}

TEST(EliasFanoBitVector, AOneTakesUnderLgOfTheMeanGapAndTwoPointSevenBits) {
  for (const double density : {1.0, 0.51, 0.5, 0.3, 0.126, 0.124, 0.01, 1e-3, 1e-9}) {
    for (const double ones : {4'000, 300'000}) {
      const Bits bits = random_bits(ones / density, density);
      const EliasFanoBitVector vector(bits.ones, bits.length);
      const double gap = 1.0 * vector.size() / vector.count();
      EXPECT_LT(8.0 * (vector.size_in_bytes() - 200) / vector.count(), std::log2(gap) + 2.7)
          << density;
    }
  }
}

TEST(BitVectorSpace, ClustersCostNoMoreThanEvenOnes) {
  for (const unsigned gap_height : {10, 22, 40}) {
    const Bits bits = clustered_bits(2'000, gap_height, gap_height);
    const double ones = bits.ones.size();
    EXPECT_LT(redundancy(PatrascuBitVector(bits.ones, bits.length)), ones) << gap_height;
    EXPECT_LT(redundancy(RrrSelectVector(bits.ones, bits.length)), ones) << gap_height;
  }
}

// The most reads of the directory that finding a superblock takes, given each one's count.
unsigned most_reads(const std::vector<uint64_t>& counts) {
  std::vector<uint64_t> ranks(counts.size() + 1);
  std::partial_sum(counts.begin(), counts.end(), ranks.begin() + 1);
  const SelectSamples samples(counts.size(), SelectSamples::kClose,
                              [&](uint64_t boundary) { return ranks[boundary]; });
  unsigned most = 0;
  for (uint64_t j = 0; j < ranks.back(); ++j) {
    unsigned reads = 0;
    const uint64_t found = samples.find(j, [&](uint64_t boundary) {
      ++reads;
      return ranks.at(boundary);
    });
    EXPECT_TRUE(ranks[found] <= j && j < ranks[found + 1]) << j;
    most = std::max(most, reads);
  }
  return most;
}

// There is one one to a superblock on average, so every fourth is sampled at each size.
TEST(SelectSamples, ReadsDoNotGrowWithTheGapsBetweenClusters) {
  for (const uint64_t superblocks : {1 << 8, 1 << 14, 1 << 20}) {
    std::vector<uint64_t> counts(superblocks);
    uint64_t ones = superblocks;
    for (uint64_t i = 1; i < superblocks; i *= 2) ones -= counts[i] = 1;
    counts[superblocks - 1] = ones;
    EXPECT_LE(most_reads(counts), 10) << superblocks;
  }
}

// All bits are set but one in each 2^20 + 1, so that the answers have closed forms.
template <class Vector>
void check_counts_past_32_bits(unsigned setting) {
  constexpr uint64_t kPeriod = (1 << 20) + 1;
  constexpr uint64_t kLength = (uint64_t{1} << 32) + (1 << 22);
  constexpr uint64_t kOnes = kLength - kLength / kPeriod;
  typename Vector::Builder builder(kLength, kOnes, setting);
  for (uint64_t start = 0, zero = kPeriod - 1; start < kLength; start += 64) {
    const bool has_zero = zero < start + 64;
    builder.push_word(start, ~(uint64_t{has_zero} << zero % 64));
    if (has_zero) zero += kPeriod;
  }
  const Vector vector = std::move(builder).finish();
  ASSERT_EQ(vector.count(), kOnes);
  for (uint64_t j = kOnes - (1 << 23); j < kOnes; j += 1'021) {
    const uint64_t position = j + j / (kPeriod - 1);
    ASSERT_EQ(vector.select(j), position);
    ASSERT_TRUE(vector.access(position));
    ASSERT_EQ(vector.rank(position), j);
  }
  EXPECT_FALSE(vector.access(kLength / kPeriod * kPeriod - 1));
}

TEST(PatrascuBitVector, CountsPast32Bits) {
  if (RANGEMAJ_SANITIZED) GTEST_SKIP() << "too slow under a sanitizer";
  check_counts_past_32_bits<PatrascuBitVector>(PatrascuBitVector::kMaxDepth);
}

TEST(RrrSelectVector, CountsPast32Bits) {
  if (RANGEMAJ_SANITIZED) GTEST_SKIP() << "too slow under a sanitizer";
  check_counts_past_32_bits<RrrSelectVector>(RrrSelectVector::kDefaultCompression);
}

}  // namespace
}  // namespace rangemaj::test
