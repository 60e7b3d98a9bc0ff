// The slots that may be majorities of a range, and what the samples around its ends say of them.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>

#include "majority/detail/compact/isa/shortlist.hpp"
#include "majority/detail/compact/recoloured_array.hpp"
#include "majority/detail/compact/search/colour_search.hpp"
#include "majority/detail/compact/search/workspace.hpp"

namespace rangemaj::detail::compact {

class Candidates {
 public:
  RANGEMAJ_INLINE Candidates(const RecolouredArray& array, const ColourSearch& search)
      : array_(array),
        grid_(array.heavy.grid()),
        search_(search),
        low_(grid_.around(search.begin)),
        high_(grid_.around(search.end - 1)) {}

  // The samples that a scan from the range's start can end at.
  std::uint64_t nearest_sample() const { return low_.nearest; }
  std::uint64_t pointing_sample() const { return low_.with_pointers; }

  // What is left to scan, if the counts are taken from this sample on.
  Stride left(std::uint64_t sample) const {
    return {search_.begin, grid_.position(low_.region, sample)};
  }
  Stride right() const { return {grid_.position(high_.region, high_.nearest), search_.end}; }

  // The two samples just outside the range bound each slot's count. This lists the slots that may
  // have enough, and passes over the tiers whose chains are all too small. Returns its probes.
  RANGEMAJ_INLINE std::uint64_t list(auto isa) {
    const HeavyCounts& heavy = array_.heavy;
    const std::uint64_t most = search_.length() + 2 * std::uint64_t{grid_.spacing};
    for (; tiers_ < heavy.tiers() && heavy.largest(tiers_) >= search_.min_count; ++tiers_) {
      const SlotRows low = heavy.rows(low_.region, tiers_);
      const SlotRows high = heavy.rows(high_.region, tiers_);
      const std::uint64_t slots = std::min(low.block.slots, high.block.slots);
      work_ = &Workspace::for_candidates(size_ + slots);
      size_ += shortlist(isa, low.sample(low_.before), high.sample(high_.before + 1), slots,
                         search_.min_count, most, &work_->list[size_]);
      tier_ends_[tiers_] = size_;
    }
    return 5 * tiers_;
  }

  std::uint64_t size() const { return size_; }

  // The workspace, which has room for all the candidates. Requires size() > 0.
  Workspace& work() const { return *work_; }

  // Calls body(number, colour, count, pointer) on the first n. The count is that between the scans
  // left(sample) and right(). The pointer is the colour's next position in the array after the
  // pointing sample.
  RANGEMAJ_INLINE void each(std::uint64_t n, std::uint64_t sample, const auto& body) const {
    const std::uint32_t* const slots = work_->list.data();
    const std::uint64_t any_colour = low_mask(array_.colours.width());  // masks altered heads
    const std::uint64_t begin = search_.in_array.begin;
    for (std::uint64_t tier = 0, i = 0; tier < tiers_; ++tier) {
      const SlotRows at_low = array_.heavy.rows(low_.region, tier);
      const Sample low = at_low.sample(std::min(sample, rows_));
      const Sample high = array_.heavy.rows(high_.region, tier).sample(high_.nearest);
      const PackedRow next = at_low.pointers(rows_, low_.before >> grid_.pointer_shift);
      for (const std::uint64_t end = std::min(n, tier_ends_[tier]); i < end; ++i) {
        const std::uint64_t slot = slots[i];
        body(i, low.colour(slot) & any_colour, high.tagged(slot) - low.tagged(slot),
             begin + ((next[slot] - begin) & next.mask));
      }
    }
  }

 private:
  const RecolouredArray& array_;
  const SampleGrid& grid_;
  const ColourSearch& search_;
  const Surroundings low_;
  const Surroundings high_;
  const std::uint64_t rows_ = grid_.rows(low_.region);
  Workspace* work_ = nullptr;
  std::uint64_t size_ = 0;
  std::uint64_t tiers_ = 0;  // those that can have a majority
  std::array<std::uint64_t, HeavyCounts::kMostTiers> tier_ends_{};  // among the candidates
};

}  // namespace rangemaj::detail::compact
