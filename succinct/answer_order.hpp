// The one order in which frequent symbols are listed.
#pragma once

#include <algorithm>
#include <cstdint>
#include <tuple>
#include <vector>

#include "succinct/frequent_symbol.hpp"

namespace rangemaj {

// Sorts anything that has a count and a position: the most frequent first, and of equals the
// leftmost.
struct MostFrequentFirst {
  // Whether a comes before b.
  bool operator()(const auto& a, const auto& b) const {
    return std::tie(b.count, a.position) < std::tie(a.count, b.position);
  }
};

namespace detail {

// Keeps the first n in that order. Returns whether that cuts a tie, that is, whether a dropped
// symbol is as frequent as a kept one. Where counts and positions are both equal, as when no
// positions were sought, the symbols' numbers decide.
inline bool keep_top(std::vector<FrequentSymbol>& counted, std::uint64_t n) {
  const auto comes_first = [](const FrequentSymbol& a, const FrequentSymbol& b) {
    const bool is_level = a.count == b.count && a.position == b.position;
    return is_level ? a.symbol < b.symbol : MostFrequentFirst{}(a, b);
  };
  const auto cut = counted.begin() + std::min<std::uint64_t>(n, counted.size());
  std::nth_element(counted.begin(), cut, counted.end(), comes_first);
  std::sort(counted.begin(), cut, comes_first);
  const bool cuts_tie = n > 0 && cut != counted.end() && cut[0].count == cut[-1].count;
  counted.erase(cut, counted.end());
  return cuts_tie;
}

}  // namespace detail
}  // namespace rangemaj
