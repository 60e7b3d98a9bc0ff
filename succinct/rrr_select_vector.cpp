// Chooses the buckets of an RrrSelectVector, builds it, and searches a bucket for access.
#include "succinct/rrr_select_vector.hpp"

#include <algorithm>
#include <bit>
#include <utility>

#include "succinct/patrascu_bit_vector.hpp"

namespace rangemaj {
namespace {

// With λ ones in a bucket, the order that the low bits have within buckets wastes about 0.6λ bits a
// one, and the unary vector has 1 + 1/λ bits a one, each with the redundancy of `depth`. The best λ
// therefore falls by √2 with each level.
unsigned low_width_for(std::uint64_t length, std::uint64_t ones, unsigned depth) {
  detail::checked_parameter("the depth", depth, detail::kMinDepth, detail::kMaxDepth);
  if (ones == 0) return 0;
  constexpr unsigned kSixteenthsInBucket[] = {24, 16, 12, 8, 6, 4, 3};  // at most
  const std::uint64_t bucket = length * kSixteenthsInBucket[depth - detail::kMinDepth] / 16 / ones;
  return bucket < 4 ? 0 : detail::floor_lg(std::min(bucket, length));
}

std::uint64_t unary_length(std::uint64_t length, std::uint64_t ones, unsigned low_width) {
  return low_width == 0 ? length : ones + detail::ceil_div(length, std::uint64_t{1} << low_width);
}

std::uint64_t low_words(std::uint64_t ones, unsigned low_width) {
  return low_width == 0 ? 0 : detail::padded_words(ones * low_width);
}

}  // namespace

RrrSelectVector::RrrSelectVector(std::span<const std::uint64_t> ones, std::uint64_t length,
                                 unsigned depth) {
  Builder builder(length, ones.size(), depth);
  for (const std::uint64_t position : ones) builder.push_back(position);
  *this = std::move(builder).finish();
}

bool RrrSelectVector::access(std::uint64_t i) const {
  detail::check_below("access", i, size());
  if (low_width_ == 0) return buckets_.access(i);
  const auto ones_through = [&](std::uint64_t bucket) {
    return buckets_.select_zero(bucket_ends_, bucket) - bucket;
  };
  const std::uint64_t bucket = i >> low_width_;
  const std::uint64_t low = i & detail::low_mask(low_width_);
  std::uint64_t begin = bucket == 0 ? 0 : ones_through(bucket - 1);
  std::uint64_t end = ones_through(bucket);
  while (begin < end) {
    const std::uint64_t middle = begin + (end - begin) / 2;
    if (low_bits(middle) == low) return true;
    if (low_bits(middle) < low) {
      begin = middle + 1;
    } else {
      end = middle;
    }
  }
  return false;
}

Space RrrSelectVector::space() const { return detail::space_of("RRR select vector", *this); }

std::uint64_t RrrSelectVector::shared_table_bytes(std::uint64_t length, std::uint64_t ones,
                                                  unsigned depth) {
  return PatrascuBitVector::shared_table_bytes(
      unary_length(length, ones, low_width_for(length, ones, depth)), ones, depth);
}

void RrrSelectVector::validate() const {
  detail::require(low_width_ == low_width_for(length_, count(), depth()) &&
                      low_width_ <= detail::kMaxHeight &&
                      buckets_.size() == unary_length(length_, count(), low_width_) &&
                      low_bits_.size() == low_words(count(), low_width_),
                  "a select vector's parts do not match");
  bucket_ends_.require_size(low_width_ == 0 ? 0 : buckets_.padded_zeros());
}

RrrSelectVector::Builder::Builder(std::uint64_t length, std::uint64_t ones, unsigned depth)
    : order_(length, ones),
      length_(length),
      low_width_(low_width_for(length, ones, depth)),
      low_bits_(low_words(ones, low_width_)),
      buckets_(unary_length(length, ones, low_width_), ones, depth) {}

void RrrSelectVector::Builder::push_word(std::uint64_t start, std::uint64_t word) {
  order_.add_word(start, word);
  if (word != 0 && low_width_ == 0) return buckets_.add(start / 64, word);
  for (; word != 0; word &= word - 1) add(start + std::countr_zero(word));
}

RrrSelectVector RrrSelectVector::Builder::finish() && {
  order_.finish();
  RrrSelectVector vector;
  vector.length_ = length_;
  vector.low_width_ = low_width_;
  vector.low_bits_ = std::move(low_bits_);
  vector.buckets_ = std::move(buckets_).finish();
  if (low_width_ != 0) vector.bucket_ends_ = vector.buckets_.sample_zeros();
  return vector;
}

}  // namespace rangemaj
