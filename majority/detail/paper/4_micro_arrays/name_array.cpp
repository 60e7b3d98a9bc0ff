// Counts the names of a short range.
#include "majority/detail/paper/4_micro_arrays/name_array.hpp"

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

// Clearing this many counters in a row costs about as much as clearing one by its name.
constexpr std::uint64_t kClearedPerName = 32;

// A short range gets no more counters than this. Past it, its names are hashed.
constexpr std::uint64_t kMostIdleCounters = 1 << 16;

struct Counters {
  std::vector<std::uint32_t> by_name;
};

// A counter for each of `alphabet` names. They are all 0 between queries.
std::uint32_t* counters(std::uint64_t alphabet) {
  std::vector<std::uint32_t>& counts = thread_scratch<Counters>().by_name;
  if (counts.size() < alphabet) counts.resize(alphabet);
  return counts.data();
}

// Answers a search from the names that start at number `first`. One pass counts them. A second
// meets each majority at its leftmost position, and clears the counters.
inline RANGEMAJ_INLINE void scan_counted(const std::uint64_t* names, unsigned width,
                                         std::uint64_t first, std::uint32_t* counts,
                                         Search& search) {
  const auto counter = [=](std::uint64_t i) -> std::uint32_t& {
    return counts[read_narrow(names, i * width, width)];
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
  if (alphabet <= kClearedPerName * (last - i)) {
    std::fill_n(counts, alphabet, 0);
  } else {
    for (; i < last; ++i) counter(i) = 0;
  }
}

struct Cell {
  std::uint32_t name;  // plus one, or 0 in a free cell
  std::uint32_t count;
};

struct Cells {
  std::vector<Cell> by_hash;
};

// The same two passes, with counters for the range's own names only, under linear probing.
[[gnu::noinline]] void scan_hashed(const std::uint64_t* names, unsigned width, std::uint64_t first,
                                   Search& search) {
  std::vector<Cell>& cells = thread_scratch<Cells>().by_hash;
  cells.assign(std::bit_ceil(4 * search.length()), {});
  const auto counter = [&, hash = WordHash()](std::uint64_t i) -> std::uint32_t& {
    const std::uint32_t name = read_narrow(names, (first + i) * width, width) + 1;
    for (std::size_t place = hash(name);; ++place) {
      Cell& cell = cells[place & (cells.size() - 1)];
      if (cell.name != name && cell.name != 0) continue;
      cell.name = name;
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

void NameArray::scan(std::uint64_t first, Search& search) const {
  if (width_ == 0) {  // one symbol, whose names take no room and so must take no time
    ++search.probes;
    search.report(search.begin, search.length());
    return;
  }
  search.probes += search.length();
  const std::uint64_t alphabet = std::uint64_t{1} << width_;
  if (alphabet > kMostIdleCounters && alphabet > kClearedPerName * search.length()) {
    return scan_hashed(words_.data(), width_, first, search);
  }
  std::uint32_t* const counts = counters(alphabet);
  // No report may throw while a counter is set.
  if (!search.is_decision() && search.out->capacity() * search.min_count < search.length()) {
    search.out->reserve(std::min(search.length() / search.min_count, alphabet));
  }
  dispatch([&](auto)
               RANGEMAJ_INLINE { scan_counted(words_.data(), width_, first, counts, search); });
}

}  // namespace rangemaj::detail::paper
