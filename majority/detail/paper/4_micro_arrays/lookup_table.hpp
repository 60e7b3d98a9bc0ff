// The second micro-array strategy: each micro-array is encoded by the intermediate encoding, and
// one table that they share holds the answer to every range of every encoding.
//
// The paper indexes the table by an encoding's own bits. Those are too many for a table at any real
// n, so the table has a row only for the encodings that occur, and a micro-array keeps the number
// of its row. Encodings with the same answers share a row.
//
// A row has, for each range, room for ⌊1/τ⌋ majorities. Each has its count in the high bits and its
// position in the low bits, and unused room is 0. A query reads one code and then its answers.
#pragma once

#include "majority/detail/encoding_base.hpp"
#include "majority/detail/paper/4_micro_arrays/bottom_up_pruning.hpp"
#include "majority/paper_options.hpp"
#include "succinct/detail/common/packed_array.hpp"

namespace rangemaj::detail::paper {

class LookupTable {
 public:
  static constexpr std::uint64_t kMaxSpan = 16;

  LookupTable() = default;

  // Requires layout.span() <= kMaxSpan.
  LookupTable(const NumberedSymbols& symbols, MicroLayout layout, Threshold tau,
              CandidateRule rule);

  // As those of RankReduced.
  void search(MicroLayout layout, Search& search) const;
  bool fits(MicroLayout layout) const;

 private:
  friend struct detail::Access;

  static void members(auto& self, auto& visit) {
    visit("answers per range", self.answers_per_range_);
    visit("codes", self.codes_);
    visit("table", self.answers_);
  }

  std::uint64_t answers_per_range_ = 0;
  PackedArray codes_;
  PackedArray answers_;
};

}  // namespace rangemaj::detail::paper
