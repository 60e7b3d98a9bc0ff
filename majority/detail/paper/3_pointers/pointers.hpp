// The paper's "Pointers to higher levels": where each inactive candidate of a quadruple is stored.
//
// A pointer has O(lg lg n + lg(1/τ)) bits. Its high bits are a hop, which names a higher level and
// one of the quadruples there that overlap this one. Its low bits are the candidate's slot in that
// quadruple. A level packs its pointers at one width, and L'_k counts them. Those of a quadruple
// are sorted, so the ones that lead to the same quadruple form one batch.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "majority/detail/paper/2_pruning/concatenation.hpp"
#include "majority/detail/paper/2_pruning/top_down_pruning.hpp"
#include "majority/detail/paper/2_pruning/unary_counts.hpp"
#include "majority/detail/paper/common/by_level.hpp"
#include "majority/detail/paper/common/vector_family.hpp"
#include "succinct/detail/common/packed_array.hpp"
#include "succinct/detail/common/scratch.hpp"

namespace rangemaj::detail::paper {

// The pointers of one level.
struct PackedPointers {
  unsigned slot_bits = 0;
  PackedArray pointers;

  static void members(auto& self, auto& visit) {
    visit("slot bits", self.slot_bits);
    visit("packed", self.pointers);
  }
};

PackedPointers pack_pointers(const Plan& plan, unsigned level);

template <VectorFamily Vectors>
class Pointers {
 public:
  Pointers() = default;
  Pointers(const Plan& plan, VectorSettings settings);

  // Calls verify(holder, slots) for each higher quadruple that `from` points to, until it returns
  // true.
  template <class Verify>
  void for_each_batch(Quadruple from, Search& search, Verify verify) const {
    if (!counts_.has(from.level)) return;
    const auto& [slot_bits, pointers] = levels_[from.level];
    const auto [first, end] = counts_[from.level].items_of(from.number, search);
    std::vector<std::uint32_t>& slots = thread_scratch<Batch>().slots;
    for (std::uint64_t i = first; i < end;) {
      const std::uint64_t hop = pointers[i] >> slot_bits;
      require(hop / 3 + from.level + 1 < level_count(n_), "a pointer leads nowhere");
      slots.clear();
      for (; i < end && pointers[i] >> slot_bits == hop; ++i) {
        slots.push_back(pointers[i] & low_mask(slot_bits));
      }
      search.probes += slots.size();
      if (verify(follow_hop(from, hop, n_), std::span<const std::uint32_t>(slots))) return;
    }
  }

  // Throws FormatError unless the loaded parts suit an array of n elements.
  void check_against(std::uint64_t n) const;

 private:
  friend struct detail::Access;

  struct Batch {
    std::vector<std::uint32_t> slots;
  };

  static void members(auto& self, auto& visit) {
    visit("n", self.n_);
    visit("L'", self.counts_);
    visit("pointers", self.levels_);
  }

  std::uint64_t n_ = 0;
  ByLevel<UnaryCounts<Vectors>> counts_;
  ByLevel<PackedPointers> levels_;
};

template <VectorFamily Vectors>
Pointers<Vectors>::Pointers(const Plan& plan, VectorSettings settings) : n_(plan.size()) {
  for (unsigned level = 0; level < plan.level_count(); ++level) {
    if (plan.pointers(level).empty()) continue;
    counts_.set(level, {plan.pointers(level).offsets(), settings});
    levels_.set(level, pack_pointers(plan, level));
  }
}

template <VectorFamily Vectors>
void Pointers<Vectors>::check_against(std::uint64_t n) const {
  require(n_ == n, "its parts differ in length");
  validate_counts(counts_, levels_, n);
  for (unsigned level = 0; level < levels_.end(); ++level) {
    if (!levels_.has(level)) continue;
    const auto& [slot_bits, pointers] = levels_[level];
    require(pointers.size() == counts_[level].items() && slot_bits <= 32,
            "a level's pointers have the wrong size");
    // Pointers of no bits take no room in the file, which must bound a query's time.
    require(pointers.width() > 0 || pointers.size() <= counts_[level].quadruples(),
            "a quadruple repeats a pointer");
  }
}

}  // namespace rangemaj::detail::paper
