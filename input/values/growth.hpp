// How the arrays with an item for each record grow.
//
// The allocator keeps freed blocks of up to 32 MiB in its heap, so an array that doubles its way to
// that size leaves as much again behind. These skip those steps. Room that is never written costs
// only addresses.
#pragma once

#include <algorithm>
#include <cstddef>
#include <vector>

namespace rangemaj::input {

template <class Item>
void append_item(std::vector<Item>& items, Item item) {
  constexpr std::size_t kFewItems = 1 << 16;
  constexpr std::size_t kMappedItems = (std::size_t{32} << 20) / sizeof(Item);
  if (items.size() == items.capacity() && items.size() >= kFewItems) {
    items.reserve(std::max(2 * items.size(), kMappedItems));
  }
  items.push_back(item);
}

}  // namespace rangemaj::input
