// Top-down pruning: which candidates get a bit vector V(D, y), and where the others find one.
//
// A candidate y is inactive in a quadruple that overlaps a higher one that stores y. By the
// observation on extents, the higher one's vector covers it, so it needs at most a pointer. An
// active candidate is stored, and its occurrences in the quadruple sponsor the vector. A position
// thus sponsors vectors of one level only, which is what bounds the space.
//
// Symbols do not affect each other, and neither do stretches of one symbol that no candidate's
// extent joins. So the pruning runs for one stretch at a time, from left to right, which keeps it
// in the cache. Its result is a Plan, from which both encodings are written. That takes 4 bytes for
// each element, 4 for each vector and 5 for each pointer.
#pragma once

#include <cstdint>
#include <vector>

#include "majority/detail/paper/1_candidates/decomposition.hpp"
#include "majority/detail/paper/1_candidates/occurrences.hpp"
#include "majority/detail/paper/2_pruning/buckets.hpp"
#include "majority/paper_options.hpp"

namespace rangemaj::detail::paper {

struct PruningRules {
  Threshold tau;
  CandidateRule rule;
  bool prune = true;      // whether a stored candidate becomes inactive below
  bool pointers = false;  // whether inactive candidates are recorded
  unsigned lowest_level = 0;
};

// Throws FormatError unless a plan could have had this size and rule.
inline void validate_plan(std::uint64_t size, CandidateRule rule) {
  require(size <= kMaxPaperElements, "its size is past the limits");
  require(rule == CandidateRule::frequent || rule == CandidateRule::exact, "an option is unknown");
}

// The way from a quadruple to one of the three at most that overlap it on a higher level, as
// 3·(levels in between) + (which of the three).
inline std::uint8_t hop_between(Quadruple from, Quadruple to, std::uint64_t n) {
  return 3 * (to.level - from.level - 1) + (to.number - (from.span(n).begin >> (to.level + 1)));
}

inline Quadruple follow_hop(Quadruple from, unsigned hop, std::uint64_t n) {
  const unsigned level = from.level + 1 + hop / 3;
  return {level, (from.span(n).begin >> (level + 1)) + hop % 3};
}

struct __attribute__((packed)) PlannedPointer {
  std::uint32_t vector;  // its index in the level that the hop leads to
  std::uint8_t hop;
};

// A vector is planned as the index, among the occurrences, of its first one.
using PlannedVector = std::uint32_t;

class Plan {
 public:
  Plan(NumberedSymbols symbols, const PruningRules& rules);

  std::uint64_t size() const { return occurrences_.size(); }
  unsigned level_count() const { return levels_.size(); }

  const Buckets<PlannedVector>& vectors(unsigned level) const { return levels_[level].vectors; }
  const Buckets<PlannedPointer>& pointers(unsigned level) const { return levels_[level].pointers; }

  // The ones of all vectors of a level.
  std::uint64_t ones(unsigned level) const { return levels_[level].ones; }

  // Calls body(slot, position) for the ones of each vector of a quadruple, in order. A vector's
  // slot is its place among those of its quadruple. Requires that the level has a vector.
  template <class Body>
  void for_each_one(Quadruple quadruple, Body body) const {
    const std::uint64_t end = quadruple.extent(size()).end;
    std::uint32_t slot = 0;
    for (const PlannedVector vector : vectors(quadruple.level).of(quadruple.number)) {
      for_each_before(vector, end, [&](std::uint64_t position) { body(slot, position); });
      ++slot;
    }
  }

  // Calls body(position) for the ones of one of those vectors.
  template <class Body>
  void for_each_one(Quadruple quadruple, std::uint64_t slot, Body body) const {
    for_each_before(vectors(quadruple.level).of(quadruple.number)[slot],
                    quadruple.extent(size()).end, body);
  }

 private:
  struct Level {
    Buckets<PlannedVector> vectors;
    Buckets<PlannedPointer> pointers;
    std::uint64_t ones = 0;
  };
  struct Counter;
  struct Placer;

  template <class Body>
  void for_each_before(std::uint64_t occurrence, std::uint64_t end, Body body) const {
    const std::uint32_t* positions = occurrences_.data();
    do {
      body(positions[occurrence++]);
    } while (!occurrences_.is_boundary(occurrence) && positions[occurrence] < end);
  }

  Occurrences occurrences_;
  std::vector<Level> levels_;
};

}  // namespace rangemaj::detail::paper
