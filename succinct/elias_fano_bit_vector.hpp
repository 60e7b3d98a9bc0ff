// A sparse bit vector with access, rank and select, in the code of Elias (1974) and Fano (1971).
//
// It stores the positions of the ones: their low bits plainly, and their high bits in unary
// (detail/arrays/elias_fano.hpp). A file holds n and then that sequence. Nothing has to be decoded,
// so it is mostly quicker than the other two compressed vectors. n bits with m ones take less than
// m(lg(n/m) + 2.7) bits, and a few hundred bytes. docs/bit-vectors.md has the details.
#pragma once

#include <concepts>
#include <cstdint>
#include <initializer_list>
#include <span>
#include <vector>

#include "succinct/detail/arrays/elias_fano.hpp"
#include "succinct/detail/bit_vectors/bit_vector_base.hpp"
#include "succinct/space.hpp"

namespace rangemaj {

// A bit vector with quick rank and select, which is small if few of its bits are ones.
// Queries throw std::out_of_range, and construction throws std::invalid_argument.
class EliasFanoBitVector : public detail::BitVectorBase<EliasFanoBitVector> {
 public:
  class Builder;

  // An empty vector.
  EliasFanoBitVector() = default;

  // The bits of a std::vector<bool>. As a template, it leaves a list in braces to the form below.
  template <std::same_as<std::vector<bool>> Bools>
  explicit EliasFanoBitVector(const Bools& bits) : EliasFanoBitVector(from_bools(bits)) {}

  // `length` bits, at most 2^56, with ones at the strictly ascending positions `ones`.
  EliasFanoBitVector(std::span<const std::uint64_t> ones, std::uint64_t length);

  // The same, from a list in braces.
  EliasFanoBitVector(std::initializer_list<std::uint64_t> ones, std::uint64_t length)
      : EliasFanoBitVector(std::span(ones.begin(), ones.size()), length) {}

  // The number of bits.
  std::uint64_t size() const { return length_; }

  // The number of ones.
  std::uint64_t count() const { return ones_.size(); }

  // Bit i, in the time of a rank. Requires i < size().
  bool access(std::uint64_t i) const {
    detail::check_below("access", i, size());
    return ones_.contains(i);
  }

  // The ones in [0, i). Requires i <= size(). It takes constant time where the ones are evenly
  // spread, and is a binary search within a cluster.
  std::uint64_t rank(std::uint64_t i) const {
    detail::check_below("rank", i, size() + 1);
    return ones_.rank(i);
  }

  // The position of one number j, from 0. Requires j < count(). It takes constant time, but is a
  // binary search beside a long gap.
  std::uint64_t select(std::uint64_t j) const {
    detail::check_below("select", j, count());
    return ones_[j];
  }

  // The bytes of size_in_bytes(), part by part.
  Space space() const;

 private:
  friend struct detail::Access;

  static void members(auto& self, auto& visit) {
    visit("length", self.length_);
    visit("ones", self.ones_);
  }
  void validate() const;

  std::uint64_t length_ = 0;
  detail::EliasFano ones_;
};

// Takes the ones in ascending order, and keeps only the coded vector in memory, though finish()
// holds its low bits twice. After a move or finish(), it is the builder of an empty vector.
class EliasFanoBitVector::Builder {
 public:
  // Starts a vector of `length` bits. Exactly `ones` ones must follow.
  Builder(std::uint64_t length, std::uint64_t ones);

  // Adds a one, after all that were added before.
  void push_back(std::uint64_t position) {
    order_.add(position);
    add(position);
  }

  // Adds start + b for each bit b that is set in `word`. `start` is a multiple of 64.
  void push_word(std::uint64_t start, std::uint64_t word);

  // The vector. Throws if fewer ones were added than were announced.
  EliasFanoBitVector finish() &&;

 private:
  void add(std::uint64_t position) { low_.append(high_.add(position), high_.low_width()); }

  detail::AscendingOnes order_;
  std::uint64_t length_;
  std::uint64_t ones_;
  detail::EliasFano::HighParts high_;
  detail::BitWriter low_;
};

}  // namespace rangemaj
