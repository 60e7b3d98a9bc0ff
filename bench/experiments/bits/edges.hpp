// The arguments at which a building block is most likely to be wrong.
#pragma once

#include <cstdint>
#include <vector>

namespace rangemaj::bench {

// The first, the last, and those around each power of two below `bound`, which must be positive.
inline std::vector<std::uint32_t> edges_below(std::uint32_t bound) {
  std::vector<std::uint32_t> edges{0, bound - 1};
  for (std::uint64_t power = 2; power + 1 < bound; power *= 2) {
    for (const std::uint32_t edge : {power - 1, power, power + 1}) edges.push_back(edge);
  }
  return edges;
}

}  // namespace rangemaj::bench
