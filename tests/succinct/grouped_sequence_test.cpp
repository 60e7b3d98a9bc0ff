// The grouped sequence against plain counting, on every instruction set.
#include "succinct/grouped_sequence.hpp"

#include <gtest/gtest.h>

#include <numeric>

#include "tests/succinct/sequences.hpp"
#include "tests/support/allocations.hpp"
#include "tests/support/instruction_sets.hpp"
#include "tests/support/round_trip.hpp"

namespace rangemaj::test {
namespace {

using Symbols = std::vector<std::uint32_t>;

void check(const GroupedSequence& sequence, const Symbols& symbols, std::uint64_t begin,
           std::uint64_t end, const Symbols& wanted, std::uint64_t min_count) {
  const auto all = count_plainly(symbols, begin, end, 1);
  std::vector<std::uint64_t> expected_counts;
  std::vector<FrequentSymbol> expected;
  for (const std::uint64_t symbol : wanted) {
    const auto entry = std::ranges::lower_bound(all, symbol, {}, &FrequentSymbol::symbol);
    const bool occurs = entry != all.end() && entry->symbol == symbol;
    expected_counts.push_back(occurs ? entry->count : 0);
    if (occurs && entry->count >= min_count) expected.push_back(*entry);
  }
  const auto expected_of_all = count_plainly(symbols, begin, end, min_count);
  on_each_instruction_set([&] {
    std::vector<std::uint64_t> counts(wanted.size(), 7);
    sequence.frequencies(begin, end, wanted, counts);
    ASSERT_EQ(counts, expected_counts) << begin << ' ' << end;
    std::vector<FrequentSymbol> found(1);
    sequence.frequent(begin, end, wanted, min_count, found);
    ASSERT_EQ(found, expected) << begin << ' ' << end << ' ' << min_count;
    sequence.frequent(begin, end, min_count, found);
    ASSERT_EQ(found, expected_of_all) << begin << ' ' << end << ' ' << min_count;
    ASSERT_EQ(sequence.has_frequent(begin, end, wanted, min_count), !expected.empty());
    ASSERT_EQ(sequence.has_frequent(begin, end, min_count), !expected_of_all.empty());
  });
}

TEST(GroupedSequence, EverySetInEveryRangeOfASmallSequence) {
  const Symbols pool{0, 15, 16, 255, 256, 300};
  const Symbols symbols{16, 0, 256, 16, 15, 255, 256, 256, 0, 16};
  const GroupedSequence sequence(symbols);
  for (unsigned subset = 0; subset < 1U << pool.size(); ++subset) {
    Symbols wanted;
    for (unsigned k = 0; k < pool.size(); ++k) {
      if ((subset >> k & 1) != 0) wanted.push_back(pool[k]);
    }
    for (std::uint64_t begin = 0; begin <= symbols.size(); ++begin) {
      for (std::uint64_t end = begin; end <= symbols.size(); ++end) {
        for (const int min_count : {0, 2, 3})
          check(sequence, symbols, begin, end, wanted, min_count);
      }
    }
  }
}

TEST(GroupedSequence, SeededSetsAtEveryDepth) {
  std::mt19937_64 random(1);
  for (const std::uint64_t sigma : {1ULL, 2ULL, 16ULL, 17ULL, 200ULL, 16'384ULL, 1ULL << 32}) {
    for (const Order order : kOrders) {
      const Symbols symbols = make_sequence(70'000, sigma, order);
      const GroupedSequence sequence = round_trip(GroupedSequence(symbols));
      ASSERT_EQ(sequence.alphabet_size(), std::ranges::max(symbols) + 1ULL);
      for (int round = 0; round < 24; ++round) {
        const auto [begin, end] = some_range(symbols.size() - 1, random);
        Symbols wanted(random() % 500 >> random() % 8);
        for (std::uint32_t& symbol : wanted) {
          symbol = symbols[begin + random() % (end - begin + 1)] + random() % 2;
        }
        if (round % 4 != 0) std::ranges::sort(wanted);
        check(sequence, symbols, begin, end, wanted, (end - begin) >> random() % 14);
      }
    }
  }
}

TEST(GroupedSequence, MayBeEmpty) {
  check(round_trip(GroupedSequence()), {}, 0, 0, {0, 5}, 0);
  check(round_trip(GroupedSequence(Symbols{})), {}, 0, 0, {0, 5}, 1);
}

TEST(GroupedSequence, RefusesBadCalls) {
  EXPECT_THROW(GroupedSequence(std::vector<int>{1, -1}), std::invalid_argument);
  EXPECT_THROW(GroupedSequence(std::vector<std::uint64_t>{1ULL << 32}), std::invalid_argument);
  const GroupedSequence sequence(Symbols{1, 2, 3});
  const Symbols wanted{1, 2};
  std::vector<std::uint64_t> counts(2);
  std::vector<FrequentSymbol> found;
  EXPECT_THROW(sequence.frequencies(0, 4, wanted, counts), std::out_of_range);
  EXPECT_THROW(sequence.frequent(2, 1, wanted, 1, found), std::out_of_range);
  EXPECT_THROW(sequence.frequent(0, 4, 1, found), std::out_of_range);
  EXPECT_THROW(sequence.has_frequent(2, 1, wanted, 1), std::out_of_range);
  EXPECT_THROW(sequence.has_frequent(0, 4, 1), std::out_of_range);
  counts.pop_back();
  EXPECT_THROW(sequence.frequencies(0, 3, wanted, counts), std::invalid_argument);
}

TEST(GroupedSequence, TakesLittleMoreThanTheDigits) {
  for (const unsigned bits : {2, 4, 10, 14, 20}) {
    const GroupedSequence sequence(make_sequence(1 << 18, 1 << bits));
    EXPECT_LE(8.0 * sequence.size_in_bytes() / sequence.size(), 1.16 * bits) << bits;
  }
}

TEST(GroupedSequence, AllocatesNothingOnceWarm) {
  if (!counts_allocations()) GTEST_SKIP();
  const GroupedSequence sequence(make_sequence(5'000, 300));
  Symbols wanted(300);
  std::iota(wanted.begin(), wanted.end(), 0);
  std::vector<std::uint64_t> counts(wanted.size());
  std::vector<FrequentSymbol> found;
  found.reserve(wanted.size());
  const std::uint64_t before = allocations();
  sequence.frequencies(10, 4'000, wanted, counts);
  sequence.frequent(10, 4'000, wanted, 2, found);
  sequence.frequent(10, 4'000, 2, found);
  EXPECT_EQ(allocations(), before);
}

}  // namespace
}  // namespace rangemaj::test
