// Writes the micro-arrays' copies in rank space, and scans a range of one.
#include "majority/detail/paper/4_micro_arrays/rank_reduced.hpp"

#include <algorithm>
#include <bit>
#include <utility>
#include <vector>

#include "succinct/detail/common/isa/dispatch.hpp"
#include "succinct/detail/common/narrow_field.hpp"
#include "succinct/detail/common/scratch.hpp"
#include "succinct/detail/common/word_hash.hpp"

namespace rangemaj::detail::paper {
namespace {

// Clearing this many counters in a row costs about as much as clearing one by its rank.
constexpr std::uint64_t kClearedPerRank = 32;

// A short range gets no more counters than this. Past it, its ranks are hashed.
constexpr std::uint64_t kMostIdleCounters = 1 << 16;

unsigned widest_rank(MicroLayout layout) { return ceil_lg(std::min(layout.span(), layout.n)); }

struct Counters {
  std::vector<std::uint32_t> by_rank;
};

// A counter for each of `alphabet` ranks. They are all 0 between queries.
std::uint32_t* counters(std::uint64_t alphabet) {
  std::vector<std::uint32_t>& counts = thread_scratch<Counters>().by_rank;
  if (counts.size() < alphabet) counts.resize(alphabet);
  return counts.data();
}

// Answers a search from the ranks that start at number `first`. One pass counts them. A second
// meets each majority at its leftmost position, and clears the counters.
inline RANGEMAJ_INLINE void scan(const std::uint64_t* ranks, unsigned width, std::uint64_t first,
                                 std::uint32_t* counts, Search& search) {
  const auto counter = [=](std::uint64_t i) -> std::uint32_t& {
    return counts[read_narrow(ranks, i * width, width)];
  };
  const std::uint64_t last = first + search.length();
  const std::uint32_t min_count = search.min_count;
  std::uint32_t unreported = 0;
#pragma GCC unroll 4
  for (std::uint64_t i = first; i < last; ++i) unreported += ++counter(i) == min_count ? 1 : 0;

  std::uint64_t i = first;
  for (; unreported > 0; ++i) {
    const std::uint32_t count = std::exchange(counter(i), 0);
    if (count < min_count) continue;
    unreported = search.report(search.begin + (i - first), count) ? 0 : unreported - 1;
  }
  const std::uint64_t alphabet = std::uint64_t{1} << width;
  if (alphabet <= kClearedPerRank * (last - i)) {
    std::fill_n(counts, alphabet, 0);
  } else {
    for (; i < last; ++i) counter(i) = 0;
  }
}

struct Cell {
  std::uint32_t rank;  // plus one, or 0 in a free cell
  std::uint32_t count;
};

struct Cells {
  std::vector<Cell> by_hash;
};

// The same two passes, with counters for the range's own ranks only, under linear probing.
[[gnu::noinline]] void scan_hashed(const std::uint64_t* ranks, unsigned width, std::uint64_t first,
                                   Search& search) {
  std::vector<Cell>& cells = thread_scratch<Cells>().by_hash;
  cells.assign(std::bit_ceil(4 * search.length()), {});
  const auto counter = [&, hash = WordHash()](std::uint64_t i) -> std::uint32_t& {
    const std::uint32_t rank = read_narrow(ranks, (first + i) * width, width) + 1;
    for (std::size_t place = hash(rank);; ++place) {
      Cell& cell = cells[place & (cells.size() - 1)];
      if (cell.rank != rank && cell.rank != 0) continue;
      cell.rank = rank;
      return cell.count;
    }
  };
  std::uint64_t unreported = 0;
  for (std::uint64_t i = 0; i < search.length(); ++i) {
    unreported += ++counter(i) == search.min_count ? 1 : 0;
  }
  for (std::uint64_t i = 0; unreported > 0; ++i) {
    const std::uint32_t count = std::exchange(counter(i), 0);
    if (count < search.min_count) continue;
    unreported = search.report(search.begin + i, count) ? 0 : unreported - 1;
  }
}

}  // namespace

RankReduced::RankReduced(const NumberedSymbols& symbols, MicroLayout layout) {
  RankReducer reducer(symbols);
  for (std::uint64_t i = 0; i < layout.count() && width_ < widest_rank(layout); ++i) {
    width_ = std::max(width_, ceil_lg(reducer.reduce(layout.range(i), [](std::uint32_t) {})));
  }
  Buffer<std::uint64_t> words(padded_words(layout.elements() * width_));
  std::uint64_t offset = 0;
  for (std::uint64_t i = 0; i < layout.count(); ++i) {
    reducer.reduce(layout.range(i), [&, width = width_](std::uint32_t rank) {
      write_bits(words.data(), std::exchange(offset, offset + width), rank);
    });
  }
  ranks_ = std::move(words);
}

void RankReduced::search(MicroLayout layout, Search& search) const {
  if (width_ == 0) {  // one symbol, whose copies take no room and so must take no time
    ++search.probes;
    search.report(search.begin, search.length());
    return;
  }
  search.probes += search.length();
  const std::uint64_t number = layout.holding(search.begin);
  const std::uint64_t first = number * layout.span() + search.begin - layout.range(number).begin;
  const std::uint64_t alphabet = std::uint64_t{1} << width_;
  if (alphabet > kMostIdleCounters && alphabet > kClearedPerRank * search.length()) {
    return scan_hashed(ranks_.data(), width_, first, search);
  }
  std::uint32_t* const counts = counters(alphabet);
  // No report may throw while a counter is set.
  if (!search.is_decision() && search.out->capacity() * search.min_count < search.length()) {
    search.out->reserve(std::min(search.length() / search.min_count, alphabet));
  }
  dispatch([&](auto) RANGEMAJ_INLINE { scan(ranks_.data(), width_, first, counts, search); });
}

bool RankReduced::fits(MicroLayout layout) const {
  return width_ <= widest_rank(layout) && ranks_.size() == padded_words(layout.elements() * width_);
}

}  // namespace rangemaj::detail::paper
