// Counts and samples the bits of a BitVector, and answers rank and select from them.
#include "succinct/bit_vector.hpp"

#include <algorithm>
#include <bit>
#include <utility>

#include "succinct/detail/bit_vectors/superblock_directory.hpp"
#include "succinct/detail/wavelet/isa/digits.hpp"

namespace rangemaj {
namespace {

using detail::ceil_div;
using detail::require;

// A block is that of a wavelet level with digits of one bit, and uses its kernels.
constexpr std::uint64_t kHalfBlock = detail::kChunkDigits;
constexpr std::uint64_t kBlockBits = 2 * kHalfBlock;
constexpr std::uint64_t kBlockWords = kBlockBits / 64;
constexpr std::uint64_t kSuperblockBlocks = 128;

// The samples of ones and zeros together take at most one bit for this many bits of the vector.
constexpr std::uint64_t kBitsPerSampleBit = 28;
constexpr unsigned kMostShift = 20;

constexpr const char* kMiscounted = "a bit vector's counters do not match its bits";

std::uint64_t nearest_boundary(std::uint64_t i) { return (i + kHalfBlock) / kBlockBits; }

// The rarer kind of bit gets more of the samples: if 1 bit in 4 is a one, the ones get 3/4 of them.
// Each kind gets at least 1/8. `count` is the number of bits of the kind in question.
unsigned sample_shift_for(std::uint64_t length, std::uint64_t count) {
  const std::uint64_t share = std::clamp(length - count, length / 8, length - length / 8);
  const std::uint64_t samples = share / kBitsPerSampleBit / detail::ceil_lg(length + 1);
  return detail::ceil_lg(ceil_div(count, std::max<std::uint64_t>(samples, 1)));
}

std::uint64_t sample_count(std::uint64_t count, unsigned shift) {
  return count == 0 ? 0 : ((count - 1) >> shift) + 2;
}

}  // namespace

BitVector::BitVector(const std::vector<bool>& bits) : BitVector(from_bools(bits)) {}

BitVector::BitVector(std::span<const std::uint64_t> ones, std::uint64_t length)
    : BitVector(from_ones(ones, length)) {}

BitVector::BitVector(detail::Buffer<std::uint64_t> words, std::uint64_t length)
    : length_(length), words_(std::move(words)) {
  const std::uint64_t block_count = words_.size() / kBlockWords;
  detail::Buffer<std::uint16_t> blocks(block_count + 1);
  detail::Buffer<std::uint64_t> superblocks(block_count / kSuperblockBlocks + 1);
  ones_ = detail::dispatch([&](auto isa) RANGEMAJ_INLINE {
    std::uint64_t ones = 0;
    for (std::uint64_t block = 0;; ++block) {
      if (block % kSuperblockBlocks == 0) superblocks[block / kSuperblockBlocks] = ones;
      blocks[block] = ones - superblocks[block / kSuperblockBlocks];
      if (block == block_count) return ones;
      for (unsigned w = 0; w < kBlockWords; ++w) {
        ones += detail::popcount(isa, words_[block * kBlockWords + w]);
      }
    }
  });
  blocks_ = std::move(blocks);
  superblocks_ = std::move(superblocks);
  samples_ = {sample(false), sample(true)};
}

RANGEMAJ_INLINE inline std::uint64_t BitVector::count_before(bool bit, std::uint64_t block) const {
  const std::uint64_t ones = superblocks_[block / kSuperblockBlocks] + blocks_[block];
  return bit ? ones : block * kBlockBits - ones;
}

auto BitVector::sample(bool bit) const -> Samples {
  const std::uint64_t count = count_of(bit);
  const unsigned shift = sample_shift_for(length_, count);
  std::uint64_t block = 0;
  const auto position_of = [&](std::uint64_t sample) {
    const std::uint64_t j = std::min(sample << shift, count - 1);
    while (count_before(bit, block + 1) <= j) ++block;
    return block * kBlockBits + detail::select_in_line(detail::Portable{},
                                                       &words_[block * kBlockWords], bit,
                                                       j - count_before(bit, block));
  };
  return {shift, {sample_count(count, shift), detail::ceil_lg(length_), position_of}};
}

std::uint64_t BitVector::rank(std::uint64_t i) const {
  if (i >= size()) [[unlikely]] {
    detail::check_below("rank", i, size() + 1);
    return count();
  }
  return detail::dispatch([this, i](auto isa) RANGEMAJ_INLINE {
    const detail::Window window{i % kBlockBits};
    const detail::Chunk half{words_.data() + i / kHalfBlock * detail::kPlaneWords, 1};
    return count_before(true, nearest_boundary(i)) +
           window.signed_count(detail::count_digit(isa, half, window, 1));
  });
}

template <bool kBit>
RANGEMAJ_INLINE inline std::uint64_t BitVector::select_on(auto isa, std::uint64_t j) const {
  const auto& [shift, positions] = samples_[kBit ? 1 : 0];
  const std::uint64_t first = positions.narrow(j >> shift);
  const std::uint64_t past_first = j - (j >> shift << shift);
  if (past_first == 0) return first;
  const std::uint64_t last = positions.narrow((j >> shift) + 1);
  require(first <= last && last < length_, kMiscounted);

  // Should the product overflow, the guess is poor, but still between the samples.
  const std::uint64_t guess = first + ((last - first) * past_first >> shift);
  __builtin_prefetch(words_.data() + guess / 64);
  std::uint64_t block = nearest_boundary(guess);
  block -= count_before(kBit, block) > j ? 1 : 0;
  require(block < blocks_.size() - 1, kMiscounted);
  if (count_before(kBit, block) > j || count_before(kBit, block + 1) <= j) [[unlikely]] {
    block = first / kBlockBits;
    for (std::uint64_t left = last / kBlockBits - block + 1; left > 1; left -= left / 2) {
      block += -std::uint64_t{count_before(kBit, block + left / 2) <= j} & left / 2;
    }
  }
  return block * kBlockBits + detail::select_in_line(isa, words_.data() + block * kBlockWords, kBit,
                                                     j - count_before(kBit, block));
}

std::uint64_t BitVector::select(std::uint64_t j) const {
  detail::check_below("select", j, count_of(true));
  return detail::dispatch([this, j](auto isa) RANGEMAJ_INLINE { return select_on<true>(isa, j); });
}

std::uint64_t BitVector::select0(std::uint64_t j) const {
  detail::check_below("select0", j, count_of(false));
  return detail::dispatch([this, j](auto isa) RANGEMAJ_INLINE { return select_on<false>(isa, j); });
}

std::uint64_t BitVector::next_one(std::uint64_t i) const {
  const std::uint64_t rest = i < size() ? words_[i / 64] >> i % 64 : 0;
  return rest != 0 ? i + std::countr_zero(rest) : BitVectorBase::next_one(i);
}

Space BitVector::space() const { return detail::space_of("bit vector", *this); }

void BitVector::validate() const {
  const std::uint64_t blocks = ceil_div(length_, kBlockBits);
  require(
      length_ <= detail::kMaxLength && ones_ <= length_ && words_.size() == blocks * kBlockWords &&
          (length_ == 0 ||
           (blocks_.size() == blocks + 1 && superblocks_.size() == blocks / kSuperblockBlocks + 1)),
      "a bit vector has the wrong size");
  for (const bool bit : {false, true}) {
    const auto& [shift, positions] = samples_[bit ? 1 : 0];
    require(shift <= kMostShift && positions.size() == sample_count(count_of(bit), shift) &&
                positions.width() == detail::ceil_lg(length_),
            "a bit vector's samples have the wrong size");
  }
}

BitVector::Builder::Builder(std::uint64_t length, std::uint64_t ones)
    : order_(length, ones), length_(length), words_(ceil_div(length, kBlockBits) * kBlockWords) {}

BitVector BitVector::Builder::finish() && {
  if (!order_.finish() || length_ == 0) return {};
  return {std::move(words_), length_};
}

}  // namespace rangemaj
