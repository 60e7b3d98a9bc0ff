// A collection's files: damaged ones, unfit ones, very many, and those that come and go.
#include <sys/resource.h>

#include <atomic>
#include <system_error>
#include <thread>

#include "succinct/files.hpp"
#include "tests/majority/collection/records.hpp"

namespace rangemaj::test {
namespace {

namespace fs = std::filesystem;
using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::ThrowsMessage;

constexpr std::size_t kHeader = 64;

TEST_F(Parts, ADamagedPartIsAnErrorExactlyWhereTheWindowMeetsIt) {
  put("sound", letters(10, "aab"));
  const std::string whole = bytes_of(index_of(letters(20, "abc")));
  const auto names_it = ThrowsMessage<FormatError>(HasSubstr("hurt.rmj"));
  for (std::size_t i = 0; i < whole.size(); ++i) {
    std::string altered = whole;
    altered[i] ^= 1 << i % 8;
    for (const std::string& content : {altered, whole.substr(0, i)}) {
      SCOPED_TRACE(i);
      files.write("hurt.rmj", content);
      if (i < kHeader) {
        ASSERT_THAT([&] { open(); }, names_it);
        continue;
      }
      const Collection logs = open();
      ASSERT_EQ(logs.threshold(), Threshold(1, 10));
      ASSERT_EQ(logs.count("a", kEver, at(20)), 2U);
      ASSERT_EQ(logs.records(at(23), kNever), 0U);
      ASSERT_THAT([&] { logs.count("a", kEver, at(21)); }, names_it);
      ASSERT_THAT([&] { logs.most_frequent<std::string>(at(22), kNever, 1); }, names_it);
    }
  }
}

TEST_F(Parts, APartThatIsUnfitIsNamed) {
  EXPECT_THAT([&] { open(); }, ThrowsMessage<std::system_error>(HasSubstr("has no index")));
  EXPECT_THROW(Collection::open(files / "absent"), std::system_error);
  put("sound", letters(10, "aab"));
  files.write("notes.txt", "no index");
  fs::create_directory(files / "older.rmj");
  EXPECT_EQ(open().records(kEver, kNever), 3U);

  put("odd", letters(99, "x"), {.store = ValueStore::none});
  EXPECT_THAT([&] { open(); },
              ThrowsMessage<std::invalid_argument>(HasSubstr("odd.rmj has no values")));
  Index(std::vector{1}, {1, 2}).save(files / "odd.rmj");
  EXPECT_THAT([&] { open(); },
              ThrowsMessage<std::invalid_argument>(HasSubstr("odd.rmj has no times")));
  save(Times(), files / "odd.rmj");
  EXPECT_THAT([&] { open(); }, ThrowsMessage<FormatError>(HasSubstr("odd.rmj")));
  fs::remove(files / "odd.rmj");
  fs::create_symlink("unmounted/disk", files / "odd.rmj");
  EXPECT_THAT([&] { open(); }, ThrowsMessage<std::system_error>(HasSubstr("odd.rmj")));
}

TEST_F(Parts, ThereMayBeMoreThanAProcessMayHaveFilesOpen) {
  constexpr int kParts = 10'000;
  const std::array<std::string, 2> parts = {bytes_of(index_of(letters(1, "ab"))),
                                            bytes_of(index_of(letters(2, "ac")))};
  for (int i = 0; i < kParts; ++i) files.write(std::to_string(i) + ".rmj", parts[i % 2]);
  rlimit before{};
  getrlimit(RLIMIT_NOFILE, &before);
  const rlimit few{64, before.rlim_max};
  setrlimit(RLIMIT_NOFILE, &few);
  Texts top;
  EXPECT_NO_THROW(top = open().most_frequent<std::string>(kEver, kNever, 2));
  setrlimit(RLIMIT_NOFILE, &before);
  EXPECT_EQ(top, (Texts{{"a", kParts}, {"b", kParts / 2}}));
}

TEST_F(Parts, AChangeAfterTheListingLosesNoRecord) {
  put("old", letters(10, "aaa"));
  put("today", letters(20, "bb"));
  const Collection before_expiry = open();
  const Collection already_read = open();
  ASSERT_EQ(already_read.records(kEver, kNever), 5U);
  fs::remove(files / "old.rmj");
  EXPECT_EQ(before_expiry.records(kEver, kNever), 2U);
  EXPECT_EQ(already_read.count("a", kEver, kNever), 3U);

  const Collection before_rotation = open();
  fs::rename(files / "today.rmj", files / "yesterday.rmj");
  put("today", letters(30, "c"));
  EXPECT_EQ(before_rotation.most_frequent<std::string>(kEver, kNever, 9),
            (Texts{{"b", 2}, {"c", 1}}));
}

TEST_F(Parts, AnOpenPartThatIsWrittenIntoIsOpenedAgain) {
  put("day", letters(10, "aaa"));
  const Collection logs = open();
  ASSERT_EQ(logs.count("a", kEver, kNever), 3U);
  fs::resize_file(files / "day.rmj", 0);
  EXPECT_THAT([&] { logs.count("a", kEver, kNever); },
              ThrowsMessage<FormatError>(HasSubstr("day.rmj")));
  std::ofstream(files / "day.rmj", std::ios::binary) << bytes_of(index_of(letters(10, "abbbb")));
  EXPECT_EQ(logs.most_frequent<std::string>(kEver, kNever, 9), (Texts{{"b", 4}, {"a", 1}}));
}

TEST_F(Parts, ThreadsMayAskWhileAPartComesAndGoes) {
  put("steady", letters(10, "aaa"));
  const Index passing = index_of(letters(11, "ab"));
  std::atomic<bool> is_done = false;
  std::thread writer([&] {
    while (!is_done) {
      files.write("passing.tmp", bytes_of(passing));
      fs::rename(files / "passing.tmp", files / "passing.rmj");
      std::this_thread::yield();
      fs::remove(files / "passing.rmj");
    }
  });
  const auto ask = [](const Collection& logs) {
    Texts top;
    EXPECT_NO_THROW(top = logs.most_frequent<std::string>(kEver, kNever, 9));
    EXPECT_THAT(top, testing::AnyOf(Texts{{"a", 3}}, Texts{{"a", 4}, {"b", 1}}));
  };
  for (int i = 0; i < 200; ++i) {
    const Collection logs = open();
    std::thread other(ask, logs);
    ask(logs);
    other.join();
  }
  is_done = true;
  writer.join();
}

TEST_F(Parts, TheSameRecordsGetANoteHoweverTheyWereSaved) {
  std::vector<Record> records;
  records.reserve(1'000);
  for (int i = 0; i < 1'000; ++i) records.push_back({i, std::to_string(i % 7)});
  put("a", records);
  put("later", letters(5'000, "x"));
  std::vector<Record> nearly = records;
  nearly[501].value = "9";
  put("b", nearly);
  EXPECT_THAT(open().notes(kEver, kNever), IsEmpty());

  for (const Build& build : {Build{}, {{1, 3}, ValueStore::packed, true}}) {
    put("c", records, build);
    EXPECT_THAT(open().notes(kEver, kNever),
                ElementsAre(HasSubstr("a.rmj and c.rmj have the same content")));
    EXPECT_THAT(open().notes(at(2'000), kNever), IsEmpty());
  }
  put("d", nearly);
  EXPECT_THAT(open().notes(kEver, kNever),
              ElementsAre(AllOf(HasSubstr("a.rmj and c.rmj"), HasSubstr("1 more part repeats"))));
}

}  // namespace
}  // namespace rangemaj::test
