// One query on the compact encoding, past the ceilings, by whichever of three ways is cheapest.
//
//   up to 64 elements      compare the window with itself, in registers
//   a light min_count      the range is shorter than kHeavyCount·k, so count all of its colours
//   a heavy min_count      take the slots that the samples outside the range leave in the running,
//                          correct their counts by a scan from the nearest sample to each end, and
//                          find the first position of those that pass
//
// A probe is one block of 64 colours scanned, or one row or counter read.
#pragma once

#include <algorithm>
#include <cstdint>

#include "majority/detail/compact/answer_room.hpp"
#include "majority/detail/compact/samples.hpp"
#include "majority/detail/compact/workspace.hpp"
#include "majority/detail/encoding_base.hpp"
#include "succinct/detail/plane_scanner.hpp"

namespace rangemaj::detail {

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

// The short cut for a heavy min_count where the slots are few and the samples as close as they get.
// Returns whether it has the answer.
inline bool search_ends(Portable, const BitPlanes&, const HeavyCounts&, Search&) { return false; }

#if RANGEMAJ_X86
RANGEMAJ_AVX512 inline bool search_ends(Avx512, const BitPlanes& colours, const HeavyCounts& heavy,
                                        Search& search) {
  constexpr std::uint64_t kMostSlots = 32;
  const std::uint64_t begin = search.begin;
  const std::uint64_t last = search.end - 1;
  const auto low = RegionSamples::around(heavy, begin);
  const auto high = RegionSamples::around(heavy, last);
  const std::uint64_t slots = std::min(low.slots(), high.slots());
  const unsigned width = colours.width_at(begin);
  if ((low.spacing() | high.spacing()) != 128 || slots > kMostSlots ||
      (last | 63) >= colours.size() || width != colours.width_at(last) ||
      width != colours.width_at(std::min(begin + 64, last))) {
    return false;
  }
  const EndBlocks blocks{width, colours.block_at(begin), colours.block_at(last), begin, search.end};
  const CounterRows low_rows{low.heads(), {}, low.row(low.nearest(begin))};
  const CounterRows high_rows{high.heads(), {}, high.row(high.nearest(last))};
  Majority spare[kMostSlots];
  std::uint64_t count = 0;
  const auto write = [&](Majority* majorities) RANGEMAJ_INLINE {
    count = settle_at_ends(low_rows, high_rows, slots, search.min_count, blocks, majorities);
    return count == kNotFound ? 0 : count;
  };
  search.probes += 5;
  slots <= kLanes ? write_answer(search, kLanes, spare, write)
                  : write_answer(search, ceil_div(slots, kLanes) * kLanes, spare, write);
  return count != kNotFound;
}
#endif

template <class Isa>
class Searcher {
 public:
  RANGEMAJ_INLINE Searcher(const BitPlanes& colours, const HeavyCounts& heavy, Search& search)
      : colours_(colours),
        scanner_(colours),
        heavy_(heavy),
        search_(search),
        work_(Workspace::of_this_thread(std::uint64_t{1} << colours.width())) {}

  RANGEMAJ_INLINE void light() {
    const unsigned width = colours_.width_at(search_.begin);
    search_.probes += blocks(search_.begin, search_.end);
    // A tally is quick on narrow planes, but leaves the positions to a second scan.
    const bool tally_pays = width <= std::min(6U, narrow_width(Isa{})) || search_.min_count > 8;
    if (std::uint64_t{1} << colours_.width() > 16 * search_.length() && !tally_pays)
      return count_those_met();
    if (search_.length() <= 0xFFFF && !tally_pays) return count_and_locate();
    const std::uint64_t bound = scanner_.tally(search_.begin, search_.end, work_.table.data());
    const std::uint64_t n = drain_table(Isa{}, work_.table.data(), bound, search_.min_count,
                                        work_.colours.data(), work_.counts.data());
    search_.found = n != 0;
    if (n == 0 || search_.is_decision()) return;
    find(search_.begin, search_.end, n);
    report(n);
  }

  RANGEMAJ_INLINE void heavy() {
    const std::uint64_t begin = search_.begin;
    const std::uint64_t end = search_.end;
    const auto low = RegionSamples::around(heavy_, begin);
    const auto high = RegionSamples::around(heavy_, end - 1);
    const std::uint64_t near_begin = low.nearest(begin);
    const std::uint64_t near_end = high.nearest(end);
    const Range sampled{std::min(low.position(near_begin), colours_.size()),
                        std::min(high.position(near_end), colours_.size())};
    __builtin_prefetch(colours_.block_at(begin));
    __builtin_prefetch(colours_.block_at(end - 1));

    search_.probes += 4;
    const Shortlist list{work_.slots.data(), work_.colours.data(), work_.counts.data()};
    std::uint64_t n =
        shortlist(Isa{}, {low.heads(), low.row(low.at_or_before(begin)), low.row(near_begin)},
                  {high.heads(), high.row(high.at_or_after(end)), high.row(near_end)},
                  std::min(low.slots(), high.slots()), search_.min_count, list);
    if (n == 0) return;
    if (search_.is_decision()) return decide(sampled, n);
    correct(sampled, 0, n);
    n = keep_at_least(Isa{}, list, n, search_.min_count);
    if (n != 0) locate(n);
  }

 private:
  static std::uint64_t blocks(std::uint64_t from, std::uint64_t to) {
    return (std::max(from, to) + 63) / 64 - std::min(from, to) / 64;
  }

