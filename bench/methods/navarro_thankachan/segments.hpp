// The segments of Navarro and Thankachan's encodings: where each lies, its level and its track.
#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

#include "majority/detail/paper/1_candidates/occurrences.hpp"
#include "succinct/detail/common/bits.hpp"

namespace rangemaj::bench {

struct Segment {
  std::uint32_t begin;
  std::uint32_t end;
  std::span<const std::uint32_t> positions;  // of its symbol
  std::uint32_t track = 0;
};

// Only an array of fewer than k elements has a segment that is shorter than k.
inline unsigned level_of_length(std::uint64_t length, std::uint64_t k) {
  return detail::floor_lg(std::max<std::uint64_t>(length / k, 1));
}

// The segments for τ = 1/k, in O(n) time. They point into `occurrences`.
std::vector<std::vector<Segment>> segments_by_level(const detail::paper::Occurrences& occurrences,
                                                    std::uint64_t k);

// Gives each segment the first track on which it touches no other, and sorts them by track and
// position.
void lay_on_tracks(std::vector<Segment>& segments);

}  // namespace rangemaj::bench
