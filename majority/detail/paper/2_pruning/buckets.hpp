// The items of a level, in order of quadruple. They are counted in one pass and placed in a second,
// so that each takes its own bytes and no more. A level with no item allocates nothing.
#pragma once

#include <cstdint>
#include <numeric>
#include <span>

#include "succinct/detail/common/storage.hpp"

namespace rangemaj::detail::paper {

template <class Item>
class Buckets {
 public:
  explicit Buckets(std::uint64_t quadruples) : quadruples_(quadruples) {}

  void count(std::uint64_t quadruple) {
    if (empty()) offsets_.resize(quadruples_ + 1);
    ++offsets_[quadruple + 1];
  }

  // Ends the first pass. From here, offsets_[q + 1] is the next free place of quadruple q.
  void allocate() {
    if (empty()) return;
    items_.resize(std::reduce(offsets_.begin(), offsets_.end()));
    std::exclusive_scan(offsets_.begin(), offsets_.end(), offsets_.begin(), 0U);
  }

  // Returns the item's index in the level.
  std::uint32_t place(std::uint64_t quadruple, Item item) {
    const std::uint32_t index = offsets_[quadruple + 1]++;
    items_[index] = item;
    return index;
  }

  bool empty() const { return offsets_.empty(); }
  std::uint64_t quadruples() const { return quadruples_; }

  // The rest require the second pass, and an item.
  std::span<const std::uint32_t> offsets() const { return offsets_; }
  std::span<const Item> items() const { return items_; }
  std::span<const Item> of(std::uint64_t quadruple) const {
    return {items_.data() + offsets_[quadruple], items_.data() + offsets_[quadruple + 1]};
  }

 private:
  std::uint64_t quadruples_;
  Buffer<std::uint32_t> offsets_;
  Buffer<Item> items_;
};

}  // namespace rangemaj::detail::paper
