// Ranks and counts in a vector that has select alone, by binary search. Each select is a probe.
#pragma once

#include <algorithm>
#include <cstdint>

#include "majority/detail/encoding_base.hpp"

namespace rangemaj::detail::paper {

// The number of the first one at or after `position`, given that it is in [low, high].
std::uint64_t rank_by_select(const auto& vector, std::uint64_t position, std::uint64_t low,
                             std::uint64_t high, Search& search) {
  while (low < high) {
    const std::uint64_t middle = low + (high - low) / 2;
    ++search.probes;
    if (vector.select(middle) < position) {
      low = middle + 1;
    } else {
      high = middle;
    }
  }
  return low;
}

// The same, given only that it is at least `low`, and likely within `step` of it.
std::uint64_t rank_from(const auto& vector, std::uint64_t position, std::uint64_t low,
                        std::uint64_t step, Search& search) {
  for (; step < vector.count() - low; step *= 2) {
    ++search.probes;
    if (vector.select(low + step) >= position) {
      return rank_by_select(vector, position, low, low + step, search);
    }
    low += step + 1;
  }
  return rank_by_select(vector, position, low, vector.count(), search);
}

// Counts one candidate, whose bits for the range start at `from`, with `first` ones before them.
// Says whether the search is over.
bool verify_by_select(const auto& vector, std::uint64_t from, std::uint64_t first, Search& search) {
  const std::uint64_t ones = vector.count();
  const std::uint64_t to = from + search.length();
  const std::uint64_t enough = first + search.min_count;
  if (enough > ones) return false;
  ++search.probes;
  if (vector.select(enough - 1) >= to) return false;
  if (search.is_decision()) return search.report(0, 0);

  const std::uint64_t most = std::min(first + search.length(), ones);
  const std::uint64_t last = rank_by_select(vector, to, enough, most, search);
  ++search.probes;
  return search.report(search.begin + vector.select(first) - from, last - first);
}

}  // namespace rangemaj::detail::paper
