// The search of a range in which only a colour with a slot can be a majority.
//
// The samples leave some candidates, and a scan from each end of the range to a sample makes their
// counts exact. There are two ways to scan: few candidates are followed through the planes, and for
// many the stretches are decoded into a tally.
//
// If positions are wanted, the scan at the start goes on to a sample that has pointers. It meets
// some of the majorities, and the pointers lead to the others.
#include <algorithm>

#include "majority/detail/compact/isa/follow.hpp"
#include "majority/detail/compact/search/candidates.hpp"
#include "majority/detail/compact/search/searches.hpp"

namespace rangemaj::detail::compact {
namespace {

// Only an altered file has a count that exceeds its range, or a position from `end` on.
RANGEMAJ_INLINE inline Hits checked(Hits hits, const ColourSearch& search, std::uint64_t end) {
  std::uint64_t signs = 0;
  for (const auto [position, count] : hits.majorities) {
    signs |= (end - 1 - position) | (search.length() - count) | count;
  }
  require(signs >> 63 == 0, "the samples put an answer outside its range");
  return hits;
}

// The majorities among the first n candidates, without positions. exact(number, colour, count)
// corrects a count from the nearest samples.
RANGEMAJ_INLINE inline Hits counted(const Candidates& candidates, std::uint64_t n,
                                    const ColourSearch& search, const auto& exact) {
  Majority* const majorities = candidates.work().majorities.data();
  std::uint32_t* const colours = candidates.work().their_colours.data();
  const std::uint64_t begin = search.begin;
  const std::uint64_t least = search.min_count;
  std::uint64_t kept = 0;
  candidates.each(n, candidates.nearest_sample(),
                  [&](auto i, auto colour, auto sampled, auto) RANGEMAJ_INLINE {
                    const std::uint64_t count = exact(i, colour, sampled);
                    majorities[kept] = {begin, count};
                    colours[kept] = colour;
                    kept += count >= least ? 1 : 0;
                  });
  return {{majorities, kept}, colours};
}

// The same with positions. exact(number, colour, count) corrects a count from the pointing sample,
// and gives the first position, which is past that sample if the scan did not meet the colour. It
// returns those that were met, and puts the others in search.pointed.
RANGEMAJ_INLINE inline Hits located(const Candidates& candidates, ColourSearch& search,
                                    const auto& exact) {
  const std::uint64_t n = candidates.size();
  Majority* const majorities = candidates.work().majorities.data();
  std::uint32_t* const colours = candidates.work().their_colours.data();
  const std::uint64_t least = search.min_count;
  const std::uint64_t scanned = candidates.left(candidates.pointing_sample()).to;
  // Each list has room for n. To avoid a branch, a candidate that fails is written too, and the
  // next one overwrites it.
  std::uint64_t met = 0;
  std::uint64_t pointed = n;
  candidates.each(n, candidates.pointing_sample(),
                  [&](auto i, auto colour, auto sampled, auto pointer) RANGEMAJ_INLINE {
                    const auto [first, count] = exact(i, colour, sampled);
                    const std::uint64_t passes = count >= least ? 1 : 0;
                    const std::uint64_t missed = first >= scanned ? 1 : 0;
                    const std::uint64_t place = missed != 0 ? pointed : met;
                    majorities[place] = {missed != 0 ? pointer : first, count};
                    colours[place] = colour;
                    met += passes & ~missed;
                    pointed += passes & missed;
                  });
  search.pointed = {{majorities + n, pointed - n}, colours + n};
  return {{majorities, met}, colours};
}

// Follows the first n candidates through the planes. If positions are wanted, n must cover every
// candidate.
template <bool Positions, class Isa>
RANGEMAJ_INLINE inline Hits by_following(Isa isa, const BitPlanes& planes,
                                         const Candidates& candidates, std::uint64_t n,
                                         ColourSearch& search) {
  std::uint64_t* const colours = candidates.work().colours.data();
  std::uint64_t* const counts = candidates.work().counts.data();
  std::uint64_t* const firsts = candidates.work().firsts.data();
  const std::uint64_t sample = candidates.nearest_sample();
  candidates.each(n, sample, [=](auto i, auto colour, auto count, auto) RANGEMAJ_INLINE {
    colours[i] = colour;
    counts[i] = count;
  });
  count_each(isa, planes, candidates.left(sample), colours, n, counts);
  count_each(isa, planes, candidates.right(), colours, n, counts);
  if (!Positions) {
    return counted(candidates, n, search, [counts](auto i, auto, auto) { return counts[i]; });
  }

  std::uint64_t sought = 0;
  for (std::uint64_t i = 0, least = search.min_count; i < n; ++i) {
    sought |= firsts[i] = counts[i] >= least ? kNotFound : 0;
  }
  if (sought == 0) return {};
  std::fill_n(firsts + n, kLanes<Isa>, 0);
  const Stride left = candidates.left(candidates.pointing_sample());
  find_each(isa, planes, {left.from, left.to}, colours, n, firsts);
  return located(candidates, search, [firsts, counts](auto i, auto, auto) {
    return Majority{firsts[i], counts[i]};
  });
}

// Tallies `left`, which ends at the sample that the search needs, and the range's other end.
template <bool Positions>
RANGEMAJ_INLINE inline Hits by_tally(auto isa, const BitPlanes& planes,
                                     const Candidates& candidates, Stride left,
                                     ColourSearch& search) {
  Tally& tally = candidates.work().tally;
  tally.reserve(planes.width());
  const auto corrected = [counts = tally.counts.data()](auto, auto colour, std::uint64_t count) {
    return count + static_cast<std::int32_t>(counts[colour]);
  };
  tally.add(isa, planes, candidates.right());
  Hits hits;
  if (Positions) {
    candidates.each(candidates.size(), 0,
                    [&](auto, auto colour, auto, auto) { tally.firsts[colour] = left.to; });
    tally.locate(isa, planes, {left.from, left.to});
    hits = located(candidates, search, [&](auto i, auto colour, auto count) RANGEMAJ_INLINE {
      return Majority{tally.first(colour, left.from), corrected(i, colour, count)};
    });
  } else {
    tally.add(isa, planes, left);
    hits = counted(candidates, candidates.size(), search, corrected);
  }
  tally.clear();
  return hits;
}

template <bool Positions, class Isa>
RANGEMAJ_INLINE inline bool run(Isa isa, const RecolouredArray& array, ColourSearch& search,
                                bool may_follow) {
  const BitPlanes& planes = array.colours;
  Candidates candidates(array, search);
  const Stride left =
      candidates.left(Positions ? candidates.pointing_sample() : candidates.nearest_sample());
  const Stride right = candidates.right();
  // The ends are fetched while the samples are.
  for (const std::uint64_t position :
       {left.from, std::max(left.end(), left.from + 1) - 1, right.to - 1}) {
    __builtin_prefetch(planes.block_at(position));
    __builtin_prefetch(planes.block_at(position) + 8);
  }
  search.probes += candidates.list(isa);
  if (candidates.size() == 0) return true;
  search.probes += blocks_in(left) + blocks_in(right);

  // A decision needs one majority only, so it may follow just the first candidates.
  const bool few = candidates.size() <= kFewVectors * kLanes<Isa>;
  const bool follows = may_follow && (few || (!Positions && search.is_decision()));
  Hits hits;
  if (follows) {
    hits = by_following<Positions>(isa, planes, candidates,
                                   few ? candidates.size() : kFirstCandidates, search);
  }
  if (!follows || (!few && hits.majorities.empty())) {
    if (search.length() < left.length() + right.length()) return false;
    hits = by_tally<Positions>(isa, planes, candidates, left, search);
  }
  if (Positions) checked(search.pointed, search, search.in_array.end);
  report(search, search.wanted, checked(hits, search, search.end));
  return true;
}

}  // namespace

bool search_samples(const RecolouredArray& array, ColourSearch& search, bool may_follow) {
  const auto locate = [&](auto isa)
                          RANGEMAJ_INLINE { return run<true>(isa, array, search, may_follow); };
  const auto count = [&](auto isa)
                         RANGEMAJ_INLINE { return run<false>(isa, array, search, may_follow); };
  return search.wants_positions() ? dispatch(by_reference(locate)) : dispatch(by_reference(count));
}

}  // namespace rangemaj::detail::compact
