// One level of a multi-ary wavelet tree: a sequence of digits of one to four bits, with rank and
// select in a bounded number of steps.
//
// The level below holds the same elements, stably sorted by their digit here. So rank and select
// take the form of moves between the two: down(d, i) is the number of digits below d plus
// rank(d, i), and up is its inverse.
//
//   planes        the digits, in chunks of 256 (isa/digits.hpp)               w bits a digit
//   blocks        16 bits for each digit value and each 512 digits            2^w / 32
//   superblocks   64 bits for each digit value and each 65,536 digits         2^w / 1,024
//   samples       where each 512th element of the level below stands here     lg n / 512
//   scattered     every position between two samples more than 2^21 apart     rarely any
//
// At worst, the scattered positions take 2^w · lg n / 4,096 bits for each digit.
//
// A block is two chunks, and a rank counts from the nearer end of its block. It reads two cache
// lines of planes and one of each kind of counter, none of which waits for another. A select
// guesses its block between two samples, and bisects at most 4,097 blocks if the guess fails.
#pragma once

#include <algorithm>
#include <cstdint>
#include <span>

#include "succinct/detail/common/packed_array.hpp"
#include "succinct/detail/wavelet/isa/digits.hpp"
#include "succinct/detail/wavelet/isa/sizes.hpp"

namespace rangemaj::detail {

// Both throw std::out_of_range.
[[noreturn]] void refuse_in_sequence(const char* what, std::uint64_t number, std::uint64_t count);
[[noreturn]] void refuse_sequence_range(std::uint64_t begin, std::uint64_t end, std::uint64_t size);

class WaveletLevel {
 public:
  WaveletLevel() = default;

  // Requires 1 <= width <= 4, and digits below 2^width.
  WaveletLevel(std::span<const std::uint8_t> digits, unsigned width);

