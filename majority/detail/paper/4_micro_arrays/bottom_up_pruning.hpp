// Bottom-up pruning: the quadruples of at most Z elements give way to micro-arrays.
//
// The micro-arrays are the quadruples of the highest such level, so each element is in at most two,
// and every range of that level or a lower one lies inside one. The quadruples at the two ends that
// hold nothing more than their neighbours are left out. rank_reduced.hpp and lookup_table.hpp are
// the paper's two ways to store them, and renamed.hpp stores the shared elements only once.
#pragma once

#include <algorithm>
#include <cstdint>

#include "majority/detail/paper/1_candidates/occurrences.hpp"
#include "majority/query.hpp"
#include "succinct/detail/common/bits.hpp"

namespace rangemaj::detail::paper {

// Requires 2^level <= n.
struct MicroLayout {
  std::uint64_t n;
  unsigned level;

  std::uint64_t span() const { return std::uint64_t{4} << level; }
  std::uint64_t count() const { return std::max<std::uint64_t>((n - 1) >> (level + 1), 1); }

  // A range with one more element would hold a whole block of the next level.
  std::uint64_t longest_range() const { return std::min(span() - 2, n); }

  // Only the last one can be shorter than span().
  Range range(std::uint64_t number) const {
    const std::uint64_t begin = number << (level + 1);
    return {begin, std::min(begin + span(), n)};
  }

  // The elements of all of them.
  std::uint64_t elements() const { return n + ((count() - 1) << (level + 1)); }

  // The one that holds the ranges that start at `begin`.
  std::uint64_t holding(std::uint64_t begin) const {
    return std::min(begin >> (level + 1), count() - 1);
  }
};

// Reduces one micro-array after another to rank space, with symbols ranked by first appearance.
class RankReducer {
 public:
  explicit RankReducer(const NumberedSymbols& symbols)
      : ids_(symbols.ids), ranks_(symbols.distinct) {}

  // Calls `body` with the rank of each element, and returns the number of distinct ones.
  template <class Body>
  std::uint32_t reduce(Range range, Body body) {
    std::uint32_t distinct = 0;
    for (std::uint64_t i = range.begin; i < range.end; ++i) {
      if (i + kAhead < ids_.size()) __builtin_prefetch(&ranks_[ids_[i + kAhead]]);
      std::uint32_t& rank = ranks_[ids_[i]];
      distinct += rank == 0 ? 1 : 0;
      rank = rank == 0 ? distinct : rank;
      body(rank - 1);
    }
    for (std::uint64_t i = range.begin; i < range.end; ++i) ranks_[ids_[i]] = 0;
    return distinct;
  }

 private:
  const Buffer<std::uint32_t>& ids_;
  Buffer<std::uint32_t> ranks_;  // of each symbol, from 1; all 0 between calls
};

}  // namespace rangemaj::detail::paper
