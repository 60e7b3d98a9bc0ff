// The wavelet tree against plain counting, on every instruction set.
#include "succinct/wavelet_tree.hpp"

#include <gtest/gtest.h>

#include <cmath>
#include <limits>
#include <list>
#include <numeric>
#include <unordered_map>

#include "succinct/detail/common/word_hash.hpp"
#include "tests/succinct/sequences.hpp"
#include "tests/support/allocations.hpp"
#include "tests/support/instruction_sets.hpp"
#include "tests/support/round_trip.hpp"

namespace rangemaj::test {
namespace {

// Access and select at every position, and rank for its symbol and for an earlier one.
template <class T>
void check_each_position(const WaveletTree& tree, const std::vector<T>& symbols) {
  std::unordered_map<T, std::uint64_t> seen;
  for (std::uint64_t i = 0; i < symbols.size(); ++i) {
    const T symbol = symbols[i];
    ASSERT_EQ(static_cast<T>(tree.access(i)), symbol) << i;
    ASSERT_EQ(tree.rank(symbol, i), seen[symbol]) << i;
    ASSERT_EQ(tree.rank(symbols[i / 2], i), seen[symbols[i / 2]]) << i;
    ASSERT_EQ(tree.select(symbol, seen[symbol]++), i);
  }
  for (const auto& [symbol, count] : seen) ASSERT_EQ(tree.rank(symbol, symbols.size()), count);
}

template <class T>
void check_batch_rank(const WaveletTree& tree, const std::vector<T>& symbols, std::uint64_t i) {
  std::vector<std::uint64_t> ranks{7};
  tree.rank_all(i, ranks);
  ASSERT_EQ(ranks.size(), tree.alphabet_size());
  std::vector<SymbolCount> found;
  for (std::uint64_t k = 0; k < ranks.size(); ++k) {
    if (ranks[k] > 0) found.push_back({tree.symbol(k), ranks[k]});
  }
  std::vector<SymbolCount> expected;
  for (const auto& each : count_plainly(symbols, 0, i, 1)) {
    expected.push_back({each.symbol, each.count});
  }
  ASSERT_EQ(found, expected) << i;
}

template <class T>
void check_descent(const WaveletTree& tree, const std::vector<T>& symbols, std::uint64_t begin,
                   std::uint64_t end, std::uint64_t min_count) {
  const auto expected = count_plainly(symbols, begin, end, min_count);
  std::vector<FrequentSymbol> found(1);
  tree.frequent(begin, end, min_count, found);
  ASSERT_EQ(found, expected) << begin << ' ' << end << ' ' << min_count;
  std::vector<SymbolCount> counts(1);
  tree.frequent(begin, end, min_count, counts);
  ASSERT_TRUE(std::ranges::equal(counts, expected, [](SymbolCount a, FrequentSymbol b) {
    return a.symbol == b.symbol && a.count == b.count;
  }));
}

template <class T>
void check_top(const WaveletTree& tree, const std::vector<T>& symbols, std::uint64_t begin,
               std::uint64_t end) {
  const auto all = top_plainly(symbols, begin, end, UINT64_MAX);
  std::vector<FrequentSymbol> found(1);
  for (const std::uint64_t n : {0UL, 1UL, 2UL, 3UL, 10UL, 100UL, all.size(), UINT64_MAX}) {
    tree.top(begin, end, n, found);
    ASSERT_TRUE(std::ranges::equal(found, std::span(all).first(std::min(n, all.size()))))
        << begin << ' ' << end << ' ' << n;
  }
}

template <class T>
void check(const std::vector<T>& symbols, int rounds = 4) {
  const WaveletTree tree = round_trip(WaveletTree(symbols));
  ASSERT_EQ(tree.size(), symbols.size());
  on_each_instruction_set([&] {
    check_each_position(tree, symbols);
    check_batch_rank(tree, symbols, symbols.size());
    std::mt19937_64 random(1);
    for (int round = 0; round < rounds; ++round) {
      const auto [begin, end] = some_range(symbols.size(), random);
      check_batch_rank(tree, symbols, end);
      check_descent(tree, symbols, begin, end, (end - begin) >> random() % 12);
      check_top(tree, symbols, begin, end);
    }
  });
}

double bits_per_symbol(const WaveletTree& tree) { return 8.0 * tree.size_in_bytes() / tree.size(); }

TEST(WaveletTree, EveryLengthUpToTwoBlocks) {
  for (std::uint64_t size = 0; size <= 1'030; ++size) check(make_sequence(size, 2 + size % 40), 1);
}

TEST(WaveletTree, EveryRangeAndEveryBatchRankOfASmallSequence) {
  const auto symbols = make_sequence(530, 40);
  const WaveletTree tree(symbols);
  on_each_instruction_set([&] {
    for (std::uint64_t i = 0; i <= symbols.size(); ++i) check_batch_rank(tree, symbols, i);
    for (std::uint64_t begin = 230; begin <= 280; ++begin) {
      for (std::uint64_t end = begin; end <= 280; ++end) {
        for (const int min_count : {0, 1, 2, 3})
          check_descent(tree, symbols, begin, end, min_count);
        check_top(tree, symbols, begin, end);
      }
    }
  });
}

TEST(WaveletTree, EveryDepthAndRootWidth) {
  for (const std::uint64_t sigma : {1, 2, 3, 8, 16, 17, 64, 100, 256, 257, 4'096, 70'000}) {
    for (const Order order : kOrders) check(make_sequence(6'000, sigma, order));
  }
}

// Symbol s has a share in proportion to weight(s).
std::vector<std::uint32_t> drawn(std::uint64_t size, std::size_t sigma, const auto& weight) {
  std::vector<double> weights(sigma);
  for (std::size_t s = 0; s < sigma; ++s) weights[s] = weight(s);
  std::discrete_distribution<std::uint32_t> draw(weights.begin(), weights.end());
  std::mt19937_64 random(sigma);
  std::vector<std::uint32_t> symbols(size);
  for (std::uint32_t& symbol : symbols) symbol = draw(random);
  return symbols;
}

TEST(WaveletTree, LeavesAtManyDepths) {
  check(drawn(60'000, 20'000, [](double s) { return 1 / (s + 1); }), 20);
  check(drawn(60'000, 150, [](double s) { return std::pow(0.9, s); }), 20);
  for (const int heavy : {1, 3, 7}) {  // a root of each narrow width
    check(drawn(30'000, 2'000, [&](int s) { return s % 100 == 0 && s < 100 * heavy ? 3'000 : 1; }),
          10);
  }
}

TEST(WaveletTree, TheLeftmostOfManyTiesWin) {
  std::mt19937_64 random(1);
  for (const std::uint32_t copies : {1, 2, 5}) {
    std::vector<std::uint32_t> symbols(3'000 * copies);
    for (std::uint32_t i = 0; i < symbols.size(); ++i) symbols[i] = i % 3'000;
    std::ranges::shuffle(symbols, random);
    // A run of one symbol at the left makes the walk to the ties give up.
    for (const std::size_t run : {0, 40, 20'000}) {
      symbols.insert(symbols.begin(), run, 7);
      const WaveletTree tree(symbols);
      check_top(tree, symbols, 0, symbols.size());
      check_top(tree, symbols, 1, symbols.size() - 500);
    }
  }
}

TEST(WaveletTree, TakesLittleMoreThanTheEntropy) {
  const auto check_size = [](std::size_t sigma, const auto& weight) {
    const auto symbols = drawn(1 << 18, sigma, weight);
    double entropy = 0;
    for (const std::uint64_t count : detail::count_symbols(symbols, sigma)) {
      const double share = static_cast<double>(count) / symbols.size();
      entropy -= count > 0 ? share * std::log2(share) : 0;
    }
    EXPECT_LE(bits_per_symbol(WaveletTree(symbols)), 1.15 * entropy + 2) << sigma;
  };
  for (const std::size_t sigma : {2, 5, 18, 40, 300, 5'000, 50'000}) {
    for (const double power : {0.5, 1.0, 2.0, 8.0}) {
      check_size(sigma, [&](double s) { return std::pow(s + 1, -power); });
    }
    for (const double share : {0.3, 0.5, 0.99}) {
      check_size(sigma, [&](int s) { return s == 0 ? share : (1 - share) / (sigma - 1); });
    }
  }
}

TEST(HuffmanShape, HasAtMostFifteenLevelsOnAnyCounts) {
  std::vector<std::uint64_t> counts;
  for (std::uint64_t count = 1; count < 1ULL << 56; count *= 5)
    counts.insert(counts.end(), 15, count);
  const auto shape = detail::HuffmanShape::smallest(counts);
  EXPECT_LE(shape.leaves_at.size(), 16U);
  EXPECT_GE(shape.leaves_at.size(), 14U);
  EXPECT_EQ(std::reduce(shape.leaves_at.begin(), shape.leaves_at.end()), counts.size());
}

TEST(WaveletTree, AroundASuperblock) {
  for (const std::uint64_t size : {65'023, 65'535, 65'536, 140'000}) {
    check(make_sequence(size, 32, Order::skewed), 1);
  }
  std::vector<std::uint32_t> nearly_constant(140'000, 0);  // fills the 16-bit counters
  nearly_constant.back() = 1;
  check(nearly_constant, 1);
}

TEST(WaveletTree, EveryValueIsAllowed) {
  using Wide = std::numeric_limits<std::int64_t>;
  check<std::int64_t>({0, Wide::min(), -1, Wide::max(), 0, Wide::min(), 1});
  check<std::uint64_t>({~0ULL, 0, ~0ULL, 1ULL << 63, ~0ULL - 1});
  check<std::uint64_t>({~0ULL, ~0ULL - 1, ~0ULL});
  check<std::int8_t>({-128, 127, -1, 0, -128});
  check<std::int16_t>({-2, -1, 0, 1, -2, 1});
  std::vector<std::uint64_t> sparse;
  for (const std::uint64_t symbol : make_sequence(9'000, 3'000)) sparse.push_back(symbol << 50);
  check(sparse);
}

TEST(WaveletTree, TakesAnyRange) {
  EXPECT_EQ(WaveletTree(std::list<short>{4, -2, 4}).select(4, 1), 2U);
  EXPECT_EQ(WaveletTree(std::string("abracadabra")).rank('a', 8), 4U);
  EXPECT_EQ(WaveletTree({3, 1, 3}).access(1), 1U);
}

TEST(WaveletTree, FindsBothSpellingsOfAByte) {
  const auto check_byte = [](const WaveletTree& tree) {
    for (const int spelling : {0xe9, -23}) {
      EXPECT_EQ(tree.rank(spelling, 4), 1U);
      EXPECT_EQ(tree.select(spelling, 0), 3U);
    }
    for (const int other : {0xe9 + 256, -23 - 256, 'c' - 256}) EXPECT_EQ(tree.rank(other, 4), 0U);
  };
  // A short text has a table of its symbols, and a long one has a table of its leaves.
  std::string text = "caf\xe9";
  for (const std::size_t size : {4, 400'000}) {
    while (text.size() < size) text += static_cast<char>(text.size());
    check_byte(WaveletTree(text));
    check_byte(WaveletTree(std::vector<std::int8_t>(text.begin(), text.end())));
    check_byte(WaveletTree(std::vector<std::uint8_t>(text.begin(), text.end())));
    EXPECT_EQ(WaveletTree(text)[3], static_cast<std::uint64_t>(text[3]));
  }
  EXPECT_EQ(WaveletTree(std::vector<short>{-23}).rank(0xe9, 1), 0U);
}

// They all hash to the table's first slots, so that most are left out of it.
TEST(WaveletTree, FindsSparseSymbolsThatCollide) {
  std::vector<std::uint64_t> symbols{0};
  for (std::uint64_t key = 1; symbols.size() < 300; key += 1'000'003) {
    if (detail::WordHash::fixed()(key) >> 56 == 0) symbols.push_back(key);
  }
  const std::uint64_t absent = symbols[200];
  symbols.erase(symbols.begin() + 200);
  check(symbols);
  EXPECT_EQ(WaveletTree(symbols).rank(absent, symbols.size()), 0U);
}

// The table of its leaves has no room for the paths to the rarest.
TEST(WaveletTree, LeavesMoreThanFiveLevelsDeep) {
  std::vector<std::uint8_t> symbols;
  for (std::uint8_t symbol = 0; symbol < 15 * 7; ++symbol) {
    symbols.insert(symbols.end(), std::size_t{1} << symbol / 15 * 5 / 2, symbol);
  }
  std::ranges::shuffle(symbols, std::mt19937_64(1));
  const auto shape = detail::HuffmanShape::smallest(detail::count_symbols(symbols, 15 * 7));
  ASSERT_GT(shape.leaves_at.size(), 6U);
  check(symbols, 0);
}

TEST(WaveletTree, SelectsAmongOccurrencesFarApart) {
  std::vector<std::uint8_t> symbols(7'000'000, 1);
  std::map<int, std::vector<std::uint64_t>> places;
  const auto put = [&](int symbol, std::uint64_t begin, std::uint64_t end, std::uint64_t step) {
    for (std::uint64_t i = begin; i < end; i += step) places[symbols[i] = symbol].push_back(i);
  };
  put(0, 0, symbols.size(), 5'000);  // three gaps between samples, two of them long
  put(2, 1, 3'000, 4);               // a cluster, then a long gap, then one that is bisected
  put(2, 3'000'001, 3'003'000, 4);
  put(2, 5'000'001, 5'003'000, 4);
  put(3, 2, symbols.size(), 6'999'996);
  const WaveletTree tree = round_trip(WaveletTree(symbols));
  on_each_instruction_set([&] {
    for (const auto& [symbol, list] : places) {
      for (std::uint64_t j = 0; j < list.size(); ++j) ASSERT_EQ(tree.select(symbol, j), list[j]);
    }
  });
  EXPECT_LE(bits_per_symbol(tree), 1.2 * 2);
}

TEST(WaveletTree, AbsentSymbolsHaveRankZero) {
  for (const int scale : {1, 1'000}) {
    const WaveletTree tree({5 * scale, 7 * scale, 8 * scale});
    for (const int absent : {-1, 0, 4 * scale, 6 * scale, 9 * scale}) {
      EXPECT_EQ(tree.rank(absent, 3), 0U);
      EXPECT_THROW(tree.select(absent, 0), std::out_of_range);
    }
  }
}

TEST(WaveletTree, RefusesWhatLiesOutside) {
  for (const std::uint64_t size : {0, 10, 50'000}) {
    const WaveletTree tree(make_sequence(size, 4));
    std::vector<std::uint64_t> ranks;
    std::vector<SymbolCount> counts;
    std::vector<FrequentSymbol> found;
    EXPECT_THROW(tree.access(size), std::out_of_range);
    EXPECT_THROW(tree.rank(1, size + 1), std::out_of_range);
    EXPECT_THROW(tree.select(1, tree.rank(1, size)), std::out_of_range);
    EXPECT_THROW(tree.select(1, ~0ULL), std::out_of_range);
    EXPECT_THROW(tree.symbol(tree.alphabet_size()), std::out_of_range);
    EXPECT_THROW(tree.rank_all(size + 1, ranks), std::out_of_range);
    EXPECT_THROW(tree.frequent(0, size + 1, 1, counts), std::out_of_range);
    EXPECT_THROW(tree.top(0, size + 1, 1, found), std::out_of_range);
    EXPECT_THROW(tree.frequent(1, 0, 1, found), std::out_of_range);
  }
}

TEST(WaveletTree, TakesAFifthMoreThanTheDigitsAtMost) {
  for (const unsigned bits : {1, 2, 3, 4, 5, 8, 12, 16}) {
    const WaveletTree tree(make_sequence(1 << 20, 1 << bits));
    EXPECT_LE(bits_per_symbol(tree), 1.2 * bits) << bits;
  }
  std::vector<std::uint32_t> distinct(1 << 18);
  std::iota(distinct.begin(), distinct.end(), 1'000'000);
  EXPECT_LE(bits_per_symbol(WaveletTree(distinct)), 1.2 * 18);
}

TEST(WaveletTree, SpaceFollowsTheNumberOfSymbolsNotTheirValues) {
  std::vector<std::uint64_t> sparse;
  for (const std::uint64_t symbol : make_sequence(1 << 20, 256)) sparse.push_back(symbol << 56);
  EXPECT_LE(bits_per_symbol(WaveletTree(sparse)), 1.2 * 8);
}

TEST(WaveletTree, AllocatesNothingOnceWarm) {
  if (!counts_allocations()) GTEST_SKIP();
  const WaveletTree tree(make_sequence(5'000, 300));
  std::vector<std::uint64_t> ranks;
  std::vector<FrequentSymbol> found;
  tree.rank_all(0, ranks);
  tree.frequent(0, 5'000, 1, found);
  tree.top(100, 4'000, 10, found);
  const std::uint64_t before = allocations();
  tree.top(100, 4'000, 10, found);
  tree.rank_all(4'000, ranks);
  tree.frequent(100, 4'000, 2, found);
  EXPECT_EQ(allocations(), before);
}

TEST(WaveletTree, RefusesCutBytes) {
  const auto bytes = bytes_of(WaveletTree(make_sequence(600, 1 << 20)));
  for (std::size_t size = 0; size < bytes.size(); size += 8) {
    EXPECT_THROW(from_bytes<WaveletTree>({bytes.begin(), bytes.begin() + size}), FormatError);
  }
}

}  // namespace
}  // namespace rangemaj::test
