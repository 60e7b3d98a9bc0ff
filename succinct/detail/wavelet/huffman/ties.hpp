// Finds the leftmost of the many symbols that have one count in a range, without listing them all.
#pragma once

#include <cstdint>
#include <vector>

#include "succinct/detail/wavelet/huffman/tree.hpp"

namespace rangemaj::detail {

struct Tie {
  std::uint64_t count;
  std::uint64_t wanted;  // at least one, and no more than there are
};

// Appends them to `out`, which must hold just the symbols that are more frequent in the range.
void append_leftmost(const HuffmanTree& tree, std::uint64_t begin, std::uint64_t end, Tie tie,
                     std::vector<FrequentSymbol>& out);

}  // namespace rangemaj::detail
