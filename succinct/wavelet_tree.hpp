// A multi-ary wavelet tree, after Ferragina, Manzini, Mäkinen and Navarro, in the shape of a
// Huffman code: a sequence of n symbols with access, rank, select, a batch rank, and the frequent
// symbols of any range.
//
// A node has 16 children, and a query waits for memory once in each level that it visits. A symbol
// with a share p of the sequence is about lg(1/p)/4 levels deep, and never more than 15. The levels
// (succinct/detail/wavelet/huffman/tree.hpp) take about 1.15·H₀ bits per symbol. To these come a
// few bits for each distinct symbol (leaf_order.hpp), and a table of the values if they are sparse
// (alphabet.hpp).
//
// Symbols go in and come out as C++ converts them to std::uint64_t: a negative one may be passed as
// it is, and is cast back to its type. Positions count from 0, and ranges are half-open. One
// outside the sequence throws std::out_of_range.
#pragma once

#include <cstdint>
#include <vector>

#include "succinct/detail/wavelet/alphabet.hpp"
#include "succinct/detail/wavelet/huffman/tree.hpp"
#include "succinct/detail/wavelet/leaf_order.hpp"
#include "succinct/detail/wavelet/leaf_table.hpp"
#include "succinct/frequent_symbol.hpp"
#include "succinct/space.hpp"
#include "succinct/symbols_view.hpp"

namespace rangemaj {

// A compressed sequence that counts any symbol in any range.
class WaveletTree {
 public:
  // An empty sequence.
  WaveletTree() = default;

  // Takes any range of integers. Throws std::length_error past 2^32 distinct symbols.
  explicit WaveletTree(const SymbolsView& symbols);

  // The length of the sequence.
  std::uint64_t size() const { return tree_.size(); }

  // The symbol at i.
  std::uint64_t access(std::uint64_t i) const;

  // The same as access(i).
  std::uint64_t operator[](std::uint64_t i) const { return access(i); }

  // How often `symbol` occurs in [0, i). In a sequence of bytes, 0xe9 and '\xe9' are one symbol.
  std::uint64_t rank(std::uint64_t symbol, std::uint64_t i) const;

  // The position of occurrence number j, from 0. Throws std::out_of_range if there is none.
  std::uint64_t select(std::uint64_t symbol, std::uint64_t j) const;

  // The size of the alphabet: every symbol that occurs, and perhaps values between them that do
  // not.
  std::uint64_t alphabet_size() const { return alphabet_.size(); }

  // Symbol number k of the alphabet, in ascending order.
  std::uint64_t symbol(std::uint64_t k) const;

  // The batch rank: replaces `ranks` with rank(symbol(k), i) for each k, in one traversal. A short
  // sequence does not store where its leaves start, and takes a second traversal to find that. It
  // takes O(σ) time, and allocates nothing once warm.
  void rank_all(std::uint64_t i, std::vector<std::uint64_t>& ranks) const;

  // Replaces `out` with the symbols that occur in [begin, end) at least min_count times (and at
  // least once), ascending. It visits at most (end - begin)/min_count nodes a level, and allocates
  // nothing once warm.
  void frequent(std::uint64_t begin, std::uint64_t end, std::uint64_t min_count,
                std::vector<SymbolCount>& out) const;

  // The same with each symbol's leftmost position, which takes one select more.
  void frequent(std::uint64_t begin, std::uint64_t end, std::uint64_t min_count,
                std::vector<FrequentSymbol>& out) const;

  // Replaces `out` with the n most frequent symbols of [begin, end), or all if it has fewer: the
  // most frequent first, and of equals the leftmost. It visits about (end - begin)/c nodes a level,
  // where c is the n-th count, and allocates nothing once warm.
  void top(std::uint64_t begin, std::uint64_t end, std::uint64_t n,
           std::vector<FrequentSymbol>& out) const;

  // The bytes of everything that a query reads.
  std::uint64_t size_in_bytes() const { return space().bytes; }

  // The same bytes, as a tree of named parts.
  Space space() const;

 private:
  friend struct detail::Access;

  void check_range(std::uint64_t begin, std::uint64_t end) const;
  std::uint64_t code_of(std::uint64_t number) const;  // at least tree_.code_count() if it has none
  std::uint64_t symbol_of(std::uint64_t code) const {
    return alphabet_.symbol(order_.number(code));
  }
  void frequent_leaves(std::uint64_t begin, std::uint64_t end, std::uint64_t min_count,
                       bool with_positions, std::vector<FrequentSymbol>& out) const;
  std::uint64_t leaf_start(std::uint64_t number, std::uint64_t code) const;
  std::uint64_t general_rank(std::uint64_t symbol, std::uint64_t i) const;

  static void members(auto& self, auto& visit) {
    visit("alphabet", self.alphabet_);
    visit("leaf order", self.order_);
    visit("tree", self.tree_);
    visit("leaves", self.leaves_);
  }
  void validate() const;

  detail::Alphabet alphabet_;
  detail::LeafOrder order_;
  detail::HuffmanTree tree_;
  // Kept only while it is small beside the tree. Otherwise one more descent finds a leaf's start.
  detail::LeafTable leaves_;
};

}  // namespace rangemaj
