// Which value a colour of the compact encoding stands for, so that an answer needs no read of the
// store, and no position to read it at.
//
// A majority's range lies in the interval of its chain, and the intervals of one colour do not
// meet. So the colour and any one point of the range determine the value. The array has a post at
// every `spacing` positions, and the chains of at least `least_count` elements are listed with the
// posts that their intervals cover. Up to 32 posts are a row, which has
//
//   a word for each colour   a bit for each post at which a listed chain begins, below the number
//                            of the entries before them
//   an entry for each bit    the code of that chain's value, above the last post that it covers
//
// A name is thus two reads and no branch. The build takes the least count from 5 on for which all
// this fits in one bit per element, and a spacing that any range with so large a majority spans.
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
  unsigned row_shift_ = 0;  // An entry has one bit more for its post, as it may be the next row's.
  PackedArray rows_;        // where each row's words start, and where the last one's end
  PackedArray words_;
  PackedArray entries_;
};

}  // namespace rangemaj::detail
