// Packs each level's pointers.
#include "majority/detail/paper/3_pointers/pointers.hpp"

#include <algorithm>
#include <bit>

namespace rangemaj::detail::paper {
namespace {

std::uint32_t slot_of(const Plan& plan, Quadruple from, PlannedPointer pointer) {
  const Quadruple holder = follow_hop(from, pointer.hop, plan.size());
  return pointer.vector - plan.vectors(holder.level).offsets()[holder.number];
}

}  // namespace

PackedPointers pack_pointers(const Plan& plan, unsigned level) {
  const Buckets<PlannedPointer>& planned = plan.pointers(level);
  unsigned hops = 0;
  std::uint32_t slots = 0;
  for (std::uint64_t number = 0; number < planned.quadruples(); ++number) {
    for (const PlannedPointer pointer : planned.of(number)) {
      hops |= pointer.hop;
      slots |= slot_of(plan, {level, number}, pointer);
    }
  }
  const unsigned slot_bits = std::bit_width(slots);

  Quadruple from{level, 0};
  std::vector<std::uint64_t> waiting;  // the rest of a quadruple's pointers, the next one last
  const auto next_pointer = [&](std::uint64_t) {
    for (; waiting.empty(); ++from.number) {
      for (const PlannedPointer pointer : planned.of(from.number)) {
        waiting.push_back(std::uint64_t{pointer.hop} << slot_bits | slot_of(plan, from, pointer));
      }
      std::sort(waiting.rbegin(), waiting.rend());
    }
    const std::uint64_t pointer = waiting.back();
    waiting.pop_back();
    return pointer;
  };
  return {slot_bits,
          PackedArray(planned.items().size(), std::bit_width(hops) + slot_bits, next_pointer)};
}

}  // namespace rangemaj::detail::paper
