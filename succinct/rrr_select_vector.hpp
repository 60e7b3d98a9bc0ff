// A compressed bit vector with constant-time select, after Raman, Raman and Rao,
// "Succinct indexable dictionaries" (2007).
//
// The positions fall into buckets of 2^w bits, with less than one one in a bucket on average. The
// low w bits of each position are stored plainly. The buckets' sizes are written in unary, a one
// for each position and a zero to close each bucket, and that vector is compressed. Select is one
// select there and one read of low bits. A dense vector has w = 0, and is compressed as it stands.
// At compression 0 the unary vector is in the authors' class/offset code, and n bits with m ones
// take about lg C(n,m) + m bits. Each higher setting has narrower buckets and a deeper
// spill-over code, and lowers that redundancy by about √2. docs/bit-vectors.md has the details.
#pragma once

#include <concepts>
#include <cstdint>
#include <initializer_list>
#include <span>
#include <utility>
#include <variant>
#include <vector>

#include "succinct/detail/bit_vectors/bit_vector_base.hpp"
#include "succinct/detail/bit_vectors/class_offset_vector.hpp"
#include "succinct/detail/bit_vectors/spill_vector.hpp"
#include "succinct/space.hpp"

namespace rangemaj {

// A bit vector with quick select, in nearly the least possible space. Its rank is a search.
// Queries throw std::out_of_range, and construction throws std::invalid_argument.
class RrrSelectVector : public detail::BitVectorBase<RrrSelectVector> {
 public:
  class Builder;

  static constexpr unsigned kDefaultCompression = 0;  // the fastest
  static constexpr unsigned kMaxCompression = 5;      // the smallest

  // An empty vector.
  RrrSelectVector() = default;

  // The bits of a std::vector<bool>. As a template, it leaves a list in braces to the form below.
  template <std::same_as<std::vector<bool>> Bools>
  explicit RrrSelectVector(const Bools& bits, unsigned compression = kDefaultCompression)
      : RrrSelectVector(from_bools(bits, compression)) {}

  // `length` bits, at most 2^56, with ones at the strictly ascending positions `ones`.
  RrrSelectVector(std::span<const std::uint64_t> ones, std::uint64_t length,
                  unsigned compression = kDefaultCompression);

  // The same, from a list in braces.
  RrrSelectVector(std::initializer_list<std::uint64_t> ones, std::uint64_t length,
                  unsigned compression = kDefaultCompression)
      : RrrSelectVector(std::span(ones.begin(), ones.size()), length, compression) {}

  // The number of bits.
  std::uint64_t size() const { return length_; }

  // The number of ones.
  std::uint64_t count() const { return quick_.count() + small_.count(); }

  // The compression that it was built with.
  unsigned compression() const { return compression_; }

  // The position of one number j, from 0. Requires j < count().
  std::uint64_t select(std::uint64_t j) const {
    detail::check_below("select", j, count());
    if (low_width_ == 0) return select_in_buckets(j);
    prefetch_low_bits(j);
    const std::uint64_t bucket = select_in_buckets(j) - j;
    return bucket << low_width_ | low_bits(j);
  }

  // select(j) and select(j + 1), which at compression 0 share a search. Requires j + 1 < count().
  std::pair<std::uint64_t, std::uint64_t> select_pair(std::uint64_t j) const;

  // Bit i. Requires i < size(). Takes two selects and a binary search in one bucket.
  bool access(std::uint64_t i) const;

  // The ones in [0, i). Requires i <= size(). It is a search as in access. A dense vector at
  // compression 0 has no buckets, and takes a binary search of lg count() selects.
  std::uint64_t rank(std::uint64_t i) const;

  // The bytes of size_in_bytes(), part by part.
  Space space() const;

  // The bytes of the tables that such a vector reads. All vectors of a setting share them.
  static std::uint64_t shared_table_bytes(std::uint64_t length, std::uint64_t ones,
                                          unsigned compression = kDefaultCompression);

 private:
  friend struct detail::Access;

  static void members(auto& self, auto& visit) {
    visit("length", self.length_);
    visit("compression", self.compression_);
    visit("low width", self.low_width_);
    visit("low bits", self.low_bits_);
    if (self.compression_ == 0) {
      visit("bucket sizes", self.quick_);
    } else {
      visit("bucket sizes", self.small_);
    }
    visit("bucket samples", self.bucket_ends_);
  }

  void validate() const;

  // The ones before i, and whether bit i is set. Requires i < size() and low_width_ > 0.
  std::pair<std::uint64_t, bool> search_bucket(std::uint64_t i) const;

  template <class Body>
  auto on_buckets(const Body& body) const {
    return compression_ == 0 ? body(quick_) : body(small_);
  }

  std::uint64_t select_in_buckets(std::uint64_t j) const {
    return on_buckets([j](const auto& buckets) { return buckets.select(j); });
  }

  void prefetch_low_bits(std::uint64_t j) const {
    __builtin_prefetch(low_bits_.data() + j * low_width_ / 64);
  }

  std::uint64_t low_bits(std::uint64_t j) const {
    return detail::read_narrow(low_bits_.data(), j * low_width_, low_width_);
  }

  std::uint64_t length_ = 0;
  unsigned compression_ = 0;
  unsigned low_width_ = 0;
  detail::Storage<std::uint64_t> low_bits_;
  detail::ClassOffsetVector quick_;  // the unary vector at compression 0
  detail::SpillVector small_;        // and at any other
  detail::SelectSamples bucket_ends_;
};

// Takes the ones in ascending order, and keeps only the compressed vector and 16 bytes for each
// superblock in memory. After a move or finish(), it is the builder of an empty vector.
class RrrSelectVector::Builder {
 public:
  // Starts a vector of `length` bits. Exactly `ones` ones must follow.
  Builder(std::uint64_t length, std::uint64_t ones, unsigned compression = kDefaultCompression);

  // Adds a one, after all that were added before.
  void push_back(std::uint64_t position);

  // Adds start + b for each bit b that is set in `word`. `start` is a multiple of 64.
  void push_word(std::uint64_t start, std::uint64_t word);

  // The vector. Throws if fewer ones were added than were announced.
  RrrSelectVector finish() &&;

 private:
  using Buckets = std::variant<detail::ClassOffsetVector::Builder, detail::SpillVector::Builder>;

  static Buckets buckets_for(std::uint64_t length, std::uint64_t ones, unsigned compression);
  void add(std::uint64_t position);

  detail::AscendingOnes order_;
  std::uint64_t length_;
  unsigned compression_;
  unsigned low_width_;
  detail::Buffer<std::uint64_t> low_bits_;
  Buckets buckets_;
  std::uint64_t added_ = 0;
};

}  // namespace rangemaj
