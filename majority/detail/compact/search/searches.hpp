// The searches of a recoloured array, and the choice among them.
//
// All but search_marked take a range of the colours, and answer with positions among those. A probe
// is one row of samples read, or one block of 64 colours or marks in a stretch that is scanned.
#pragma once

#include <algorithm>
#include <cstdint>

#include "majority/detail/compact/constants.hpp"
#include "majority/detail/compact/recoloured_array.hpp"
#include "majority/detail/compact/search/colour_search.hpp"

namespace rangemaj::detail::compact {

// At most 64 colours of one strip are compared with one another in registers.
void search_window(const BitPlanes& colours, ColourSearch& search);

// Reads the samples at both ends, and follows few candidates through the planes if it `may_follow`.
// Returns false, with no answer, if a tally of the whole range would cost less.
bool search_samples(const RecolouredArray& array, ColourSearch& search, bool may_follow);

// Follows every colour through the planes. Requires a width of at most kNarrowWidth.
void search_planes(const BitPlanes& colours, ColourSearch& search);

// Decodes the range, and counts it in a table.
void search_tally(const BitPlanes& colours, ColourSearch& search);

// Decodes the range, and sorts it.
void search_sorted(const BitPlanes& colours, ColourSearch& search);

// Has `among_colours` search the marked elements of a range, and answers for the array.
using Chooser = void(const RecolouredArray& array, ColourSearch& search);
void search_marked(const RecolouredArray& array, Search& search, Wanted wanted,
                   Chooser* among_colours);

// About how many colours a search of such a range decodes.
inline std::uint64_t likely_scan(const RecolouredArray& array, std::uint64_t length,
                                 std::uint64_t min_count, bool with_positions) {
  if (min_count < array.heavy.least_count()) return length;
  const SampleGrid& grid = array.heavy.grid();
  const std::uint64_t quarters = 1 + (with_positions ? 2 << grid.pointer_shift : 1);
  return std::min(length, quarters * grid.spacing / 4);
}

// The ablation experiment leaves out one search at a time.
enum class Without { none, window, samples, planes, tally, sorting };

template <Without Off>
void choose_search(const RecolouredArray& array, ColourSearch& search) {
  const BitPlanes& colours = array.colours;
  const bool in_one_strip = (search.begin ^ (search.end - 1)) < BitPlanes::kStrip;
  if (Off != Without::window && search.length() <= 64 && in_one_strip) {
    return search_window(colours, search);
  }
  if (Off != Without::samples && search.min_count >= array.heavy.least_count() &&
      search_samples(array, search, Off != Without::planes)) {
    return;
  }
  search.probes += blocks_in({search.begin, search.end});
  if (Off != Without::planes && colours.width() <= kNarrowWidth) {
    return search_planes(colours, search);
  }
  const std::uint64_t counters = std::uint64_t{1} << colours.width();
  const bool too_many = counters > std::max(kLargestUsualTally, kSparsestTally * search.length());
  const bool sort = Off == Without::tally || (Off != Without::sorting && too_many);
  sort ? search_sorted(colours, search) : search_tally(colours, search);
}

template <Without Off = Without::none>
void search_array(const RecolouredArray& array, Search& search, Wanted wanted = {}) {
  ++search.probes;  // of the ceilings, which have not ruled the range out
  if (array.marks.in_use()) return search_marked(array, search, wanted, choose_search<Off>);
  ColourSearch inner{{search.begin, search.end, search.min_count, search.out},
                     wanted,
                     {search.begin, search.end},
                     {}};
  choose_search<Off>(array, inner);
  search.found = inner.found;
  search.probes += inner.probes;
  if (!inner.pointed.majorities.empty()) report(search, wanted, inner.pointed);
}

}  // namespace rangemaj::detail::compact
