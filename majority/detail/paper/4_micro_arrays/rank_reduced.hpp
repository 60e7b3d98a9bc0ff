// The paper's first micro-array strategy: a copy of each micro-array in rank space, which a query
// scans.
//
// The copies follow one another in one packed array. Its width is that of the largest rank, at most
// lg Z, so they take at most 2·lg Z bits for each element, and a query takes O(Z) time.
#pragma once

#include "majority/detail/encoding_base.hpp"
#include "majority/detail/paper/4_micro_arrays/bottom_up_pruning.hpp"
#include "majority/detail/paper/4_micro_arrays/name_array.hpp"

namespace rangemaj::detail::paper {

class RankReduced {
 public:
  RankReduced() = default;
  RankReduced(const NumberedSymbols& symbols, MicroLayout layout);

  // Requires that the range belongs to the layout's level or a lower one.
  void search(MicroLayout layout, Search& search) const;

  // Whether loaded members suit the layout.
  bool fits(MicroLayout layout) const;

 private:
  friend struct detail::Access;

  static void members(auto& self, auto& visit) { NameArray::members(self.ranks_, visit, "ranks"); }

  NameArray ranks_;
};

}  // namespace rangemaj::detail::paper
