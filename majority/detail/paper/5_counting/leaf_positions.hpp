// Where each element of a level's P stands in its extent, by one select at any τ.
//
// The appendix stops at counts, and a select through P takes lg(1/τ) / 4 steps. So the theorem's
// grouped path also keeps the intermediate encoding's vectors V(D, y), which are select-only and
// take O(n lg(1/τ)) bits in all.
//
// Below its last level, P's tree holds the elements slot by slot, and within a slot by quadruple
// and position. The vectors are concatenated in that same order. So a place in the leaves, which is
// what a batch finds, is also the number of the one to select. No offsets are needed.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "majority/detail/encoding_base.hpp"
#include "majority/detail/paper/1_candidates/decomposition.hpp"
#include "majority/detail/paper/2_pruning/concatenation.hpp"
#include "majority/detail/paper/common/vector_family.hpp"
#include "succinct/detail/wavelet/ordered/tree.hpp"

namespace rangemaj::detail::paper {

struct LeafVector {
  std::uint32_t quadruple;
  std::uint32_t slot;
};

// A level's vectors in the order of the leaves of `slots`.
std::vector<LeafVector> in_leaf_order(const Buckets<PlannedVector>& vectors,
                                      const OrderedTree& slots);

template <VectorFamily Vectors>
class LeafPositions {
 public:
  LeafPositions() = default;

  // `slots` is the tree of that level's P.
  LeafPositions(const Plan& plan, unsigned level, const OrderedTree& slots,
                VectorSettings settings);

  // Reports slots of `holder`, whose positions are places in the leaves, for an array of n > 0.
  void report(std::span<const FrequentSymbol> found, Quadruple holder, std::uint64_t n,
              Search& search) const;

  std::uint64_t count() const { return vectors_.count(); }

 private:
  friend struct detail::Access;

  using Bits = typename Vectors::SelectOnly;

  static void members(auto& self, auto& visit) { visit("bits", self.vectors_); }

  Bits vectors_;
};

template <VectorFamily Vectors>
LeafPositions<Vectors>::LeafPositions(const Plan& plan, unsigned level, const OrderedTree& slots,
                                      VectorSettings settings) {
  const std::vector<LeafVector> order = in_leaf_order(plan.vectors(level), slots);
  const std::uint64_t n = plan.size();
  auto builder =
      builder_for<Bits>(order.size() * vector_length(level, n), plan.ones(level), settings);
  for (std::uint64_t vector = 0; vector < order.size(); ++vector) {
    const Quadruple holder{level, order[vector].quadruple};
    const std::uint64_t origin = bit_of(0, holder, vector, n);
    plan.for_each_one(holder, order[vector].slot,
                      [&](std::uint64_t position) { builder.push_back(origin + position); });
  }
  vectors_ = std::move(builder).finish();
}

template <VectorFamily Vectors>
void LeafPositions<Vectors>::report(std::span<const FrequentSymbol> found, Quadruple holder,
                                    std::uint64_t n, Search& search) const {
  const std::uint64_t origin = holder.extent(n).begin;
  const std::uint64_t length = vector_length(holder.level, n);
  for (const FrequentSymbol& slot : found) {
    require(slot.position < count(), "a level's P and its vectors disagree");
    const std::uint64_t position = origin + vectors_.select(slot.position) % length;
    require(position >= search.begin && position < search.end, "a position is outside its range");
    search.report(position, slot.count);
  }
}

}  // namespace rangemaj::detail::paper
