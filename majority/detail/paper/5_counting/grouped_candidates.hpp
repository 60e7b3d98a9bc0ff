// The optimal encoding's path for small τ, from the appendix's "Handling small values of τ".
//
// M(D) marks the positions of a quadruple's extent that hold any candidate that it stores, and P
// lists those candidates' slots. A level concatenates every M(D) in one Pătrașcu vector of about 3n
// bits, whatever τ is, and every P in one GroupedSequence. The paper locates an M(D) by L_k. Here
// every quadruple has one, so arithmetic locates it.
//
// Two ranks on M map a range into P, and one batch there counts all the slots asked for. The paper
// stops at counts. A position is the slot's first one in that part of P. By default it is found by
// a select through P's trees and one on M, which needs no more bits. The theorem's O(1) time for it
// takes LeafPositions.
#pragma once

#include <bit>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "majority/detail/encoding_base.hpp"
#include "majority/detail/paper/1_candidates/decomposition.hpp"
#include "majority/detail/paper/2_pruning/concatenation.hpp"
#include "majority/detail/paper/5_counting/leaf_positions.hpp"
#include "majority/detail/paper/common/by_level.hpp"
#include "majority/detail/paper/common/vector_family.hpp"
#include "succinct/detail/common/scratch.hpp"
#include "succinct/grouped_sequence.hpp"

namespace rangemaj::detail::paper {

template <VectorFamily Vectors>
class GroupedCandidates {
 public:
  GroupedCandidates() = default;
  GroupedCandidates(const Plan& plan, VectorSettings settings, bool keep_positions);

  // As those of CandidateVectors.
  bool verify_all(Quadruple holder, Search& search) const;
  bool verify(Quadruple holder, std::span<const std::uint32_t> slots, Search& search) const;
  void check_against(std::uint64_t n, bool keep_positions) const;

  // The positions are members only if they are kept.
  static void members(auto& self, auto& visit, bool keep_positions) {
    visit("n", self.n_);
    visit("M", self.marks_);
    visit("P", self.slots_);
    if (keep_positions) visit("vectors", self.positions_);
  }

 private:
  using Marks = typename Vectors::WithRank;

  struct FoundSlots {
    std::vector<FrequentSymbol> slots;
  };

  void add_level(const Plan& plan, unsigned level, VectorSettings settings);

  bool verify_batch(Quadruple holder, Search& search, auto... slots) const;

  std::uint64_t n_ = 0;
  ByLevel<Marks> marks_;
  ByLevel<GroupedSequence> slots_;
  ByLevel<LeafPositions<Vectors>> positions_;
};

// Calls body(bit of M, slot) for the marked positions of a level, in order.
template <class Body>
void for_each_mark(const Plan& plan, unsigned level, Body body) {
  const Buckets<PlannedVector>& vectors = plan.vectors(level);
  const std::uint64_t length = vector_length(level, plan.size());
  Buffer<std::uint64_t> marked(ceil_div(length, 64));
  Buffer<std::uint32_t> slots(length);
  for (Quadruple quadruple{level, 0}; quadruple.number < vectors.quadruples(); ++quadruple.number) {
    if (vectors.of(quadruple.number).empty()) continue;
    const std::uint64_t begin = quadruple.extent(plan.size()).begin;
    plan.for_each_one(quadruple, [&](std::uint32_t slot, std::uint64_t position) {
      marked[(position - begin) / 64] |= std::uint64_t{1} << (position - begin) % 64;
      slots[position - begin] = slot;
    });
    for (std::uint64_t w = 0; w < marked.size(); ++w) {
      for (std::uint64_t word = std::exchange(marked[w], 0); word != 0; word &= word - 1) {
        const std::uint64_t offset = 64 * w + std::countr_zero(word);
        body(quadruple.number * length + offset, slots[offset]);
      }
    }
  }
}

template <VectorFamily Vectors>
GroupedCandidates<Vectors>::GroupedCandidates(const Plan& plan, VectorSettings settings,
                                              bool keep_positions)
    : n_(plan.size()) {
  for (unsigned level = 0; level < plan.level_count(); ++level) {
    if (plan.vectors(level).empty()) continue;
    add_level(plan, level, settings);
    if (!keep_positions) continue;
    positions_.set(level, {plan, level, tree_of(slots_[level]), settings});
  }
}

template <VectorFamily Vectors>
void GroupedCandidates<Vectors>::add_level(const Plan& plan, unsigned level,
                                           VectorSettings settings) {
  auto marks = builder_for<Marks>(quadruple_count(n_, level) * vector_length(level, n_),
                                  plan.ones(level), settings);
  std::vector<std::uint32_t> slots;
  slots.reserve(plan.ones(level));
  for_each_mark(plan, level, [&](std::uint64_t bit, std::uint32_t slot) {
    marks.push_back(bit);
    slots.push_back(slot);
  });
  marks_.set(level, std::move(marks).finish());
  slots_.set(level, GroupedSequence(std::move(slots)));
}

// `slots` is one list of the slots asked for, or is left out to ask for all.
template <VectorFamily Vectors>
bool GroupedCandidates<Vectors>::verify_batch(Quadruple holder, Search& search,
                                              auto... slots) const {
  const Marks& marks = marks_[holder.level];
  const std::uint64_t from = bit_of(search.begin, holder, holder.number, n_);
  const auto [first, last] = marks.rank_pair(from, from + search.length());
  search.probes += 2;
  if (last - first < search.min_count) return false;

  const OrderedTree& tree = tree_of(slots_[holder.level]);
  tree.check_range(first, last);
  std::vector<FrequentSymbol>& found = thread_scratch<FoundSlots>().slots;
  const auto [any, ranks] = tree.frequent_leaves(first, last, slots..., search.min_count,
                                                 search.is_decision() ? nullptr : &found);
  search.probes += ranks;
  if (!any) return false;
  if (search.is_decision()) return search.report(0, 0);

  search.probes += found.size();
  if (positions_.has(holder.level)) {
    positions_[holder.level].report(found, holder, n_, search);
    return false;
  }
  search.probes += found.size() * tree.levels().size();
  tree.from_leaves(found);
  for (const FrequentSymbol& slot : found) {
    search.report(search.begin + marks.select(slot.position) - from, slot.count);
  }
  return false;
}

template <VectorFamily Vectors>
bool GroupedCandidates<Vectors>::verify_all(Quadruple holder, Search& search) const {
  return marks_.has(holder.level) && verify_batch(holder, search);
}

template <VectorFamily Vectors>
bool GroupedCandidates<Vectors>::verify(Quadruple holder, std::span<const std::uint32_t> slots,
                                        Search& search) const {
  require(marks_.has(holder.level), "a pointer leads nowhere");
  return verify_batch(holder, search, slots);
}

template <VectorFamily Vectors>
void GroupedCandidates<Vectors>::check_against(std::uint64_t n, bool keep_positions) const {
  require(n_ == n, "its parts differ in length");
  require(marks_.mask() == slots_.mask() && marks_.end() <= level_count(n), "a level is missing");
  require(!keep_positions || positions_.mask() == marks_.mask(), "a level is missing");
  for (unsigned level = 0; level < marks_.end(); ++level) {
    if (!marks_.has(level)) continue;
    require(marks_[level].size() == quadruple_count(n, level) * vector_length(level, n) &&
                marks_[level].count() == slots_[level].size(),
            "a level's M and P disagree");
    require(!keep_positions || positions_[level].count() == slots_[level].size(),
            "a level's P and its vectors disagree");
  }
}

}  // namespace rangemaj::detail::paper
