// A collection answers as a plain count does, and as one index of all its records.
#include <array>
#include <random>

#include "tests/majority/collection/records.hpp"
#include "tests/support/arrays.hpp"

namespace rangemaj::test {
namespace {

using testing::ElementsAre;
using testing::IsEmpty;
using Row = ValueCount<std::string>;

void expect_answers(const Collection& logs, const Index& whole, const std::vector<Record>& records,
                    std::int64_t from, std::int64_t to) {
  SCOPED_TRACE(testing::Message() << "seconds " << from << " to " << to);
  const Texts all = count_window(records, from, to);
  const auto [begin, end] = whole.times().window(at(from), at(to));
  ASSERT_EQ(logs.records(at(from), at(to)), end - begin);
  for (const std::size_t n : {0, 1, 2, 7, 100}) {
    const Texts top(all.begin(), all.begin() + std::min(n, all.size()));
    ASSERT_EQ(logs.most_frequent<std::string>(at(from), at(to), n), top) << n;
  }
  for (const Threshold tau : {Threshold{1, 1}, {1, 2}, {1, 3}, {2, 25}, {1, 200}}) {
    for (const bool strict : {false, true}) {
      ASSERT_EQ(logs.frequent<std::string>(at(from), at(to), {tau, strict}),
                in_order(whole.majorities<std::string>(begin, end, {tau, strict})))
          << tau.to_string() << (strict ? ", strictly" : "");
    }
  }
  for (std::size_t i = 0; i < all.size(); i = 2 * i + 1) {
    ASSERT_EQ(logs.count(all[i].value, at(from), at(to)), all[i].count);
  }
}

TEST_F(Parts, EachSmallArrayInEachSplitAnswersAsOneIndex) {
  constexpr unsigned kLength = 5;
  for_each_pattern(kLength, [&](const Array& array) {
    std::vector<Record> records;
    records.reserve(kLength);
    for (unsigned i = 0; i < kLength; ++i) records.push_back({i + 1, std::to_string(array[i])});
    const Index whole = index_of(records);
    for (unsigned split = 0; split < 1U << (kLength - 1); ++split) {
      std::array<std::vector<Record>, 2> parts;
      for (unsigned i = 0; i < kLength; ++i) parts[split >> i & 1].push_back(records[i]);
      put("a", parts[0]);
      put("b", parts[1]);
      ASSERT_NO_FATAL_FAILURE(expect_answers(open(), whole, records, 0, kLength + 1));
    }
  });
}

// The parts follow one another or overlap, are of all sizes, and are built in all ways.
TEST_F(Parts, SeededSplitsAnswerAsOneIndex) {
  constexpr std::array kStores = {ValueStore::tree, ValueStore::packed, ValueStore::entropy_coded};
  constexpr std::int64_t kSeconds = 400;
  std::mt19937_64 random(1);
  for (const auto& [name, array] : assorted_arrays(3'000, 16, 1)) {
    for (const bool overlap : {false, true}) {
      SCOPED_TRACE(name + (overlap ? ", overlapping" : ""));
      std::vector<std::vector<Record>> parts(2 + random() % 12);
      std::vector<Record> records;
      for (std::size_t i = 0; i < array.size(); ++i) {
        const auto second = static_cast<std::int64_t>(i * kSeconds / array.size()) - 100;
        records.push_back({second, std::to_string(static_cast<std::int64_t>(array[i]) - 3)});
        const std::size_t part = overlap ? (array[i] % 3 + random() % (1 + random() % 20))
                                         : i * i / array.size() * parts.size() / array.size();
        parts[part % parts.size()].push_back(records.back());
      }
      for (const std::string& file : files.names()) std::filesystem::remove(files / file);
      for (std::size_t i = 0; i < parts.size(); ++i) {
        put(std::to_string(i), parts[i],
            {{1, 1 + random() % 50}, kStores[random() % kStores.size()], random() % 2 == 0});
      }
      const Collection logs = open();
      const Index whole = index_of(records);
      ASSERT_NO_FATAL_FAILURE(expect_answers(logs, whole, records, -1'000, 1'000));
      for (int i = 0; i < 9; ++i) {
        const auto from = static_cast<std::int64_t>(random() % kSeconds) - 110;
        const auto length = static_cast<std::int64_t>(random() % (2U << i));
        ASSERT_NO_FATAL_FAILURE(expect_answers(logs, whole, records, from, from + length));
      }
    }
  }
}

TEST_F(Parts, TheWinnerMayLeadInNoPart) {
  for (int part = 0; part < 20; ++part) {
    std::vector<Record> records(2, {part, "steady"});
    for (int local = 0; local < 30; ++local) {
      records.insert(records.end(), 3 + local, {part, std::to_string(100 * part + local)});
    }
    put(std::to_string(part), records);
  }
  EXPECT_THAT(open().most_frequent<std::string>(kEver, kNever, 2),
              ElementsAre(Row{"steady", 40}, Row{"1029", 32}));
  EXPECT_THAT(open().frequent<std::string>(kEver, kNever, {.tau = Threshold{1, 300}}),
              ElementsAre(Row{"steady", 40}));
}

TEST_F(Parts, AnIntegerIsTheSameValueAsItsDecimalTextAlone) {
  put("integers", {{1, "7"}, {1, "7"}, {2, "0"}, {2, "-300"}}, {.as_integers = true});
  put("text", {{1, "7"}, {3, "007"}, {3, "007"}, {3, "-0"}, {4, "18446744073709551615"}});
  const Collection logs = open();
  EXPECT_THAT(logs.most_frequent<std::string>(kEver, kNever, 2),
              ElementsAre(Row{"7", 3}, Row{"007", 2}));
  EXPECT_EQ(logs.count(7, kEver, kNever), 3U);
  EXPECT_EQ(logs.count("007", kEver, kNever), 2U);
  EXPECT_EQ(logs.count("-0", kEver, kNever), 1U);
  EXPECT_EQ(logs.count("seven", kEver, kNever), 0U);

  std::vector<ValueCount<int>> out(9);
  logs.frequent<int>(kEver, at(3), out);
  EXPECT_EQ(out, (std::vector<ValueCount<int>>{{7, 3}, {-300, 1}, {0, 1}}));
  EXPECT_EQ(logs.frequent<std::uint64_t>(at(4), kNever).at(0).value, UINT64_MAX);
  EXPECT_THROW(logs.frequent<std::int64_t>(at(4), kNever), std::range_error);
  EXPECT_THROW(logs.frequent<std::int8_t>(at(2), at(3)), std::range_error);
  EXPECT_THROW(logs.frequent<unsigned>(at(2), at(3)), std::range_error);
  EXPECT_THROW(logs.most_frequent<int>(at(3), at(4), 1), std::logic_error);
}

TEST_F(Parts, TheDefaultsComeFromAllPartsWhateverTheWindow) {
  put("early", letters(1, "aaab"), {.tau = {1, 100}, .zone = "Asia/Tokyo"});
  put("late", letters(100, "c"), {.tau = {1, 2}, .zone = "Asia/Tokyo"});
  put("empty", {});
  EXPECT_EQ(open().threshold(), Threshold(1, 2));
  EXPECT_EQ(open().zone(), "Asia/Tokyo");
  EXPECT_THAT(open().frequent<std::string>(kEver, at(50)), ElementsAre(Row{"a", 3}));
  put("elsewhere", letters(200, "d"), {.zone = std::string(500, 'Z')});
  EXPECT_EQ(open().zone(), "UTC");
  EXPECT_EQ(open().count("d", kEver, kNever), 1U);
}

TEST_F(Parts, WindowsReachTheEndsOfTime) {
  const std::vector<Time> times = {kEver, kNever};
  Index(Array{1, 2}, {1, 2}, {.times = Times(times)}).save(files / "ends.rmj");
  put("epoch", letters(0, "x"));
  const Collection logs = open();
  EXPECT_EQ(logs.records(kEver, kNever), 3U);
  EXPECT_EQ(logs.records(at(0), at(1)), 1U);
  EXPECT_THAT(logs.most_frequent<std::string>(at(0), at(0), 5), IsEmpty());
  EXPECT_EQ(logs.most_frequent<std::string>(kEver, kNever, UINT64_MAX).size(), 3U);
  EXPECT_THROW(logs.records(at(9), at(8)), std::out_of_range);
}

}  // namespace
}  // namespace rangemaj::test
