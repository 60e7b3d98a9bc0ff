// The building blocks on altered bytes, at the sizes and settings that the small files do not
// reach: listed samples, plain nodes, every depth, tables of leaves, and scattered positions.
#include <gtest/gtest.h>

#include "tests/fuzz/loader/questions.hpp"
#include "tests/fuzz/loader/specimens.hpp"
#include "tests/support/instruction_sets.hpp"
#include "tests/support/round_trip.hpp"

namespace rangemaj::test {
namespace {

template <class T>
void alter_and_ask(const T& sound, int times) {
  std::mt19937_64 random(seed_of_this_round());
  const FileBytes original = bytes_of(sound);
  int opened = 0;
  const auto open_and_ask = [&](const FileBytes& bytes) {
    try {
      const T structure = from_bytes<T>(bytes);
      ++opened;
      for (int left = 20; left > 0; --left) ask(structure, random);
    } catch (const FormatError&) {
    }
  };
  on_each_instruction_set([&] {
    for (int i = 0; i < times; ++i) {
      FileBytes bytes = original;
      alter(bytes, random);
      ASSERT_NO_THROW(open_and_ask(bytes)) << i;
    }
  });
  EXPECT_GT(opened, 0);
}

struct Bits {
  std::vector<std::uint64_t> ones;
  std::uint64_t length;
};

// Dense, sparse, and clusters with long gaps between them.
std::vector<Bits> assorted_bits() {
  std::mt19937_64 random(1);
  const auto with_gaps = [](int ones, const auto& gap) {
    Bits bits{{}, 0};
    for (int j = 0; j < ones; ++j) bits.ones.push_back(bits.length += 1 + gap(j));
    ++bits.length;
    return bits;
  };
  return {with_gaps(3'000, [&](int) { return random() % 3; }),
          with_gaps(300, [&](int) { return random() % (std::uint64_t{1} << 40); }),
          with_gaps(4'000, [&](int j) { return j % 1'500 == 0 ? 1 << 24 : random() % 2; }),
          with_gaps(2'000, [&](int j) { return j == 1'000 ? 1 << 17 : 0; })};
}

TEST(AlteredStructures, PatrascuVectors) {
  for (const auto& [ones, length] : assorted_bits()) {
    for (unsigned depth = detail::kMinDepth; depth <= detail::kMaxDepth; ++depth) {
      alter_and_ask(PatrascuBitVector(ones, length, depth), 100);
    }
  }
  const Bits gap = assorted_bits().back();
  PatrascuBitVector::Builder fixed(gap.length, gap.ones.size(), 2, detail::Superblocks::fixed);
  for (const std::uint64_t one : gap.ones) fixed.push_back(one);
  alter_and_ask(std::move(fixed).finish(), 1'000);
}

TEST(AlteredStructures, RrrVectors) {
  for (const auto& [ones, length] : assorted_bits()) {
    for (const unsigned compression : {0, 1, 5}) {
      alter_and_ask(RrrSelectVector(ones, length, compression), 200);
    }
  }
}

TEST(AlteredStructures, EliasFanoAndPlainVectors) {
  for (const auto& [ones, length] : assorted_bits()) {
    alter_and_ask(EliasFanoBitVector(ones, length), 200);
    if (length < 1 << 20) alter_and_ask(BitVector(ones, length), 1'000);
  }
  alter_and_ask(BitVector({5, 3'000, 9'000}, 10'000), 1'000);
}

TEST(AlteredStructures, WaveletTrees) {
  std::mt19937_64 random(1);
  for (const auto& [size, alphabet] : {std::pair(9, 1), {2'000, 3}, {2'000, 300}, {20'000, 20}}) {
    for (const bool is_skewed : {false, true}) {
      std::vector<int> symbols(size);
      for (int& symbol : symbols) symbol = random() % alphabet >> (is_skewed ? random() % 9 : 0);
      alter_and_ask(WaveletTree(symbols), 150);
      alter_and_ask(OrderedWaveletTree(symbols), 150);
    }
  }
}

TEST(AlteredStructures, GroupedSequences) {
  std::mt19937_64 random(1);
  for (const std::uint32_t alphabet : {2, 16, 40, 300}) {
    std::vector<std::uint32_t> symbols(2'000);
    for (std::uint32_t& symbol : symbols) symbol = random() % (1 + random() % alphabet);
    alter_and_ask(GroupedSequence(symbols), 200);
  }
  std::vector<std::uint8_t> scattered(2'200'000);
  scattered.front() = scattered[1'000'000] = scattered.back() = 1;
  alter_and_ask(GroupedSequence(scattered), 20);
}

}  // namespace
}  // namespace rangemaj::test
