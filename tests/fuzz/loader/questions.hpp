// Makes each call of a bare structure once, with random arguments that are allowed. The structure
// may be altered, so no answer is trusted. The sanitizers judge the memory.
#pragma once

#include <algorithm>
#include <array>
#include <cstdio>
#include <cstdlib>
#include <numeric>
#include <random>
#include <stdexcept>
#include <utility>
#include <vector>

#include "majority/times.hpp"
#include "succinct/succinct.hpp"

namespace rangemaj::test {

inline void insist(bool holds, const char* otherwise) {
  if (holds) return;
  std::fprintf(stderr, "%s\n", otherwise);
  std::abort();
}

// A range of any scale, perhaps empty.
inline std::pair<std::uint64_t, std::uint64_t> any_range(std::uint64_t size,
                                                         std::mt19937_64& random) {
  if (size == 0) return {0, 0};
  const std::uint64_t begin = random() % size;
  const std::uint64_t rest = size - begin;
  return {begin, begin + (random() % 8 == 0 ? rest : random() % rest >> random() % 8)};
}

void ask(const RankSelect auto& bits, std::mt19937_64& random) {
  if (bits.size() == 0) return;
  const std::uint64_t one = bits.count() == 0 ? 0 : bits.select(random() % bits.count());
  for (const std::uint64_t near : {one + random() % 99, one, std::uint64_t{random()}}) {
    const std::uint64_t i = near % bits.size();
    bits.access(i);
    bits.next_one(i);
    bits.rank_pair(i, (i + (random() >> random() % 64)) % bits.size());
  }
  if (bits.count() > 1) bits.select_pair(random() % (bits.count() - 1));
  if (bits.count() < bits.size()) bits.select0(random() % (bits.size() - bits.count()));
}

inline void ask(const IntVector& numbers, std::mt19937_64& random) {
  if (numbers.empty()) return;
  const std::uint64_t i = random() % numbers.size();
  insist(numbers[i] == numbers.begin()[i], "an iterator differs from its array");
}

inline void ask(const FerraginaVenturiniArray& array, std::mt19937_64& random) {
  const auto [begin, end] = any_range(array.size(), random);
  std::vector<std::uint64_t> out(std::min<std::uint64_t>(end - begin, 300));
  array.access(begin, out);
  if (begin < array.size()) array.access(begin);
}

inline void insist_inside(const std::vector<FrequentSymbol>& found, std::uint64_t size) {
  for (const FrequentSymbol& each : found) insist(each.position < size, "a position is outside");
}

// Returns a symbol that it met.
std::uint64_t ask_access_rank_and_select(const auto& tree, std::mt19937_64& random) {
  if (tree.size() == 0) return 0;
  const std::uint64_t symbol = tree.access(random() % tree.size()) + random() % 4 / 3;
  try {
    const std::uint64_t j = tree.rank(symbol, random() % tree.size());
    insist(tree.select(symbol, j) < tree.size(), "a position is outside");
  } catch (const std::out_of_range&) {
    // There may be no such occurrence.
  }
  return symbol;
}

inline void ask(const WaveletTree& tree, std::mt19937_64& random) {
  ask_access_rank_and_select(tree, random);
  const auto [begin, end] = any_range(tree.size(), random);
  std::vector<std::uint64_t> ranks;
  tree.rank_all(end, ranks);
  if (!ranks.empty()) tree.symbol(random() % ranks.size());
  std::vector<FrequentSymbol> found;
  tree.frequent(begin, end, (end - begin) / 8, found);
  insist_inside(found, tree.size());
  tree.top(begin, end, 1 + random() % 20, found);
  insist_inside(found, tree.size());
}

inline void ask(const OrderedWaveletTree& tree, std::mt19937_64& random) {
  const std::uint64_t symbol = ask_access_rank_and_select(tree, random);
  const auto [begin, end] = any_range(tree.size(), random);
  if (begin < end) tree.quantile(begin, end, random() % (end - begin));
  tree.next_value(begin, end, symbol);
}

inline void ask(const GroupedSequence& sequence, std::mt19937_64& random) {
  const auto [begin, end] = any_range(sequence.size(), random);
  std::array<std::uint32_t, 4> symbols{};
  std::iota(symbols.begin(), symbols.end(), random() % 2 * random() % 300);
  std::vector<FrequentSymbol> found;
  sequence.frequent(begin, end, (end - begin) / 8, found);
  insist_inside(found, sequence.size());
  sequence.frequent(begin, end, symbols, 1, found);
  insist_inside(found, sequence.size());
}

inline void ask(const Times& times, std::mt19937_64& random) {
  if (times.size() == 0) return;
  const Time one = times.at(random() % times.size());
  const Time other = times.at(random() % times.size());
  const Time any{Time::duration(static_cast<std::int64_t>(random() >> random() % 64))};
  for (const auto& [from, to] : {std::minmax(one, other), std::minmax(one, any)}) {
    const Range window = times.window(from, to);
    insist(window.begin <= window.end && window.end <= times.size(), "a window is no range");
  }
}

}  // namespace rangemaj::test
