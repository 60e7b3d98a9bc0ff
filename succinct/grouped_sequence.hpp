// The grouped sequence of Gawrychowski and Nicholson's appendix: n symbols from [0, σ) in
// O(n lg σ) bits, with the frequencies of a set Y in a range in O(|Y| + σ/lg n) time.
//
// Consecutive symbols form groups. An upper wavelet tree holds each element's group, and a lower
// one each element's place in its group, group after group. One traversal of the upper tree maps
// the range into every group, and then a symbol costs O(1) ranks in the lower tree.
//
// A group has 256 symbols, which is at least the paper's ⌈lg n⌉, so that the lower tree is the last
// two levels of an OrderedTree, and the upper tree the rest. The traversal skips the groups that Y
// does not touch, and takes at most σ/240 + 6 steps in the upper tree and two for each symbol in
// the lower. The space is about 1.15·⌈lg σ⌉ bits per symbol.
//
// The lemma gives no positions. Each one reported here costs a select through both trees:
// ⌈lg σ / 4⌉ steps, not O(1).
//
// Ranges are half-open, and one outside the sequence throws std::out_of_range. Y may list any
// symbols in any order, but the bound is for ascending order; otherwise each costs ⌈lg σ / 4⌉
// steps. No query allocates once its output is warm.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "succinct/detail/wavelet/ordered/tree.hpp"
#include "succinct/frequent_symbol.hpp"
#include "succinct/space.hpp"
#include "succinct/symbols_view.hpp"

namespace rangemaj {

class GroupedSequence;

namespace detail {
// Its unchecked core, whose traversals count their steps and can stop at the leaves.
const OrderedTree& tree_of(const GroupedSequence& sequence);
}  // namespace detail

// A sequence that counts a whole set of symbols in a range at once.
class GroupedSequence {
 public:
  // An empty sequence.
  GroupedSequence() = default;

  // Takes any range of integers from [0, 2^32), and throws std::invalid_argument on others.
  explicit GroupedSequence(const SymbolsView& symbols);

  // The same, reusing the vector's memory while it builds.
  explicit GroupedSequence(std::vector<std::uint32_t>&& symbols);

  // The length of the sequence.
  std::uint64_t size() const { return tree_.size(); }

  // σ: the greatest symbol plus one.
  std::uint64_t alphabet_size() const { return tree_.code_count(); }

  // Sets counts[k] to the frequency of symbols[k] in [begin, end). Throws std::invalid_argument if
  // the two differ in length.
  void frequencies(std::uint64_t begin, std::uint64_t end, std::span<const std::uint32_t> symbols,
                   std::span<std::uint64_t> counts) const;

  // Replaces `out` with those of `symbols` that occur in [begin, end) at least min_count times (and
  // at least once), in their order. Groups with fewer elements in the range are skipped.
  void frequent(std::uint64_t begin, std::uint64_t end, std::span<const std::uint32_t> symbols,
                std::uint64_t min_count, std::vector<FrequentSymbol>& out) const;

  // The same for all symbols, ascending. It visits at most (end - begin)/min_count nodes a level.
  void frequent(std::uint64_t begin, std::uint64_t end, std::uint64_t min_count,
                std::vector<FrequentSymbol>& out) const;

  // Whether `frequent` would find any. It stops at the first, and takes no select.
  bool has_frequent(std::uint64_t begin, std::uint64_t end, std::span<const std::uint32_t> symbols,
                    std::uint64_t min_count) const;

  // The same for all symbols.
  bool has_frequent(std::uint64_t begin, std::uint64_t end, std::uint64_t min_count) const;

  // The bytes of everything that a query reads.
  std::uint64_t size_in_bytes() const { return space().bytes; }

  // The same bytes, as a tree of named parts.
  Space space() const;

 private:
  friend struct detail::Access;
  friend const detail::OrderedTree& detail::tree_of(const GroupedSequence& sequence);

  static void members(auto& self, auto& visit) { visit("trees", self.tree_); }

  detail::OrderedTree tree_;
};

}  // namespace rangemaj
