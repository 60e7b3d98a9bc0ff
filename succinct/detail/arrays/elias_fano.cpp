// Samples the high parts of an Elias-Fano sequence, and selects in them.
#include "succinct/detail/arrays/elias_fano.hpp"

#include <algorithm>
#include <vector>

#include "succinct/detail/common/isa/dispatch.hpp"
#include "succinct/detail/common/isa/words.hpp"

namespace rangemaj::detail {
namespace {

constexpr std::uint64_t kSamplesScannedOver = 4;
constexpr unsigned kNearWords = 6;

// Among the bits from `start` on that equal `bit`, the position of the one with number `skipped`.
RANGEMAJ_INLINE inline std::uint64_t select_from(auto isa, const Storage<std::uint64_t>& words,
                                                 bool bit, std::uint64_t start,
                                                 std::uint64_t skipped) {
  for (;; start += 64) {
    require(start / 64 + 1 < words.size(), "a sorted sequence ends early");
    const std::uint64_t word = read_bits(words.data(), start, 64) ^ (bit ? 0 : ~std::uint64_t{0});
    const unsigned count = popcount(isa, word);
    if (skipped < count) return start + select_in_word(isa, word, skipped);
    skipped -= count;
  }
}

}  // namespace

unsigned EliasFano::low_width(std::uint64_t size, std::uint64_t last) {
  return size == 0 || last <= size ? 0 : floor_lg(last / size);
}

EliasFano::HighParts::HighParts(std::uint64_t size, std::uint64_t last)
    : low_width_(EliasFano::low_width(size, last)),
      zeros_(size == 0 ? 0 : (last >> low_width_) + 1),
      words_(size == 0 ? 0 : padded_words(size + zeros_)) {}

EliasFano::EliasFano(const PackedArray& low, HighParts high, unsigned sample_shift)
    : zeros_(high.zeros_),
      sample_shift_(sample_shift),
      low_parts_(low),
      high_parts_(std::move(high.words_)) {
  samples_ = {sample(false, zeros_), sample(true, size())};
}

std::uint64_t EliasFano::bits_for(std::uint64_t size, std::uint64_t last, unsigned sample_shift) {
  if (size == 0) return 0;
  const unsigned width = low_width(size, last);
  const std::uint64_t zeros = (last >> width) + 1;
  const std::uint64_t samples = (size * ceil_lg(zeros) + zeros * ceil_lg(size + 1)) >> sample_shift;
  return size * (width + 1) + zeros + samples;
}

PackedArray EliasFano::sample(bool bit, std::uint64_t count) const {
  const std::uint64_t step = std::uint64_t{1} << sample_shift_;
  std::vector<std::uint64_t> others;
  std::uint64_t position = 0;
  for (std::uint64_t i = 0; i < count; i += step) {
    position = select_from(Portable{}, high_parts_, bit, position, i == 0 ? 0 : step);
    others.push_back(position - i);
  }
  return PackedArray::of(others);
}

RANGEMAJ_INLINE inline std::uint64_t EliasFano::others_before_far(auto isa, bool bit,
                                                                  std::uint64_t i) const {
  const PackedArray& own = samples_[bit ? 1 : 0];
  const PackedArray& other = samples_[bit ? 0 : 1];
  const std::uint64_t j = i >> sample_shift_;
  std::uint64_t passed = j << sample_shift_;  // bits of this kind before the scan's start
  std::uint64_t others = own.at(j);

  const std::uint64_t first = samples_below(others);
  const std::uint64_t last = j + 1 < own.size() ? samples_below(own[j + 1]) : other.size();
  if (last - first > kSamplesScannedOver) {
    if (const std::uint64_t past = other.lower_bound(first, last, i + 1); past > first) {
      passed = other.at(past - 1);
      others = (past - 1) << sample_shift_;
    }
  }
  return select_from(isa, high_parts_, bit, passed + others, i - passed) - i;
}

RANGEMAJ_INLINE inline std::uint64_t EliasFano::others_before(auto isa, bool bit,
                                                              std::uint64_t i) const {
  const std::uint64_t j = i >> sample_shift_;
  const std::uint64_t start = (j << sample_shift_) + samples_[bit ? 1 : 0].at(j);
  if (start / 64 + kNearWords > high_parts_.size()) return others_before_far(isa, bit, i);

  const std::uint64_t* const words = high_parts_.data() + start / 64;
  const std::uint64_t flip = bit ? 0 : ~std::uint64_t{0};
  const unsigned wanted =
      i - (j << sample_shift_) + popcount(isa, (words[0] ^ flip) & low_mask(start % 64));
  std::array<unsigned, kNearWords + 1> before{};
  unsigned word = 0;
#pragma GCC unroll 6
  for (unsigned w = 0; w < kNearWords; ++w) {
    before[w + 1] = before[w] + popcount(isa, words[w] ^ flip);
    word += before[w + 1] <= wanted ? 1 : 0;
  }
  if (word == kNearWords) return others_before_far(isa, bit, i);
  return (start / 64 + word) * 64 + select_in_word(isa, words[word] ^ flip, wanted - before[word]) -
         i;
}

RANGEMAJ_INLINE inline std::pair<std::uint64_t, std::uint64_t> EliasFano::bucket(
    auto isa, std::uint64_t high) const {
  const std::uint64_t begin = high == 0 ? 0 : others_before(isa, false, high - 1);
  require(begin <= size(), "a sorted sequence is out of order");

  // These integers are a run of ones, which is mostly short.
  const unsigned run = std::countr_one(read_bits(high_parts_.data(), begin + high, 64));
  return {begin, std::min(run < 64 ? begin + run : others_before_far(isa, false, high), size())};
}

std::uint64_t EliasFano::operator[](std::uint64_t i) const {
  return dispatch([this, i](auto isa) RANGEMAJ_INLINE {
    const std::uint64_t low = low_parts_[i];
    return others_before(isa, true, i) << low_parts_.width() | low;
  });
}

std::uint64_t EliasFano::rank(std::uint64_t value) const {
  return dispatch([this, value](auto isa) RANGEMAJ_INLINE -> std::uint64_t {
    const std::uint64_t high = value >> low_parts_.width();
    if (high >= zeros_) return size();
    const auto [begin, end] = bucket(isa, high);
    if (low_parts_.width() == 0) return begin;
    return low_parts_.lower_bound(begin, end, value & low_mask(low_parts_.width()));
  });
}

bool EliasFano::contains(std::uint64_t value) const {
  return dispatch([this, value](auto isa) RANGEMAJ_INLINE {
    const std::uint64_t high = value >> low_parts_.width();
    const std::uint64_t low = value & low_mask(low_parts_.width());
    if (high >= zeros_) return false;
    const auto [begin, end] = bucket(isa, high);
    const std::uint64_t i = low_parts_.lower_bound(begin, end, low);
    return i < end && low_parts_[i] == low;
  });
}

bool EliasFano::fits(std::uint64_t last) const {
  const unsigned width = low_width(size(), last);
  return size() == 0 || (low_parts_.width() == width && zeros_ == (last >> width) + 1);
}

void EliasFano::validate() const {
  require(
      low_parts_.width() < 64 && sample_shift_ <= kMostSampleShift &&
          zeros_ < (std::uint64_t{1} << 57) &&
          high_parts_.size() == (zeros_ == 0 && size() == 0 ? 0 : padded_words(size() + zeros_)) &&
          samples_[0].size() == samples_below(zeros_) &&
          samples_[1].size() == samples_below(size()),
      "the parts of a sorted sequence differ in length");
}

}  // namespace rangemaj::detail