  // About what such a level takes, from the table above and the padding of a short one.
  static double expected_bits(std::uint64_t size, unsigned width) {
    const double each = width + (1U << width) * (1.0 / 32 + 1.0 / 1'024) + ceil_lg(size) / 512.0;
    return size * each + 4'096;
  }

  std::uint64_t size() const { return size_; }
  unsigned width() const { return width_; }
  unsigned arity() const { return 1U << width_; }

  // This level, with its width made known to the compiler. Requires width() == known.
  RANGEMAJ_INLINE const WaveletLevel& of_width(unsigned known) const {
    if (width_ != known) __builtin_unreachable();
    return *this;
  }

  // Calls body(*this), compiled apart for the full width, which all levels but a root have.
  RANGEMAJ_INLINE auto specialized(const auto& body) const {
    if (width_ == kMaxDigitBits) return body(of_width(kMaxDigitBits));
    return body(*this);
  }

  // Where the elements with this digit start in the level below.
  std::uint64_t start(Digit digit) const { return superblocks_[digit]; }
  PerDigit starts() const {
    PerDigit all{};
    std::copy_n(superblocks_.data(), arity(), all.begin());
    return all;
  }

  // Requires i < size().
  RANGEMAJ_INLINE Digit digit_at(std::uint64_t i) const {
    const Chunk here = chunk(i / kChunkDigits);
    Digit digit = 0;
    for (unsigned p = kMaxDigitBits; p-- > 0;) {
      digit = 2 * digit + (here.word(p, i / 64 % kPlaneWords) >> i % 64 & 1);
    }
    return digit;
  }

  // Where the first `digit` at or after i goes in the level below. Requires i <= size().
  RANGEMAJ_INLINE std::uint64_t down(auto isa, Digit digit, std::uint64_t i) const {
    const Window window = window_at(i);
    const std::uint64_t count = count_digit(isa, chunk(i / kChunkDigits), window, digit);
    return counter(nearest_block(i), digit) + window.signed_count(count);
  }

  // The same for all digits at once. Entries from arity() on mean nothing.
  RANGEMAJ_INLINE PerDigit down_all(auto isa, std::uint64_t i) const {
    const Window window = window_at(i);
    const std::uint64_t* superblock = superblock_row(nearest_block(i));
    const std::uint16_t* block = block_row(nearest_block(i));
    PerDigit below = count_digits(isa, chunk(i / kChunkDigits), window);
    for (unsigned d = 0; d < kMaxArity; ++d) {
      below[d] = superblock[d] + block[d] + window.signed_count(below[d]);
    }
    return below;
  }

  // The end of a block that is nearest to i <= size().
  static std::uint64_t rounded(std::uint64_t i) { return nearest_block(i) * kBlockDigits; }

  // For each digit, its count in [rounded(begin), rounded(end)), from the counters alone. Entries
  // from arity() on mean nothing.
  RANGEMAJ_INLINE PerDigit rounded_sizes(auto isa, std::uint64_t begin, std::uint64_t end) const {
    const std::uint64_t first = nearest_block(begin);
    const std::uint64_t last = nearest_block(end);
    return difference(isa, {superblock_row(last), block_row(last)},
                      {superblock_row(first), block_row(first)});
  }

  // How many digits below `digit` lie between rounded(i) and i. The number is negated, modulo 2^64,
  // if i comes first.
  RANGEMAJ_INLINE std::uint64_t smaller_past_rounded(auto isa, Digit digit, std::uint64_t i) const {
    const Window window = window_at(i);
    return window.signed_count(count_smaller(isa, chunk(i / kChunkDigits), window, digit));
  }

  // For each digit, its count in a range of 1 to 1,024 elements.
  RANGEMAJ_INLINE PerDigit exact_sizes(auto isa, std::uint64_t begin, std::uint64_t end) const {
    return count_digits(isa, Stretch{chunk(0), begin, end});
  }

  // For each digit, no less than its count in [begin, end). A short range is counted exactly. A
  // long one is widened to whole blocks, so that only counters are read. Entries from arity() on
  // mean nothing.
  RANGEMAJ_INLINE PerDigit sizes_at_most(auto isa, std::uint64_t begin, std::uint64_t end) const {
    if (has_exact_sizes(begin, end)) return exact_sizes(isa, begin, end);
    const std::uint64_t first = begin / kBlockDigits;
    const std::uint64_t last = ceil_div(end, kBlockDigits);
    return difference(isa, {superblock_row(last), block_row(last)},
                      {superblock_row(first), block_row(first)});
  }
  static bool has_exact_sizes(std::uint64_t begin, std::uint64_t end) {
    return end - begin <= kChunkDigits;
  }

  // Starts to load what sizes_at_most reads, and the moves down after it.
  RANGEMAJ_INLINE void prefetch_sizes(std::uint64_t begin, std::uint64_t end) const {
    prefetch(begin);
    prefetch(end);
    __builtin_prefetch(block_row(begin / kBlockDigits));
    __builtin_prefetch(block_row(ceil_div(end, kBlockDigits)));
  }

  // Returns i, or throws FormatError unless i < size(). Only an altered file can fail this.
  std::uint64_t inside(std::uint64_t i) const {
    require(i < size_, kMiscounted);
    return i;
  }

  // Throws FormatError unless [begin, end) is a range of the level. Only an altered file can fail
  // this.
  RANGEMAJ_INLINE void require_range(std::uint64_t begin, std::uint64_t end) const {
    require(begin <= end && end <= size_, kMiscounted);
  }

  // Where element `below` <= size() of the level below stands here, given that `digit` is its
  // digit. In an altered file it is some position of this level, or FormatError is thrown.
  RANGEMAJ_INLINE std::uint64_t up(auto isa, Digit digit, std::uint64_t below) const {
    const std::uint64_t first = samples_[sample_slot(digit, below)];
    const std::uint64_t last = samples_[sample_slot(digit, below) + 1];
    if (last - first > kLongGap) [[unlikely]]
      return inside(scattered_position(digit, below, first));

    require(last < size_, kMiscounted);
    const std::uint64_t guess = first + (last - first) * (below % kSampleStep) / kSampleStep;
    prefetch(guess);
    prefetch(guess ^ kChunkDigits);
    std::uint64_t block = nearest_block(guess);
    block -= counter(block, digit) > below ? 1 : 0;
    require(block < block_count(), kMiscounted);
    if (counter(block, digit) > below || counter(block + 1, digit) <= below) [[unlikely]]
      block = bisect(digit, below, first / kBlockDigits, last / kBlockDigits);
    return inside(select_in_block(isa, block, digit, below - counter(block, digit)));
  }

  // About down(digit, i), from the superblocks alone, which stay in cache. It takes the digit to
  // be evenly spread within each, and is only good for a prefetch.
  RANGEMAJ_INLINE std::uint64_t estimate_down(Digit digit, std::uint64_t i) const {
    constexpr std::uint64_t kDigits = kSuperblockBlocks * kBlockDigits;
    if (i / kDigits >= size_ / kDigits) return 0;
    const std::uint64_t* counter = superblock_row(i / kBlockDigits) + digit;
    return counter[0] + (counter[arity()] - counter[0]) * (i % kDigits) / kDigits;
  }

  // Starts to load the counters of a move down from i, before its digit is known.
  RANGEMAJ_INLINE void prefetch_counters(std::uint64_t i) const {
    __builtin_prefetch(block_row(nearest_block(i)));
  }

  // Starts to load all that a move down from i reads.
  RANGEMAJ_INLINE void prefetch(std::uint64_t i) const {
    const std::uint64_t* planes = chunk(i / kChunkDigits).planes;
    __builtin_prefetch(planes);
    __builtin_prefetch(planes + width_ * kPlaneWords - 1);
    prefetch_counters(i);
  }

 private:
  friend struct Access;

  static constexpr std::uint64_t kBlockDigits = 2 * kChunkDigits;
  static constexpr std::uint64_t kSuperblockBlocks = 128;
  static constexpr std::uint64_t kSampleStep = 512;
  static constexpr std::uint64_t kLongGap = std::uint64_t{1} << 21;
  static constexpr const char* kMiscounted = "a wavelet tree's counters do not match its digits";

  // The last block is filled up with zeros, which the counters after it include.
  std::uint64_t block_count() const { return size_ / kBlockDigits + 1; }
  // The last row has 16 entries at any width, so that down_all may read as many.
  std::uint64_t entries_through(std::uint64_t row) const { return (row << width_) + kMaxArity; }

  static std::uint64_t nearest_block(std::uint64_t i) { return (i + kChunkDigits) / kBlockDigits; }
  static Window window_at(std::uint64_t i) { return {i % kBlockDigits}; }
  // Each digit has two slots to spare, for its first and its last occurrence.
  static std::uint64_t sample_slot(Digit digit, std::uint64_t below) {
    return below / kSampleStep + 2 * digit;
  }

  Chunk chunk(std::uint64_t number) const {
    return {planes_.data() + number * width_ * kPlaneWords, width_};
  }
  const std::uint16_t* block_row(std::uint64_t block) const {
    return blocks_.data() + (block << width_);
  }
  const std::uint64_t* superblock_row(std::uint64_t block) const {
    return superblocks_.data() + (block / kSuperblockBlocks << width_);
  }
  // down(digit, the block's first position).
  std::uint64_t counter(std::uint64_t block, Digit digit) const {
    return superblock_row(block)[digit] + block_row(block)[digit];
  }

  RANGEMAJ_INLINE std::uint64_t select_in_block(auto isa, std::uint64_t block, Digit digit,
                                                std::uint64_t j) const {
    std::array<std::uint64_t, 2 * kPlaneWords> places;
    std::ranges::copy(match_digit(isa, chunk(2 * block), digit), places.begin());
    std::ranges::copy(match_digit(isa, chunk(2 * block + 1), digit), places.begin() + kPlaneWords);
    return block * kBlockDigits + select_in_line(isa, places.data(), true, j);
  }

  std::uint64_t bisect(Digit digit, std::uint64_t below, std::uint64_t first_block,
                       std::uint64_t last_block) const;
  std::uint64_t scattered_position(Digit digit, std::uint64_t below, std::uint64_t sample) const;

  void pack_planes(std::span<const std::uint8_t> digits);
  void count_and_sample(std::span<const std::uint8_t> digits, const PerDigit& starts);
  void list_scattered(std::span<const std::uint8_t> digits);

  static void members(auto& self, auto& visit) {
    visit("size", self.size_);
    visit("width", self.width_);
    visit("planes", self.planes_);
    visit("blocks", self.blocks_);
    visit("superblocks", self.superblocks_);
    visit("samples", self.samples_);
    visit("scattered starts", self.scattered_starts_);
    visit("scattered", self.scattered_);
  }
  void validate() const;

  std::uint64_t size_ = 0;
  unsigned width_ = 0;
  Storage<std::uint64_t> planes_;
  Storage<std::uint16_t> blocks_;
  Storage<std::uint64_t> superblocks_;
  PackedArray samples_;
  // A digit has at most one long gap that opens in each stretch of 2^21 positions. For each
  // stretch and digit, this is where the gap's positions start in scattered_.
  PackedArray scattered_starts_;
  PackedArray scattered_;
};

}  // namespace rangemaj::detail
