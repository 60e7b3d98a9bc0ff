// Translates between the numbers of an Alphabet, which follow the symbols' order, and the codes of
// a HuffmanTree, which follow their depth.
//
// Within a depth the codes follow the symbols too. So the translation is a stable sort by depth,
// and that is what a WaveletLevel over the depths does: down gives the code, and up the number. It
// takes one to four bits for each number, and nothing if the tree is flat.
#pragma once

#include <cstdint>
#include <span>

#include "succinct/detail/wavelet/huffman/shape.hpp"
#include "succinct/detail/wavelet/wavelet_level.hpp"

namespace rangemaj::detail {

class LeafOrder {
 public:
  // Each number is its own code.
  LeafOrder() = default;

  // Sorts the symbols of each depth of `shape`. Numbers with no leaf get the highest codes.
  LeafOrder(HuffmanShape& shape, std::uint64_t alphabet_size);

  bool is_identity() const { return depths_.empty(); }
  bool fits(std::uint64_t alphabet_size, std::uint64_t codes) const {
    if (is_identity()) return codes == alphabet_size;
    return depths_.size() == 1 && depths_[0].size() == alphabet_size && codes <= alphabet_size;
  }

  // Both require an argument below the alphabet's size.
  std::uint64_t code(std::uint64_t number) const { return is_identity() ? number : sorted(number); }
  std::uint64_t number(std::uint64_t code) const { return is_identity() ? code : unsorted(code); }

  // Sets by_number[k] to by_code[code(k)] for all k, in linear time. Requires !is_identity().
  void unsort(std::span<const std::uint64_t> by_code, std::span<std::uint64_t> by_number) const;

 private:
  friend struct Access;

  std::uint64_t sorted(std::uint64_t number) const;
  std::uint64_t unsorted(std::uint64_t code) const;

  static void members(auto& self, auto& visit) { visit("depths", self.depths_); }

  List<WaveletLevel> depths_;  // one level or none
};

}  // namespace rangemaj::detail
