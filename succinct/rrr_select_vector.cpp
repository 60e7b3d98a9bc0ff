// Chooses the buckets of an RrrSelectVector, builds it, and searches a bucket for access and rank.
#include "succinct/rrr_select_vector.hpp"

#include <algorithm>
#include <bit>
#include <utility>

#include "succinct/detail/bit_vectors/leaf_patterns.hpp"
#include "succinct/patrascu_bit_vector.hpp"

namespace rangemaj {
namespace {

// Of the spill-over code. Requires compression > 0.
unsigned depth_for(unsigned compression) {
  return detail::kMaxDepth - RrrSelectVector::kMaxCompression + compression;
}

// Say that a bucket has λ ones on average. Storing their low bits in order wastes about 0.6λ bits
// for each one. The unary vector has 1 + 1/λ bits for each one, and its code wastes a little on
// each of those. So the best λ falls by √2 whenever that code's waste is halved.
unsigned low_width_for(std::uint64_t length, std::uint64_t ones, unsigned compression) {
  detail::checked_parameter("the compression", compression, 0, RrrSelectVector::kMaxCompression);
  if (ones == 0) return 0;
  constexpr unsigned kMostInBucket[] = {54, 42, 32, 22, 16, 11};  // λ, in 64ths
  const std::uint64_t bucket = length * kMostInBucket[compression] / 64 / ones;
  return bucket < 4 ? 0 : detail::floor_lg(bucket);
}

std::uint64_t unary_length(std::uint64_t length, std::uint64_t ones, unsigned low_width) {
  return low_width == 0 ? length : ones + detail::ceil_div(length, std::uint64_t{1} << low_width);
}

std::uint64_t low_words(std::uint64_t ones, unsigned low_width) {
  return low_width == 0 ? 0 : detail::padded_words(ones * low_width);
}

}  // namespace

RrrSelectVector::RrrSelectVector(std::span<const std::uint64_t> ones, std::uint64_t length,
                                 unsigned compression)
    : RrrSelectVector(from_ones(ones, length, compression)) {}

std::pair<std::uint64_t, std::uint64_t> RrrSelectVector::select_pair(std::uint64_t j) const {
  detail::check_below("select_pair", j, std::max<std::uint64_t>(count(), 1) - 1);
  if (compression_ != 0) return {select(j), select(j + 1)};
  prefetch_low_bits(j);
  const auto [first, second] = quick_.select_pair(j);
  if (low_width_ == 0) return {first, second};
  return {(first - j) << low_width_ | low_bits(j),
          (second - j - 1) << low_width_ | low_bits(j + 1)};
}

bool RrrSelectVector::access(std::uint64_t i) const {
  detail::check_below("access", i, size());
  if (low_width_ == 0) return on_buckets([i](const auto& bits) { return bits.access(i); });
  return search_bucket(i).second;
}

std::uint64_t RrrSelectVector::rank(std::uint64_t i) const {
  detail::check_below("rank", i, size() + 1);
  if (i == size()) return count();
  if (low_width_ != 0) return search_bucket(i).first;
  if (compression_ != 0) return small_.rank(i);
  return ones_while([i](std::uint64_t, std::uint64_t position) { return position < i; });
}

std::pair<std::uint64_t, bool> RrrSelectVector::search_bucket(std::uint64_t i) const {
  const auto ones_through = [&](std::uint64_t bucket) {
    return on_buckets(
        [&](const auto& bits) { return bits.select_zero(bucket_ends_, bucket) - bucket; });
  };
  const std::uint64_t bucket = i >> low_width_;
  const std::uint64_t low = i & detail::low_mask(low_width_);
  std::uint64_t begin = bucket == 0 ? 0 : ones_through(bucket - 1);
  std::uint64_t end = ones_through(bucket);
  detail::require(end <= count(), "a select vector's buckets hold too many ones");
  while (begin < end) {
    const std::uint64_t middle = begin + (end - begin) / 2;
    if (low_bits(middle) == low) return {middle, true};
    if (low_bits(middle) < low) {
      begin = middle + 1;
    } else {
      end = middle;
    }
  }
  return {end, false};
}

Space RrrSelectVector::space() const { return detail::space_of("RRR select vector", *this); }

std::uint64_t RrrSelectVector::shared_table_bytes(std::uint64_t length, std::uint64_t ones,
                                                  unsigned compression) {
  const unsigned low_width = low_width_for(length, ones, compression);
  if (compression == 0) return ones == 0 ? 0 : detail::LeafPatterns::bytes();
  return PatrascuBitVector::shared_table_bytes(unary_length(length, ones, low_width), ones,
                                               depth_for(compression));
}

void RrrSelectVector::validate() const {
  on_buckets([&](const auto& buckets) {
    detail::require(length_ <= detail::kMaxLength && compression_ <= kMaxCompression &&
                        low_width_ == low_width_for(length_, count(), compression_) &&
                        buckets.size() == unary_length(length_, count(), low_width_) &&
                        low_bits_.size() == low_words(count(), low_width_),
                    "a select vector's parts do not match");
    bucket_ends_.check_against(low_width_ == 0 ? 0 : buckets.padded_zeros(), buckets.superblocks());
  });
}

RrrSelectVector::Builder::Builder(std::uint64_t length, std::uint64_t ones, unsigned compression)
    : order_(length, ones),
      length_(length),
      compression_(compression),
      low_width_(low_width_for(length, ones, compression)),
      low_bits_(low_words(ones, low_width_)),
      buckets_(buckets_for(unary_length(length, ones, low_width_), ones, compression)) {}

auto RrrSelectVector::Builder::buckets_for(std::uint64_t length, std::uint64_t ones,
                                           unsigned compression) -> Buckets {
  if (compression == 0) return detail::ClassOffsetVector::Builder(length);
  return detail::SpillVector::Builder(length, ones, depth_for(compression),
                                      detail::Superblocks::adaptive);
}

void RrrSelectVector::Builder::add(std::uint64_t position) {
  if (low_width_ != 0) {
    detail::write_bits(low_bits_.data(), added_ * low_width_,
                       position & detail::low_mask(low_width_));
    position = (position >> low_width_) + added_++;
  }
  std::visit([position](auto& buckets) { buckets.add(position); }, buckets_);
}

void RrrSelectVector::Builder::push_back(std::uint64_t position) {
  order_.add(position);
  add(position);
}

void RrrSelectVector::Builder::push_word(std::uint64_t start, std::uint64_t word) {
  order_.add_word(start, word);
  if (word != 0 && low_width_ == 0) {
    std::visit([&](auto& bits) { bits.add(start / 64, word); }, buckets_);
    return;
  }
  for (; word != 0; word &= word - 1) add(start + std::countr_zero(word));
}

RrrSelectVector RrrSelectVector::Builder::finish() && {
  if (!order_.finish()) return {};
  RrrSelectVector vector;
  vector.length_ = length_;
  vector.compression_ = compression_;
  vector.low_width_ = low_width_;
  vector.low_bits_ = std::move(low_bits_);
  if (compression_ == 0) {
    vector.quick_ = std::get<0>(std::move(buckets_)).finish();
  } else {
    vector.small_ = std::get<1>(std::move(buckets_)).finish();
  }
  if (low_width_ != 0) {
    vector.bucket_ends_ =
        vector.on_buckets([](const auto& buckets) { return buckets.sample_zeros(); });
  }
  return vector;
}

}  // namespace rangemaj
