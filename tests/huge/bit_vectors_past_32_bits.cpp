// The bit vectors with more than 2^32 bits and ones, against the closed form of a periodic input.
#include <gtest/gtest.h>

#include "succinct/bit_vector.hpp"
#include "succinct/patrascu_bit_vector.hpp"
#include "succinct/rrr_select_vector.hpp"
#include "tests/huge/places.hpp"
#include "tests/support/instruction_sets.hpp"

namespace rangemaj::test {
namespace {

// Each period starts with a run of ones. It is odd, so a position cut to 32 bits is in another
// phase.
struct PeriodicBits {
  std::uint64_t length;
  std::uint64_t period;
  std::uint64_t run;

  bool access(std::uint64_t i) const { return i % period < run; }
  std::uint64_t rank(std::uint64_t i) const { return i / period * run + std::min(i % period, run); }
  std::uint64_t select(std::uint64_t j) const { return j / run * period + j % run; }
  std::uint64_t count() const { return rank(length); }
};

// Its ones, and the bits of its code, pass 2^32 too.
constexpr PeriodicBits kDense{(std::uint64_t{3} << 31) + 12'345, 13, 9};
constexpr PeriodicBits kSparse{std::uint64_t{1} << 42, 1'000'003, 3};
static_assert(kDense.length / kDense.period * kDense.run > k2To32);

template <class Vector>
Vector build(const PeriodicBits& bits, auto... setting) {
  typename Vector::Builder builder(bits.length, bits.count(), setting...);
  std::uint64_t done = 0;
  if (bits.period < 64) {
    std::vector<std::uint64_t> words(bits.period);
    for (std::uint64_t i = 0; i < 64 * bits.period; ++i) {
      words[i / 64] |= std::uint64_t{bits.access(i)} << i % 64;
    }
    for (; done + 64 <= bits.length; done += 64) {
      builder.push_word(done, words[done / 64 % bits.period]);
    }
  }
  for (auto j = bits.rank(done); j < bits.count(); ++j) builder.push_back(bits.select(j));
  return std::move(builder).finish();
}

template <class Vector>
void expect_access_and_select(const Vector& vector, const PeriodicBits& bits) {
  ASSERT_EQ(vector.size(), bits.length);
  ASSERT_EQ(vector.count(), bits.count());
  for (const auto i : places_below(bits.length)) ASSERT_EQ(vector.access(i), bits.access(i)) << i;
  for (const auto j : places_below(bits.count())) {
    ASSERT_EQ(vector.select(j), bits.select(j)) << j;
    ASSERT_TRUE(vector.access(bits.select(j))) << j;
  }
}

void check_patrascu(const PeriodicBits& bits) {
  const auto vector = build<PatrascuBitVector>(bits, PatrascuBitVector::kDefaultDepth);
  on_each_instruction_set([&] {
    expect_access_and_select(vector, bits);
    for (const auto i : places_below(bits.length)) {
      const std::uint64_t near = std::min(i + i % 700, bits.length);
      ASSERT_EQ(vector.rank(i), bits.rank(i)) << i;
      ASSERT_EQ(vector.rank_pair(i, near), std::pair(bits.rank(i), bits.rank(near))) << i;
      ASSERT_EQ(vector.next_one(i), std::min(bits.select(bits.rank(i)), bits.length)) << i;
    }
  });
}

void check_rrr(const PeriodicBits& bits, unsigned compression) {
  const auto vector = build<RrrSelectVector>(bits, compression);
  on_each_instruction_set([&] {
    expect_access_and_select(vector, bits);
    for (const auto j : places_below(bits.count() - 1)) {
      ASSERT_EQ(vector.select_pair(j), std::pair(bits.select(j), bits.select(j + 1))) << j;
    }
  });
}

TEST(Past32Bits, DensePlainVector) {
  const auto vector = build<BitVector>(kDense);
  on_each_instruction_set([&] {
    expect_access_and_select(vector, kDense);
    for (const auto i : places_below(kDense.length)) {
      ASSERT_EQ(vector.rank(i), kDense.rank(i)) << i;
      if (kDense.access(i)) continue;
      ASSERT_EQ(vector.select0(i - kDense.rank(i)), i);
    }
  });
}

TEST(Past32Bits, DensePatrascuVector) { check_patrascu(kDense); }
TEST(Past32Bits, SparsePatrascuVector) { check_patrascu(kSparse); }
TEST(Past32Bits, DenseRrrVector) { check_rrr(kDense, 0); }
TEST(Past32Bits, DenseCompressedRrrVector) { check_rrr(kDense, 2); }

TEST(Past32Bits, SparseRrrVector) {
  check_rrr(kSparse, 0);
  check_rrr(kSparse, 2);
}

}  // namespace
}  // namespace rangemaj::test
