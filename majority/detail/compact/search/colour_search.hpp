// One query as the searches of a recoloured array see it, and how they hand their answers in.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "majority/detail/encoding_base.hpp"
#include "succinct/detail/common/isa/dispatch.hpp"

namespace rangemaj::detail::compact {

// What a caller wants to know of each majority, beside its count.
struct Wanted {
  bool positions = true;                          // If not, the answers' positions mean nothing.
  std::vector<std::uint32_t>* colours = nullptr;  // If given, it grows in step with the answers.
};

// Majorities, and the colour of each.
struct Hits {
  std::span<const Majority> majorities;
  const std::uint32_t* colours = nullptr;
};

// Its range and the positions that a search reports count the coloured elements only.
struct ColourSearch : Search {
  Wanted wanted;
  Range in_array;  // the same range, in all elements
  Hits pointed;    // further answers, whose positions the samples gave, and so are in the array

  bool wants_positions() const { return !is_decision() && wanted.positions; }

  // Records a majority, and says whether the search is over.
  bool report(std::uint64_t position, std::uint64_t count, std::uint32_t colour) {
    if (wanted.colours != nullptr) wanted.colours->push_back(colour);
    return Search::report(position, count);
  }
};

RANGEMAJ_INLINE inline void report(Search& search, Wanted wanted, Hits hits) {
  search.found |= !hits.majorities.empty();
  if (search.is_decision()) return;
  search.out->insert(search.out->end(), hits.majorities.begin(), hits.majorities.end());
  if (wanted.colours == nullptr) return;
  wanted.colours->insert(wanted.colours->end(), hits.colours,
                         hits.colours + hits.majorities.size());
}

}  // namespace rangemaj::detail::compact
