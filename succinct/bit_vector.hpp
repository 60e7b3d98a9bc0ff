// A plain bit vector with rank and select of ones and zeros, in at most 7% more than its bits and
// a few hundred bytes.
//
//   words         the bits as they are, in blocks of 512, which is a cache line
//   blocks        16 bits for each block: the ones before it in its superblock      3.1%
//   superblocks   64 bits for each 65,536: the ones before them                     0.1%
//   samples       the position of every S-th one, and of every S'-th zero           up to 3.6%
//
// A file holds the numbers of bits and of ones, and then these parts. `blocks` has an entry for the
// end of the last block too. The samples of the zeros come before those of the ones. Each kind is
// lg S and a packed array, which ends with the position of the last such bit.
//
// A rank counts from the nearer end of its block. It reads one line of bits and two counters, none
// of which waits for another. A select guesses a position between two samples, and fetches that
// line while the counters confirm it. If they do not, it bisects the blocks between the samples.
// The rarer kind of bit gets most of the samples, so below about 1 in 1,000 each one is sampled.
#pragma once

#include <array>
#include <cstdint>
#include <initializer_list>
#include <span>
#include <vector>

#include "succinct/detail/bit_vectors/bit_vector_base.hpp"
#include "succinct/detail/common/packed_array.hpp"
#include "succinct/space.hpp"

namespace rangemaj {

// An uncompressed bit vector, with the quickest rank and select.
// Queries throw std::out_of_range, and construction throws std::invalid_argument.
class BitVector : public detail::BitVectorBase<BitVector> {
 public:
  class Builder;

  // An empty vector.
  BitVector() = default;

  // A copy of these bits.
  explicit BitVector(const std::vector<bool>& bits);

  // `length` bits, with ones at the strictly ascending positions `ones`.
  BitVector(std::span<const std::uint64_t> ones, std::uint64_t length);

  // The same, from a list in braces.
  BitVector(std::initializer_list<std::uint64_t> ones, std::uint64_t length)
      : BitVector(std::span(ones.begin(), ones.size()), length) {}

  // The number of bits.
  std::uint64_t size() const { return length_; }

  // The number of ones.
  std::uint64_t count() const { return ones_; }

  // Bit i. Requires i < size().
  bool access(std::uint64_t i) const {
    detail::check_below("access", i, size());
    return (words_[i / 64] >> i % 64 & 1) != 0;
  }

  // The ones in [0, i), in constant time. Requires i <= size().
  std::uint64_t rank(std::uint64_t i) const;

  // The position of one number j, from 0. Requires j < count(). It takes constant time where the
  // ones are evenly spread, and is elsewhere a binary search between two samples.
  std::uint64_t select(std::uint64_t j) const;

  // The same for zero number j. Requires j < size() - count().
  std::uint64_t select0(std::uint64_t j) const;

  // The position of the first one at or after i, or size() if there is none. Requires i <= size().
  // It takes a rank and a select, unless that one is in the same word.
  std::uint64_t next_one(std::uint64_t i) const;

  // The bytes of everything that a query reads, part by part. It shares no tables.
  Space space() const;

 private:
  friend struct detail::Access;

  // The position of every 2^shift-th bit of one kind, and then that of the last.
  struct Samples {
    unsigned shift = 0;
    detail::PackedArray positions;

    static void members(auto& self, auto& visit) {
      visit("shift", self.shift);
      visit("positions", self.positions);
    }
  };

  BitVector(detail::Buffer<std::uint64_t> words, std::uint64_t length);

  std::uint64_t count_of(bool bit) const { return bit ? ones_ : length_ - ones_; }
  std::uint64_t count_before(bool bit, std::uint64_t block) const;
  Samples sample(bool bit) const;

  template <bool kBit>
  std::uint64_t select_on(auto isa, std::uint64_t j) const;

  static void members(auto& self, auto& visit) {
    visit("length", self.length_);
    visit("ones", self.ones_);
    visit("words", self.words_);
    visit("blocks", self.blocks_);
    visit("superblocks", self.superblocks_);
    visit("samples of zeros", self.samples_[0]);
    visit("samples of ones", self.samples_[1]);
  }
  void validate() const;

  std::uint64_t length_ = 0;
  std::uint64_t ones_ = 0;
  detail::Storage<std::uint64_t> words_;  // whole blocks
  detail::Storage<std::uint16_t> blocks_;
  detail::Storage<std::uint64_t> superblocks_;
  std::array<Samples, 2> samples_;
};

// Takes the ones in ascending order. After a move or finish(), it is the builder of an empty
// vector.
class BitVector::Builder {
 public:
  // Starts a vector of `length` bits. Exactly `ones` ones must follow.
  Builder(std::uint64_t length, std::uint64_t ones);

  // Adds a one, after all that were added before.
  void push_back(std::uint64_t position) {
    order_.add(position);
    words_[position / 64] |= std::uint64_t{1} << position % 64;
  }

  // Adds start + b for each bit b that is set in `word`. `start` is a multiple of 64.
  void push_word(std::uint64_t start, std::uint64_t word) {
    order_.add_word(start, word);
    if (word != 0) words_[start / 64] |= word;
  }

  // The vector. Throws if fewer ones were added than were announced.
  BitVector finish() &&;

 private:
  detail::AscendingOnes order_;
  std::uint64_t length_;
  detail::Buffer<std::uint64_t> words_;
};

}  // namespace rangemaj
