// A comparison of two strings would miss the cache twice, and read their common start again. So
// each string gets a key with its next few bytes. The keys are sorted, and then each group that has
// one key is sorted by the bytes after those.
#include "majority/detail/values/sorting.hpp"

#include <algorithm>
#include <string_view>
#include <utility>
#include <vector>

namespace rangemaj::detail {
namespace {

constexpr std::size_t kKeyBytes = 7;
constexpr std::size_t kAhead = 16;

struct Keyed {
  std::uint64_t key;
  std::string_view rest;  // the bytes that are still to be compared
  std::uint32_t number;
};

// Takes a key off the string's start, the first byte highest. The lowest byte says how many there
// were, and is kKeyBytes + 1 if the string goes on.
std::uint64_t take_key(std::string_view& string) {
  std::uint64_t key = std::min(string.size(), kKeyBytes + 1);
  const std::size_t bytes = std::min(string.size(), kKeyBytes);
  for (std::size_t i = 0; i < bytes; ++i) {
    key |= std::uint64_t{static_cast<std::uint8_t>(string[i])} << 8 * (kKeyBytes - i);
  }
  string.remove_prefix(bytes);
  return key;
}

// Gives the group new keys from the first byte at which its strings differ.
void take_keys(std::span<Keyed> group) {
  std::string_view common = group.front().rest;
  for (std::size_t i = 1; i < group.size(); ++i) {
    if (i + kAhead < group.size()) __builtin_prefetch(group[i + kAhead].rest.data());
    if (group[i].rest.starts_with(common)) continue;
    common = {common.begin(), std::ranges::mismatch(common, group[i].rest).in1};
  }
  for (std::size_t i = 0; i < group.size(); ++i) {
    if (i + kAhead < group.size())
      __builtin_prefetch(group[i + kAhead].rest.data() + common.size());
    group[i].rest.remove_prefix(common.size());
    group[i].key = take_key(group[i].rest);
  }
}

}  // namespace

void sort_by_entry(std::span<std::uint32_t> numbers, const StringsView& entries) {
  if (numbers.empty()) return;
  std::vector<Keyed> all;
  all.reserve(numbers.size());
  for (const std::uint32_t number : numbers) all.push_back({0, entries[number], number});
  for (std::vector<std::span<Keyed>> open{all}; !open.empty();) {
    const std::span<Keyed> group = open.back();
    open.pop_back();
    take_keys(group);
    std::ranges::sort(group, {}, &Keyed::key);
    for (auto first = group.begin(); first != group.end();) {
      const std::uint64_t key = first->key;
      const auto end =
          std::find_if(first, group.end(), [key](const Keyed& item) { return item.key != key; });
      if (end - first > 1 && key % 256 > kKeyBytes) open.emplace_back(first, end);
      first = end;
    }
  }
  std::ranges::transform(all, numbers.begin(), &Keyed::number);
}

void sort_by_entry(std::span<std::uint32_t> numbers, std::span<const std::uint64_t> entries) {
  std::vector<std::pair<std::uint64_t, std::uint32_t>> all;
  all.reserve(numbers.size());
  for (const std::uint32_t number : numbers) all.emplace_back(entries[number], number);
  std::ranges::sort(all);
  std::ranges::transform(all, numbers.begin(), [](auto each) { return each.second; });
}

}  // namespace rangemaj::detail
