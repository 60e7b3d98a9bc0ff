// Puts records in order of time with a radix sort, which is stable and takes linear time.
//
// Symbols and times move through one spare array, so the peak is at most 20 bytes per record.
// A log that is in order already takes one pass and no memory.
#include <algorithm>
#include <bit>
#include <numeric>
#include <span>

#include "input/values/times/time_collector.hpp"

namespace rangemaj::input {
namespace {

// Makes the ticks so many times as long, unless that loses something.
template <std::int64_t kFactor>
bool divide(Times& times) {
  const auto is_whole = [](std::int64_t tick) { return tick % kFactor == 0; };
  if (!std::ranges::all_of(times.ticks, is_whole)) return false;
  for (std::int64_t& tick : times.ticks) tick /= kFactor;
  times.ticks_per_second /= kFactor;
  return true;
}

void coarsen(Times& times) {
  if (!divide<1'000'000'000>(times) && !divide<1'000'000>(times)) divide<1000>(times);
}

// Sorts `keys` by their bits from `low` up to `high`, and moves any `symbols` along with them.
void sort_by_bits(std::vector<std::int64_t>& keys, int low, int high,
                  std::span<std::uint32_t> symbols) {
  constexpr int kWidestDigit = 11;
  const int passes = (high - low + kWidestDigit - 1) / kWidestDigit;
  const int width = (high - low + passes - 1) / passes;
  std::vector<std::int64_t> spare(keys.size());
  for (int shift = low; shift < high; shift += width) {
    const auto digit = [=](std::uint64_t key) { return key >> shift & ((1U << width) - 1); };
    std::vector<std::size_t> starts(std::size_t{1} << width);
    for (const std::int64_t key : keys) ++starts[digit(key)];
    std::exclusive_scan(starts.begin(), starts.end(), starts.begin(), std::size_t{0});
    const auto scatter = [&](const auto& items) {
      std::vector<std::size_t> next = starts;
      for (std::size_t i = 0; i < items.size(); ++i) spare[next[digit(keys[i])]++] = items[i];
    };
    scatter(symbols);
    std::copy_n(spare.begin(), symbols.size(), symbols.begin());
    scatter(keys);
    keys.swap(spare);
  }
}

void sort_records(std::vector<std::int64_t>& ticks, Sequence& sequence) {
  std::vector<std::uint32_t>& symbols = sequence.symbols;
  const auto [least, most] = std::ranges::minmax(ticks);
  const auto base = static_cast<std::uint64_t>(least);
  const int bits = std::bit_width(most - base);
  // A symbol travels in the low bits of its time, if there is room.
  const int symbol_bits = std::bit_width(sequence.dictionary.size());
  const int low = bits + symbol_bits <= 64 ? symbol_bits : 0;
  const std::uint64_t mask = (std::uint64_t{1} << low) - 1;
  for (std::size_t i = 0; i < ticks.size(); ++i)
    ticks[i] = (ticks[i] - base) << low | (symbols[i] & mask);
  if (low > 0) symbols = std::vector<std::uint32_t>();
  sort_by_bits(ticks, low, low + bits, symbols);
  symbols.resize(ticks.size());
  for (std::size_t i = 0; i < ticks.size(); ++i) {
    const std::uint64_t key = ticks[i];
    if (low > 0) symbols[i] = key & mask;
    ticks[i] = (key >> low) + base;
  }
}

void renumber(Sequence& sequence) {
  constexpr std::uint32_t kUnseen = UINT32_MAX;
  std::vector<std::uint32_t> numbers(sequence.dictionary.size(), kUnseen);
  Dictionary dictionary;
  for (std::uint32_t& symbol : sequence.symbols) {
    if (numbers[symbol] == kUnseen) {
      numbers[symbol] = dictionary.size();
      dictionary.push_back(sequence.dictionary[symbol]);
    }
    symbol = numbers[symbol];
  }
  sequence.dictionary = std::move(dictionary);
}

}  // namespace

void order_by_time(Sequence& sequence, Times times, bool has_leap_second) {
  coarsen(times);
  if (!std::ranges::is_sorted(times.ticks)) {
    sort_records(times.ticks, sequence);
    renumber(sequence);
    times.were_sorted = true;
  }
  if (has_leap_second) {
    for (std::int64_t& tick : times.ticks) tick += (tick + 1) % kNanosecondsASecond == 0;
    coarsen(times);
  }
  sequence.times = std::move(times);
}

}  // namespace rangemaj::input
