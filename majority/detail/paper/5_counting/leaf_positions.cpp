// Puts a level's vectors in the order of P's leaves.
#include "majority/detail/paper/5_counting/leaf_positions.hpp"

#include <algorithm>
#include <utility>
#include <vector>

namespace rangemaj::detail::paper {
namespace {

// For each slot, the quadruples that fill it, ascending.
Buckets<std::uint32_t> holders_by_slot(const Buckets<PlannedVector>& vectors, std::uint64_t slots) {
  const auto for_each_vector = [&](auto body) {
    for (std::uint32_t number = 0; number < vectors.quadruples(); ++number) {
      for (std::uint64_t slot = 0; slot < vectors.of(number).size(); ++slot) body(slot, number);
    }
  };
  Buckets<std::uint32_t> holders(slots);
  for_each_vector([&](std::uint64_t slot, std::uint32_t) { holders.count(slot); });
  holders.allocate();
  for_each_vector([&](std::uint64_t slot, std::uint32_t number) { holders.place(slot, number); });
  return holders;
}

}  // namespace

std::vector<LeafVector> in_leaf_order(const Buckets<PlannedVector>& vectors,
                                      const OrderedTree& slots) {
  std::vector<std::pair<std::uint64_t, std::uint32_t>> leaves;  // each one's start, and its slot
  leaves.reserve(slots.code_count());
  for (std::uint64_t slot = 0; slot < slots.code_count(); ++slot) {
    leaves.emplace_back(slots.to_leaf(slot, 0), slot);
  }
  std::ranges::sort(leaves);

  const Buckets<std::uint32_t> holders = holders_by_slot(vectors, leaves.size());
  std::vector<LeafVector> order;
  order.reserve(holders.items().size());
  for (const auto& [start, slot] : leaves) {
    for (const std::uint32_t number : holders.of(slot)) order.push_back({number, slot});
  }
  return order;
}

}  // namespace rangemaj::detail::paper
