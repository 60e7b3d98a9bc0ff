// Which value a colour of the compact encoding stands for, so that an answer needs no read of the
// store, and no position to read it at.
//
// A majority's range lies in the interval of its chain, and the intervals of one colour do not
// meet. So the colour and any one point of the range determine the value. We set a post at every
// (N - 1)·k positions, and list each chain of at least N elements with the posts that its interval
// covers. A majority with N occurrences or more is then listed, and its range has a post. A smaller
// one is named if a listed chain covers a post of its range, or the two posts around it. The build
// takes the least N from 5 on for which the table fits in one bit per element.
//
// The posts are grouped in rows of 2^s, at most 32. A file holds N, the posts' spacing and s, and
// then three packed arrays, which are empty if no chain is listed.
//
//   rows      where each row's words start, and where the last row's end
//   words     one for each colour of each row, and a blank one at the row's end. The low 2^s bits
//             mark the posts at which a listed chain begins. The high bits count the marks of all
//             earlier words.
//   entries   one for each mark. The low s + 1 bits hold the last post that the chain covers,
//             counted from the row's first, or 2^s if it goes on. The next row then lists it
//             again. The high bits hold the code of the chain's value.
//
// A name thus takes two reads and no branch.
#pragma once

#include <cstdint>

#include "majority/detail/compact/recoloured_array.hpp"
#include "majority/detail/compact/search/colour_search.hpp"
#include "majority/detail/values/store.hpp"
#include "succinct/detail/common/packed_array.hpp"

namespace rangemaj::detail {

class ColourNames {
 public:
  // It stands for the code of an answer whose chain is not listed.
  static constexpr std::uint64_t kUnnamed = ~std::uint64_t{0};

  ColourNames() = default;

  // `array` was built for τ = 1/k from `symbols`, whose codes are in `store`.
  ColourNames(const compact::RecolouredArray& array, std::uint64_t k, const Symbols& symbols,
              const Store& store);

  // Whether it lists any chain. The calls below require that.
  bool in_use() const { return !rows_.empty(); }

  // Whether every majority of the range that occurs min_count times is sure to be named.
  bool names_all(Range range, std::uint64_t min_count) const {
    return min_count >= least_count_ && range.end - range.begin >= spacing_;
  }

  // Writes the majorities of a range to `out`, each with the code for its colour or with kUnnamed.
  // Says whether all are named.
  bool name(Range range, compact::Hits hits, FrequentSymbol* out) const;

 private:
  friend struct Access;

  static constexpr unsigned kLongestRowShift = 5;

  class Builder;

  static void members(auto& self, auto& visit) {
    visit("least count", self.least_count_);
    visit("spacing", self.spacing_);
    visit("row shift", self.row_shift_);
    visit("rows", self.rows_);
    visit("colours", self.words_);
    visit("entries", self.entries_);
  }
  void validate() const;

  std::uint64_t least_count_ = 0;
  std::uint64_t spacing_ = 0;
  unsigned row_shift_ = 0;  // s
  PackedArray rows_;
  PackedArray words_;
  PackedArray entries_;
};

}  // namespace rangemaj::detail
