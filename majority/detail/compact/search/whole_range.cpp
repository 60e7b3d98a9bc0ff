// The searches that count every colour of their range. Such a range has O(k) elements, or is too
// short for the samples to pay.
#include <algorithm>
#include <array>
#include <numeric>

#include "majority/detail/compact/isa/follow.hpp"
#include "majority/detail/compact/isa/shortlist.hpp"
#include "majority/detail/compact/isa/window.hpp"
#include "majority/detail/compact/search/searches.hpp"
#include "majority/detail/compact/search/workspace.hpp"

namespace rangemaj::detail::compact {

// The answer first grows by all that the window could hold, and then shrinks to fit. So no branch
// waits for the number of majorities, and the processor can run ahead into the next query.
void search_window(const BitPlanes& colours, ColourSearch& search) {
  dispatch([&colours, &search](auto isa) RANGEMAJ_INLINE {
    const PlaneSpan window = colours.span(search.begin, search.end);
    ++search.probes;
    if (search.is_decision()) {
      Majority unused[64 + kMostLanes];
      search.found = frequent_in_window(isa, window, search.min_count, unused) != 0;
      return;
    }
    std::vector<Majority>& out = *search.out;
    const std::size_t before = out.size();
    out.resize(before + search.length() + kMostLanes);
    const unsigned n = frequent_in_window(isa, window, search.min_count, &out[before]);
    out.erase(out.begin() + before + n, out.end());
    if (search.wanted.colours == nullptr) return;
    for (const Majority& each : std::span(out).last(n)) {
      search.wanted.colours->push_back(colours[each.position]);
    }
  });
}

void search_planes(const BitPlanes& colours, ColourSearch& search) {
  constexpr std::size_t kRoom = (1 << kNarrowWidth) + kMostLanes;
  static constexpr auto kEveryColour = [] {
    std::array<std::uint64_t, kRoom> all{};
    std::iota(all.begin(), all.end(), 0);
    return all;
  }();
  dispatch([&colours, &search](auto isa) RANGEMAJ_INLINE {
    const std::uint64_t all = std::uint64_t{1} << colours.width();
    std::uint64_t counts[kRoom];
    for (std::uint64_t i = 0; i < all; i += kMostLanes) std::fill_n(counts + i, kMostLanes, 0);
    count_each(isa, colours, {search.begin, search.end}, kEveryColour.data(), all, counts);
    std::uint64_t passing[kRoom];
    std::uint64_t firsts[kRoom];
    std::uint64_t n = 0;
    for (std::uint64_t colour = 0; colour < all; ++colour) {
      passing[n] = colour;
      firsts[n] = kNotFound;
      n += counts[colour] >= search.min_count ? 1 : 0;
    }
    search.found = n != 0;
    if (n == 0 || search.is_decision()) return;
    if (search.wanted.positions) {
      for (std::uint64_t* array : {passing, firsts}) std::fill_n(array + n, kMostLanes, 0);
      find_each(isa, colours, {search.begin, search.end}, passing, n, firsts);
    }
    for (std::uint64_t i = 0; i < n; ++i) search.report(firsts[i], counts[passing[i]], passing[i]);
  });
}

void search_tally(const BitPlanes& colours, ColourSearch& search) {
  dispatch([&colours, &search](auto isa) RANGEMAJ_INLINE {
    const Range range{search.begin, search.end};
    const std::uint64_t least = search.min_count;
    const std::uint64_t counters = std::uint64_t{1} << colours.width();
    Workspace& work = Workspace::for_candidates(std::min(search.length(), counters));
    Tally& tally = work.tally;
    tally.reserve(colours.width());
    search.wants_positions() ? tally.locate(isa, colours, range)
                             : tally.add(isa, colours, {range.begin, range.end});

    Majority* const answers = work.majorities.data();
    std::uint32_t* const list = work.list.data();
    std::uint32_t* const counts = tally.counts.data();
    std::uint64_t n = 0;
    if (kSparseTally * search.length() < tally.bound) {
      decode(isa, colours, range, [&](std::uint64_t, std::uint32_t colour) {
        answers[n] = {tally.first(colour, range.begin), std::exchange(counts[colour], 0)};
        list[n] = colour;
        n += answers[n].count >= least ? 1 : 0;
      });
      tally.bound = 0;
    } else {
      n = shortlist(isa, counts, tally.bound, least, list);
      for (std::uint64_t i = 0; i < n; ++i) {
        answers[i] = {tally.first(list[i], range.begin), counts[list[i]]};
      }
      tally.clear();
    }
    report(search, search.wanted, {{answers, n}, list});
  });
}

void search_sorted(const BitPlanes& colours, ColourSearch& search) {
  std::uint64_t* const keys = Workspace::for_candidates(search.length()).colours.data();
  std::uint64_t* const end = keys + search.length();
  decode(Portable{}, colours, {search.begin, search.end},
         [keys, begin = search.begin](std::uint64_t position, std::uint64_t colour) {
           keys[position - begin] = colour << 32 | (position - begin);
         });
  std::sort(keys, end);
  for (std::uint64_t* run = keys; run != end;) {
    auto* const next = std::find_if(run, end, [run](auto key) { return (key ^ *run) >> 32 != 0; });
    const std::uint64_t count = next - run;
    const std::uint64_t first = search.begin + (*run & low_mask(32));
    if (count >= search.min_count && search.report(first, count, *run >> 32)) return;
    run = next;
  }
}

}  // namespace rangemaj::detail::compact
