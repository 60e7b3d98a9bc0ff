// The answers of the four bit vectors, against the sorted positions that they are built from.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <cstring>
#include <optional>
#include <stdexcept>
#include <thread>

#include "succinct/bit_vector.hpp"
#include "succinct/elias_fano_bit_vector.hpp"
#include "succinct/patrascu_bit_vector.hpp"
#include "succinct/rank_select.hpp"
#include "succinct/rrr_select_vector.hpp"
#include "tests/succinct/plain_count.hpp"
#include "tests/support/bit_vectors.hpp"
#include "tests/support/instruction_sets.hpp"
#include "tests/support/round_trip.hpp"

namespace rangemaj::test {
namespace {

using std::uint64_t;
using testing::HasSubstr;
using testing::ThrowsMessage;

// The range of each vector's parameter.
template <class Vector>
constexpr unsigned kFastest = Vector::kMinDepth;
template <>
constexpr unsigned kFastest<RrrSelectVector> = 0;
template <class Vector>
constexpr unsigned kSmallest = Vector::kMaxDepth;
template <>
constexpr unsigned kSmallest<RrrSelectVector> = RrrSelectVector::kMaxCompression;

template <class Vector>
constexpr bool kHasSettings =
    std::is_same_v<Vector, PatrascuBitVector> || std::is_same_v<Vector, RrrSelectVector>;

// A plain vector needs memory for its zeros too.
template <class Vector>
constexpr uint64_t kLongestTried = uint64_t{1} << (std::is_same_v<Vector, BitVector> ? 28 : 56);

template <class Vector>
class BitVectors : public testing::Test {
 protected:
  static_assert(RankSelect<Vector>);

