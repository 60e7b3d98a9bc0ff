// Gives the symbols of a sequence dense codes, in their order, whatever their values.
//
// A symbol's offset is its distance from the least one. Where the offsets are nearly dense they are
// the codes, and nothing is stored. Otherwise a sorted table lists the σ offsets that occur, and a
// hash table of 1.5σ codes finds one, mostly at once. Its hash has no secret, so that the saved
// bytes depend on the input alone. Keys may therefore be made to collide. So one that finds no slot
// in a few steps is left out, and is found by a binary search in the sorted table.
//
// A file holds four numbers: whether the symbols have a sign, whether they are bytes, the least
// symbol, and the number of codes. The sorted table and the hash table follow as packed arrays.
// Both are empty if the offsets are the codes.
#pragma once

#include <cstdint>
#include <vector>

#include "succinct/detail/common/packed_array.hpp"
#include "succinct/detail/common/symbols.hpp"

namespace rangemaj::detail {

class Alphabet {
 public:
  // How many codes may go unused: at most 15 for each symbol, or any number.
  enum class Gaps { few, any };

  Alphabet() = default;

  // Throws std::length_error past 2^32 distinct symbols.
  Alphabet(const Symbols& symbols, Gaps gaps);

  // The number of codes: at least σ, and at most 2^32.
  std::uint64_t size() const { return size_; }

  // Whether code() is a subtraction.
  bool is_dense() const { return offsets_.empty(); }

  // At least size() if the symbol has no code. A byte may be spelled with a sign or without.
  std::uint64_t code(std::uint64_t symbol) const {
    std::uint64_t offset = symbol - least_;
    if (is_bytes_ && symbol + 128 < 128 + 256) offset %= 256;
    return is_dense() ? offset : look_up(offset);
  }

  // How many codes stand for symbols below `value`, which has a sign if the symbols have.
  std::uint64_t codes_below(std::uint64_t value) const;

  // Requires code < size().
  std::uint64_t symbol(std::uint64_t code) const {
    return least_ + (is_dense() ? code : offsets_[code]);
  }

  // Requires that every symbol has a code.
  std::vector<std::uint32_t> encode(const Symbols& symbols) const;

 private:
  friend struct Access;

  void tabulate(const std::vector<std::uint64_t>& offsets);
  std::uint64_t look_up(std::uint64_t offset) const;
  std::uint64_t offsets_below(std::uint64_t offset) const;

  static void members(auto& self, auto& visit) {
    visit("signed", self.is_signed_);
    visit("bytes", self.is_bytes_);
    visit("least", self.least_);
    visit("size", self.size_);
    visit("offsets", self.offsets_);
    visit("slots", self.slots_);
  }
  void validate() const;

  bool is_signed_ = false;
  bool is_bytes_ = false;
  std::uint64_t least_ = 0;
  std::uint64_t size_ = 0;
  PackedArray offsets_;
  PackedArray slots_;  // codes, under linear probing; size_ marks a free slot
};

}  // namespace rangemaj::detail
