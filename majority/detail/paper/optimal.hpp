// The paper's optimal encoding, over any family of bit vectors. The folders beside this file are
// the steps of its proof, and the intermediate encoding needs only the first two.
//
//   1_candidates/     a range's majorities are among the O(1/τ) candidates of its quadruple
//   2_pruning/        a position pays for vectors on one level only, which bounds the space
//   3_pointers/       a candidate that was pruned is found without a search of the levels
//   4_micro_arrays/   the lowest levels, which would have too many pointers, are not needed
//   5_counting/       a candidate is counted in O(1) time, which bounds the query
//
// Bottom-up pruning hands every quadruple of at most Z elements to the micro-arrays. Above them,
// top-down pruning leaves each candidate of a quadruple either stored there or a pointer to the
// higher quadruple that stores it. A query counts the stored candidates of its quadruple and
// follows its pointers, so it never searches the levels.
//
// One of two paths holds the stored candidates: a Pătrașcu vector for each, or, for small τ, the
// appendix's M(D) and P. A probe is a rank or a select on a bit vector or on one level of P's
// trees, or the read of a pointer, of an element of a micro-array or of an entry of the table.
#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <utility>

#include "majority/detail/encoding_base.hpp"
#include "majority/detail/paper/3_pointers/pointers.hpp"
#include "majority/detail/paper/4_micro_arrays/lookup_table.hpp"
#include "majority/detail/paper/4_micro_arrays/rank_reduced.hpp"
#include "majority/detail/paper/4_micro_arrays/renamed.hpp"
#include "majority/detail/paper/5_counting/candidate_vectors.hpp"
#include "majority/detail/paper/5_counting/grouped_candidates.hpp"
#include "majority/detail/paper/common/guarded_search.hpp"
#include "majority/paper_options.hpp"
#include "succinct/detail/common/symbols.hpp"

namespace rangemaj::detail::paper {

// Makes the choices that `options` leaves open.
OptimalOptions settle(OptimalOptions options, const NumberedSymbols& symbols, Threshold tau);

// OptimalEncoding documents the public calls.
template <VectorFamily Vectors>
class Optimal : public EncodingBase<Optimal<Vectors>> {
 public:
  Optimal(const Symbols& symbols, Threshold tau, OptimalOptions options = {});

  using EncodingBase<Optimal>::size;

  OptimalOptions options() const { return options_; }
  bool in_micro_array(std::uint64_t begin, std::uint64_t end) const;

 protected:
  Optimal() = default;

 private:
  friend class EncodingBase<Optimal>;
  friend struct detail::Access;

  static constexpr const char* kName = "optimal";

  // The levels below this one are left to the micro-arrays.
  unsigned lowest_level() const;
  // Requires lowest_level() > 0.
  MicroLayout micro_layout() const { return {size(), lowest_level() - 1}; }
  bool is_grouped() const { return options_.verification == Verification::grouped; }

  // Calls `body` with the micro-arrays of the strategy in use.
  static auto with_micro_arrays(auto& self, auto body) {
    if (self.options_.strategy == MicroStrategy::renamed) return body(self.renamed_);
    if (self.options_.strategy == MicroStrategy::lookup_table) return body(self.table_);
    return body(self.copies_);
  }

  void search(Search& search) const;

  // Verifies the candidates that `own` stores, and then those that it points to.
  template <class Path>
  void verify_candidates(const Path& path, Quadruple own, Search& search) const {
    if (path.verify_all(own, search)) return;
    pointers_.for_each_batch(own, search,
                             [&](Quadruple holder, std::span<const std::uint32_t> slots) {
                               return path.verify(holder, slots, search);
                             });
  }

