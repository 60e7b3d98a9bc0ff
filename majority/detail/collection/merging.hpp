// The exact majorities and the exact top n of several slices together, from few questions to each.
//
// A value that fills a share τ of the whole fills that share of some slice. So the slices'
// majorities are the only candidates, and each is then counted where it was not listed. A slice's
// list also bounds the counts that it leaves out, and a candidate is dropped as soon as those
// bounds show that it cannot reach the share.
//
// A top n takes one round more, as in Cao and Wang's TPUT ("Efficient top-k query calculation in
// distributed networks", 2004). Each slice first lists its own top, and we add up the listed
// counts of each value. The n-th greatest sum is a floor that all of the true top n reach. So they
// are among the majorities at τ = floor / length, which are found as above.
//
// With P slices of skewed values that is O(P) questions. If the values are all about equally
// frequent, the bounds exclude little, and each slice lists nearly all its distinct values.
#pragma once

#include <cstdint>
#include <span>

#include "majority/detail/collection/part.hpp"

namespace rangemaj::detail::questions {

// Both give the most frequent first, and equal counts in the order of the values' bytes.
TextCounts merged_majorities(std::span<const Slice> slices, Threshold tau, bool strict);

// The top n, and after them one value more if that ties with the last.
TextCounts merged_top(std::span<const Slice> slices, std::uint64_t n);

}  // namespace rangemaj::detail::questions
