// The pieces under every structure: the processor, word kernels, packed arrays, the archive and the
// symbol view.
#include "succinct/detail/common/isa/words.hpp"

#include <gtest/gtest.h>

#include <array>
#include <random>

#include "succinct/detail/common/isa/processor.hpp"
#include "succinct/detail/common/packed_array.hpp"
#include "succinct/detail/common/symbols.hpp"
#include "tests/support/instruction_sets.hpp"
#include "tests/support/round_trip.hpp"
#include "tests/support/scratch.hpp"

namespace rangemaj::detail {
namespace {

void expect_popcount_and_select_match_a_loop() {
  test::on_each_instruction_set([] {
    std::mt19937_64 random(1);
    for (int round = 0; round < 3'000; ++round) {
      std::uint64_t word = ~std::uint64_t{0};
      for (int thinning = round % 6; thinning > 0; --thinning) word &= random();
      unsigned ones = 0;
      for (unsigned bit = 0; bit < 64; ++bit) {
        if ((word >> bit & 1) == 0) continue;
        ASSERT_EQ(dispatch([&](auto isa) { return select_in_word(isa, word, ones); }), bit);
        ++ones;
      }
      ASSERT_EQ(dispatch([&](auto isa) { return popcount(isa, word); }), ones);
    }
  });
}

TEST(Words, SelectInALineMatchesALoop) {
  test::on_each_instruction_set([] {
    std::mt19937_64 random(1);
    for (int round = 0; round < 300; ++round) {
      std::array<std::uint64_t, 8> words{};
      for (std::uint64_t& word : words) word = random() % 3 == 0 ? random() : -(random() % 2);
      std::array<std::uint64_t, 2> seen{};
      for (unsigned i = 0; i < 512; ++i) {
        const unsigned bit = words[i / 64] >> i % 64 & 1;
        const std::uint64_t j = seen[bit]++;
        ASSERT_EQ(
            dispatch([&](auto isa) { return select_in_line(isa, words.data(), bit != 0, j); }), i);
      }
    }
  });
}

TEST(Words, PopcountAndSelectMatchALoopWithPdepAndWithout) {
  const bool own = slow_pdep;
  for (const bool slow : {false, true}) {
    slow_pdep = slow;
    expect_popcount_and_select_match_a_loop();
  }
  slow_pdep = own;
}

TEST(Processor, NeedsLzcntForTheVectorKernels) {
  Processor processor{.avx2 = true, .lzcnt = true};
  EXPECT_EQ(processor.best_instruction_set(), InstructionSet::avx2);
  processor.avx512 = true;
  EXPECT_EQ(processor.best_instruction_set(), InstructionSet::avx512);
  processor.lzcnt = false;
  EXPECT_EQ(processor.best_instruction_set(), InstructionSet::portable);
}

TEST(Processor, HasASlowPdepIfItIsAnAmdBeforeZen3) {
  const auto is_slow = [](const char* vendor, unsigned family) {
    return Processor{vendor, family}.has_slow_pdep();
  };
  EXPECT_TRUE(is_slow("AuthenticAMD", 0x15));   // Excavator
  EXPECT_TRUE(is_slow("AuthenticAMD", 0x17));   // Zen 1 and 2
  EXPECT_TRUE(is_slow("HygonGenuine", 0x18));   // Dhyana
  EXPECT_FALSE(is_slow("AuthenticAMD", 0x19));  // Zen 3 and 4
  EXPECT_FALSE(is_slow("GenuineIntel", 6));
}

TEST(Processor, DescribesItselfAsLinuxDoes) {
  const std::string facts = test::content_of("/proc/cpuinfo");
  // An emulator may show its host's file.
  if (!RANGEMAJ_X86 || facts.find("vendor_id") == facts.npos) {
    GTEST_SKIP() << "this is no Linux on x86-64";
  }
  const auto states = [&](const std::string& fact) { return facts.find(fact) != facts.npos; };
  const Processor own = Processor::current();
  EXPECT_TRUE(states("vendor_id\t: " + own.vendor + "\n"));
  EXPECT_TRUE(states("cpu family\t: " + std::to_string(own.family) + "\n"));
  EXPECT_TRUE(own.lzcnt || !states(" abm "));
  EXPECT_EQ(slow_pdep, own.has_slow_pdep());
}

TEST(PackedArray, HoldsEveryWidthThroughSaving) {
  std::mt19937_64 random(2);
  for (unsigned width = 0; width <= 64; ++width) {
    std::vector<std::uint64_t> values{low_mask(width)};
    while (values.size() < 130) values.push_back(random() & low_mask(width));
    const auto packed = test::round_trip(PackedArray::of(values));
    ASSERT_EQ(packed.width(), width);
    for (std::size_t i = 0; i < values.size(); ++i) ASSERT_EQ(packed[i], values[i]);
    EXPECT_LE(space_of("packed", packed).bytes, 130 * width / 8 + 40);
  }
}

TEST(Archive, RefusesEveryCut) {
  const auto bytes = test::bytes_of(PackedArray::of(std::vector<unsigned>(40, 1'000)));
  for (auto end = bytes.begin(); end != bytes.end(); ++end) {
    EXPECT_THROW(test::from_bytes<PackedArray>({bytes.begin(), end}), FormatError);
  }
}

TEST(Symbols, ConvertAsTheLanguageDoes) {
  const std::vector<std::int16_t> negative{-3, 4};
  EXPECT_EQ(Symbols(negative)[0], static_cast<std::uint64_t>(-3));
  EXPECT_EQ(Symbols(negative)[1], 4U);
  EXPECT_EQ(Symbols(std::vector<bool>{false, true})[1], 1U);
}

}  // namespace
}  // namespace rangemaj::detail
