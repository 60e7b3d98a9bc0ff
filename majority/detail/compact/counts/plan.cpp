// Counts the slots of each plan from the chains' intervals, and estimates its bits and its time.
#include "majority/detail/compact/counts/plan.hpp"

#include <algorithm>
#include <array>
#include <vector>

namespace rangemaj::detail::compact {
namespace {

constexpr std::uint64_t kNever = ~std::uint64_t{0};

using ByLeastCount = std::array<std::uint64_t, kLeastCounts.size()>;

// For each least count, the slots in use in all regions together.
ByLeastCount count_slots(const Recolouring& recolouring, unsigned shift) {
  using Ends = std::array<std::uint32_t, kLeastCounts.size()>;
  std::vector<Ends> past(std::size_t{1} << recolouring.colours.width());
  ByLeastCount slots{};
  for (const HeavyChain& chain : recolouring.heavy_chains.list) {
    const std::uint32_t first = chain.first_region(shift);
    const std::uint32_t end = chain.last_region(shift) + 1;
    Ends& ends = past[chain.colour];
    for (std::size_t i = 0; i < ends.size(); ++i) {
      const std::uint32_t grown = chain.count >= kLeastCounts[i] ? end : ends[i];
      slots[i] += grown - std::min(grown, std::max(first, ends[i]));
      ends[i] = grown;
    }
  }
  return slots;
}

// The time of a query, in colours scanned, or kNever if the plan does not fit.
std::uint64_t time_of(const SamplingPlan& plan, std::uint64_t in_use, std::uint64_t size,
                      const Allowance& allowance) {
  const std::uint64_t length = std::min(std::uint64_t{1} << plan.region_shift, size);
  const std::uint64_t regions = ceil_div(size, length);
  const std::uint64_t slots = in_use + in_use / kSlotsPerIdleOne;
  const std::uint64_t head_bits =
      64 * slots + 2 * 8 * sizeof(SlotBlock) * regions;  // for two tiers
  if (head_bits >= allowance.bits) return kNever;

  // A slot's mean count is that of a majority. A pointer may span the longest range that is
  // scanned.
  const unsigned mean_bits = ceil_lg(length / allowance.unit + 1);
  const std::uint64_t counter_bits = std::max(mean_bits / 2 + kCounterSpread, mean_bits + 1);
  const std::uint64_t reach =
      std::max(length, std::min(size, kLeastCounts.back() * allowance.unit));
  const std::uint64_t slot_bits =
      counter_bits + ((ceil_lg(reach) + 1) >> (plan.tiered ? 0 : kSparsePointerShift));
  const Uint128 affordable =
      Uint128{slots} * slot_bits * size / regions / (allowance.bits - head_bits);
  if (affordable > length) return kNever;
  const auto spacing = std::max<std::uint64_t>(affordable, allowance.closest_spacing);

  // The scans take half a spacing on the left and a quarter on the right. A slot costs as much.
  const std::uint64_t sampled = spacing * 3 / 4 + slots / regions * 3 / 4;
  // Each count below the plan's least one adds a scan of k, shared among the octaves.
  const std::uint64_t highest = std::max<std::uint64_t>(size / allowance.unit, 16);
  const std::uint64_t whole = (std::min(plan.least_count, highest) + 1 - kLeastCounts.front()) *
                              allowance.unit / std::min(floor_lg(highest / 4), kOctaves);
  const std::uint64_t misses = kTimeOfHeadBit * head_bits / size + slots * slot_bits / regions / 64;
  const bool few_slots = spacing == kClosestSpacing && slots <= kFewSlots * regions;
  return sampled + whole + misses + (few_slots ? 0 : kTimeOfManySlots);
}

}  // namespace

SamplingPlan plan_sampling(const Recolouring& recolouring, const Allowance& allowance) {
  const std::uint64_t size = recolouring.colours.size();
  const unsigned longest = std::clamp(ceil_lg(size), kShortestRegionShift, kLongestRegionShift);
  SamplingPlan best{kLeastCounts.back(), longest, allowance.small_tau};
  if (size == 0) return best;

  // Regions grow until that has twice made matters worse.
  std::uint64_t least_time = kNever;
  unsigned shift =
      std::clamp(ceil_lg(kShortestRegionInK * allowance.unit), kShortestRegionShift, longest);
  for (std::uint64_t before = kNever, worse = 0; shift <= longest && worse < 2; ++shift) {
    const ByLeastCount slots = count_slots(recolouring, shift);
    std::uint64_t least_here = kNever;
    for (std::size_t i = 0; i < slots.size(); ++i) {
      if (kLeastCounts[i] < recolouring.heavy_chains.least_count) continue;
      const SamplingPlan plan{kLeastCounts[i], shift, allowance.small_tau};
      const std::uint64_t time = time_of(plan, slots[i], size, allowance);
      if (time < least_time) best = plan;
      least_time = std::min(least_time, time);
      least_here = std::min(least_here, time);
    }
    worse += least_here > std::exchange(before, least_here) ? 1 : 0;
  }
  return best;
}

}  // namespace rangemaj::detail::compact
