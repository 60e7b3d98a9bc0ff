// Chooses which chains get slots and how long the regions are, for the least time in given bits.
//
// Slots for smaller chains spare more ranges a scan of their whole length, but they widen the rows
// and so push the samples apart. Longer regions need fewer heads, but keep more slots idle. All of
// the planning is in integers, so that every machine writes the same bytes.
#pragma once

#include <cstdint>

#include "majority/detail/compact/constants.hpp"
#include "majority/detail/compact/counts/heavy_counts.hpp"
#include "majority/detail/compact/recolouring/recolouring.hpp"

namespace rangemaj::detail::compact {

struct Allowance {
  std::uint64_t bits;
  std::uint64_t closest_spacing;  // at least kClosestSpacing, and a multiple of 64
  std::uint64_t unit;             // the coloured elements among k positions, on average; at least 1
  bool small_tau;
};

struct SamplingPlan {
  std::uint64_t least_count;
  unsigned region_shift;
  bool tiered;
};

SamplingPlan plan_sampling(const Recolouring& recolouring, const Allowance& allowance);

}  // namespace rangemaj::detail::compact
