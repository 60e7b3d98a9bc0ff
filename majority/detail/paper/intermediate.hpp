// The paper's intermediate encoding, over any family of bit vectors.
//
// It is the lemma of "Optimal Space with Suboptimal Query Time". Top-down pruning leaves some
// candidates of each quadruple a bit vector that marks their occurrences in its extent. A level
// keeps those vectors concatenated in one select-only vector, and counts them in L_k.
//
// A query visits the range's own quadruple and, on each higher level, the three at most that
// overlap it. It counts every vector there by binary search over select, onward from the vector
// before. Vectors of one symbol give the same first position, which is how duplicates are removed.
// Its probes are its selects, and m⌈lg m⌉ for sorting m answers to that end.
#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <utility>
#include <vector>

#include "majority/detail/encoding_base.hpp"
#include "majority/detail/paper/2_pruning/concatenation.hpp"
#include "majority/detail/paper/2_pruning/select_search.hpp"
#include "majority/detail/paper/2_pruning/unary_counts.hpp"
#include "majority/detail/paper/common/by_level.hpp"
#include "majority/detail/paper/common/guarded_search.hpp"
#include "majority/paper_options.hpp"
#include "succinct/detail/common/symbols.hpp"

namespace rangemaj::detail::paper {

// IntermediateEncoding documents the public calls.
template <VectorFamily Vectors>
class Intermediate : public EncodingBase<Intermediate<Vectors>> {
 public:
  Intermediate(const Symbols& symbols, Threshold tau, IntermediateOptions options = {});

  using EncodingBase<Intermediate>::size;

  IntermediateOptions options() const { return options_; }

 protected:
  Intermediate() = default;

 private:
  friend class EncodingBase<Intermediate>;
  friend struct detail::Access;

  using Bits = typename Vectors::SelectOnly;

  static constexpr const char* kName = "intermediate";

  void search(Search& search) const;
  void search_levels(Search& search) const;
  void search_level(unsigned level, std::uint64_t first, std::uint64_t last, Search& search) const;

  static void members(auto& self, auto& visit) {
    visit("shape", self.shape_);
    visit("candidate rule", self.options_.candidates);
    visit_flags(visit, "top-down pruning", self.options_.top_down_pruning,
                self.options_.asymptotic);
    visit("L", self.counts_);
    visit("vectors", self.vectors_);
  }
  void validate() const;

  IntermediateOptions options_;
  ByLevel<UnaryCounts<Vectors>> counts_;
  ByLevel<Bits> vectors_;
};

template <VectorFamily Vectors>
Intermediate<Vectors>::Intermediate(const Symbols& symbols, Threshold tau,
                                    IntermediateOptions options)
    : EncodingBase<Intermediate>(symbols.size(), tau), options_(options) {
  const Plan plan(number_symbols(symbols),
                  {.tau = tau, .rule = options.candidates, .prune = options.top_down_pruning});
  const VectorSettings settings = VectorSettings::of(size(), options.asymptotic);
  for (unsigned level = 0; level < plan.level_count(); ++level) {
    if (plan.vectors(level).empty()) continue;
    counts_.set(level, {plan.vectors(level).offsets(), settings});
    vectors_.set(level, concatenate<Bits>(plan, level, settings));
  }
}

template <VectorFamily Vectors>
void Intermediate<Vectors>::search(Search& search) const {
  guard_search(search, [&] { search_levels(search); });
}

template <VectorFamily Vectors>
void Intermediate<Vectors>::search_levels(Search& search) const {
  const Quadruple own = quadruple_of(search.begin, search.end);
  search_level(own.level, own.number, own.number, search);
  if (!options_.top_down_pruning) return;

  const Range span = own.span(size());
  std::uint64_t higher = vectors_.mask() & ~low_mask(own.level + 1);
  for (; higher != 0; higher &= higher - 1) {
    if (search.found && search.is_decision()) return;
    const unsigned level = std::countr_zero(higher);
    const std::uint64_t last = ((span.end - 1) >> (level + 1)) + 1;
    search_level(level, span.begin >> (level + 1),
                 std::min(last, quadruple_count(size(), level) - 1), search);
  }
  if (search.is_decision()) return;
  std::vector<Majority>& out = *search.out;
  search.probes += out.size() * ceil_lg(out.size());
  std::sort(out.begin(), out.end());
  out.erase(std::unique(out.begin(), out.end()), out.end());
}

// Verifies every vector of the quadruples from `first` to `last`, both included. The vectors lie
// in order, so each search but the first starts where the one before it ended.
template <VectorFamily Vectors>
void Intermediate<Vectors>::search_level(unsigned level, std::uint64_t first, std::uint64_t last,
                                         Search& search) const {
  if (!vectors_.has(level)) return;
  const Bits& bits = vectors_[level];
  const std::uint64_t mean_ones = bits.count() / (counts_[level].items() + 1) + 1;
  std::uint64_t rank = 0;
  std::uint64_t step = bits.count();
  std::uint64_t vector = counts_[level].before(first, search);
  for (std::uint64_t number = first; number <= last; ++number) {
    const std::uint64_t end = counts_[level].before(number + 1, search);
    for (; vector < end; ++vector) {
      const std::uint64_t from = bit_of(search.begin, {level, number}, vector, size());
      rank = rank_from(bits, from, rank, std::exchange(step, mean_ones), search);
      if (verify_by_select(bits, from, rank, search)) return;
    }
  }
}

template <VectorFamily Vectors>
void Intermediate<Vectors>::validate() const {
  validate_plan(size(), options_.candidates);
  validate_concatenation(counts_, vectors_, size());
}

extern template class Intermediate<PaperVectors>;

}  // namespace rangemaj::detail::paper