  static void check_at_each_setting(const Bits& bits) {
    if (bits.length > kLongestTried<Vector>) return;
    SCOPED_TRACE(testing::Message() << bits.ones.size() << " ones in " << bits.length << " bits");
    if constexpr (kHasSettings<Vector>) {
      for (unsigned setting = kFastest<Vector>; setting <= kSmallest<Vector>; ++setting) {
        SCOPED_TRACE(setting);
        if (!HasFailure()) check(Vector(bits.ones, bits.length, setting), bits);
      }
    } else {
      check(Vector(bits.ones, bits.length), bits);
    }
  }
};

using Vectors = testing::Types<PatrascuBitVector, RrrSelectVector, EliasFanoBitVector, BitVector>;
TYPED_TEST_SUITE(BitVectors, Vectors, );

TYPED_TEST(BitVectors, EveryVectorOfUpToTenBits) {
  for (uint64_t length = 0; length <= 10; ++length) {
    for (uint64_t word = 0; word >> length == 0; ++word) {
      Bits bits{{}, length};
      for (uint64_t i = 0; i < length; ++i) {
        if (word >> i & 1) bits.ones.push_back(i);
      }
      check(TypeParam(bits.ones, length), bits);
    }
  }
}

TYPED_TEST(BitVectors, EveryLengthUpToSeveralSuperblocks) {
  constexpr double kDensities[] = {0, 0.01, 0.1, 0.5, 0.95, 1};
  for (uint64_t length = 0; length <= 1030 && !this->HasFailure(); ++length) {
    const Bits bits = random_bits(length, kDensities[length % 6], length);
    check(TypeParam(bits.ones, length), bits);
    if constexpr (kHasSettings<TypeParam>) {
      check(TypeParam(bits.ones, length, kFastest<TypeParam> + 1 + length % 5), bits);
    }
  }
}

TYPED_TEST(BitVectors, EachDensityAtEachSetting) {
  for (const double density :
       {1.0, 0.999, 0.9, 0.5, 0.2, 0.1, 0.03, 1e-2, 1e-3, 1e-5, 1e-9, 1e-12}) {
    this->check_at_each_setting(random_bits(10'000 / density, density));
  }
}

TYPED_TEST(BitVectors, ClusteredOnes) {
  for (const unsigned gap_height : {4, 10, 16, 22, 34, 50}) {
    this->check_at_each_setting(clustered_bits(60, gap_height, gap_height));
  }
}

// These make the select samples list superblocks, first for ones and then for zeros.
TYPED_TEST(BitVectors, FarApartOnesBesideADenseRun) {
  std::mt19937_64 random(3);
  const Bits bits =
      Bits().append(1 << 24, 1e-6, random).append(100'000, 1, random).append(1 << 24, 1e-6, random);
  this->check_at_each_setting(bits);
  this->check_at_each_setting(
      Bits().append(100'000, 1, random).append(uint64_t{1} << 40, 0, random));
}

TYPED_TEST(BitVectors, TheLongestVector) {
  constexpr uint64_t kLength = uint64_t{1} << 56;
  this->check_at_each_setting({{}, kLength});
  this->check_at_each_setting({{0}, kLength});
  this->check_at_each_setting({{kLength - 1}, kLength});
  this->check_at_each_setting({{0, 1, kLength / 2, kLength - 1}, kLength});
  EXPECT_THAT([] { TypeParam({}, kLength + 1); },
              ThrowsMessage<std::invalid_argument>(HasSubstr("at most 2^56")));
}

TYPED_TEST(BitVectors, WordsBoolsAndPositionsBuildTheSameBytes) {
  for (const unsigned gap_height : {4, 16}) {
    const Bits bits = clustered_bits(50, gap_height, 1);
    std::vector<uint64_t> words(bits.length / 64 + 1);
    for (const uint64_t one : bits.ones) words[one / 64] |= uint64_t{1} << one % 64;
    const auto expected = bytes_of(TypeParam(bits.ones, bits.length));
    std::vector<bool> bools(bits.length);
    for (const uint64_t one : bits.ones) bools[one] = true;
    EXPECT_EQ(bytes_of(TypeParam(bools)), expected);
    on_each_instruction_set([&] {
      typename TypeParam::Builder builder(bits.length, bits.ones.size());
      for (uint64_t i = 0; i < words.size(); ++i) builder.push_word(64 * i, words[i]);
      EXPECT_EQ(bytes_of(std::move(builder).finish()), expected);
    });
  }
}

TYPED_TEST(BitVectors, SavedCopiedAndMovedOnesOutliveTheirSource) {
  check(round_trip(TypeParam()), {});
  for (const Bits& bits :
       {Bits{}, Bits{{}, 99}, random_bits(9999, 0.5), clustered_bits(50, 24, 2)}) {
    std::optional<TypeParam> source(std::in_place, bits.ones, bits.length);
    const TypeParam loaded = round_trip(*source);
    const TypeParam copy = *source;
    const TypeParam moved = std::move(*source);
    source.reset();
    for (const TypeParam* vector : {&loaded, &copy, &moved}) check(*vector, bits);
    const uint64_t saved = bytes_of(loaded).size();
    EXPECT_LE(loaded.size_in_bytes(), saved);
    EXPECT_LE(saved, loaded.size_in_bytes() + 7 * 64);  // arrays are aligned
  }
}

TYPED_TEST(BitVectors, RefusesCutBytesAndAWrongLength) {
  const Bits bits = random_bits(20'000, 0.01);
  auto bytes = bytes_of(TypeParam(bits.ones, bits.length));
  for (std::size_t size = 0; size < bytes.size(); ++size) {
    EXPECT_THROW(from_bytes<TypeParam>({bytes.begin(), bytes.begin() + size}), FormatError);
  }
  for (const uint64_t length : {uint64_t{0}, uint64_t{90'000}, ~uint64_t{0}}) {
    std::memcpy(bytes.data(), &length, sizeof length);
    EXPECT_THROW(from_bytes<TypeParam>(bytes), FormatError) << length;
  }
}

TYPED_TEST(BitVectors, ThreadsSetUpTheTablesTogether) {
  std::vector<std::jthread> threads;
  for (const double density : {0.3, 1e-3, 1e-6, 1e-9}) {
    threads.emplace_back([density] {
      const Bits bits =
          random_bits(std::min<double>(2000 / density, kLongestTried<TypeParam>), density);
      const TypeParam vector(bits.ones, bits.length);
      for (uint64_t j = 0; j < bits.ones.size(); ++j) ASSERT_EQ(vector.select(j), bits.ones[j]);
    });
  }
}

TYPED_TEST(BitVectors, NamesWhatIsWrongWithItsInput) {
  const auto refuses = [](const char* words) {
    return ThrowsMessage<std::invalid_argument>(HasSubstr(words));
  };
  using Builder = typename TypeParam::Builder;
  EXPECT_THAT([] { TypeParam({5, 3}, 9); }, refuses("3 follows 5"));
  EXPECT_THAT([] { TypeParam({5, 5}, 9); }, refuses("5 follows 5"));
  EXPECT_THAT([] { TypeParam({9}, 9); }, refuses("position 9 lies outside"));
  if constexpr (kHasSettings<TypeParam>) {
    EXPECT_THAT([] { TypeParam({1}, 9, kFastest<TypeParam> - 1); }, refuses("must be from"));
    EXPECT_THAT([] { TypeParam({1}, 9, kSmallest<TypeParam> + 1); }, refuses("must be from"));
  }
  EXPECT_THAT([] { Builder(3, 4); }, refuses("do not fit"));
  EXPECT_THAT([] { Builder(9, 1).finish(); }, refuses("only 0 of the 1"));
  EXPECT_THAT([] { Builder(9, 1).push_word(0, 3); }, refuses("more than the 1"));
  EXPECT_THAT([] { Builder(9, 1).push_word(1, 1); }, refuses("multiple of 64"));
  EXPECT_THAT([] { Builder(9, 1).push_word(0, 512); }, refuses("position 9 lies outside"));
}

TYPED_TEST(BitVectors, ABuilderGoesOnAfterARefusal) {
  typename TypeParam::Builder builder(900, 2);
  builder.push_back(500);
  EXPECT_THROW(builder.push_back(100), std::invalid_argument);
  builder.push_back(700);
  check(std::move(builder).finish(), {{500, 700}, 900});
}

TYPED_TEST(BitVectors, AFinishedBuilderIsEmpty) {
  typename TypeParam::Builder builder(900, 1);
  builder.push_back(500);
  const auto finish = [&] { return std::move(builder).finish(); };
  check(finish(), {{500}, 900});
  EXPECT_THROW(builder.push_back(700), std::invalid_argument);
  check(finish(), {});
}

TYPED_TEST(BitVectors, RefusesQueriesOutside) {
  const TypeParam vector({1, 4}, 9);
  EXPECT_THROW(vector.access(9), std::out_of_range);
  EXPECT_THROW(vector.select(2), std::out_of_range);
  EXPECT_THROW(TypeParam().select(0), std::out_of_range);
  EXPECT_THROW(vector[9], std::out_of_range);
  EXPECT_THROW(vector.select0(7), std::out_of_range);
  EXPECT_THROW(vector.rank0(10), std::out_of_range);
  EXPECT_THROW(vector.rank(10), std::out_of_range);
  EXPECT_THROW(vector.rank_pair(0, 10), std::out_of_range);
  EXPECT_THROW(vector.next_one(10), std::out_of_range);
  EXPECT_THROW(vector.select_pair(1), std::out_of_range);
  EXPECT_THROW(TypeParam().select_pair(0), std::out_of_range);
}

TYPED_TEST(BitVectors, AListInBracesIsOfPositions) {
  check(TypeParam({0, 1}, 2U), {{0, 1}, 2});
  check(TypeParam({}, 3U), {{}, 3});
  check(TypeParam(std::vector<bool>{false, true}), {{1}, 2});
  check(TypeParam(std::vector<bool>()), {});
}

// Both kinds of bit in turn are rare, common, and far from where their samples suggest.
TEST(BitVector, SelectsEveryZeroAndTakesAtMostSevenPercentMore) {
  std::mt19937_64 random(1);
  std::vector<Bits> inputs{clustered_bits(400, 16, 1),
                           Bits().append(1 << 19, 1, random).append(1 << 19, 1e-4, random)};
  for (const double density : {0.0, 1e-3, 0.01, 0.1, 0.3, 0.5, 0.9, 0.999, 1.0}) {
    inputs.push_back(random_bits(1 << 20, density));
  }
  for (const Bits& bits : inputs) {
    const BitVector vector(bits.ones, bits.length);
    EXPECT_LE(8 * vector.size_in_bytes(), 1.07 * bits.length) << bits.ones.size();
    on_each_instruction_set([&] {
      for (uint64_t i = 0, ones = 0; i < bits.length; ++i) {
        const bool is_one = ones < bits.ones.size() && bits.ones[ones] == i;
        ASSERT_EQ(is_one ? vector.select(ones++) : vector.select0(i - ones), i);
      }
    });
  }
}

TEST(PatrascuBitVector, FixedSuperblocksGiveTheSameAnswersInMoreSpace) {
  for (const Bits& bits : {random_bits(1 << 22, 1e-4), clustered_bits(30, 22, 1)}) {
    PatrascuBitVector::Builder builder(bits.length, bits.ones.size(), 5,
                                       PatrascuBitVector::Superblocks::fixed);
    for (const uint64_t one : bits.ones) builder.push_back(one);
    const PatrascuBitVector fixed = round_trip(std::move(builder).finish());
    check(fixed, bits);
    EXPECT_GT(fixed.size_in_bytes(), PatrascuBitVector(bits.ones, bits.length, 5).size_in_bytes());
  }
}

}  // namespace
}  // namespace rangemaj::test
