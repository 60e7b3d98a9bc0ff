// A sequence of n integers that never decrease, up to u, in about n(2 + lg(u/n)) bits: the code of
// Elias (1974) and Fano (1971). With u < n it takes n + u bits.
//
//   low parts    the last ⌊lg(u/n)⌋ bits of each integer
//   high parts   the rest in unary: a one for each integer, and a zero for each step upwards
//   samples      for every s-th one, the zeros before it, and for every s-th zero, the ones
//
// A file holds the number of zeros in the high parts, lg s, the low parts as a packed array, the
// high parts as an array of words, and two packed arrays of samples. The first has the ones before
// every s-th zero, and the second the zeros before every s-th one.
//
// A query first counts the six words from its sample on, without a branch, which is mostly enough
// if s <= 128. Otherwise it scans, for at most 5s bits. Where a long run of the other kind of bit
// lies between two samples, a binary search among that run's samples finds a nearer start.
#pragma once

#include <array>
#include <cstdint>
#include <utility>

#include "succinct/detail/common/packed_array.hpp"

namespace rangemaj::detail {

class EliasFano {
 public:
  static constexpr unsigned kMostSampleShift = 9;

  // Writes the high parts of `size` integers up to `last`, as they come.
  class HighParts {
   public:
    HighParts(std::uint64_t size, std::uint64_t last);

    unsigned low_width() const { return low_width_; }

    // Returns the value's low part.
    std::uint64_t add(std::uint64_t value) {
      const std::uint64_t place = (value >> low_width_) + added_++;
      words_[place / 64] |= std::uint64_t{1} << place % 64;
      return value & low_mask(low_width_);
    }

   private:
    friend class EliasFano;

    unsigned low_width_;
    std::uint64_t zeros_;
    Buffer<std::uint64_t> words_;
    std::uint64_t added_ = 0;
  };

  EliasFano() = default;

  // Holds `size` results of next(), of which none is above `last`. s is 2^sample_shift.
  template <class Next>
  EliasFano(std::uint64_t size, std::uint64_t last, unsigned sample_shift, Next next) {
    HighParts high(size, last);
    const PackedArray low(size, high.low_width(), [&](std::uint64_t) { return high.add(next()); });
    *this = EliasFano(low, std::move(high), sample_shift);
  }

  // From the high parts of all its integers, and the low parts that were split from them.
  EliasFano(const PackedArray& low, HighParts high, unsigned sample_shift);

  // What `size` integers up to `last` take, to within a few words.
  static std::uint64_t bits_for(std::uint64_t size, std::uint64_t last, unsigned sample_shift);

  std::uint64_t size() const { return low_parts_.size(); }

  // Integer i. Requires i < size().
  std::uint64_t operator[](std::uint64_t i) const;

  // How many of the integers are below `value`.
  std::uint64_t rank(std::uint64_t value) const;

  bool contains(std::uint64_t value) const;

  // Whether loaded members are those of a sequence that was built for this `last`.
  bool fits(std::uint64_t last) const;

 private:
  friend struct Access;

  static unsigned low_width(std::uint64_t size, std::uint64_t last);
  std::uint64_t samples_below(std::uint64_t count) const {
    return (count + low_mask(sample_shift_)) >> sample_shift_;
  }
  PackedArray sample(bool bit, std::uint64_t count) const;

  // How many bits of the other kind stand before number i of those that equal `bit`.
  std::uint64_t others_before(auto isa, bool bit, std::uint64_t i) const;

  // The same by a scan of any length.
  std::uint64_t others_before_far(auto isa, bool bit, std::uint64_t i) const;

  // The numbers [first, second) of the integers whose high part is `high`. Requires high < zeros_.
  std::pair<std::uint64_t, std::uint64_t> bucket(auto isa, std::uint64_t high) const;

  static void members(auto& self, auto& visit) {
    visit("zeros", self.zeros_);
    visit("sample shift", self.sample_shift_);
    visit("low parts", self.low_parts_);
    visit("high parts", self.high_parts_);
    visit("samples of zeros", self.samples_[0]);
    visit("samples of ones", self.samples_[1]);
  }
  void validate() const;

  std::uint64_t zeros_ = 0;  // one more than the last high part
  unsigned sample_shift_ = 0;
  PackedArray low_parts_;
  Storage<std::uint64_t> high_parts_;
  std::array<PackedArray, 2> samples_;
};

}  // namespace rangemaj::detail
