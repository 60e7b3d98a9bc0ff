// The paper's L_k and L'_k: how many vectors, or pointers, each quadruple of a level has.
//
// A quadruple is a one followed by a zero for each of its items, and one more one closes the list:
// 2, 0, 3 is 100 1 1000 1. A select gives the number of items before a quadruple.
#pragma once

#include <cstdint>
#include <span>

#include "majority/detail/encoding_base.hpp"
#include "majority/detail/paper/common/vector_family.hpp"

namespace rangemaj::detail::paper {

template <VectorFamily Vectors>
class UnaryCounts {
 public:
  UnaryCounts() = default;

  // offsets[q] is the number of items before quadruple q, and the last is the number of all.
  UnaryCounts(std::span<const std::uint32_t> offsets, VectorSettings settings) {
    auto builder = builder_for<Bits>(offsets.back() + offsets.size(), offsets.size(), settings);
    for (std::uint64_t q = 0; q < offsets.size(); ++q) builder.push_back(offsets[q] + q);
    bits_ = std::move(builder).finish();
  }

  // Requires quadruple <= quadruples().
  std::uint64_t before(std::uint64_t quadruple, Search& search) const {
    ++search.probes;
    const std::uint64_t count = bits_.select(quadruple) - quadruple;
    require(count <= items(), "a level's counts are too large");
    return count;
  }

  // The items of one quadruple, by two selects that share a search. Requires that it exists.
  Range items_of(std::uint64_t quadruple, Search& search) const {
    search.probes += 2;
    const auto [own, next] = bits_.select_pair(quadruple);
    require(next - quadruple - 1 <= items(), "a level's counts are too large");
    return {own - quadruple, next - quadruple - 1};
  }

  std::uint64_t quadruples() const { return bits_.count() - 1; }
  std::uint64_t items() const { return bits_.size() - bits_.count(); }

 private:
  friend struct detail::Access;

  using Bits = typename Vectors::SelectOnly;

  static void members(auto& self, auto& visit) { visit("bits", self.bits_); }

  Bits bits_;
};

}  // namespace rangemaj::detail::paper
