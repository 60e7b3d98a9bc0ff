// The indexes in tests/saved/ stand for those on users' disks: each must open and answer for ever.
#include <iterator>
#include <map>
#include <sstream>

#include "majority/index.hpp"
#include "tests/cli/shell.hpp"
#include "tests/support/encoding_suite.hpp"

namespace rangemaj::test {

GTEST_ALLOW_UNINSTANTIATED_PARAMETERIZED_TEST(EncodingSuite);  // only its helpers are used

namespace {

TEST_F(Shell, SavedIndexesOfEveryVariantStillAnswer) {
  std::ifstream input(SAVED_FOLDER "/input.txt");
  std::map<std::string, std::uint32_t> numbers;
  Array array;
  for (std::string word; input >> word;) {
    array.push_back(numbers.try_emplace(word, numbers.size()).first->second);
  }

  std::set<Variant> variants;
  std::set<ValueStore> stores;
  for (const auto& entry : std::filesystem::directory_iterator(SAVED_FOLDER)) {
    if (entry.path().extension() != ".rmj") continue;
    SCOPED_TRACE(entry.path());
    const Index index = Index::map(entry.path());
    on_each_instruction_set([&] { EXPECT_TRUE(agrees_on_sample(index, array, 500)); });
    output("rangemaj verify '" + entry.path().string() + "' '" SAVED_FOLDER "/input.txt'");
    variants.insert(index.variant());
    stores.insert(index.value_store());
  }
  EXPECT_EQ(variants.size(), 3U);
  EXPECT_THAT(stores, testing::IsSupersetOf({ValueStore::none, ValueStore::packed,
                                             ValueStore::entropy_coded, ValueStore::tree}));
}

// A file's name has the kind of its input. Version 1 has many strips, wide colours, and just two.
TEST_F(Shell, LargerSavedIndexesStillAnswer) {
  std::set<std::pair<std::uint64_t, Tuning>> seen;
  for (const std::string input : {"zipf -n 40000 --sigma 3000", "bursts -n 40000 --sigma 3000",
                                  "uniform -n 9000 --sigma 2"}) {
    std::istringstream lines(output("rangemaj generate " + input + " --seed 1"));
    const Array array(std::istream_iterator<std::uint32_t>(lines), {});
    for (const auto& entry : std::filesystem::directory_iterator(SAVED_FOLDER "/larger")) {
      if (entry.path().stem().string().find(input.substr(0, input.find(' '))) == std::string::npos)
        continue;
      SCOPED_TRACE(entry.path());
      const Index index = Index::map(entry.path());
      ASSERT_EQ(index.size(), array.size());
      on_each_instruction_set([&] { EXPECT_TRUE(agrees_on_sample(index, array, 200)); });
      if (index.variant() != Variant::compact) continue;
      seen.emplace(Index::format_version(entry.path()).value_or(0),
                   index.encoding<CompactEncoding>().tuning());
    }
  }
  EXPECT_GE(seen.size(), 7U);
}

void expect_values_and_counts(const Index& index, const Index& source) {
  std::vector<std::string> values(source.size());
  for (std::size_t i = 0; i < values.size(); ++i) values[i] = source.value<std::string>(i);
  std::mt19937_64 random(1);
  for (int left = 40; left > 0; --left) {
    const auto [begin, end] = random_range(values.size(), random);
    std::map<std::string, std::uint64_t> counts;
    std::uint64_t most = 0;
    for (std::uint64_t i = begin; i < end; ++i) most = std::max(most, ++counts[values[i]]);
    const std::uint64_t least = index.threshold().min_count(end - begin);
    std::erase_if(counts, [least](const auto& each) { return each.second < least; });
    std::map<std::string, std::uint64_t> found;
    for (const auto& [value, count] : index.frequent<std::string>(begin, end))
      found[value] += count;
    ASSERT_EQ(found, counts);
    ASSERT_EQ(index.most_frequent<std::string>(begin, end, 1).at(0).count, most);
  }
}

// A new store names the colours that the old file has, and an upgrade makes new ones.
TEST(SavedIndexes, GiveValuesAndCounts) {
  int with_values = 0;
  for (const auto& entry : std::filesystem::recursive_directory_iterator(SAVED_FOLDER)) {
    const std::string name = entry.path().filename();
    if (!name.starts_with('v') || !Index::format_version(entry.path())) continue;
    if (entry.path().parent_path().filename() == "structures") continue;
    SCOPED_TRACE(name);
    const Index index = Index::map(entry.path());
    if (index.value_store() == ValueStore::none) continue;
    ++with_values;
    for (const Index& each :
         {index, index.with_value_store(ValueStore::packed), index.upgraded()}) {
      expect_values_and_counts(each, index);
    }
  }
  EXPECT_GE(with_values, 12);
}

// The top 50 reach below τ, so they come from each version's own store of values.
TEST_F(Shell, SavedTimesStillAnswer) {
  output("rangemaj generate access-log -n 3000 --seed 1 -o log");
  output("rangemaj build log --tau 5% --column client --time time -o fresh");
  for (const std::string version : {"v2", "v3", "v4"}) {
    const std::string saved = "'" SAVED_FOLDER "/larger/" + version + "-times.rmj'";
    output("rangemaj verify " + saved + " log");
    for (const char* question : {" --every 10s --json", " --every 10s --top 50 --json"}) {
      const std::string windows = output(std::string("rangemaj timeline fresh") + question);
      EXPECT_GT(std::ranges::count(windows, '\n'), 2);
      EXPECT_EQ(output("rangemaj timeline " + saved + question), windows);
    }
  }
}

TEST_F(Shell, UpgradeSavesEachAnewWithItsAnswers) {
  for (const auto& entry : std::filesystem::directory_iterator(SAVED_FOLDER)) {
    if (entry.path().extension() != ".rmj") continue;
    SCOPED_TRACE(entry.path());
    files.write("ix", content_of(entry.path()));
    const std::string answers = output("rangemaj timeline ix --json");
    output("rangemaj upgrade ix -o copy");
    EXPECT_EQ(files.read("ix"), content_of(entry.path()));
    output("rangemaj upgrade ix && cmp ix copy && rangemaj verify ix '" SAVED_FOLDER "/input.txt'");
    EXPECT_EQ(Index::format_version(files / "ix"), 4U);
    EXPECT_EQ(output("rangemaj timeline ix --json"), answers);
    const ValueStore store = Index::map(entry.path()).value_store();
    EXPECT_EQ(Index::map(files / "ix").value_store(), store);
    if (store == ValueStore::none) continue;
    output("rangemaj upgrade ix --values tree && rangemaj verify ix '" SAVED_FOLDER "/input.txt'");
    EXPECT_EQ(Index::map(files / "ix").value_store(), ValueStore::tree);
    EXPECT_EQ(output("rangemaj timeline ix --json"), answers);
  }
}

}  // namespace
}  // namespace rangemaj::test
