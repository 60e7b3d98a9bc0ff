// Builds the heavy counts in two passes over the colours. The first settles the layout, and so the
// size. The second writes the samples.
#pragma once

#include <cstdint>
#include <vector>

#include "majority/detail/compact/counts/heavy_counts.hpp"
#include "majority/detail/compact/counts/slots.hpp"

namespace rangemaj::detail::compact {

class Sampler {
 public:
  // Keeps to the allowance, unless one region with one sample is already too much for it.
  static Sampler within(const Allowance& allowance, const Recolouring& parts);

  // What the result will take, but for a constant.
  std::uint64_t bytes() const { return bits() / 8 + 8 * slots_.largest.size(); }

  HeavyCounts write() &&;

 private:
  Sampler(const Recolouring& parts, const SamplingPlan& plan);

  // Where coloured element number i is in the array. That is not before `from`.
  std::uint64_t in_array(std::uint64_t i, std::uint64_t from) const;

  void count_slots();
  void size_blocks();

  // Places the blocks for samples this far apart, and returns bits().
  std::uint64_t lay_out(std::uint32_t spacing);
  // The same for the closest samples that fit in `bits`, or else the widest. Returns their spacing.
  std::uint64_t lay_out_within(std::uint64_t bits, std::uint64_t closest, std::uint64_t widest);
  std::uint64_t bits() const { return 64 * words_ + 8 * sizeof(SlotBlock) * blocks_.size(); }

  void write_heads(std::uint64_t* words);
  void write_rows(std::uint64_t* words);

  const Recolouring* parts_;
  std::uint64_t least_count_;
  SampleGrid grid_;
  Slots slots_;
  std::vector<std::uint64_t> origins_{
      0};  // by region: the lowest start of a range that starts in it
  Buffer<SlotBlock> blocks_;
  std::uint64_t words_ = 0;
};

}  // namespace rangemaj::detail::compact
