// The int_vector files of sdsl 2 and 3.
#include <random>

#include "input/records/integers.hpp"
#include "tests/input/packing.hpp"
#include "tests/input/reading.hpp"

namespace rangemaj::input {
namespace {

using Integers = std::vector<std::uint64_t>;
enum class Layout { with_width, fixed_width, version_3 };

std::string saved(const Integers& integers, unsigned width, Layout layout) {
  const std::uint64_t bits = integers.size() * width;
  std::string bytes;
  for (int byte = 0; byte < 7; ++byte) bytes += static_cast<char>(bits >> 8 * byte);
  bytes += static_cast<char>(layout == Layout::version_3 ? width : 0);
  if (layout == Layout::with_width) bytes += static_cast<char>(width);
  std::string packed((bits + 63) / 64 * 8, '\0');
  for (std::uint64_t bit = 0; bit < bits; ++bit) {
    const std::uint64_t one = integers[bit / width] >> bit % width & 1;
    packed[bit / 8] = static_cast<char>(packed[bit / 8] | one << bit % 8);
  }
  return bytes + packed;
}

TEST(Sdsl, EveryWidthIsReadByContentFromAFileOrAStream) {
  std::mt19937_64 random(1);
  for (unsigned width = 1; width <= 64; ++width) {
    for (const std::size_t size : {1, 64, 131}) {
      Integers integers(size);
      Values expected;
      for (auto& each : integers)
        expected.push_back(std::to_string(each = random() >> (64 - width)));
      for (const Layout layout : {Layout::with_width, Layout::version_3}) {
        const std::string bytes = saved(integers, width, layout);
        ASSERT_EQ(values(bytes, "x.sdsl"), expected) << width;
        ASSERT_EQ(values(bytes, "x"), expected) << width;
        ASSERT_EQ(values(gzip(bytes), "x.gz", {.format = Format::u32}), expected) << width;
      }
    }
  }
}

TEST(Sdsl, AWidthThatIsNotSavedComesFromTheFormat) {
  const std::string bytes = saved({7, 0xFFFFFFFF, 7}, 32, Layout::fixed_width);
  EXPECT_THAT(values(bytes, "x.u32"), ElementsAre("7", "4294967295", "7"));
  EXPECT_THAT(values(bytes, "x.i32"), ElementsAre("7", "-1", "7"));
  EXPECT_THAT(notes(bytes, "x.u32"), ElementsAre(HasSubstr("sdsl int_vector of width 32")));
  EXPECT_THAT(notes(bytes, "x.u64"), ElementsAre(HasSubstr("of narrower ones")));
  EXPECT_THAT(error<OptionError>(bytes, "x"), HasSubstr("pass --format u8"));
  EXPECT_THAT(error<OptionError>(bytes, "x.sdsl"), HasSubstr("pass --format u8"));
}

TEST(Sdsl, RawIntegersThatLookLikeAHeaderCanBeReadAsTheyAre) {
  const std::string bytes = saved({5}, 64, Layout::fixed_width);
  EXPECT_THAT(values(bytes, "x.u64", {.literal = true}), ElementsAre("64", "5"));
}

TEST(Sdsl, AHeaderThatShowsOnlyAtTheEndOfALongStreamIsRefused) {
  const std::string start = "\0\0\0\0\1\0\0\0\0"s;  // 2^32 bits
  EXPECT_THROW(refuse_missed_sdsl_header(start, (1 << 27) + 2, Format::u32), DataError);
  EXPECT_NO_THROW(refuse_missed_sdsl_header(start, (1 << 27) + 4, Format::u32));
}

TEST(Sdsl, ASecondReadingWithWhatWasSettledIsTheSame) {
  for (const Layout layout : {Layout::with_width, Layout::fixed_width}) {
    const std::string bytes = saved({7, 8, 7}, 16, layout);
    const Sequence first = read_bytes(bytes, layout == Layout::with_width ? "x" : "x.u16");
    EXPECT_EQ(first.description, "sdsl int_vector, u16");
    EXPECT_EQ(values(bytes, "y", {.settled = first.settled}), values_of(first));
  }
}

TEST(Sdsl, AFileThatDoesNotFitItsHeaderIsRefused) {
  const std::string bytes = saved(Integers(20, 3), 11, Layout::with_width);
  for (std::size_t size = 1; size < bytes.size() - 1; ++size) {
    EXPECT_THAT(error(bytes.substr(0, size), "x.sdsl"), HasSubstr("does not fit")) << size;
  }
  EXPECT_THAT(error(bytes + "more", "x.sdsl"), HasSubstr("does not fit"));
  EXPECT_THAT(error(gzip("\0\0\0\0\1\0\0\0\10abcdefgh"s), "x.sdsl.gz"), HasSubstr("shorter"));
  EXPECT_THAT(values(saved({}, 11, Layout::with_width), "x.sdsl"), IsEmpty());
}

}  // namespace
}  // namespace rangemaj::input
