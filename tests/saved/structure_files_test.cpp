// Saving, loading and mapping each bare structure. The files in structures/ stand for those on
// users' disks: each must open and answer for ever.
#include <gmock/gmock.h>

#include <algorithm>
#include <cstring>
#include <map>
#include <system_error>

#include "tests/support/sample_structures.hpp"
#include "tests/support/sampled_answers.hpp"
#include "tests/support/scratch.hpp"

namespace rangemaj::test {
namespace {

namespace fs = std::filesystem;
using testing::HasSubstr;
using testing::ThrowsMessage;

const SampleInput& input() {
  static const SampleInput made;
  return made;
}

void check(const RankSelect auto& vector) {
  ASSERT_EQ(vector.size(), SampleInput::kSize);
  std::uint64_t ones = 0;
  for (std::uint64_t i = 0; i < vector.size(); ones += input().bits[i++] ? 1 : 0) {
    ASSERT_EQ(vector[i], input().bits[i]) << i;
    ASSERT_EQ(vector.rank(i), ones) << i;
    ASSERT_EQ(input().bits[i] ? vector.select(ones) : vector.select0(i - ones), i);
  }
}

template <class Sequence>
requires(!RankSelect<Sequence>) && requires(const Sequence& sequence) { sequence[0]; }
void check(const Sequence& sequence) {
  ASSERT_EQ(sequence.size(), SampleInput::kSize);
  std::map<std::int64_t, std::uint64_t> seen;
  for (std::uint64_t i = 0; i < sequence.size(); ++i) {
    const std::int64_t symbol = input().integers[i];
    ASSERT_EQ(static_cast<std::int64_t>(sequence[i]), symbol) << i;
    if constexpr (requires { sequence.rank(0, 0); }) {
      ASSERT_EQ(sequence.rank(symbol, i), seen[symbol]) << i;
      ASSERT_EQ(sequence.select(symbol, seen[symbol]++), i);
    }
  }
  if constexpr (requires { sequence.count_below(0, 0, 0); }) {
    const std::uint64_t negative =
        std::ranges::count_if(input().integers, [](auto x) { return x < 0; });
    EXPECT_EQ(sequence.count_below(0, sequence.size(), 0), negative);
  }
}

void check(const GroupedSequence& sequence) {
  std::vector<FrequentSymbol> found;
  for (std::uint64_t i = 0; i < SampleInput::kSize; ++i) {
    sequence.frequent(i, i + 1, 1, found);
    ASSERT_THAT(found, testing::ElementsAre(FrequentSymbol{input().codes[i], 1, i}));
  }
}

void check(const Times& times) {
  for (std::uint64_t i = 0; i < SampleInput::kSize; ++i) {
    ASSERT_EQ(times.at(i), Time(std::chrono::seconds(input().seconds[i]))) << i;
  }
}

template <class Encoding>
requires requires(const Encoding& encoding) { encoding.threshold(); }
void check(const Encoding& encoding) {
  EXPECT_TRUE(SampledAnswers(input().codes, input().tau).are_given_by(encoding));
}

class StructureFiles : public testing::Test {
 protected:
  const Scratch scratch;
  const fs::path path = scratch / "saved";
};

TEST_F(StructureFiles, EachTypeIsLoadedAndMappedAndOutlivesItsFile) {
  std::size_t types = 0;
  for_each_sample_structure(input(), [&]<class T>(const char* type, const T& structure) {
    SCOPED_TRACE(type);
    ++types;
    save(structure, path);
    const std::string bytes = content_of(path);
    EXPECT_GT(bytes.size(), structure.size_in_bytes());
    for (const T& opened : {load<T>(path), map<T>(path)}) {
      fs::remove(path);
      check(opened);
      EXPECT_EQ(opened.size_in_bytes(), structure.size_in_bytes());
      save(opened, path);
      EXPECT_EQ(content_of(path), bytes);
    }
  });
  EXPECT_EQ(types + 1, detail::kContentNames.size()) << "each type but Index needs a sample";
}

TEST_F(StructureFiles, AnotherTypeIsRefusedWithBothNames) {
  const auto refused = [&](const std::string& held, const std::string& wanted) {
    return ThrowsMessage<FormatError>(testing::Eq(
        path.string() + ": the file holds a rangemaj::" + held + ", not a rangemaj::" + wanted));
  };
  const Index index(input().codes, input().tau);
  for_each_sample_structure(input(), [&]<class T>(const char* type, const T& structure) {
    save(structure, path);
    EXPECT_THAT([&] { Index::load(path); }, refused(type, "Index"));
    if (!std::is_same_v<T, BitVector>) {
      EXPECT_THAT([&] { map<BitVector>(path); }, refused(type, "BitVector"));
    }
    index.save(path);
    EXPECT_THAT([&] { load<T>(path); }, refused("Index", type));
  });
}

TEST_F(StructureFiles, AnIndexHasOneFileByEitherCall) {
  const Times times(input().seconds, std::chrono::seconds(1));
  const Index index(input().codes, input().tau, {.times = times});
  save(index, path);
  index.save(scratch / "other");
  EXPECT_EQ(content_of(path), scratch.read("other"));
  check(load<Index>(path));
  check(map<Index>(path).times());
}

TEST_F(StructureFiles, NamesWhatElseIsWrong) {
  save(BitVector(input().bits), path);
  const std::string sound = content_of(path);
  const auto expect = [&](const std::string& content, const char* words) {
    scratch.write("saved", content);
    EXPECT_THAT([&] { load<BitVector>(path); }, ThrowsMessage<FormatError>(HasSubstr(words)));
  };
  const auto with_header = [&](void (*change)(detail::Header&)) {
    detail::Header header;
    std::memcpy(static_cast<void*>(&header), sound.data(), sizeof header);
    change(header);
    header.checksum = header.expected_checksum();
    return std::string(reinterpret_cast<const char*>(&header), sizeof header) +
           sound.substr(sizeof header);
  };
  expect(sound.substr(0, sound.size() - 1), "cut short");
  expect(sound.substr(0, sound.size() - 1) + '\x55', "fails its checksum");
  expect(with_header([](auto& header) { header.content = 999; }), "of a newer rangemaj");
  expect(with_header([](auto& header) { header.version = 3; }), "no known version");
  EXPECT_THROW(load<BitVector>(scratch / "absent"), std::system_error);
}

TEST_F(StructureFiles, EmptyStructuresHaveFiles) {
  const auto check_empty = [&]<class T>(const T& empty) {
    save(empty, path);
    EXPECT_EQ(map<T>(path).size(), 0U);
  };
  const std::vector<int> none;
  std::apply([&](const auto&... each) { (check_empty(each), ...); },
             std::tuple(BitVector(), EliasFanoBitVector(), PatrascuBitVector(), RrrSelectVector(),
                        IntVector(), WaveletTree(), OrderedWaveletTree(), GroupedSequence(),
                        Times(), IntVector(none), WaveletTree(none), OrderedWaveletTree(none),
                        GroupedSequence(none), FerraginaVenturiniArray(none),
                        CompactEncoding(none, {1, 2}), OptimalEncoding(none, {1, 2}),
                        IntermediateEncoding(none, {1, 2})));
}

TEST(SavedStructures, StillAnswer) {
  const fs::path folder = RANGEMAJ_SAVED "/structures";
  std::ptrdiff_t opened = 0;
  for_each_sample_structure(input(), [&]<class T>(const char* type, const T&) {
    for (const auto& entry : fs::directory_iterator(folder)) {
      if (!entry.path().stem().string().ends_with(std::string("-") + type)) continue;
      SCOPED_TRACE(entry.path());
      check(map<T>(entry.path()));
      ++opened;
    }
  });
  EXPECT_GT(opened, 0);
  EXPECT_EQ(opened, std::distance(fs::directory_iterator(folder), {}));
}

}  // namespace
}  // namespace rangemaj::test
