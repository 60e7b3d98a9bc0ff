// The compact encoding with more than 2^32 elements, against the closed form of a periodic input.
#include <gtest/gtest.h>
#include <sys/mman.h>
#include <unistd.h>

#include <array>
#include <span>

#include "majority/index.hpp"
#include "succinct/detail/file/descriptor.hpp"
#include "tests/huge/places.hpp"
#include "tests/support/arrays.hpp"
#include "tests/support/instruction_sets.hpp"
#include "tests/support/scratch.hpp"

namespace rangemaj::test {
namespace {

// An array of bytes that repeats a short pattern. One stretch of it is mapped over and over, so it
// takes next to no memory.
class PeriodicArray {
 public:
  // The period is odd, so a position cut to 32 bits is in another phase.
  static constexpr std::uint64_t kPeriod = 1'021;
  static constexpr std::uint64_t kStretch = kPeriod << 16;  // whole pages of any size
  static constexpr std::uint64_t kSize = 70 * kStretch;

  // Symbol 0 is at 93% of the places, so its count passes 2^32. The others follow Zipf's law.
  explicit PeriodicArray(unsigned symbols) {
    std::mt19937_64 random(symbols);
    for (std::uint64_t i = 0; i < kPeriod; ++i) {
      const std::uint64_t rare = (symbols - 1) / (1 + random() % (symbols - 1));
      pattern_[i] = i % 64 < 61 && i < 1'000 ? 0 : rare;
      before_[i + 1] = before_[i];
      ++before_[i + 1][pattern_[i]];
    }
    const detail::Descriptor file(memfd_create("stretch", 0));
    for (std::uint64_t i = 0; i < kStretch; i += kPeriod) {
      if (write(file.get(), pattern_.data(), kPeriod) != kPeriod) throw std::bad_alloc();
    }
    data_ = map(nullptr, kSize, 0, file.get());
    for (auto* next = data_; next < data_ + kSize; next += kStretch) {
      map(next, kStretch, MAP_FIXED, file.get());
    }
  }
  PeriodicArray(const PeriodicArray&) = delete;
  ~PeriodicArray() { munmap(data_, kSize); }

  std::span<const std::uint8_t> symbols() const { return {data_, kSize}; }

  // In order of position. Each symbol's first one is within a period of the range's start.
  std::vector<Majority> majorities(Range range, std::uint64_t k) const {
    std::vector<Majority> found;
    std::array<bool, 256> seen{};
    for (std::uint64_t i = range.begin; i < std::min(range.end, range.begin + kPeriod); ++i) {
      const std::uint8_t symbol = pattern_[i % kPeriod];
      if (std::exchange(seen[symbol], true)) continue;
      const std::uint64_t count = rank(symbol, range.end) - rank(symbol, range.begin);
      if (count * k >= range.end - range.begin) found.push_back({i, count});
    }
    return found;
  }

 private:
  static std::uint8_t* map(void* at, std::uint64_t bytes, int flags, int file) {
    void* memory = mmap(at, bytes, PROT_READ, MAP_SHARED | flags, file, 0);
    if (memory == MAP_FAILED) throw std::bad_alloc();
    return static_cast<std::uint8_t*>(memory);
  }

  std::uint64_t rank(std::uint8_t symbol, std::uint64_t i) const {
    return i / kPeriod * before_[kPeriod][symbol] + before_[i % kPeriod][symbol];
  }

  std::array<std::uint8_t, kPeriod> pattern_{};
  std::vector<std::array<std::uint16_t, 256>> before_{kPeriod + 1};
  std::uint8_t* data_ = nullptr;
};

// Ranges of every length that start or end at the places, and the longest ones.
std::vector<Range> ranges_to_ask() {
  constexpr std::uint64_t kSize = PeriodicArray::kSize;
  std::vector<Range> ranges{{0, kSize}, {0, k2To32}, {1, k2To32 + 1}, {0, k2To32 + 1}};
  std::mt19937_64 random(1);
  for (const std::uint64_t place : places_below(kSize)) {
    const std::uint64_t length = 1 + random() % (std::uint64_t{2} << random() % 34);
    ranges.push_back(random() % 2 == 0 ? Range{place, std::min(place + length, kSize)}
                                       : Range{place - std::min(place, length), place});
  }
  return ranges;
}

void check(unsigned symbols, std::uint64_t k, Tuning tuning) {
  const PeriodicArray array(symbols);
  ASSERT_GT(array.majorities({0, PeriodicArray::kSize}, k).front().count, k2To32);
  const Scratch scratch;
  Index(CompactEncoding(array.symbols(), {1, k}, {.tuning = tuning})).save(scratch / "index");
  const auto encoding = Index::map(scratch / "index").encoding<CompactEncoding>();
  const std::vector<Range> ranges = ranges_to_ask();
  on_each_instruction_set([&] {
    BatchAnswers batch;
    encoding.query_batch(ranges, batch);
    for (std::size_t i = 0; i < ranges.size(); ++i) {
      const auto [begin, end] = ranges[i];
      const std::vector<Majority> expected = array.majorities(ranges[i], k);
      ASSERT_EQ(sorted(encoding.query(begin, end)), expected) << begin << ' ' << end;
      ASSERT_EQ(sorted({batch[i].begin(), batch[i].end()}), expected) << begin << ' ' << end;
      ASSERT_EQ(encoding.has_majority(begin, end), !expected.empty()) << begin << ' ' << end;
    }
  });
}

TEST(Past32Bits, CompactOverTwoSymbols) { check(2, 2, Tuning::balanced); }
TEST(Past32Bits, CompactSmall) { check(200, 4, Tuning::small); }
TEST(Past32Bits, CompactBalanced) { check(200, 64, Tuning::balanced); }
TEST(Past32Bits, CompactFast) { check(200, 4, Tuning::fast); }

}  // namespace
}  // namespace rangemaj::test
