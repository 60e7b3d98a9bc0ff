// Sampled counts and next occurrences of the heavy chains' colours, kept only where those chains
// are.
//
// The colours are cut into regions. A colour has a slot in every region that the interval of one of
// its heavy chains meets, and the same slot all along that interval, so a majority of a long range
// sits in one slot at both of its ends. Slots come in tiers, the largest chains first, so that a
// query can skip those that are too small for it. For each region, a tier stores
//   a head for each slot       high bits: its colour; low bits: its count in the earlier regions
//   counts at each sample      for each slot, the count from the region's start
//   pointers at a sample       for each slot, the low bits of its next position in the array
// A pointer is twice as wide as a count, so a plan may put them at every second or fourth sample.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <cstring>

#include "majority/detail/compact/bit_planes.hpp"
#include "succinct/detail/common/bits.hpp"
#include "succinct/detail/common/members.hpp"

namespace rangemaj::detail::compact {

// The low bits of a head, which hold a count.
inline constexpr unsigned kBaseBits = 36;

// A region's counts fit the 32 bits of a tally.
inline constexpr unsigned kLongestRegionShift = 31;

// Fields of at most 56 bits from a byte boundary on. A row of zeros has a mask of zero.
struct PackedRow {
  const std::byte* bytes;
  unsigned width;
  std::uint64_t mask;

  std::uint64_t operator[](std::uint64_t i) const {
    std::uint64_t word;
    std::memcpy(&word, bytes + i * width / 8, sizeof word);
    return word >> i * width % 8 & mask;
  }
};

// The slots of one tier at one sample. At least 64 readable bytes follow the heads and the row.
struct Sample {
  const std::uint64_t* heads;
  PackedRow row;

  std::uint64_t colour(std::uint64_t slot) const { return heads[slot] >> kBaseBits; }

  // The slot's count up to this sample, with its colour in the high bits. The colour cancels when
  // two samples are subtracted.
  std::uint64_t tagged(std::uint64_t slot) const { return heads[slot] + row[slot]; }
};

// One tier of one region, as the directory has it.
struct SlotBlock {
  std::uint64_t offset;  // of its heads, in words; the counts and then the pointers follow them
  std::uint32_t slots;
  std::uint16_t counter_bits;
  std::uint16_t pointer_bits;

  std::uint64_t row_bytes() const { return (std::uint64_t{slots} * counter_bits + 7) / 8; }
  std::uint64_t pointer_bytes() const { return (std::uint64_t{slots} * pointer_bits + 7) / 8; }
};

// The rows of one block.
struct SlotRows {
  const SlotBlock& block;
  const std::uint64_t* heads;

  Sample sample(std::uint64_t number) const {
    const std::uint64_t stored = number != 0 ? 1 : 0;
    return {heads,
            {bytes() + (number - stored) * block.row_bytes(), block.counter_bits,
             (stored << block.counter_bits) - stored}};
  }

  // Row j of the pointers, in a region with this many rows of counts.
  PackedRow pointers(std::uint64_t rows, std::uint64_t j) const {
    return {bytes() + rows * block.row_bytes() + j * block.pointer_bytes(), block.pointer_bits,
            low_mask(block.pointer_bits)};
  }

  const std::byte* bytes() const { return reinterpret_cast<const std::byte*>(heads + block.slots); }
};

// The numbers of the samples around an element.
struct Surroundings {
  std::uint64_t region;
  std::uint64_t before;  // the next sample is past the element
  std::uint64_t nearest;
  std::uint64_t with_pointers;  // the first one past it, unless the region ends earlier
};

// Where the samples are. Those of a region are numbered from 0 at its start, which has no row, and
// its last is at its end.
struct SampleGrid {
  std::uint64_t size = 0;
  unsigned region_shift = 0;
  std::uint32_t spacing = 0;
  unsigned pointer_shift = 0;  // row j of pointers stands at the sample (j + 1) << pointer_shift

  std::uint64_t regions() const { return (size + low_mask(region_shift)) >> region_shift; }
  std::uint64_t start(std::uint64_t region) const { return region << region_shift; }
  std::uint64_t end(std::uint64_t region) const { return std::min(start(region + 1), size); }
  std::uint64_t position(std::uint64_t region, std::uint64_t sample) const {
    return std::min(start(region) + sample * spacing, end(region));
  }

  Surroundings around(std::uint64_t position) const {
    const auto offset = static_cast<std::uint32_t>(position - start(position >> region_shift));
    const std::uint64_t before = offset / spacing;
    return {position >> region_shift, before, before + (offset % spacing >= spacing / 2 ? 1 : 0),
            ((before >> pointer_shift) + 1) << pointer_shift};
  }

  std::uint64_t rows(std::uint64_t region) const {
    return static_cast<std::uint32_t>(end(region) - start(region) - 1) / spacing + 1;
  }

  std::uint64_t words(std::uint64_t region, const SlotBlock& block) const {
    const std::uint64_t pointer_rows = ((rows(region) - 1) >> pointer_shift) + 1;
    return block.slots +
           ceil_div(rows(region) * block.row_bytes() + pointer_rows * block.pointer_bytes(), 8);
  }

  static void members(auto& self, auto& visit) {
    visit("size", self.size);
    visit("region shift", self.region_shift);
    visit("spacing", self.spacing);
    visit("pointer shift", self.pointer_shift);
  }
};

class HeavyCounts {
 public:
  static constexpr std::uint64_t kPadding = 16;
  static constexpr unsigned kMostTiers = 3;

  // Every chain of at least this size has a slot.
  std::uint64_t least_count() const { return least_count_; }

  const SampleGrid& grid() const { return grid_; }
  std::uint64_t tiers() const { return largest_.size(); }

  // No chain of the tier is larger.
  std::uint64_t largest(std::uint64_t tier) const { return largest_[tier]; }

  SlotRows rows(std::uint64_t region, std::uint64_t tier) const {
    const SlotBlock& block = blocks_[region * tiers() + tier];
    return {block, words_.data() + block.offset};
  }

  bool covers(const BitPlanes& colours) const;

 private:
  friend struct detail::Access;
  friend class Sampler;

  static void members(auto& self, auto& visit) {
    visit("least count", self.least_count_);
    visit("grid", self.grid_);
    visit("tiers", self.largest_);
    visit("directory", self.blocks_);
    visit("samples", self.words_);
  }

  std::uint64_t least_count_ = 0;
  SampleGrid grid_;
  Storage<std::uint64_t> largest_;
  Storage<SlotBlock> blocks_;
  Storage<std::uint64_t> words_;
};

}  // namespace rangemaj::detail::compact
