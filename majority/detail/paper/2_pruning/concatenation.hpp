// The concatenation of a level's bit vectors, which both encodings use.
//
// Every vector of a level is as long as an extent, or as the array if that is shorter, and starts
// at its extent's first element. A level can reach n/τ bits, so it is written from its ones alone.
#pragma once

#include <algorithm>
#include <cstdint>

#include "majority/detail/paper/2_pruning/top_down_pruning.hpp"
#include "majority/detail/paper/common/by_level.hpp"
#include "majority/detail/paper/common/vector_family.hpp"

namespace rangemaj::detail::paper {

inline std::uint64_t vector_length(unsigned level, std::uint64_t n) {
  return std::min(std::uint64_t{6} << level, n);
}

// Where vector number `vector` of a level has `position`, which is in the extent of `quadruple`.
inline std::uint64_t bit_of(std::uint64_t position, Quadruple quadruple, std::uint64_t vector,
                            std::uint64_t n) {
  return vector * vector_length(quadruple.level, n) + position - quadruple.extent(n).begin;
}

// The vectors V(D, y) of a level, in order of quadruple and slot. Requires that it has one.
template <class BitVector>
BitVector concatenate(const Plan& plan, unsigned level, VectorSettings settings) {
  const Buckets<PlannedVector>& vectors = plan.vectors(level);
  const std::uint64_t length = vector_length(level, plan.size());
  auto builder =
      builder_for<BitVector>(vectors.items().size() * length, plan.ones(level), settings);
  for (Quadruple quadruple{level, 0}; quadruple.number < vectors.quadruples(); ++quadruple.number) {
    const std::uint64_t origin =
        bit_of(0, quadruple, vectors.offsets()[quadruple.number], plan.size());
    plan.for_each_one(quadruple, [&](std::uint64_t slot, std::uint64_t position) {
      builder.push_back(origin + slot * length + position);
    });
  }
  return std::move(builder).finish();
}

// Requires of a loaded encoding of n elements that `counts` and `parts` have the same levels, and
// that the counts cover each level's quadruples.
template <class Counts, class Part>
void validate_counts(const ByLevel<Counts>& counts, const ByLevel<Part>& parts, std::uint64_t n) {
  require(counts.mask() == parts.mask() && counts.end() <= level_count(n), "a level is missing");
  for (unsigned level = 0; level < counts.end(); ++level) {
    require(!counts.has(level) || counts[level].quadruples() == quadruple_count(n, level),
            "a level has the wrong number of quadruples");
  }
}

template <class Counts, class BitVector>
void validate_concatenation(const ByLevel<Counts>& counts, const ByLevel<BitVector>& vectors,
                            std::uint64_t n) {
  validate_counts(counts, vectors, n);
  for (unsigned level = 0; level < counts.end(); ++level) {
    if (!counts.has(level)) continue;
    const std::uint64_t items = counts[level].items();
    require(vectors[level].size() == Uint128{items} * vector_length(level, n),
            "a level's vectors have the wrong length");
    // Ones take room in the file, so this bounds the vectors that a query can be made to visit.
    require(items <= vectors[level].count(), "a level has empty vectors");
  }
}

}  // namespace rangemaj::detail::paper
