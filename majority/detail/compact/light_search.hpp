// Queries whose min_count is below kHeavyCount. Such a range has fewer than kHeavyCount·k elements,
// so all of its colours are counted, in O(k) time.
#pragma once

#include <algorithm>
#include <cstdint>
#include <utility>

#include "majority/detail/compact/answer_room.hpp"
#include "majority/detail/compact/candidates.hpp"

namespace rangemaj::detail {

// Up to 64 elements of one strip are compared with one another in registers.
template <class Isa>
RANGEMAJ_INLINE inline void search_window(const PlaneSpan& window, Search& search) {
  Majority spare[64 + kLanes];
  const auto write = [&](Majority* majorities) RANGEMAJ_INLINE {
    return frequent_in_window(Isa{}, window, search.min_count, majorities);
  };
  ++search.probes;
  // A constant size is filled without a call.
  if (window.width <= 3 || search.length() <= kLanes)
    return write_answer(search, kLanes, spare, write);
  write_answer(search, search.length() + kLanes, spare, write);
}

// Counts first, and scans again for the positions of the few colours that pass.
template <class Isa>
RANGEMAJ_INLINE inline void tally_then_find(const Candidates<Isa>& candidates) {
  const auto& [colours, scanner, search, work] = candidates;
  const std::uint64_t bound = scanner.tally(search.begin, search.end, work.table.data());
  const std::uint64_t n = drain_table(Isa{}, work.table.data(), bound, search.min_count,
                                      work.colours.data(), work.counts.data());
  search.found = n != 0;
  if (n == 0 || search.is_decision()) return;
  candidates.find({search.begin, search.end}, n);
  candidates.report(n);
}

// Keeps each colour's count and first position in one entry of the table, for when many pass.
template <class Isa>
RANGEMAJ_INLINE inline void count_and_locate(const Candidates<Isa>& candidates) {
  const auto& [colours, scanner, search, work] = candidates;
  std::uint32_t* table = work.table.data();
  const std::uint64_t begin = search.begin;
  const std::uint64_t bound =
      scanner.decode(begin, search.end, [table](std::uint32_t offset, std::uint32_t colour) {
        table[colour] = with_occurrence(table[colour], offset);
      });
  candidates.report_majorities(drain_located(Isa{}, table, std::max<std::uint64_t>(bound, 16),
                                             search.min_count, begin, work.entries.data(),
                                             work.majorities.data()));
}

// Counts, and walks the range again to take each count at its first position. This is for a range
// that is far shorter than the table.
template <class Isa>
RANGEMAJ_INLINE inline void count_those_met(const Candidates<Isa>& candidates) {
  const auto& [colours, scanner, search, work] = candidates;
  std::uint32_t* table = work.table.data();
  std::uint32_t* met = work.entries.data();
  const std::uint64_t length = search.length();
  scanner.decode(search.begin, search.end, [=](std::uint64_t offset, std::uint32_t colour) {
    met[offset] = colour;
    ++table[colour];
  });
  Majority* majorities = work.majorities.data();
  const std::uint64_t begin = search.begin;
  const std::uint64_t least = search.min_count;
  std::uint64_t n = 0;
  for (std::uint64_t i = 0; i < length; ++i) {
    const std::uint64_t count = std::exchange(table[met[i]], 0);
    majorities[n] = {begin + i, count};
    n += count >= least ? 1 : 0;
  }
  candidates.report_majorities(n);
}

template <class Isa>
RANGEMAJ_INLINE inline void search_light(const BitPlanes& colours, Search& search) {
  const Candidates<Isa> candidates(colours, search);
  candidates.note_scan(search.begin, search.end);
  const bool narrow = colours.width() <= 6 && colours.width() <= narrow_width(Isa{});
  if (!narrow && 8 * search.length() < std::uint64_t{1} << colours.width()) {
    count_those_met(candidates);
  } else if (!narrow && search.min_count <= 6 && search.length() <= 0xFFFF) {
    count_and_locate(candidates);
  } else {
    tally_then_find(candidates);
  }
}

}  // namespace rangemaj::detail
