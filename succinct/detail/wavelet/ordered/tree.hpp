// The unchecked core of OrderedWaveletTree and GroupedSequence: a balanced 16-ary wavelet tree over
// dense codes.
//
// A code is read as digits of four bits from the top; the root takes the one to four bits left
// over. A node holds the next digit of the elements whose codes share a prefix. The nodes of a
// depth lie side by side in one WaveletLevel, ordered by their prefixes read backwards, as in the
// wavelet matrix of Claude, Navarro and Ordóñez. So no node needs a pointer, and a step to a child
// is one rank. Below the last level the elements of each code are one run, its leaf.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "succinct/detail/wavelet/wavelet_level.hpp"
#include "succinct/frequent_symbol.hpp"

namespace rangemaj::detail {

class OrderedTree {
 public:
  // Positions of the sequence, of a level, or of the leaves.
  struct Run {
    std::uint64_t begin;
    std::uint64_t end;

    std::uint64_t size() const { return end - begin; }
  };

  static constexpr std::uint64_t kMaxCodes = std::uint64_t{1} << 32;
  static constexpr unsigned kMaxDepth = 8;

  static constexpr unsigned depth_for(unsigned bits) { return ceil_div(bits, kMaxDigitBits); }
  static constexpr unsigned width_at(unsigned bits, unsigned depth) {
    return depth > 0 ? kMaxDigitBits : (bits - 1) % kMaxDigitBits + 1;
  }

  OrderedTree() = default;

  // Requires codes below code_count <= kMaxCodes.
  OrderedTree(std::vector<std::uint32_t> codes, std::uint64_t code_count);

  std::uint64_t size() const { return size_; }
  std::uint64_t code_count() const { return code_count_; }
  std::span<const WaveletLevel> levels() const { return {levels_.data(), levels_.size()}; }

  // Throws std::out_of_range unless begin <= end <= size().
  void check_range(std::uint64_t begin, std::uint64_t end) const {
    if (begin > end || end > size_) [[unlikely]]
      refuse_sequence_range(begin, end, size_);
  }

  // The digit of `code` at a depth.
  Digit digit(std::uint64_t code, unsigned depth) const {
    return code >> kMaxDigitBits * (levels_.size() - 1 - depth) & (kMaxArity - 1);
  }

  // One path down (paths.cpp). Codes must be below code_count(), and ranges inside the sequence.

  // The code at i < size().
  std::uint64_t code_at(std::uint64_t i) const;

  // Where the code's elements of the range are in the leaves.
  Run run_in_leaf(std::uint64_t code, Run range) const;

  // The start of the code's leaf plus the code's rank at i <= size().
  std::uint64_t to_leaf(std::uint64_t code, std::uint64_t i) const {
    return run_in_leaf(code, {i, i}).begin;
  }

  // The j-th smallest code of the range. Requires j < range.size().
  std::uint64_t quantile(Run range, std::uint64_t j) const;

  // How many codes of the range are below `code`.
  std::uint64_t count_below(Run range, std::uint64_t code) const;

  // Many paths: to all frequent codes (tree.cpp), or to those of a set (sets.cpp).

  // Replaces `out` with the codes that occur in the range, at least min_count times, ascending.
  void frequent(std::uint64_t begin, std::uint64_t end, std::uint64_t min_count,
                std::vector<FrequentSymbol>& out) const;

  struct Traversal {
    bool found;
    std::uint64_t ranks;  // each on one level, for one digit or for all
  };

  // The same, but each position is the code's first place in the leaves. The second form asks only
  // for `codes`, and keeps their order. If `out` is null, both stop at the first that they find.
  Traversal frequent_leaves(std::uint64_t begin, std::uint64_t end, std::uint64_t min_count,
                            std::vector<FrequentSymbol>* out) const;
  Traversal frequent_leaves(std::uint64_t begin, std::uint64_t end,
                            std::span<const std::uint32_t> codes, std::uint64_t min_count,
                            std::vector<FrequentSymbol>* out) const;

  // Sets counts[k] to the frequency of codes[k] in the range.
  void frequencies(std::uint64_t begin, std::uint64_t end, std::span<const std::uint32_t> codes,
                   std::span<std::uint64_t> counts) const;

  // Turns positions in the leaves into positions in the sequence. It goes level by level, so that
  // the cache misses of different symbols overlap.
  void from_leaves(std::span<FrequentSymbol> found) const;

 private:
  friend struct Access;

  static void members(auto& self, auto& visit) {
    visit("size", self.size_);
    visit("code count", self.code_count_);
    visit("code bits", self.code_bits_);
    visit("levels", self.levels_);
  }
  void validate() const;

  std::uint64_t size_ = 0;
  std::uint64_t code_count_ = 0;
  unsigned code_bits_ = 0;
  List<WaveletLevel> levels_;
};

}  // namespace rangemaj::detail
