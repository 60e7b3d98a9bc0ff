#include "majority/detail/paper/rank_reduced.hpp"

#include <algorithm>
#include <vector>

#include "succinct/isa/dispatch.hpp"

namespace rangemaj::detail::paper {
namespace {

// Clearing this many counters in a row costs about as much as clearing one by its rank.
constexpr std::uint64_t kClearedPerRank = 16;

// A counter for each of `alphabet` ranks. They are all 0 between queries.
std::uint32_t* counters(std::uint64_t alphabet) {
  thread_local std::vector<std::uint32_t> counts;
  if (counts.size() < alphabet) counts.resize(alphabet);
  return counts.data();
}

}  // namespace

RankReduced::RankReduced(const NumberedSymbols& symbols, MicroLayout layout) {
  Buffer<std::uint32_t> ranks;
  ranks.reserve(layout.elements());
  RankReducer reducer(symbols);
  for (std::uint64_t number = 0; number < layout.count(); ++number) {
    reducer.reduce(layout.range(number), [&](std::uint32_t rank) { ranks.push_back(rank); });
  }
  ranks_ = PackedArray::of(ranks);
}

void RankReduced::search(MicroLayout layout, Search& search) const {
  const std::uint64_t number = layout.holding(search.begin);
  const std::uint64_t first = number * layout.span() + search.begin - layout.range(number).begin;
  const std::uint64_t last = first + search.length();
  const std::uint64_t min_count = search.min_count;
  const std::uint64_t alphabet = std::uint64_t{1} << ranks_.width();
  std::uint32_t* const counts = counters(alphabet);
  // No report may throw while a counter is set.
  if (!search.is_decision()) search.out->reserve(std::min(search.length() / min_count, alphabet));
  search.probes += search.length();

  dispatch([&](auto) RANGEMAJ_INLINE {
    std::uint64_t unreported = 0;
    for (std::uint64_t i = first; i < last; ++i) unreported += ++counts[ranks_[i]] == min_count;
    std::uint64_t i = first;
    for (; unreported > 0; ++i) {
      const std::uint32_t count = std::exchange(counts[ranks_[i]], 0);
      if (count < min_count) continue;
      unreported = search.report(search.begin + (i - first), count) ? 0 : unreported - 1;
    }
    if (alphabet <= kClearedPerRank * (last - i)) {
      std::fill_n(counts, alphabet, 0);
    } else {
      for (; i < last; ++i) counts[ranks_[i]] = 0;
    }
  });
}

bool RankReduced::fits(MicroLayout layout) const {
  return ranks_.size() == layout.elements() &&
         ranks_.width() <= ceil_lg(std::min(layout.span(), layout.n));
}

}  // namespace rangemaj::detail::paper