  // One pass that keeps each colour's count and first position in one entry of the table.
  RANGEMAJ_INLINE void count_and_locate() {
    std::uint32_t* table = work_.table.data();
    const std::uint64_t begin = search_.begin;
    const std::uint64_t bound = scanner_.decode(
        begin, search_.end,
        [=](std::uint64_t position, const std::uint32_t* colours, std::uint64_t n) {
#pragma GCC unroll 8
          for (std::uint32_t i = 0; i < n; ++i) {
            table[colours[i]] = with_occurrence(table[colours[i]], position - begin + i);
          }
          return false;
        });
    report_all(drain_located(Isa{}, table, std::max<std::uint64_t>(bound, 16), search_.min_count,
                             begin, work_.entries.data(), work_.majorities.data()));
  }

  // The same for a range with far fewer elements than the table has entries.
  RANGEMAJ_INLINE void count_those_met() {
    std::uint32_t* table = work_.table.data();
    Majority* met = work_.majorities.data();  // with the colour in place of the count
    std::uint64_t distinct = 0;
    scanner_.decode(search_.begin, search_.end,
                    [&](std::uint64_t position, const std::uint32_t* colours, std::uint64_t n) {
                      for (std::uint64_t i = 0; i < n; ++i) {
                        met[distinct] = {position + i, colours[i]};
                        distinct += table[met[distinct].count]++ == 0 ? 1 : 0;
                      }
                      return false;
                    });
    const std::uint64_t least = search_.min_count;
    std::uint64_t n = 0;
    for (std::uint64_t i = 0; i < distinct; ++i) {
      const std::uint64_t count = std::exchange(table[met[i].count], 0);
      met[n] = {met[i].position, count};
      n += count >= least ? 1 : 0;
    }
    report_all(n);
  }

  // Turns the counts in `sampled` of the candidates [first, first + n) into those in the range.
  RANGEMAJ_INLINE void correct(Range sampled, std::uint64_t first, std::uint64_t n) {
    for (const auto& [from, to] :
         {Range{search_.begin, sampled.begin}, {sampled.end, search_.end}}) {
      search_.probes += blocks(from, to);
      scanner_.count(from, to, &work_.colours[first], n, &work_.counts[first], work_.table.data());
    }
  }

  // One vector of candidates goes first, as it often has a hit.
  RANGEMAJ_INLINE void decide(Range sampled, std::uint64_t n) {
    for (std::uint64_t first = 0, last = std::min<std::uint64_t>(n, kLanes);
         first < n && !search_.found; first = last, last = n) {
      correct(sampled, first, last - first);
      search_.found = std::any_of(&work_.counts[first], &work_.counts[last],
                                  [&](std::uint64_t count) { return count >= search_.min_count; });
    }
  }

  RANGEMAJ_INLINE bool find(std::uint64_t begin, std::uint64_t end, std::uint64_t n) {
    return scanner_.find(begin, end, work_.colours.data(), n, work_.firsts.data(),
                         work_.table.data());
  }

  RANGEMAJ_INLINE void report(std::uint64_t n) {
    Majority* majorities = work_.majorities.data();
    const std::uint64_t* firsts = work_.firsts.data();
    const std::uint64_t* counts = work_.counts.data();
    for (std::uint64_t i = 0; i < n; i += kLanes) {
      for (std::uint64_t j = i; j < i + kLanes; ++j) majorities[j] = {firsts[j], counts[j]};
    }
    report_all(n);
  }

  RANGEMAJ_INLINE void report_all(std::uint64_t n) {
    search_.found = n != 0;
    if (search_.is_decision()) return;
    search_.out->insert(search_.out->end(), work_.majorities.data(), work_.majorities.data() + n);
  }

  // A majority that is spread evenly shows within a few mean gaps, so scan that far first.
  RANGEMAJ_INLINE void locate(std::uint64_t n) {
    const std::uint64_t gaps =
        std::uint64_t{16} << floor_lg(search_.length()) >> floor_lg(search_.min_count);
    const std::uint64_t ahead = std::min(search_.begin + gaps, search_.end - 1);
    const auto samples = RegionSamples::around(heavy_, ahead);
    const std::uint64_t limit =
        std::min(samples.position(samples.at_or_before(ahead) + 1), search_.end);
    search_.probes += blocks(search_.begin, limit);
    if (find(search_.begin, limit, n)) [[likely]]
      return report(n);
    locate_stragglers(limit, n);
  }

  // The samples lead to the others. Those that begin in one stretch share its scan.
  RANGEMAJ_INLINE void locate_stragglers(std::uint64_t limit, std::uint64_t n) {
    Straggler* next = work_.stragglers.data();
    Straggler* last = next;
    for (std::uint64_t i = 0; i < n; ++i) {
      if (work_.firsts[i] != kNotFound) {
        search_.report(work_.firsts[i], work_.counts[i]);
      } else {
        *last++ = {first_stretch(heavy_, work_.slots[i], limit, search_.end, search_.probes),
                   work_.colours[i], work_.counts[i]};
      }
    }
    sort_by_stretch(next, last);
    while (next != last) {
      const Range stretch = next->stretch;
      std::uint64_t together = 0;
      for (; next != last && next->stretch == stretch; ++next, ++together) {
        work_.colours[together] = next->colour;
        work_.counts[together] = next->count;
      }
      search_.probes += blocks(stretch.begin, stretch.end);
      find(stretch.begin, stretch.end, together);
      report(together);
    }
  }

  const BitPlanes& colours_;
  PlaneScanner<Isa> scanner_;
  const HeavyCounts& heavy_;
  Search& search_;
  Workspace& work_;
};

}  // namespace rangemaj::detail
