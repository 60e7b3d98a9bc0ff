// The unchecked core of WaveletTree and of an Index's values: a 16-ary wavelet tree in which
// frequent symbols have their leaves near the root.
//
// The nodes of a depth lie side by side in one WaveletLevel, as in the wavelet matrix of Claude,
// Navarro and Ordóñez. If a depth has m inner nodes, then child d of its node x has the number
// d·m + x at the next depth, which is also the order in which the level sorts their elements. The
// lowest numbers are inner nodes and the others leaves, so the next level is simply shorter. No
// node needs a pointer, and the whole shape is a few numbers for each depth.
//
// A leaf's code is its number among all leaves, by depth. The tree knows symbols by these codes
// alone. The last level on a leaf's path sorts that leaf's elements into one run. We call the
// positions of that run the leaf's "places".
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "succinct/detail/common/symbols.hpp"
#include "succinct/detail/wavelet/huffman/shape.hpp"
#include "succinct/detail/wavelet/wavelet_level.hpp"
#include "succinct/frequent_symbol.hpp"

namespace rangemaj::detail {

// How often each of 0, ..., alphabet_size - 1 occurs. Requires that no other symbol does.
std::vector<std::uint64_t> count_symbols(const Symbols& symbols, std::uint64_t alphabet_size);

class HuffmanTree {
 public:
  // The nodes of one depth.
  struct Tier {
    std::uint64_t inner;
    std::uint64_t leaves;
    std::uint64_t first_code;  // that of its first leaf
    std::uint64_t most;        // the greatest count of any leaf that is at least this deep
  };

  // The digits from the root to a leaf, the first in the lowest four bits.
  struct Path {
    std::uint64_t digits;
    unsigned length;

    Digit operator[](unsigned depth) const {
      return digits >> kMaxDigitBits * depth & (kMaxArity - 1);
    }
  };

  HuffmanTree() : tiers_(Buffer<Tier>(1)) {}

  // shape.symbols[c] gets the code c. Beyond its result, the build takes a byte for each element.
  HuffmanTree(const Symbols& symbols, std::span<const std::uint64_t> counts,
              const HuffmanShape& shape);

  std::uint64_t size() const { return size_; }
  std::uint64_t code_count() const { return tiers().back().first_code + tiers().back().leaves; }
  std::span<const WaveletLevel> levels() const { return {levels_.data(), levels_.size()}; }
  std::span<const Tier> tiers() const { return {tiers_.data(), tiers_.size()}; }

  // Requires code < code_count(), as do the other calls that take one.
  Path path_of(std::uint64_t code) const {
    Path path{0, 0};
    while (code - tiers_[path.length].first_code >= tiers_[path.length].leaves) ++path.length;
    std::uint32_t number = tiers_[path.length].inner + code - tiers_[path.length].first_code;
    for (unsigned depth = path.length; depth-- > 1;) {
      const std::uint32_t inner = tiers_[depth].inner;
      path.digits = (path.digits | number / inner) << kMaxDigitBits;
      number %= inner;
    }
    path.digits |= number;
    return path;
  }

  // The code of a node that is not inner. Only an altered file has such a node that is no leaf.
  std::uint64_t code_of(unsigned depth, std::uint64_t number) const {
    const Tier& tier = tiers_[depth];
    require(number - tier.inner < tier.leaves, "a wavelet tree has elements outside its leaves");
    return tier.first_code + number - tier.inner;
  }

  // One path down or up (paths.cpp).

  // The code at i < size().
  std::uint64_t code_at(std::uint64_t i) const;

  // The first place of the code's leaf, plus the code's rank at i <= size().
  std::uint64_t to_leaf(std::uint64_t code, std::uint64_t i) const;

  // The same by the leaf's path, which must have a digit.
  RANGEMAJ_INLINE std::uint64_t follow_path(auto isa, Path path, std::uint64_t i) const {
    const WaveletLevel* const levels = levels_.data();
    // The digits are known, so each level's place is estimated first, and their misses overlap.
    const auto follow = [&](const WaveletLevel& root, unsigned length) RANGEMAJ_INLINE {
      const auto level = [&](unsigned depth) RANGEMAJ_INLINE -> const WaveletLevel& {
        return levels[depth].of_width(kMaxDigitBits);
      };
      root.prefetch(i);
      std::uint64_t estimate = root.estimate_down(path[0], i);
      for (unsigned depth = 1; depth < length; ++depth) {
        level(depth).prefetch(estimate);
        if (depth + 1 < length) estimate = level(depth).estimate_down(path[depth], estimate);
      }
      std::uint64_t at = root.down(isa, path[0], i);
      for (unsigned depth = 1; depth < length; ++depth) {
        level(depth).require_range(0, at);
        at = level(depth).down(isa, path[depth], at);
      }
      return at;
    };
    return levels[0].specialized([&](const WaveletLevel& root) RANGEMAJ_INLINE {
      // Bytes mostly take two levels, and gain from having no loops.
      return path.length == 2 ? follow(root, 2) : follow(root, path.length);
    });
  }

  // The position of the element at a place of the code's leaf.
  std::uint64_t from_leaf(std::uint64_t code, std::uint64_t place) const;

  // Many paths, level by level, so that their cache misses overlap (paths.cpp).

  // Sets each symbol to the code at its position. The second form also sets the count, to that of
  // the code from this position up to `end`.
  void codes_at(std::span<FrequentSymbol> items) const;
  void counts_from(std::span<FrequentSymbol> items, std::uint64_t end) const;

  // Turns each position from a place in the leaf of its symbol into a position of the sequence.
  void from_leaves(std::span<FrequentSymbol> items) const;

  // Sets out[code] to to_leaf(code, i) for all codes, visiting each node once.
  void to_leaves(std::uint64_t i, std::span<std::uint64_t> out) const;

  // The descent (descent.cpp). It finds the codes that occur in a range at least min_count times,
  // and at least once. The calls replace `out`, and require begin <= end <= size().

  // All those codes, in no particular order. Each position is still a place, for from_leaves.
  void frequent_leaves(std::uint64_t begin, std::uint64_t end, std::uint64_t min_count,
                       std::vector<FrequentSymbol>& out) const;

  // Whether there is such a code.
  bool has_frequent(std::uint64_t begin, std::uint64_t end, std::uint64_t min_count) const;

  // The n most frequent of them, in that order. Of equals the leftmost comes first. Unless
  // `with_positions`, it may pick any equals, and each position is `begin`. Returns whether a code
  // that it leaves out is as frequent as the last.
  bool top(std::uint64_t begin, std::uint64_t end, std::uint64_t n,
           std::vector<FrequentSymbol>& out, std::uint64_t min_count = 1,
           bool with_positions = true) const;

 private:
  friend struct Access;

  static void members(auto& self, auto& visit) {
    visit("size", self.size_);
    visit("tiers", self.tiers_);
    visit("levels", self.levels_);
  }
  void validate() const;

  std::uint64_t size_ = 0;
  Storage<Tier> tiers_;  // one more than the levels, since the deepest has leaves only
  List<WaveletLevel> levels_;
};

}  // namespace rangemaj::detail
