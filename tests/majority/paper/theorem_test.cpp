// The upper-bound theorem under both presets, in bits and probes, and the lemmas under it.
#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <numeric>

#include "lowerbound/bad_string.hpp"
#include "majority/intermediate_encoding.hpp"
#include "majority/optimal_encoding.hpp"
#include "tests/support/arrays.hpp"
#include "tests/support/bit_vectors.hpp"

namespace rangemaj::test {
namespace {

using detail::paper::VectorSettings;
using std::uint64_t;

Array permutations(uint64_t n, uint64_t k) {
  std::mt19937_64 random(1);
  Array array(n);
  for (auto first = array.begin(); first != array.end(); first += k) {
    std::iota(first, first + k, 0);
    std::shuffle(first, first + k, random);
  }
  return array;
}

OptimalEncoding preset(const Array& array, uint64_t k) {
  return {array, {1, k}, OptimalOptions::paper(array.size(), {1, k})};
}

OptimalEncoding bounded(const Array& array, uint64_t k) {
  return {array, {1, k}, OptimalOptions::bounded(array.size(), {1, k})};
}

double bits_over_lg_k(const OptimalEncoding& encoding) {
  return 8.0 * encoding.size_in_bytes() / encoding.size() /
         std::log2(encoding.threshold().inverse());
}

// Holds the bound to the size too, so that it never becomes loose enough to pass twice the size.
void expect_tight_bound(const OptimalEncoding& encoding, double most_bits_per_element) {
  const double bits = 8.0 * encoding.size_in_bytes() / encoding.size();
  EXPECT_LE(bits, most_bits_per_element);
  EXPECT_GT(2 * bits, most_bits_per_element);
}

// Over ranges of whole permutations, of every scale. Each has k answers.
// Those that a micro-array answers are left out.
double probes_an_answer(const OptimalEncoding& encoding) {
  const uint64_t k = encoding.threshold().inverse();
  uint64_t most = 0;
  for (uint64_t length = 2 * k; k + length <= encoding.size(); length *= 2) {
    EXPECT_EQ(encoding.query(k, k + length).size(), k);
    if (encoding.in_micro_array(k, k + length)) continue;
    most = std::max(most, encoding.probes(k, k + length));
  }
  return 1.0 * most / k;
}

TEST(Theorem, NeitherProbesAnAnswerNorBitsOverLgKGrowWithK) {
  double least_probes = INFINITY;
  double least_bits = INFINITY;
  for (uint64_t k = 2; k <= 1 << 15; k *= 2) {
    SCOPED_TRACE(k);
    const OptimalEncoding encoding = preset(permutations(1 << 18, k), k);
    expect_tight_bound(encoding, 6 * std::log2(k) + 27);
    const double probes = probes_an_answer(encoding);
    const double bits = bits_over_lg_k(encoding);
    EXPECT_GE(probes, 4);  // a pointer, two ranks and a select
    EXPECT_LE(probes, std::min(6.0, 1.1 * least_probes));
    EXPECT_LE(bits, 1.1 * least_bits);
    least_probes = std::min(least_probes, probes);
    least_bits = std::min(least_bits, bits);
  }
}

TEST(Theorem, UnderBoundedNeitherGrowsWithN) {
  for (const uint64_t k : {2, 8, 64, 256}) {
    const OptimalEncoding small = bounded(permutations(1 << 17, k), k);
    const OptimalEncoding large = bounded(permutations(1 << 21, k), k);
    EXPECT_LE(probes_an_answer(large), probes_an_answer(small)) << k;
    EXPECT_LE(bits_over_lg_k(large), 1.05 * bits_over_lg_k(small)) << k;
  }
}

TEST(Theorem, NeitherGrowsWithN) {
  for (const uint64_t k : {2, 8, 64, 2048}) {
    const OptimalEncoding small = preset(permutations(1 << 14, k), k);
    for (const uint64_t n : {1 << 17, 1 << 20}) {
      const OptimalEncoding large = preset(permutations(n, k), k);
      EXPECT_LE(probes_an_answer(large), probes_an_answer(small)) << k << ", " << n;
      // A pointer's hop has lg lg n bits, and a short array lacks the levels with most of them.
      EXPECT_LE(bits_over_lg_k(large), 1.15 * bits_over_lg_k(small)) << k << ", " << n;
    }
  }
}

// The same measure sees what the preset's vectors are for.
TEST(Theorem, WithoutItsVectorsAPositionTakesLgKProbes) {
  const auto probes = [](uint64_t k) {
    OptimalOptions options = OptimalOptions::paper(1 << 16, {1, k});
    options.asymptotic = false;
    return probes_an_answer(OptimalEncoding(permutations(1 << 16, k), {1, k}, options));
  };
  EXPECT_NEAR(probes(1 << 13) - probes(1 << 8), 2, 0.1);
}

TEST(Theorem, HoldsOnEveryKindOfInput) {
  constexpr std::array<uint64_t, 4> kKs{2, 15, 64, 1500};
  // Bits per element at each k: about a fifth above what the encoding takes.
  const std::map<std::string, std::array<double, 4>> most_bits{
      {"constant", {11, 3.7, 1.5, 0.85}},   {"distinct", {26, 43, 87, 121}},
      {"uniform over k", {23, 51, 58, 98}}, {"uniform over 3k", {52, 81, 95, 140}},
      {"skewed", {42, 58, 85, 89}},         {"ties", {34, 57, 96, 129}},
      {"permutations", {24, 57, 60, 105}},  {"bursts", {31, 51, 98, 129}},
      {"every scale", {16, 28, 49, 87}}};
  std::mt19937_64 random(1);
  for (std::size_t column = 0; column < kKs.size(); ++column) {
    const uint64_t k = kKs[column];
    for (const auto& [name, array] : assorted_arrays(30'000, k, 1)) {
      SCOPED_TRACE(name + " at 1/" + std::to_string(k));
      const OptimalEncoding encoding = preset(array, k);
      expect_tight_bound(encoding, most_bits.at(name)[column]);
      for (int i = 0; i < 40; ++i) {
        const Range range = random_range(array.size(), random);
        ASSERT_EQ(sorted(encoding.query(range.begin, range.end)), scan(array, range, {1, k}));
        ASSERT_LE(encoding.probes(range.begin, range.end), 21 * k + 4);
      }
    }
  }
}

TEST(Theorem, ForSmallKThePresetHasZOfOneAndNoMicroArray) {
  for (uint64_t k = 2; k <= 5; ++k) {
    EXPECT_EQ(OptimalOptions::paper((uint64_t{1} << 31) - 1, {1, k}).z, 1U) << k;
  }
  EXPECT_EQ(OptimalOptions::paper((uint64_t{1} << 31) - 1, {1, 6}).z, 6U);
  EXPECT_FALSE(preset(permutations(1 << 10, 2), 2).in_micro_array(5, 6));
}

// Each level has a burst of k/16 symbols of its own, and all of them occur in the first Z elements.
// That range points to a batch on each of those levels.
TEST(Theorem, ManyBatchesStayLinearInK) {
  constexpr uint64_t kN = 1 << 19;
  for (const uint64_t k : {64, 1024}) {
    for (const auto& choose : {OptimalOptions::paper, OptimalOptions::bounded}) {
      const OptimalOptions options = choose(kN, {1, k});
      const uint64_t z = options.z;
      Array array(kN);
      std::iota(array.begin(), array.end(), 1 << 20);
      const uint64_t share = k / 16;
      uint64_t levels = 0;
      for (uint64_t block = 4 * z; block < kN / 2; block *= 2, ++levels) {
        for (uint64_t i = 0; i < block / 16; ++i) array[block + i] = levels * share + i % share;
      }
      for (uint64_t i = 0; i < z; ++i) array[i] = i % (levels * share);
      const OptimalEncoding encoding(array, {1, k}, options);
      EXPECT_EQ(sorted(encoding.query(0, z)), scan(array, {0, z}, {1, k}));
      EXPECT_GE(encoding.probes(0, z), levels * (share + 2));  // the pointers, and M's two ranks
      EXPECT_LE(encoding.probes(0, z), 3 * k);
    }
  }
}

TEST(Theorem, UnderBoundedProbesAnAnswerAreFlatAndBitsFollowLgK) {
  double least_probes = INFINITY;
  for (uint64_t k = 2; k <= 1 << 14; k *= 2) {
    SCOPED_TRACE(k);
    const OptimalEncoding encoding = bounded(permutations(1 << 20, k), k);
    expect_tight_bound(encoding, 3.2 * std::log2(k) + 4);
    const double probes = probes_an_answer(encoding);
    EXPECT_GE(probes, 4);
    EXPECT_LE(probes, std::min(6.0, 1.1 * least_probes));
    least_probes = std::min(least_probes, probes);
  }
}

// Every kind of input, and the lower bound's own where its padding leaves room.
std::vector<NamedArray> hard_inputs(uint64_t n, uint64_t k) {
  std::vector<NamedArray> inputs = assorted_arrays(n, k, 1);
  if (k <= 16) inputs.push_back({"bad string", bad_string(k, random_permutations(k, n / k, 1))});
  return inputs;
}

// One pair of constants serves every input, k and n.
TEST(Theorem, UnderBoundedBothBoundsHoldOnHardInputs) {
  std::mt19937_64 random(1);
  for (const uint64_t k : {2, 3, 8, 15, 64, 128, 1500}) {
    for (const uint64_t n : {1 << 15, 1 << 18}) {
      double most_bits = 0;
      for (const auto& [name, array] : hard_inputs(n, k)) {
        SCOPED_TRACE(name + " of " + std::to_string(n) + " at 1/" + std::to_string(k));
        const OptimalEncoding encoding = bounded(array, k);
        most_bits = std::max(most_bits, 8.0 * encoding.size_in_bytes() / array.size());
        ASSERT_LE(encoding.options().z, 32 * k);
        for (int i = 0; i < 200; ++i) {
          const auto [begin, end] = random_range(array.size(), random);
          const bool scanned = encoding.in_micro_array(begin, end);
          ASSERT_LE(encoding.probes(begin, end), scanned ? encoding.options().z : 21 * k + 4);
          if (i >= 10) continue;
          ASSERT_EQ(sorted(encoding.query(begin, end)), scan(array, {begin, end}, {1, k}));
        }
      }
      const double bound = 6 * std::log2(k) + 4.5;
      EXPECT_LE(most_bits, bound) << k << ", " << n;
      EXPECT_GT(2 * most_bits, bound) << k << ", " << n;
    }
  }
}

TEST(Lemmas, PatrascusRedundancyFallsAsOneOverLgN) {
  for (const unsigned lg_n : {14, 16, 20, 22, 24}) {
    const Bits bits = random_bits(uint64_t{1} << lg_n, 0.25);
    const PatrascuBitVector vector(bits.ones, bits.length,
                                   VectorSettings::of_the_lemmas(bits.length).depth);
    EXPECT_LT(redundancy(vector), 0.6 * bits.length / lg_n + 2'000) << lg_n;
  }
}

TEST(Lemmas, TheSelectVectorsRedundancyAOneFallsWithN) {
  double before = INFINITY;
  for (const unsigned lg_n : {11, 16, 22, 26}) {
    const Bits bits = random_bits(uint64_t{1} << lg_n, 0.01);
    const RrrSelectVector vector(bits.ones, bits.length,
                                 VectorSettings::of_the_lemmas(bits.length).compression);
    const double now = redundancy(vector) / bits.ones.size();
    EXPECT_LT(now, 0.8 * before) << lg_n;
    before = now;
  }
  EXPECT_LT(before, 0.25);
}

TEST(Lemmas, BothPresetsUseThoseVectors) {
  const Array array = permutations(1 << 17, 8);
  EXPECT_LT(IntermediateEncoding(array, {1, 8}, IntermediateOptions::paper()).size_in_bytes(),
            IntermediateEncoding(array, {1, 8}, {CandidateRule::frequent}).size_in_bytes());
  OptimalOptions fixed = OptimalOptions::paper(array.size(), {1, 8});
  fixed.asymptotic = false;
  EXPECT_LT(preset(array, 8).size_in_bytes(),
            OptimalEncoding(array, {1, 8}, fixed).size_in_bytes());
}

}  // namespace
}  // namespace rangemaj::test
