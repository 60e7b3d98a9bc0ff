// Several inputs as one sequence, and the table that numbers their values.
#include <unistd.h>
#define XXH_INLINE_ALL
#include <xxhash.h>

#include <filesystem>
#include <fstream>

#include "tests/input/packing.hpp"
#include "tests/input/reading.hpp"

namespace rangemaj::input {
namespace {

class Several : public testing::Test {
 protected:
  Several() { std::filesystem::create_directory(folder_); }
  ~Several() override { std::filesystem::remove_all(folder_); }

  std::string file(const std::string& name, const std::string& bytes) const {
    std::ofstream(folder_ / name, std::ios::binary) << bytes;
    return folder_ / name;
  }

 private:
  std::filesystem::path folder_ = testing::TempDir() + "several-" + std::to_string(getpid());
};

TEST_F(Several, EachHasItsOwnCompressionFormatAndHeader) {
  const Sequence sequence =
      read_all({file("a.csv", "n,job\n1,a"), file("b.csv.gz", gzip("job;n\nb;2\n;\n")),
                file("c", ""), file("d.zst", zstd("{\"job\":\"a\"}\n"))},
               {.column = "job"});
  EXPECT_THAT(values_of(sequence), ElementsAre("a", "b", "a"));
  EXPECT_THAT(sequence.notes, ElementsAre(HasSubstr("b.csv.gz: line 3: only separators")));
}

TEST_F(Several, OneThatRepeatsAnotherIsNamedWithIt) {
  const std::string text = "n,job\n1,a\n2,b\n";
  const std::string old = file("old.csv", text);
  const auto remarks = [](const Values& paths) { return read_all(paths, {.column = "job"}).notes; };
  for (const auto& other : {old, file("b.csv.gz", gzip(text)), file("new.csv", text + "3,c\n")}) {
    EXPECT_THAT(remarks({old, other}), ElementsAre(AllOf(HasSubstr(old), HasSubstr(other))));
    EXPECT_THAT(remarks({other, old}), ElementsAre(AllOf(HasSubstr(old), HasSubstr(other))));
  }
  EXPECT_THAT(remarks({file("c.csv", "n,job\n"), old, file("d.csv", "n,job\n1,b\n")}), IsEmpty());
}

TEST_F(Several, AnErrorNamesItsInput) {
  const auto fails = [&](const std::string& path) {
    return [=, first = file("a.u8", "1")] { read_all({first, path}); };
  };
  using testing::ThrowsMessage;
  EXPECT_THAT(fails(file("b.u16", "1")), ThrowsMessage<DataError>(HasSubstr("b.u16: its 1 bytes")));
  EXPECT_THAT(fails(file("c", "x\n")), ThrowsMessage<OptionError>(HasSubstr("text and raw")));
  EXPECT_THAT(fails("absent"), ThrowsMessage<DataError>(HasSubstr("absent: cannot open")));
}

TEST_F(Several, IntegersOfEachWidthShareTheirSymbols) {
  const Sequence sequence = read_all({file("a.u8", "\7\xFF"), file("b.i16", "\7\0\xFF\xFF"s)});
  EXPECT_THAT(values_of(sequence), ElementsAre("7", "255", "7", "-1"));
  EXPECT_EQ(sequence.format, Format::i64);
}

TEST_F(Several, RotatedFilesMayComeNewestFirstAcrossNewYear) {
  const Values paths{file("log", "Jan  2 08:00:00 d\n"),
                     file("log.1", "Dec 30 08:00:00 b\nJan  1 08:00:00 c\n"),
                     file("log.2.gz", gzip("Dec 20 08:00:00 a\n"))};
  Options options{.column = "4", .time = "1"};
  const Sequence first = read_all(paths, options);
  EXPECT_THAT(values_of(first), ElementsAre("a", "b", "c", "d"));

  // The years come from the files' dates, and a later reading can keep them.
  for (const std::string& path : paths) {
    std::filesystem::last_write_time(
        path, std::filesystem::last_write_time(path) - std::chrono::years(3));
  }
  EXPECT_NE(times_of(read_all(paths, options)), times_of(first));
  options.settled = first.settled;
  EXPECT_EQ(times_of(read_all(paths, options)), times_of(first));
}

TEST_F(Several, ManyValuesKeepTheirOrderAndTheirLines) {
  Values expected;
  std::string text;
  for (int i = 0; i < 9000; ++i) {
    const std::string value = i % 700 == 0  ? repeat("long", 500)
                              : i % 11 == 0 ? ""
                                            : std::to_string(i * i % 2999);
    expected.push_back(i % 1900 == 5 ? "null" : value);
    text += i % 1900 == 5 ? "null\n" : '"' + value + "\"\n";
  }
  expected.insert(expected.end(), {"é", "x"});
  const Sequence sequence = read_all({file("a.jsonl", text + "\"\xE9\"\n"), file("b", "x\n")});
  EXPECT_TRUE(values_of(sequence) == expected);
  EXPECT_THAT(sequence.notes, Contains(HasSubstr("a.jsonl: line 9001: not UTF-8")));
}

// XXH3 multiplies each eight bytes by the next, so those of its public secret hide what follows. A
// table with that hash would double until memory ran out.
TEST(Values, KeysThatCollideWithoutASecretAreLikeAnyOthers) {
  std::string text;
  std::set<std::uint64_t> hashes;
  for (int i = 0; i < 20'000; ++i) {
    std::string key(reinterpret_cast<const char*>(XXH3_kSecret), 8);
    key.append(std::to_string(10'000'000 + i)).append(16, 'k');
    hashes.insert(XXH3_64bits(key.data(), key.size()));
    text.append(key).append("\n");
  }
  ASSERT_EQ(hashes.size(), 1);
  EXPECT_EQ(read_bytes(text, "-").dictionary.size(), 20'000);
}

TEST(Values, ADictionaryThatWasMovedFromIsEmpty) {
  std::vector<Dictionary> dictionaries(1);
  dictionaries[0].push_back("a");
  const Dictionary moved = std::move(dictionaries[0]);
  EXPECT_EQ(moved[0], "a");
  EXPECT_EQ(dictionaries[0].size(), 0);
}

}  // namespace
}  // namespace rangemaj::input
