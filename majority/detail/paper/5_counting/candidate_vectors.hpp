// The optimal encoding's per-candidate path, from "Using the faster ranking structure".
//
// A level has L_k and its vectors V(D, y), concatenated in one Pătrașcu vector. Two ranks count a
// candidate, and a select finds a majority's position. The vectors have up to O(1/τ) bits for each
// of their ones, so with superblocks of a fixed size their redundancy grows with 1/τ. That is the
// lemma for 1/τ = O(polylog n).
#pragma once

#include <algorithm>
#include <cstdint>
#include <span>

#include "majority/detail/paper/1_candidates/decomposition.hpp"
#include "majority/detail/paper/2_pruning/concatenation.hpp"
#include "majority/detail/paper/2_pruning/unary_counts.hpp"
#include "majority/detail/paper/common/by_level.hpp"
#include "majority/detail/paper/common/vector_family.hpp"

namespace rangemaj::detail::paper {

template <VectorFamily Vectors>
class CandidateVectors {
 public:
  CandidateVectors() = default;
  CandidateVectors(const Plan& plan, VectorSettings settings);

  // Both report the majorities among the candidates that `holder` stores, all of them or those in
  // `slots`, and say whether the search is over. The range must be in the holder's extent.
  bool verify_all(Quadruple holder, Search& search) const;
  bool verify(Quadruple holder, std::span<const std::uint32_t> slots, Search& search) const;

  // Throws FormatError unless the loaded parts suit an array of n elements.
  void check_against(std::uint64_t n) const;

 private:
  friend struct detail::Access;

  using Bits = typename Vectors::WithRank;

  bool verify_vector(Quadruple holder, std::uint64_t vector, Search& search) const;

  static void members(auto& self, auto& visit) {
    visit("n", self.n_);
    visit("L", self.counts_);
    visit("vectors", self.vectors_);
  }

  std::uint64_t n_ = 0;
  ByLevel<UnaryCounts<Vectors>> counts_;
  ByLevel<Bits> vectors_;
};

template <VectorFamily Vectors>
CandidateVectors<Vectors>::CandidateVectors(const Plan& plan, VectorSettings settings)
    : n_(plan.size()) {
  for (unsigned level = 0; level < plan.level_count(); ++level) {
    if (plan.vectors(level).empty()) continue;
    counts_.set(level, {plan.vectors(level).offsets(), settings});
    vectors_.set(level, concatenate<Bits>(plan, level, settings));
  }
}

template <VectorFamily Vectors>
bool CandidateVectors<Vectors>::verify_all(Quadruple holder, Search& search) const {
  if (!counts_.has(holder.level)) return false;
  const auto [first, end] = counts_[holder.level].items_of(holder.number, search);
  for (std::uint64_t vector = first; vector < end; ++vector) {
    if (verify_vector(holder, vector, search)) return true;
  }
  return false;
}

template <VectorFamily Vectors>
bool CandidateVectors<Vectors>::verify(Quadruple holder, std::span<const std::uint32_t> slots,
                                       Search& search) const {
  require(counts_.has(holder.level), "a pointer leads nowhere");
  const std::uint64_t first = counts_[holder.level].before(holder.number, search);
  return std::ranges::any_of(
      slots, [&](std::uint32_t slot) { return verify_vector(holder, first + slot, search); });
}

template <VectorFamily Vectors>
bool CandidateVectors<Vectors>::verify_vector(Quadruple holder, std::uint64_t vector,
                                              Search& search) const {
  const Bits& bits = vectors_[holder.level];
  const std::uint64_t from = bit_of(search.begin, holder, vector, n_);
  const auto [before, through] = bits.rank_pair(from, from + search.length());
  const std::uint64_t count = through - before;
  search.probes += 2;
  if (count < search.min_count) return false;
  if (search.is_decision()) return search.report(0, count);
  ++search.probes;
  return search.report(search.begin + bits.next_one(from) - from, count);
}

template <VectorFamily Vectors>
void CandidateVectors<Vectors>::check_against(std::uint64_t n) const {
  require(n_ == n, "its parts differ in length");
  validate_concatenation(counts_, vectors_, n);
}

}  // namespace rangemaj::detail::paper
