// Writes the micro-arrays' copies in rank space, and finds a range in one of them.
#include "majority/detail/paper/4_micro_arrays/rank_reduced.hpp"

#include <algorithm>
#include <cstdint>

namespace rangemaj::detail::paper {
namespace {

std::uint64_t most_ranks(MicroLayout layout) { return std::min(layout.span(), layout.n); }

}  // namespace

RankReduced::RankReduced(const NumberedSymbols& symbols, MicroLayout layout) {
  RankReducer reducer(symbols);
  unsigned width = 0;
  for (std::uint64_t i = 0; i < layout.count() && width < ceil_lg(most_ranks(layout)); ++i) {
    width = std::max(width, ceil_lg(reducer.reduce(layout.range(i), [](std::uint32_t) {})));
  }
  ranks_ = NameArray(layout.elements(), width, [&](auto push) {
    for (std::uint64_t i = 0; i < layout.count(); ++i) reducer.reduce(layout.range(i), push);
  });
}

void RankReduced::search(MicroLayout layout, Search& search) const {
  const std::uint64_t number = layout.holding(search.begin);
  ranks_.scan(number * layout.span() + search.begin - layout.range(number).begin, search);
}

bool RankReduced::fits(MicroLayout layout) const {
  return ranks_.fits(layout.elements(), most_ranks(layout));
}

}  // namespace rangemaj::detail::paper
