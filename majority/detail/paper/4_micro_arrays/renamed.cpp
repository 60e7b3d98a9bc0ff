// Hands out the names in one pass, as a window slides over the array.
#include "majority/detail/paper/4_micro_arrays/renamed.hpp"

#include <utility>
#include <vector>

namespace rangemaj::detail::paper {

NumberedSymbols rename_symbols(const NumberedSymbols& symbols, std::uint64_t window) {
  const Buffer<std::uint32_t>& ids = symbols.ids;
  Buffer<std::uint32_t> names(ids.size());
  Buffer<std::uint32_t> after_last(symbols.distinct);  // of each symbol, or 0 before its first
  std::vector<std::uint32_t> last_use;                 // of each name
  std::vector<std::uint32_t> unused;
  for (std::uint64_t i = 0; i < ids.size(); ++i) {
    if (i + kAhead < ids.size()) __builtin_prefetch(&after_last[ids[i + kAhead]]);
    if (i >= window && last_use[names[i - window]] == i - window) {
      unused.push_back(names[i - window]);
    }
    std::uint32_t& after = after_last[ids[i]];
    if (after > 0 && i - (after - 1) < window) {
      names[i] = names[after - 1];
    } else if (unused.empty()) {
      names[i] = last_use.size();
      last_use.emplace_back();
    } else {
      names[i] = unused.back();
      unused.pop_back();
    }
    last_use[names[i]] = i;
    after = i + 1;
  }
  return {std::move(names), static_cast<std::uint32_t>(last_use.size())};
}

Renamed::Renamed(const NumberedSymbols& symbols, MicroLayout layout) {
  const NumberedSymbols renamed = rename_symbols(symbols, layout.longest_range());
  names_ = NameArray(layout.n, ceil_lg(renamed.distinct), [&](auto push) {
    for (const std::uint32_t name : renamed.ids) push(name);
  });
}

}  // namespace rangemaj::detail::paper
