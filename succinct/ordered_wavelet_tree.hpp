// A balanced wavelet tree, whose leaves are in the order of their symbols: a sequence with access,
// rank and select, and with the quantiles of any range, after Gagie, Navarro and Puglisi, "New
// algorithms on wavelet trees and applications to information retrieval" (2012).
//
// A node has 16 children, so σ distinct symbols take ⌈lg σ / 4⌉ levels, and a query takes one step
// in each (succinct/detail/wavelet/ordered/tree.hpp). The levels take about 1.15·⌈lg σ⌉ bits per
// symbol. To these comes a table of the values if they are sparse (alphabet.hpp).
//
// Symbols go in and come out as C++ converts them to std::uint64_t: a negative one may be passed as
// it is, and is cast back to its type. They are ordered as numbers, with a sign if their type had
// one. Positions count from 0, and ranges are half-open. One outside the sequence throws
// std::out_of_range.
#pragma once

#include <cstdint>
#include <optional>

#include "succinct/detail/wavelet/alphabet.hpp"
#include "succinct/detail/wavelet/ordered/tree.hpp"
#include "succinct/space.hpp"
#include "succinct/symbols_view.hpp"

namespace rangemaj {

// A sequence that finds the median, or any other quantile, of any range.
class OrderedWaveletTree {
 public:
  // An empty sequence.
  OrderedWaveletTree() = default;

  // Takes any range of integers. Throws std::length_error past 2^32 distinct symbols.
  explicit OrderedWaveletTree(const SymbolsView& symbols);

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

  // The j-th smallest symbol of [begin, end), from 0, with equal ones counted each time. Throws
  // std::out_of_range unless j < end - begin.
  std::uint64_t quantile(std::uint64_t begin, std::uint64_t end, std::uint64_t j) const;

  // How many symbols of [begin, end) are below `value`, which need not occur. If the values are
  // sparse, a binary search among them comes first.
  std::uint64_t count_below(std::uint64_t begin, std::uint64_t end, std::uint64_t value) const;

  // The least symbol of [begin, end) that is at least `value`, if there is one. It takes a
  // count_below and a quantile.
  std::optional<std::uint64_t> next_value(std::uint64_t begin, std::uint64_t end,
                                          std::uint64_t value) const;

  // The bytes of everything that a query reads.
  std::uint64_t size_in_bytes() const { return space().bytes; }

  // The same bytes, as a tree of named parts.
  Space space() const;

 private:
  friend struct detail::Access;

  std::uint64_t symbol_of(std::uint64_t code) const;

  static void members(auto& self, auto& visit) {
    visit("alphabet", self.alphabet_);
    visit("tree", self.tree_);
  }
  void validate() const;

  detail::Alphabet alphabet_;
  detail::OrderedTree tree_;
};

}  // namespace rangemaj
