// What the sequences report about a symbol of a range.
#pragma once

#include <compare>
#include <cstdint>

namespace rangemaj {

struct SymbolCount {
  std::uint64_t symbol;
  std::uint64_t count;  // in the range

  auto operator<=>(const SymbolCount&) const = default;
};

struct FrequentSymbol {
  std::uint64_t symbol;
  std::uint64_t count;     // in the range
  std::uint64_t position;  // its leftmost one in the range

  auto operator<=>(const FrequentSymbol&) const = default;
};

}  // namespace rangemaj
