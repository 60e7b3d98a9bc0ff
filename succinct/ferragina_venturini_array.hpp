// An array of integers in nH_k + o(n lg σ) bits with O(1) access, after Ferragina and Venturini,
// "A simple storage scheme for strings achieving entropy bounds" (2007).
//
// The array is cut into blocks of b symbols. The distinct blocks are ranked by falling frequency,
// and the one of rank r gets binary string number r of ε, 0, 1, 00, 01, ... as its codeword. With
// b = ½ log_σ n the bound holds for every k = o(log_σ n) at once. Here lg σ is the width of the
// largest symbol.
//
//   codewords   those of all blocks, with nothing between them
//   starts      where the codewords of each group of 64 blocks start
//   lengths     the group's codeword lengths, as at most six bit planes of one word each
//   table       the block of each rank
//
// It differs from the paper in three ways, none of which makes it larger. Lengths stand in for
// offsets within a group, and popcounts add them up. The list of codewords may skip its shortest
// strings, when that saves a plane. And b is the paper's only if no other is found to be better.
//
// In a file, six numbers come first: n, the width of a symbol, its sign bit, b, the length s of the
// shortest codeword, and the number p of planes. Rank r is written as r + 2^s in binary, without
// its leading one. `codewords` and `lengths` are arrays of words, and the others are packed arrays.
// Bit i of a group's plane j is bit j of (the length of its codeword i) - s. A block has its first
// symbol in its lowest bits.
//
// An access reads a group's start and lengths, one codeword and one entry of the table.
#pragma once

#include <cstdint>
#include <span>

#include "succinct/detail/common/members.hpp"
#include "succinct/detail/common/packed_array.hpp"
#include "succinct/symbols_view.hpp"

namespace rangemaj {

namespace detail {
class BlockCode;
}

// An array of integers, compressed to its k-th order entropy.
class FerraginaVenturiniArray {
 public:
  // A `block_length` of 0 picks one. Throws std::invalid_argument if a block is over 64 bits.
  explicit FerraginaVenturiniArray(const SymbolsView& symbols, unsigned block_length = 0);

  // Symbol i, converted to std::uint64_t. Throws std::out_of_range past the end.
  std::uint64_t access(std::uint64_t i) const;

  // The same as access(i).
  std::uint64_t operator[](std::uint64_t i) const { return access(i); }

  // Fills `out` with the symbols from `begin` on, which is several times as fast as one by one.
  void access(std::uint64_t begin, std::span<std::uint64_t> out) const;

  // The length of the array.
  std::uint64_t size() const { return size_; }

  // The number of symbols that share a codeword.
  unsigned block_length() const { return block_length_; }

  // The bits of the largest symbol.
  unsigned symbol_width() const { return symbol_width_; }

  // Everything that an access reads, the table included.
  std::uint64_t size_in_bytes() const { return space().bytes; }

  // The same bytes, as a tree of named parts.
  Space space() const { return detail::space_of("Ferragina-Venturini array", *this); }

 private:
  friend struct detail::Access;

  FerraginaVenturiniArray() = default;

  // `code` was made from `symbols`.
  FerraginaVenturiniArray(const SymbolsView& symbols, const detail::BlockCode& code);

  void check_range(std::uint64_t begin, std::uint64_t count) const;
  std::uint64_t offset_of(std::uint64_t block) const;
  unsigned length_of(std::uint64_t block) const;
  std::uint64_t content_at(std::uint64_t offset, unsigned length) const;

  static void members(auto& self, auto& visit) {
    visit("size", self.size_);
    visit("symbol width", self.symbol_width_);
    visit("sign bit", self.sign_bit_);
    visit("block length", self.block_length_);
    visit("shortest codeword", self.shortest_);
    visit("planes", self.planes_);
    visit("codewords", self.codewords_);
    visit("starts", self.starts_);
    visit("lengths", self.lengths_);
    visit("table", self.table_);
  }
  void validate() const;

  std::uint64_t size_ = 0;
  unsigned symbol_width_ = 0;
  std::uint64_t sign_bit_ = 0;  // that of the symbols' type, or 0 if it is unsigned
  unsigned block_length_ = 1;
  unsigned shortest_ = 0;  // is subtracted from each length that is stored
  unsigned planes_ = 0;
  detail::Storage<std::uint64_t> codewords_;
  detail::PackedArray starts_;
  detail::Storage<std::uint64_t> lengths_;
  detail::PackedArray table_;
};

}  // namespace rangemaj
