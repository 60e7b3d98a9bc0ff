// Builds an EliasFanoBitVector, and chooses how far apart its samples are.
#include "succinct/elias_fano_bit_vector.hpp"

#include <bit>

#include "succinct/detail/bit_vectors/superblock_directory.hpp"

namespace rangemaj {
namespace {

// A sample has about lg(ones) bits. This spacing keeps the samples within a fifth of the size of
// the high parts.
unsigned sample_shift_for(std::uint64_t ones) { return detail::ceil_lg(5 * std::bit_width(ones)); }

}  // namespace

EliasFanoBitVector::EliasFanoBitVector(std::span<const std::uint64_t> ones, std::uint64_t length)
    : EliasFanoBitVector(from_ones(ones, length)) {}

Space EliasFanoBitVector::space() const { return detail::space_of("Elias–Fano bit vector", *this); }

void EliasFanoBitVector::validate() const {
  detail::require(length_ <= detail::kMaxLength && count() <= length_ && ones_.fits(length_ - 1),
                  "an Elias-Fano vector's parts do not match");
}

EliasFanoBitVector::Builder::Builder(std::uint64_t length, std::uint64_t ones)
    : order_(length, ones), length_(length), ones_(ones), high_(ones, length - 1) {}

void EliasFanoBitVector::Builder::push_word(std::uint64_t start, std::uint64_t word) {
  order_.add_word(start, word);
  for (; word != 0; word &= word - 1) add(start + std::countr_zero(word));
}

EliasFanoBitVector EliasFanoBitVector::Builder::finish() && {
  if (!order_.finish()) return {};
  const unsigned width = high_.low_width();
  const detail::Storage<std::uint64_t> words = std::move(low_).finish();
  const detail::PackedArray low(ones_, width, [&](std::uint64_t i) {
    return detail::read_bits(words.data(), i * width, width);
  });
  EliasFanoBitVector vector;
  vector.length_ = length_;
  vector.ones_ = detail::EliasFano(low, std::move(high_), sample_shift_for(ones_));
  return vector;
}

}  // namespace rangemaj
