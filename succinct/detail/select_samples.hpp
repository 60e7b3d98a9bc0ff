// Finds the superblock that holds one number j, in a bounded number of reads. It serves zeros too.
//
// Every S-th one is sampled, where S is a power of two that 4 to 8 superblocks hold on average. A
// sample is the one's place, to a sixteenth of a superblock. Interpolating between two samples
// nearly always hits the superblock, and a binary search between them follows when it does not.
//
// Where two samples lie more than 4S superblocks apart, the superblocks between them that hold any
// ones are listed, and the search runs over those, at most S. So no search takes more than
// lg S + 3 steps, however the ones cluster, and the lists add at most a quarter of an entry to a
// superblock.
//
// One array has the samples, then if there are lists, where each sample's list starts, and the
// lists.
#pragma once

#include <cstdint>
#include <functional>

#include "succinct/detail/packed_array.hpp"
#include "succinct/isa/dispatch.hpp"

namespace rangemaj::detail {

class SelectSamples {
 public:
  SelectSamples() = default;

  // rank(b) is the number of ones before superblock b, for b <= superblocks.
  SelectSamples(std::uint64_t superblocks, const std::function<std::uint64_t(std::uint64_t)>& rank);

  // Requires j < rank(superblocks), with the constructor's `rank`.
  template <class Rank>
  RANGEMAJ_INLINE std::uint64_t find(std::uint64_t j, const Rank& rank) const {
    const std::uint64_t sample = j >> shift_;
    const std::uint64_t from = entries_[sample];
    const std::uint64_t to = entries_[sample + 1];
    const std::uint64_t guess = from + ((to - from) * (j - (sample << shift_)) >> shift_);
    const std::uint64_t nearest = (guess + kParts / 2) / kParts;
    const std::uint64_t superblock = nearest - (rank(nearest) > j);
    const bool overshot = rank(superblock) > j;
    if (!overshot && rank(superblock + 1) > j) [[likely]] {
      return superblock;
    }
    if (is_listed(from, to)) {
      const auto listed = [&](std::uint64_t i) { return entries_[i]; };
      const std::uint64_t starts = samples_ + sample;
      return listed(last_at_most(entries_[starts], entries_[starts + 1] - 1, j,
                                 [&](std::uint64_t i) { return rank(listed(i)); }));
    }
    return last_at_most(overshot ? from / kParts : superblock + 1,
                        overshot ? superblock - 1 : to / kParts, j, rank);
  }

  // Throws FormatError unless there are samples for so many ones.
  void require_size(std::uint64_t ones) const;

 private:
  friend struct Access;

  static constexpr std::uint64_t kParts = 16;  // of a superblock

  static void members(auto& self, auto& visit) {
    visit("shift", self.shift_);
    visit("samples", self.samples_);
    visit("entries", self.entries_);
  }

  bool is_listed(std::uint64_t from, std::uint64_t to) const {
    return to / kParts - from / kParts > std::uint64_t{4} << shift_;
  }

  // The last i in [first, last] with value(i) <= j. Requires that `first` is such an i.
  template <class Value>
  RANGEMAJ_INLINE static std::uint64_t last_at_most(std::uint64_t first, std::uint64_t last,
                                                    std::uint64_t j, const Value& value) {
    for (std::uint64_t left = last - first + 1; left > 1; left -= left / 2) {
      first += -std::uint64_t{value(first + left / 2) <= j} & left / 2;
    }
    return first;
  }

  unsigned shift_ = 0;         // lg S
  std::uint64_t samples_ = 0;  // including one for the very last one
  PackedArray entries_;
};

}  // namespace rangemaj::detail
