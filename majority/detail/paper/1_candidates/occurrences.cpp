// Numbers the symbols, and splits each one's positions into stretches.
#include "majority/detail/paper/1_candidates/occurrences.hpp"

#include <algorithm>
#include <array>
#include <numeric>
#include <stdexcept>
#include <string>

namespace rangemaj::detail::paper {
namespace {

constexpr unsigned kDigitBits = 11;

// Sorts stably by the upper 32 bits.
void radix_sort(Buffer<std::uint64_t>& items) {
  Buffer<std::uint64_t> sorted(items.size());
  for (unsigned shift = 32; shift < 64; shift += kDigitBits) {
    const auto digit = [shift](std::uint64_t item) {
      return item >> shift & ((1 << kDigitBits) - 1);
    };
    std::array<std::uint32_t, 1 << kDigitBits> starts{};
    for (const std::uint64_t item : items) ++starts[digit(item)];
    if (starts[digit(items[0])] == items.size()) continue;
    std::exclusive_scan(starts.begin(), starts.end(), starts.begin(), 0U);
    for (const std::uint64_t item : items) sorted[starts[digit(item)]++] = item;
    items.swap(sorted);
  }
}

// Writes each symbol's rank among the distinct ones, and returns their number.
template <class Word>
std::uint64_t rank_by_sorting(SymbolSpan<Word> symbols, Buffer<std::uint32_t>& ranks) {
  constexpr bool kWide = sizeof(Word) == 8;
  const auto position = [](std::uint64_t item) { return static_cast<std::uint32_t>(item); };
  Buffer<std::uint64_t> items(symbols.size());  // half a symbol above its position
  for (std::uint64_t i = 0; i < items.size(); ++i) items[i] = std::uint64_t{symbols[i]} << 32 | i;
  radix_sort(items);
  if constexpr (kWide) {
    for (auto& item : items) item = symbols[position(item)] >> 32 << 32 | position(item);
    radix_sort(items);
  }
  const auto symbol = [&](std::uint64_t item) {
    return kWide ? symbols[position(item)] : item >> 32;
  };
  std::uint32_t rank = 0;
  for (std::uint64_t i = 0; i < items.size(); ++i) {
    if (i + kAhead < items.size()) __builtin_prefetch(&ranks[position(items[i + kAhead])]);
    rank += i > 0 && symbol(items[i]) != symbol(items[i - 1]) ? 1 : 0;
    ranks[position(items[i])] = rank;
  }
  return std::uint64_t{rank} + 1;
}

// Writes a key for each symbol, the same for equal ones only, and returns a bound on the keys that
// is at most twice the length. Requires a symbol.
template <class Word>
std::uint64_t write_small_keys(SymbolSpan<Word> symbols, Buffer<std::uint32_t>& keys) {
  Word least = symbols[0];
  Word most = least;
  for (std::uint64_t i = 0; i < symbols.size(); ++i) {
    least = std::min(least, symbols[i]);
    most = std::max(most, symbols[i]);
  }
  const std::uint64_t spread = most - least;
  if (spread >= 2 * symbols.size()) return rank_by_sorting(symbols, keys);
  for (std::uint64_t i = 0; i < symbols.size(); ++i) keys[i] = symbols[i] - least;
  return spread + 1;
}

}  // namespace

NumberedSymbols number_symbols(const Symbols& symbols) {
  if (symbols.size() > kMaxPaperElements) {
    throw std::length_error("the optimal and the intermediate encoding hold at most " +
                            std::to_string(kMaxPaperElements) + " elements, not " +
                            std::to_string(symbols.size()) + "; use the compact one");
  }
  NumberedSymbols numbered{Buffer<std::uint32_t>(symbols.size())};
  if (numbered.ids.empty()) return numbered;
  const std::uint64_t bound =
      symbols.visit([&](auto span) { return write_small_keys(span, numbered.ids); });
  Buffer<std::uint32_t> number_of(bound);  // counted from 1
  Buffer<std::uint32_t>& ids = numbered.ids;
  for (std::uint64_t i = 0; i < ids.size(); ++i) {
    if (i + kAhead < ids.size()) __builtin_prefetch(&number_of[ids[i + kAhead]]);
    std::uint32_t& number = number_of[ids[i]];
    if (number == 0) number = ++numbered.distinct;
    ids[i] = number - 1;
  }
  return numbered;
}

// Each occurrence extends its symbol's reach to the left and to the right. In such a range, the
// reach from the occurrences on one side of a gap meets the reach from those on the other.
NumberedSymbols split_stretches(NumberedSymbols symbols, std::uint32_t reach) {
  Buffer<std::uint32_t>& ids = symbols.ids;
  const auto n = static_cast<std::uint32_t>(ids.size());
  struct Stretch {
    std::uint32_t edge;
    std::uint32_t number;
  };
  Buffer<Stretch> stretches(symbols.distinct, {n, 0});

  Buffer<std::uint32_t> left_edges(n);
  for (std::uint32_t i = n; i-- > 0;) {
    if (i >= kAhead) __builtin_prefetch(&stretches[ids[i - kAhead]]);
    std::uint32_t& left = stretches[ids[i]].edge;
    left = left_edges[i] = std::max(std::min(left, i + 1), reach) - reach;
  }

  std::fill(stretches.begin(), stretches.end(), Stretch{0, 0});
  symbols.distinct = 0;
  for (std::uint32_t i = 0; i < n; ++i) {
    if (i + kAhead < n) __builtin_prefetch(&stretches[ids[i + kAhead]]);
    auto& [right, number] = stretches[ids[i]];
    if (right == 0 || right < left_edges[i]) number = symbols.distinct++;
    right = std::min(std::max(right, i) + reach, n);
    ids[i] = number;
  }
  return symbols;
}

Occurrences::Occurrences(NumberedSymbols symbols)
    : positions_(symbols.ids.size()), boundaries_(symbols.ids.size() + 1) {
  const Buffer<std::uint32_t> ids = std::move(symbols.ids);
  Buffer<std::uint32_t> next(symbols.distinct);
  for (const std::uint32_t id : ids) ++next[id];
  std::exclusive_scan(next.begin(), next.end(), next.begin(), 0U);
  for (std::uint32_t i = 0; i < ids.size(); ++i) positions_[next[ids[i]]++] = i;
  for (const std::uint32_t end : next) boundaries_[end] = true;
}

}  // namespace rangemaj::detail::paper
