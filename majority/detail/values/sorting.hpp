// Sorts numbers by the dictionary entries that they stand for.
//
// A comparison of two strings would miss the cache twice, and read their common start again. So
// each number gets a key with the next few bytes of its entry. The keys are sorted, and then each
// group that has one key is sorted by the bytes after those.
#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <string_view>
#include <type_traits>
#include <vector>

namespace rangemaj::detail {

inline constexpr std::size_t kKeyBytes = 7;

// The bytes of a string from `skipped` on, the first highest. The lowest byte says how many there
// are, and is kKeyBytes + 1 if the string goes on.
inline std::uint64_t sort_key(std::string_view string, std::size_t skipped) {
  string.remove_prefix(skipped);
  std::uint64_t key = std::min(string.size(), kKeyBytes + 1);
  for (std::size_t i = 0; i < std::min(string.size(), kKeyBytes); ++i) {
    key |= std::uint64_t{static_cast<std::uint8_t>(string[i])} << 8 * (kKeyBytes - i);
  }
  return key;
}

inline std::uint64_t sort_key(std::uint64_t integer, std::size_t /*skipped*/) { return integer; }

// The entries are unsigned integers, or strings, which go by their bytes.
void sort_by_entry(std::span<std::uint32_t> numbers, const auto& entries) {
  constexpr bool kAreStrings = !std::is_integral_v<std::remove_cvref_t<decltype(entries[0])>>;
  struct Keyed {
    std::uint64_t key;
    std::uint32_t number;
  };
  struct Group {
    std::span<Keyed> items;
    std::size_t skipped;  // the bytes that all of them start with
  };
  std::vector<Keyed> all(numbers.size());
  for (std::size_t i = 0; i < all.size(); ++i) all[i].number = numbers[i];
  for (std::vector<Group> open{{all, 0}}; !open.empty();) {
    const Group group = open.back();
    open.pop_back();
    for (Keyed& item : group.items) item.key = sort_key(entries[item.number], group.skipped);
    if (!std::ranges::is_sorted(group.items, {}, &Keyed::key)) {
      std::ranges::sort(group.items, {}, &Keyed::key);
    }
    for (auto first = group.items.begin(); kAreStrings && first != group.items.end();) {
      const std::uint64_t key = first->key;
      const auto end =
          std::find_if(first, group.items.end(), [key](Keyed item) { return item.key != key; });
      if (end - first > 1 && key % 256 > kKeyBytes) {
        open.push_back({{first, end}, group.skipped + kKeyBytes});
      }
      first = end;
    }
  }
  std::ranges::transform(all, numbers.begin(), &Keyed::number);
}

}  // namespace rangemaj::detail