  // Only the strategy and the path in use are members.
  static void members(auto& self, auto& visit) {
    visit("shape", self.shape_);
    visit("Z", self.options_.z);
    visit("strategy", self.options_.strategy);
    require(self.options_.strategy != MicroStrategy::renamed || format_version(visit) >= 4,
            "an option is unknown");
    visit("candidate rule", self.options_.candidates);
    visit("verification", self.options_.verification);
    visit_flags(visit, "fixed superblocks", self.options_.fixed_superblocks,
                self.options_.asymptotic, self.options_.quick_selects);
    visit("top-down pruning", self.options_.top_down_pruning);
    visit("bottom-up pruning", self.options_.bottom_up_pruning);
    with_micro_arrays(self, [&](auto& arrays) { visit("micro-arrays", arrays); });
    if (self.is_grouped()) {
      GroupedCandidates<Vectors>::members(self.grouped_, visit, self.options_.asymptotic);
    } else {
      Access::members(self.vectors_, visit);
    }
    Access::members(self.pointers_, visit);
  }
  void validate() const;

  OptimalOptions options_;
  RankReduced copies_;
  LookupTable table_;
  Renamed renamed_;
  CandidateVectors<Vectors> vectors_;
  GroupedCandidates<Vectors> grouped_;
  Pointers<Vectors> pointers_;
};

template <VectorFamily Vectors>
Optimal<Vectors>::Optimal(const Symbols& symbols, Threshold tau, OptimalOptions options)
    : EncodingBase<Optimal>(symbols.size(), tau) {
  NumberedSymbols numbered = number_symbols(symbols);
  options_ = settle(options, numbered, tau);
  if (lowest_level() > 0) {
    if (options_.strategy == MicroStrategy::renamed) {
      renamed_ = Renamed(numbered, micro_layout());
    } else if (options_.strategy == MicroStrategy::lookup_table) {
      table_ = LookupTable(numbered, micro_layout(), tau, options_.candidates);
    } else {
      copies_ = RankReduced(numbered, micro_layout());
    }
  }
  const Plan plan(std::move(numbered), {.tau = tau,
                                        .rule = options_.candidates,
                                        .prune = options_.top_down_pruning,
                                        .pointers = true,
                                        .lowest_level = lowest_level()});
  VectorSettings settings = VectorSettings::of(size(), options_.asymptotic);
  if (options_.fixed_superblocks) settings.superblocks = Superblocks::fixed;
  if (options_.quick_selects) settings.compression = VectorSettings{}.compression;
  if (is_grouped()) {
    grouped_ = GroupedCandidates<Vectors>(plan, settings, options_.asymptotic);
  } else {
    vectors_ = CandidateVectors<Vectors>(plan, settings);
  }
  pointers_ = Pointers<Vectors>(plan, settings);
}

template <VectorFamily Vectors>
bool Optimal<Vectors>::in_micro_array(std::uint64_t begin, std::uint64_t end) const {
  this->shape_.check(begin, end, {});
  return begin < end && quadruple_of(begin, end).level < lowest_level();
}

template <VectorFamily Vectors>
unsigned Optimal<Vectors>::lowest_level() const {
  if (!options_.bottom_up_pruning) return 0;
  return std::min(level_count(options_.z / 4), level_count(size()));
}

template <VectorFamily Vectors>
void Optimal<Vectors>::search(Search& search) const {
  const Quadruple own = quadruple_of(search.begin, search.end);
  if (own.level >= lowest_level()) {
    guard_search(search, [&] {
      if (is_grouped()) return verify_candidates(grouped_, own, search);
      verify_candidates(vectors_, own, search);
    });
  } else {
    with_micro_arrays(*this, [&](const auto& arrays) { arrays.search(micro_layout(), search); });
  }
}

template <VectorFamily Vectors>
void Optimal<Vectors>::validate() const {
  validate_plan(size(), options_.candidates);
  require(options_.strategy >= MicroStrategy::rank_reduced &&
              options_.strategy <= MicroStrategy::renamed &&
              (is_grouped() || options_.verification == Verification::per_candidate),
          "an option is unknown");
  if (lowest_level() > 0) {
    const auto fit = [&](const auto& arrays) { return arrays.fits(micro_layout()); };
    require(with_micro_arrays(*this, fit), "the micro-arrays have the wrong size");
  }
  if (is_grouped()) {
    grouped_.check_against(size(), options_.asymptotic);
  } else {
    vectors_.check_against(size());
  }
  pointers_.check_against(size());
}

extern template class Optimal<PaperVectors>;

}  // namespace rangemaj::detail::paper
