// For each number of an Alphabet, where its leaf in a HuffmanTree starts, how long it is, and the
// path to it. With these a rank is one descent, and needs neither the leaf order nor a division.
//
// The start and the path share a word. A path of more than five digits does not fit, and is left
// out, as is that of a number with no leaf.
#pragma once

#include <cstdint>

#include "succinct/detail/wavelet/huffman/tree.hpp"
#include "succinct/detail/wavelet/leaf_order.hpp"

namespace rangemaj::detail {

class LeafTable {
 public:
  static constexpr std::uint64_t kMostElements = low_mask(40);

  LeafTable() = default;

  // Requires tree.size() <= kMostElements.
  LeafTable(const HuffmanTree& tree, const LeafOrder& order, std::uint64_t alphabet_size);

  std::uint64_t size() const { return words_.size(); }
  bool empty() const { return words_.empty(); }

  // These require number < size().
  std::uint64_t start(std::uint64_t number) const { return words_[number] & kMostElements; }
  std::uint64_t count(std::uint64_t number) const { return counts_[number]; }
  // Its length is 0 if it was left out.
  HuffmanTree::Path path(std::uint64_t number) const {
    return {words_[number] >> kDigitsShift,
            static_cast<unsigned>(words_[number] >> kLengthShift & 0xF)};
  }

  // Whether loaded members can be those of this tree.
  bool fits(const HuffmanTree& tree, std::uint64_t alphabet_size) const;

 private:
  friend struct Access;

  static constexpr unsigned kLengthShift = 40;
  static constexpr unsigned kDigitsShift = 44;

  static void members(auto& self, auto& visit) {
    visit("starts and paths", self.words_);
    visit("counts", self.counts_);
  }

  Storage<std::uint64_t> words_;
  PackedArray counts_;
};

}  // namespace rangemaj::detail
