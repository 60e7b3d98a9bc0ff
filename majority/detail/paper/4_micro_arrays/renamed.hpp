// All micro-arrays as one renamed array, which a query scans. This strategy is not in the paper.
//
// The paper's copies hold each element twice, since neighbouring micro-arrays overlap by half. But
// a scan only needs to know which elements of its range are equal, and the longest such range has
// W <= Z - 2 elements. So a symbol keeps its name if it occurs among the W - 1 before it, and
// otherwise takes a name that none of those has. Within any W elements in a row, names are then
// equal exactly where symbols are.
//
// The number of names is the greatest number of distinct symbols among any W elements in a row. So
// the array takes at most lg Z bits for each element, which is half the bound of the copies, and a
// query takes O(Z) time.
#pragma once

#include <cstdint>

#include "majority/detail/encoding_base.hpp"
#include "majority/detail/paper/4_micro_arrays/bottom_up_pruning.hpp"
#include "majority/detail/paper/4_micro_arrays/name_array.hpp"

namespace rangemaj::detail::paper {

// The names for a W of `window`, which must be at least 1. They are numbered from 0 with no gaps.
// It takes linear time.
NumberedSymbols rename_symbols(const NumberedSymbols& symbols, std::uint64_t window);

class Renamed {
 public:
  Renamed() = default;
  Renamed(const NumberedSymbols& symbols, MicroLayout layout);

  // As those of RankReduced.
  void search(MicroLayout /*layout*/, Search& search) const { names_.scan(search.begin, search); }
  bool fits(MicroLayout layout) const { return names_.fits(layout.n, layout.longest_range()); }

 private:
  friend struct detail::Access;

  static void members(auto& self, auto& visit) { NameArray::members(self.names_, visit, "names"); }

  NameArray names_;
};

}  // namespace rangemaj::detail::paper
