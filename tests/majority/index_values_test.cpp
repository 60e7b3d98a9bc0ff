// An Index's values and counts, its ordered call and its colours' names, held to a plain scan.
#include <gtest/gtest.h>

#include <algorithm>
#include <set>

#include "majority/detail/values/sorting.hpp"
#include "majority/index.hpp"
#include "tests/support/arrays.hpp"
#include "tests/support/instruction_sets.hpp"

namespace rangemaj::test {
namespace {

using Counts = std::vector<ValueCount<std::uint32_t>>;
using Rows = std::vector<MajorityValue<std::uint32_t>>;

constexpr ValueStore kStores[] = {ValueStore::packed, ValueStore::entropy_coded, ValueStore::tree};
const Threshold kAnyShare{1, 1UL << 40};

// The most frequent first, and of equals the leftmost.
Rows scan_rows(const Array& array, Range range, Threshold tau, bool strict = false) {
  Rows rows;
  for (const auto [position, count] : scan(array, range, tau, strict)) {
    rows.push_back({array[position], position, count});
  }
  std::ranges::stable_sort(rows, std::greater{}, &Rows::value_type::count);
  return rows;
}

Counts without_positions(const Rows& rows) {
  Counts counts;
  for (const auto& row : rows) counts.push_back({row.value, row.count});
  return counts;
}

template <class Row>
std::vector<Row> by_value(std::vector<Row> rows) {
  std::ranges::sort(rows);
  return rows;
}

void check_majorities(const Index& index, const Array& array, Range range, QueryOptions options) {
  const auto [begin, end] = range;
  SCOPED_TRACE(testing::Message() << "[" << begin << ", " << end << ")");
  const Rows rows =
      scan_rows(array, range, options.tau.value_or(index.threshold()), options.strict);
  const Counts counts = without_positions(rows);
  ASSERT_EQ(by_value(index.frequent<std::uint32_t>(begin, end, options)), by_value(counts));
  ASSERT_EQ(by_value(index.majorities<std::uint32_t>(begin, end, options)), by_value(rows));
  ASSERT_EQ(index.has_majority(begin, end, options), !rows.empty());
  const auto ranking = index.ranked<std::uint32_t>(begin, end, {.query = options});
  ASSERT_EQ(ranking.rows, rows);
  ASSERT_EQ(ranking.scanned, index.scans(options));
  const RankOptions bare{.query = options, .positions = false};
  ASSERT_EQ(without_positions(index.ranked<std::uint32_t>(begin, end, bare).rows), counts);
}

void check_top(const Index& index, const Array& array, Range range, std::uint64_t n) {
  const auto [begin, end] = range;
  SCOPED_TRACE(testing::Message() << "top " << n << " of [" << begin << ", " << end << ")");
  const Rows all = scan_rows(array, range, kAnyShare);
  const Rows rows(all.begin(), all.begin() + std::min<std::uint64_t>(n, all.size()));
  const bool cuts_tie = n > 0 && n < all.size() && all[n].count == all[n - 1].count;
  for (const bool positions : {true, false}) {
    const auto ranking =
        index.ranked<std::uint32_t>(begin, end, {.top = n, .positions = positions});
    ASSERT_EQ(without_positions(ranking.rows), without_positions(rows));
    ASSERT_EQ(ranking.cuts_tie, cuts_tie);
    ASSERT_TRUE(!positions || ranking.rows == rows);
  }
  const Counts picked = index.most_frequent<std::uint32_t>(begin, end, n);
  const Counts counts = by_value(without_positions(all));
  ASSERT_EQ(std::set(picked.begin(), picked.end()).size(), rows.size());
  for (std::size_t i = 0; i < rows.size(); ++i) {
    ASSERT_TRUE(picked[i].count == rows[i].count && std::ranges::binary_search(counts, picked[i]));
  }
  on_each_instruction_set(
      [&] { ASSERT_EQ(index.most_frequent<std::uint32_t>(range.begin, range.end, n), picked); });
}

std::uint64_t bytes_of_names(const Index& index) {
  const Space space = index.space();
  return std::ranges::find(space.parts, "names", &Space::name)->bytes;
}

TEST(Frequent, IsExactOnAllShortArrays) {
  for_each_pattern(5, [&](const Array& array) {
    for (const ValueStore store : kStores) {
      const Index index(array, Threshold{1, 3}, {.values = store});
      for (std::uint64_t begin = 0; begin <= array.size(); ++begin) {
        for (std::uint64_t end = begin; end <= array.size(); ++end) {
          check_majorities(index, array, {begin, end}, {.strict = end % 2 == 0});
          check_majorities(index, array, {begin, end}, {Threshold{1, 2 + 3 * (end % 2)}});
          check_top(index, array, {begin, end}, (begin + end) % 4);
        }
      }
    }
  });
}

TEST(Frequent, IsExactWithEveryVariantAndStore) {
  std::mt19937_64 random(1);
  for (const auto& [name, array] : assorted_arrays(2'000, 16, 1)) {
    SCOPED_TRACE(name);
    for (IndexOptions options :
         {IndexOptions{CompactOptions{}}, {OptimalOptions{}}, {IntermediateOptions{}}}) {
      for (const ValueStore store : kStores) {
        options.values = store;
        const Index index(array, Threshold{1, 16}, options);
        for (const std::uint64_t k : {2, 16, 100}) {
          check_majorities(index, array, random_range(array.size(), random), {Threshold{1, k}});
          check_top(index, array, random_range(array.size(), random), k - 1);
        }
      }
    }
  }
}

// Without a tree every answer is the encoding's, so these reach each search and the names.
TEST(Frequent, NamesColoursRightlyInLongArrays) {
  for (const std::uint64_t k : {2, 7, 40, 100, 700}) {
    for (const auto& [name, array] : assorted_arrays(40'000, k, k)) {
      SCOPED_TRACE(testing::Message() << name << ", k = " << k);
      const CompactOptions options{.tuning = k % 2 == 0 ? Tuning::balanced : Tuning::small};
      const Index index(array, Threshold{1, k}, {options, ValueStore::packed});
      EXPECT_LE(8 * bytes_of_names(index), array.size());
      std::mt19937_64 random(k);
      for (int i = 0; i < 30 && !HasFailure(); ++i) {
        Range range = random_range(array.size(), random);
        if (i % 10 == 0) range.begin = 0;
        if (i % 10 == 1) range.end = array.size();
        check_majorities(index, array, range, {Threshold{1, i % 4 == 0 ? 2 : k}});
      }
    }
  }
}

TEST(ColourNames, NameEveryMajorityThatTheyPromiseTo) {
  constexpr std::uint64_t k = 100;
  std::uint64_t promised = 0;
  for (const auto& [name, array] : assorted_arrays(40'000, k, 1)) {
    const auto encoded = detail::compact::RecolouredArray::of(array, k, Tuning::balanced, 1, false);
    const detail::ColourNames names(encoded, k, array,
                                    detail::PackedStore(detail::PackedArray::of(array)));
    std::mt19937_64 random(1);
    for (int i = 0; i < 200 && names.in_use(); ++i) {
      const Range range = random_range(array.size(), random);
      const bool is_promised = names.names_all(range, (range.end - range.begin + k - 1) / k);
      for (const auto [position, count] : scan(array, range, {1, k})) {
        const std::uint32_t colour = encoded.colours[position];
        const Majority majority{position, count};
        FrequentSymbol item{};
        const bool is_named = names.name(range, {{&majority, 1}, &colour}, &item);
        ASSERT_EQ(item.symbol, is_named ? array[position] : detail::ColourNames::kUnnamed) << name;
        ASSERT_TRUE(is_named || !is_promised) << name;
        promised += is_promised ? 1 : 0;
      }
    }
  }
  EXPECT_GT(promised, 1'000U);
}

TEST(MostFrequent, FindsTheLeftmostOfManyTiesFarFromTheStart) {
  constexpr std::uint32_t kHalf = 6'000;
  std::mt19937_64 random(1);
  for (const std::uint32_t spread : {1U, 2'654'435'761U, ~0U}) {
    Array pairs_last(2 * kHalf);
    Array singles_last(2 * kHalf);
    for (std::uint32_t i = 0; i < 2 * kHalf; ++i) {
      pairs_last[i] = (i < kHalf ? kHalf + i : i % (kHalf / 2)) * spread;
      singles_last[i] = (i < kHalf ? i % 3 : i) * spread;
    }
    for (const Array& array : {pairs_last, singles_last}) {
      const Index index(array, Threshold{1, 100});
      for (const std::uint64_t n : {1, 5, 40}) {
        check_top(index, array, {0, array.size()}, n);
        check_top(index, array, {random() % 100, array.size() - random() % 1'000}, n);
      }
    }
  }
}

// The thread's scratch keeps the positions of one query, which must not steer the next.
TEST(MostFrequent, PicksTheSameTiesWhateverWasAskedBefore) {
  for (const std::uint32_t symbols : {8, 40, 70}) {
    std::mt19937_64 random(symbols);
    Array array(400 * symbols);
    for (std::uint32_t i = 0; i < array.size(); ++i) array[i] = i % symbols;
    for (auto at = array.begin(); at != array.end(); at += symbols) {
      std::shuffle(at, at + symbols, random);
    }
    const Index index(array, Threshold{1, symbols}, {.values = ValueStore::packed});
    for (const std::uint64_t rounds : {6, 9, 14, 200}) {
      const Counts picked = index.most_frequent<std::uint32_t>(0, rounds * symbols, 3);
      index.query(rounds * symbols, (rounds + 3) * symbols);
      EXPECT_EQ(index.most_frequent<std::uint32_t>(0, rounds * symbols, 3), picked);
    }
  }
}

TEST(MostFrequent, IsExactOnAnIndexForATinyTau) {
  std::mt19937_64 random(1);
  for (const auto& [name, array] : assorted_arrays(12'000, 50, 1)) {
    SCOPED_TRACE(name);
    const Index index(array, Threshold{1, 5'000});
    for (const std::uint64_t n : {1, 2, 30}) {
      const Range range{random() % 3'000, array.size() - random() % 3'000};
      check_top(index, array, range, n);
      check_majorities(index, array, range, {.strict = n == 2});
    }
  }
}

TEST(Frequent, GivesStringsAndSignedIntegersAndRefusesTheRest) {
  const Index words(std::vector<std::string>{"b", "a", "c", "a", "b", "a"}, Threshold{1, 2});
  std::vector<ValueCount<std::string>> out(3);
  words.frequent<std::string>(0, 6, out);
  EXPECT_EQ(out, (std::vector<ValueCount<std::string>>{{"a", 3}}));
  EXPECT_EQ(words.most_frequent<std::string_view>(0, 6, 2),
            (std::vector<ValueCount<std::string_view>>{{"a", 3}, {"b", 2}}));
  EXPECT_THROW(words.frequent<int>(0, 6), std::logic_error);
  EXPECT_THROW(words.frequent<std::string>(0, 7), std::out_of_range);
  EXPECT_THROW(words.most_frequent<std::string>(3, 2, 1), std::out_of_range);
  const Index positions = words.with_value_store(ValueStore::none);
  EXPECT_THROW(positions.frequent<std::string>(0, 6), std::logic_error);
  EXPECT_THROW(positions.most_frequent<std::string>(0, 6, 1), std::logic_error);

  const Index integers({-700, 300, -700, 300, 300}, Threshold{1, 2});
  EXPECT_EQ(integers.frequent<short>(0, 3), (std::vector<ValueCount<short>>{{-700, 2}}));
  EXPECT_EQ(integers.frequent<std::uint64_t>(0, 5).at(0).value, 300U);
  EXPECT_THROW(integers.frequent<std::uint64_t>(0, 3), std::range_error);
  EXPECT_THROW(integers.frequent<std::int8_t>(0, 3), std::range_error);
  EXPECT_THROW(integers.frequent<std::uint8_t>(0, 5), std::range_error);
}

TEST(Upgraded, IsTheIndexThatABuildGives) {
  for (const auto& [name, array] : assorted_arrays(20'000, 100, 1)) {
    const Index index(array, Threshold{1, 100});
    EXPECT_EQ(index.upgraded().to_bytes(), index.to_bytes()) << name;
    const Index packed(array, Threshold{1, 100}, {.values = ValueStore::packed});
    EXPECT_EQ(bytes_of_names(packed.with_value_store(ValueStore::tree)), bytes_of_names(index));
  }
}

TEST(SortByEntry, OrdersStringsByTheirBytes) {
  std::mt19937_64 random(1);
  std::set<std::string> distinct;
  while (distinct.size() < 3'000) {
    std::string text(random() % 3 * 7, 'a');
    for (auto left = random() % 10; left > 0; --left) text += "\0a\xFF"[random() % 3];
    distinct.insert(text);
  }
  std::vector<std::string> entries(distinct.begin(), distinct.end());
  std::shuffle(entries.begin(), entries.end(), random);
  std::vector<std::uint32_t> numbers(entries.size());
  for (std::uint32_t i = 0; i < numbers.size(); ++i) numbers[i] = i;
  detail::sort_by_entry(numbers, entries);
  EXPECT_TRUE(std::ranges::equal(numbers, distinct, {}, [&](auto i) { return entries[i]; }));
}

}  // namespace
}  // namespace rangemaj::test
