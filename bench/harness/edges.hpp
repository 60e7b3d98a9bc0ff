// The ranges on which a method is most likely to be wrong, and which random ones seldom hit.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "majority/query.hpp"

namespace rangemaj::bench {

inline constexpr std::uint64_t kLongestEdge = (std::uint64_t{1} << 20) + 1;

// Some hundreds of ranges of an array that is not empty, the shortest first:
//   - the whole array;
//   - prefixes, suffixes and inner ranges whose lengths are a power of two, or one more or less;
//   - at each scale up to 2^16, ranges that have a majority, that have none, that a symbol fills to
//     exactly τ, and that a symbol fails to fill by one occurrence, wherever a search finds such.
// With a lower `longest`, no range is longer than that, and the whole array may be left out.
std::vector<Range> edge_ranges(std::span<const std::uint32_t> symbols, Threshold tau,
                               std::uint64_t longest = kLongestEdge);

}  // namespace rangemaj::bench
