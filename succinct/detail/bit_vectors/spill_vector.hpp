// The unchecked core of PatrascuBitVector: the superblocks' trees, their directory, and samples for
// select.
//
// A superblock has 16 · 2^depth bits. Unless it is fixed, it is doubled in a sparse vector until it
// holds a quarter to a half of 2^depth ones, so that the directory, and the time to build it,
// follow the ones.
#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include "succinct/detail/bit_vectors/select_samples.hpp"
#include "succinct/detail/bit_vectors/spill_encoder.hpp"
#include "succinct/detail/bit_vectors/superblock_directory.hpp"
#include "succinct/superblocks.hpp"

namespace rangemaj::detail {

using rangemaj::Superblocks;

class SpillVector {
 public:
  class Builder;

  static unsigned superblock_height(std::uint64_t length, std::uint64_t ones, unsigned depth,
                                    Superblocks superblocks);

  std::uint64_t size() const { return length_; }
  std::uint64_t count() const { return count_; }
  unsigned depth() const { return depth_; }

  // These require positions below size().
  bool access(std::uint64_t i) const;
  std::uint64_t rank(std::uint64_t i) const;
  std::pair<std::uint64_t, std::uint64_t> rank_pair(std::uint64_t i, std::uint64_t j) const;
  std::uint64_t next_one(std::uint64_t i) const;

  // Requires j < count().
  std::uint64_t select(std::uint64_t j) const;

  // For select_zero, whose caller keeps the samples. Both require that at least one bit in 16 is
  // set.
  SelectSamples sample_zeros() const;
  std::uint64_t select_zero(const SelectSamples& zeros, std::uint64_t j) const;

  std::uint64_t superblocks() const { return ceil_div(length_, std::uint64_t{1} << height_); }

  // Counts the zeros that fill the last superblock too, as the samples do.
  std::uint64_t padded_zeros() const { return (superblocks() << height_) - count_; }

 private:
  friend struct Access;

  template <class Isa>
  class Walk;

  static void members(auto& self, auto& visit) {
    visit("length", self.length_);
    visit("count", self.count_);
    visit("depth", self.depth_);
    visit("height", self.height_);
    visit("trees", self.trees_);
    visit("directory", self.directory_);
    visit("select samples", self.samples_);
  }

  // Also prepares the tables.
  void validate() const;

  std::uint64_t zeros_before(std::uint64_t superblock) const {
    return (superblock << height_) - directory_.rank(superblock);
  }

  std::uint64_t length_ = 0;
  std::uint64_t count_ = 0;
  unsigned depth_ = kMinDepth;
  unsigned height_ = kLeafHeight + kMinDepth;  // of a superblock
  Storage<std::uint64_t> trees_;
  SuperblockDirectory directory_;
  SelectSamples samples_;
};

// Holds the output so far, and the occupied words of one superblock.
class SpillVector::Builder {
 public:
  Builder(std::uint64_t length, std::uint64_t ones, unsigned depth, Superblocks superblocks);

  // Sets `bits` in the word at position 64 · index. Requires that indexes never decrease.
  void add(std::uint64_t index, std::uint64_t bits) {
    if (index != index_) move_to(index);
    bits_ |= bits;
  }

  void add(std::uint64_t position) { add(position / 64, std::uint64_t{1} << position % 64); }

  SpillVector finish() &&;

 private:
  void move_to(std::uint64_t index);

  SpillVector vector_;
  SpillEncoder encoder_;
  std::vector<Boundary> boundaries_ = {{0, 0}};
  std::vector<OccupiedWord> words_;
  std::uint64_t index_ = 0;
  std::uint64_t bits_ = 0;
};

}  // namespace rangemaj::detail
