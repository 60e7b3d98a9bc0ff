// The input as the builders need it: symbols numbered by first appearance, and then each symbol's
// positions in order.
//
// Each step takes linear time. The numbers depend only on which elements are equal, and so do the
// encodings. Positions take 32 bits while building, which is where the limit on n comes from.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "succinct/detail/common/storage.hpp"
#include "succinct/detail/common/symbols.hpp"

namespace rangemaj::detail::paper {

// A level has up to two items for each element, and counts them in 32 bits.
inline constexpr std::uint64_t kMaxPaperElements = (std::uint64_t{1} << 31) - 1;

// How far a pass over the symbols looks for the entries of a table that it will need.
inline constexpr std::uint32_t kAhead = 32;

struct NumberedSymbols {
  Buffer<std::uint32_t> ids;
  std::uint32_t distinct = 0;
};

// Throws std::length_error past kMaxPaperElements. It takes at most 20 bytes for each element.
NumberedSymbols number_symbols(const Symbols& symbols);

// Splits each symbol into stretches, and numbers those by first appearance as if they were symbols.
// If a range of at most c·reach elements holds a symbol c times, those occurrences stay in one
// stretch. Requires reach < 2^31.
NumberedSymbols split_stretches(NumberedSymbols symbols, std::uint32_t reach);

// The positions of symbol 0, then those of symbol 1, and so on.
class Occurrences {
 public:
  explicit Occurrences(NumberedSymbols symbols);

  std::uint64_t size() const { return positions_.size(); }
  const std::uint32_t* data() const { return positions_.data(); }

  // Whether the positions of a symbol end before `index`. Requires 0 < index <= size().
  bool is_boundary(std::uint64_t index) const { return boundaries_[index]; }

  // Calls `body` with the positions of each symbol.
  template <class Body>
  void for_each_symbol(Body body) const {
    for (std::uint64_t first = 0, last = 1; first < size(); first = last++) {
      while (!is_boundary(last)) ++last;
      body(std::span(data() + first, data() + last));
    }
  }

 private:
  Buffer<std::uint32_t> positions_;
  std::vector<bool> boundaries_;
};

}  // namespace rangemaj::detail::paper
