// Builds a level of a wavelet tree, and holds the rare paths of its select.
#include "succinct/detail/wavelet/wavelet_level.hpp"

#include <cstring>
#include <numeric>
#include <stdexcept>
#include <string>
#include <vector>

namespace rangemaj::detail {

void refuse_in_sequence(const char* what, std::uint64_t number, std::uint64_t count) {
  throw std::out_of_range(std::string("wavelet tree: no ") + what + " " + std::to_string(number) +
                          " among " + std::to_string(count));
}

void refuse_sequence_range(std::uint64_t begin, std::uint64_t end, std::uint64_t size) {
  throw std::out_of_range("[" + std::to_string(begin) + ", " + std::to_string(end) +
                          ") is no range of a sequence of " + std::to_string(size) + " symbols");
}

WaveletLevel::WaveletLevel(std::span<const std::uint8_t> digits, unsigned width)
    : size_(digits.size()), width_(width) {
  PerDigit starts{};
  for (const std::uint8_t digit : digits) ++starts[digit];
  std::exclusive_scan(starts.begin(), starts.end(), starts.begin(), std::uint64_t{0});
  pack_planes(digits);
  count_and_sample(digits, starts);
  list_scattered(digits);
}

void WaveletLevel::pack_planes(std::span<const std::uint8_t> digits) {
  // Multiplying by this gathers the lowest bit of each byte in the top byte.
  constexpr std::uint64_t kGather = 0x0102040810204080;
  Buffer<std::uint64_t> planes(2 * block_count() * width_ * kPlaneWords);
  for (std::uint64_t i = 0; i < size_; i += 64) {
    std::array<std::uint64_t, 8> eights{};
    std::memcpy(eights.data(), &digits[i], std::min<std::uint64_t>(64, size_ - i));
    for (unsigned p = 0; p < width_; ++p) {
      std::uint64_t word = 0;
      for (unsigned e = 0; e < 8; ++e)
        word |= (eights[e] >> p & kEachByte) * kGather >> 56 << 8 * e;
      planes[(i / kChunkDigits * width_ + p) * kPlaneWords + i / 64 % kPlaneWords] = word;
    }
  }
  planes_ = std::move(planes);
}

void WaveletLevel::count_and_sample(std::span<const std::uint8_t> digits, const PerDigit& starts) {
  Buffer<std::uint16_t> blocks(entries_through(block_count()));
  Buffer<std::uint64_t> superblocks(entries_through(block_count() / kSuperblockBlocks));
  std::vector<std::uint64_t> samples(sample_slot(arity(), size_));
  PerDigit next = starts;
  PerDigit last{};
  for (std::uint64_t block = 0; block <= block_count(); ++block) {
    std::uint64_t* superblock = &superblocks[block / kSuperblockBlocks << width_];
    if (block % kSuperblockBlocks == 0) std::copy_n(next.begin(), arity(), superblock);
    for (unsigned d = 0; d < arity(); ++d) blocks[(block << width_) + d] = next[d] - superblock[d];

    const std::uint64_t end = std::min(size_, (block + 1) * kBlockDigits);
    for (std::uint64_t i = block * kBlockDigits; i < end; ++i) {
      const Digit digit = digits[i];
      const std::uint64_t below = next[digit]++;
      if (below % kSampleStep == 0 || below == starts[digit])
        samples[sample_slot(digit, below)] = i;
      last[digit] = i;
    }
    if (block + 1 == block_count()) {
      for (unsigned d = 0; d < arity(); ++d) {
        if (next[d] > starts[d]) samples[sample_slot(d, next[d] - 1) + 1] = last[d];
      }
      next[0] += block_count() * kBlockDigits - size_;
    }
  }
  blocks_ = std::move(blocks);
  superblocks_ = std::move(superblocks);
  samples_ = PackedArray::of(samples);
}

void WaveletLevel::list_scattered(std::span<const std::uint8_t> digits) {
  std::vector<std::uint64_t> starts((size_ / kLongGap + 1) << width_);
  std::vector<std::uint64_t> positions;
  for (Digit digit = 0; digit < arity(); ++digit) {
    const std::uint64_t end = digit + 1 < arity() ? start(digit + 1) : size_;
    for (std::uint64_t below = start(digit); below < end; below = (below | (kSampleStep - 1)) + 1) {
      const std::uint64_t first = samples_[sample_slot(digit, below)];
      const std::uint64_t last = samples_[sample_slot(digit, below) + 1];
      if (last - first <= kLongGap) continue;
      starts[(first / kLongGap << width_) + digit] = positions.size();
      for (std::uint64_t i = first; i <= last; ++i) {
        if (digits[i] == digit) positions.push_back(i);
      }
    }
  }
  if (positions.empty()) return;
  scattered_starts_ = PackedArray::of(starts);
  scattered_ = PackedArray::of(positions);
}

std::uint64_t WaveletLevel::bisect(Digit digit, std::uint64_t below, std::uint64_t first_block,
                                   std::uint64_t last_block) const {
  for (std::uint64_t count = last_block - first_block + 1; count > 1; count -= count / 2) {
    first_block += counter(first_block + count / 2, digit) <= below ? count / 2 : 0;
  }
  return first_block;
}

std::uint64_t WaveletLevel::scattered_position(Digit digit, std::uint64_t below,
                                               std::uint64_t sample) const {
  const std::uint64_t sampled = std::max(below - below % kSampleStep, start(digit));
  const std::uint64_t first = scattered_starts_.at((sample / kLongGap << width_) + digit);
  return scattered_.at(first + (below - sampled));
}

void WaveletLevel::validate() const {
  require(
      width_ >= 1 && width_ <= kMaxDigitBits &&
          planes_.size() == 2 * block_count() * width_ * kPlaneWords &&
          blocks_.size() == entries_through(block_count()) &&
          superblocks_.size() == entries_through(block_count() / kSuperblockBlocks) &&
          samples_.size() == sample_slot(arity(), size_) && samples_.width() < 64 &&
          scattered_starts_.size() == (scattered_.empty() ? 0 : (size_ / kLongGap + 1) << width_),
      "a level of a wavelet tree has the wrong size");
}

}  // namespace rangemaj::detail
