// Builds the compact encoding, checks a loaded one, and fetches ahead for batches.
#include "majority/compact_encoding.hpp"

#include <algorithm>
#include <stdexcept>

#include "majority/detail/compact/search/searches.hpp"
#include "succinct/detail/common/isa/words.hpp"

namespace rangemaj {
namespace {

using detail::Search;
using detail::compact::kBatchGroup;

bool is_tuning(Tuning tuning) {
  return tuning == Tuning::small || tuning == Tuning::balanced || tuning == Tuning::fast;
}

}  // namespace

CompactEncoding::CompactEncoding(const detail::Symbols& symbols, Threshold tau,
                                 CompactOptions options)
    : EncodingBase(symbols.size(), tau), tuning_(options.tuning), two_colours_(symbols) {
  if (!is_tuning(tuning_)) throw std::invalid_argument("the tuning is not small, balanced or fast");
  if (two_colours_.in_use()) return;
  // Colours for 1/k serve every larger τ.
  array_ = detail::compact::RecolouredArray::of(symbols, tau.inverse(), tuning_, options.threads);
}

void CompactEncoding::search(Search& search) const {
  two_colours_.in_use() ? two_colours_.search(search) : search_array(array_, search);
}

// GCC drops a call of a function that only prefetches, unless it is inlined first.
RANGEMAJ_INLINE inline void CompactEncoding::prefetch(Range range, std::uint64_t min_count) const {
  const auto fetch_two_lines = [](const void* start) RANGEMAJ_INLINE {
    __builtin_prefetch(start);
    __builtin_prefetch(static_cast<const std::byte*>(start) + detail::kCacheLine);
  };
  const auto& [marks, colours, ceilings, heavy] = array_;
  if (marks.in_use()) {
    range = {marks.rank(detail::Portable{}, range.begin),
             marks.rank(detail::Portable{}, range.end)};
    if (range.end - range.begin < min_count) return;
  }
  for (const std::uint64_t position : {range.begin, range.end - 1}) {
    if (two_colours_.in_use()) {
      __builtin_prefetch(two_colours_.block_at(position));
      continue;
    }
    fetch_two_lines(colours.block_at(position));
    if (min_count < heavy.least_count()) continue;
    const auto around = heavy.grid().around(position);
    const auto sample = heavy.rows(around.region, 0).sample(around.before);
    __builtin_prefetch(sample.heads);
    fetch_two_lines(sample.row.bytes);
  }
}

// A group of ranges goes through three stages: the ceilings, fetching, and the search itself. The
// first two have no branch on what they read, so their misses overlap.
void CompactEncoding::query_batch(std::span<const Range> ranges, BatchAnswers& answers,
                                  const QueryOptions& options) const {
  const detail::Shape shape = shape_;
  answers.majorities_.clear();
  answers.slices_.assign(ranges.size(), {});
  for (std::size_t first = 0; first < ranges.size(); first += kBatchGroup) {
    std::size_t open[kBatchGroup];
    std::size_t count = 0;
    for (std::size_t i = first; i < std::min<std::size_t>(first + kBatchGroup, ranges.size());
         ++i) {
      const auto [begin, end] = ranges[i];
      shape.check(begin, end, options);
      open[count] = i;
      count += begin == end || rules_out(begin, end) ? 0 : 1;
    }
    for (std::size_t j = 0; j < count && array_.marks.in_use(); ++j) {
      array_.marks.prefetch(ranges[open[j]].begin);
      array_.marks.prefetch(ranges[open[j]].end);
    }
    std::uint64_t min_counts[kBatchGroup];
    for (std::size_t j = 0; j < count; ++j) {
      const Range range = ranges[open[j]];
      min_counts[j] = shape.min_count(range.end - range.begin, options);
      prefetch(range, min_counts[j]);
    }
    for (std::size_t j = 0; j < count; ++j) {
      const Range range = ranges[open[j]];
      Search query{range.begin, range.end, min_counts[j], &answers.majorities_};
      const std::size_t before = answers.majorities_.size();
      if (query.min_count <= query.length()) search(query);
      answers.slices_[open[j]] = {before, answers.majorities_.size()};
    }
  }
}

void CompactEncoding::validate() const {
  constexpr const char* kUneven = "the parts of the compact encoding differ in length";
  const auto& [marks, colours, ceilings, heavy] = array_;
  detail::require(is_tuning(tuning_), "the tuning is unknown");
  if (two_colours_.in_use()) return detail::require(two_colours_.covers(size()), kUneven);
  detail::require(marks.in_use() ? marks.covers(size(), colours.size()) : colours.size() == size(),
                  kUneven);
  detail::require(ceilings.covers(size()) && heavy.covers(colours), kUneven);
  // A query may keep a counter for each colour of that width.
  detail::require(colours.width() <= detail::ceil_lg(size()), "it has more colours than elements");
}

}  // namespace rangemaj
