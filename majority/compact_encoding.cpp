#include "majority/compact_encoding.hpp"

#include <algorithm>
#include <thread>

#include "majority/detail/compact/recolouring.hpp"
#include "majority/detail/compact/searcher.hpp"

namespace rangemaj {
namespace {

using detail::Search;

// A thread pays for its start from about this many elements on.
constexpr std::uint64_t kElementsPerThread = std::uint64_t{1} << 16;

unsigned threads_for(std::uint64_t size, unsigned asked) {
  const unsigned wanted = asked != 0 ? asked : std::thread::hardware_concurrency();
  return std::max<std::uint64_t>(1, std::min<std::uint64_t>(wanted, size / kElementsPerThread));
}

// What lg k + 2.5 bits an element leave beside the `spent` bytes, but at least 1/4 bit an element.
std::uint64_t bits_left(std::uint64_t size, std::uint64_t k, std::uint64_t spent) {
  constexpr std::uint64_t kFixedBytes = 256;  // the heavy counts' padding, and all scalars
  const unsigned whole = detail::floor_lg(k);
  const std::uint64_t lg_k_256ths = 256 * (whole - 1ULL) + (256 * k >> whole);  // a chord, so below
  const std::uint64_t budget = size * (lg_k_256ths + 640) / 256;
  return std::max(budget - std::min(budget, 8 * (spent + kFixedBytes)), size / 4);
}

}  // namespace

CompactEncoding::CompactEncoding(const detail::Symbols& symbols, Threshold tau,
                                 CompactOptions options)
    : EncodingBase(symbols.size(), tau) {
  // Colours for 1/k serve every larger τ, and below 1/n every τ gives the same answers.
  const std::uint64_t k = std::clamp<std::uint64_t>(size(), 1, tau.inverse());
  const unsigned threads = threads_for(size(), options.threads);
  const detail::Recolouring recolouring = detail::recolour(symbols, k, threads);
  if (recolouring.colours.width() <= 1) {
    two_colours_ = detail::TwoColours(recolouring.colours);
    return;
  }
  colours_ = recolouring.colours;
  ceilings_ = recolouring.ceilings;
  heavy_ = {recolouring, k, bits_left(size(), k, size_in_bytes()), threads};
}

void CompactEncoding::search_colours(Search& search) const {
  const bool one_strip = (search.begin ^ (search.end - 1)) < detail::BitPlanes::kStrip;
  if (search.length() <= 64 && one_strip) {
    detail::dispatch([this, &search]<class Isa>(Isa) RANGEMAJ_INLINE {
      detail::search_window<Isa>(detail::PlaneScanner<Isa>(colours_).span(search.begin, search.end),
                                 search);
    });
  } else if (search.min_count < detail::kHeavyCount) {
    detail::dispatch([this, &search]<class Isa>(Isa) RANGEMAJ_INLINE {
      detail::Searcher<Isa>(colours_, heavy_, search).light();
    });
  } else if (!detail::dispatch([this, &search](auto isa) RANGEMAJ_INLINE {
               return search_ends(isa, colours_, heavy_, search);
             })) {
    detail::dispatch([this, &search]<class Isa>(Isa) RANGEMAJ_INLINE {
      detail::Searcher<Isa>(colours_, heavy_, search).heavy();
    });
  }
}

void CompactEncoding::prefetch(const Search& search) const {
  const auto fetch = [](const void* start, std::uint64_t bytes) {
    for (std::uint64_t i = 0; i < bytes; i += detail::kCacheLine) {
      __builtin_prefetch(static_cast<const std::byte*>(start) + i);
    }
  };
  for (const std::uint64_t position : {search.begin, search.end - 1}) {
    if (two_colours_.in_use()) {
      two_colours_.prefetch(position);
      continue;
    }
    fetch(colours_.block_at(position), 2 * detail::kCacheLine);
    if (search.min_count < detail::kHeavyCount) continue;
    const auto samples = detail::RegionSamples::around(heavy_, position);
    fetch(samples.heads(), 1);
    fetch(samples.row(samples.at_or_before(position)).bytes, 2 * detail::kCacheLine);
  }
}

void CompactEncoding::query_batch(std::span<const Range> ranges, BatchAnswers& answers,
                                  const QueryOptions& options) const {
  // Each group goes through three stages, so that the misses of a stage overlap.
  constexpr std::size_t kGroup = 32;
  answers.majorities_.clear();
  answers.ends_.clear();
  for (std::size_t first = 0; first < ranges.size(); first += kGroup) {
    const auto group = ranges.subspan(first, std::min(kGroup, ranges.size() - first));
    Search searches[kGroup];
    std::size_t numbers[kGroup];
    std::size_t open = 0;
    for (std::size_t i = 0; i < group.size(); ++i) {
      const auto [begin, end] = group[i];
      const std::uint64_t min_count = shape_.min_count(begin, end, options);
      if (min_count - 1 >= end - begin) continue;
      searches[open] = {begin, end, min_count, &answers.majorities_};
      numbers[open] = first + i;
      open += two_colours_.in_use() || ceilings_.allow(begin, end, min_count) ? 1 : 0;
    }
    for (std::size_t i = 0; i < open; ++i) prefetch(searches[i]);
    answers.ends_.resize(first + group.size());
    std::size_t end = answers.majorities_.size();
    for (std::size_t i = 0; i < open; ++i) {
      two_colours_.in_use() ? two_colours_.search(searches[i]) : search_colours(searches[i]);
      answers.ends_[numbers[i]] = answers.majorities_.size();
    }
    for (std::size_t& range_end : std::span(answers.ends_).subspan(first)) {
      end = range_end = std::max(range_end, end);
    }
  }
}

void CompactEncoding::validate() const {
  detail::require(two_colours_.in_use() ? two_colours_.covers(size())
                                        : colours_.size() == size() && ceilings_.covers(size()) &&
                                              heavy_.covers(colours_),
                  "the parts of the compact encoding differ in length");
}

}  // namespace rangemaj
