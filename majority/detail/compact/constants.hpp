// Most of the numbers that steer the compact encoding's searches and its plan, with their reasons.
// None changes an answer. docs/compact-encoding.md defines the terms. A number that only one
// search, one part of the layout or one pass of the build needs may stand beside its code instead.
#pragma once

#include <array>
#include <cstdint>

namespace rangemaj::detail::compact {

// Choosing a search.

// Up to this many bits a colour, following every colour through the planes beats decoding.
inline constexpr unsigned kNarrowWidth = 5;

// Up to this many vectors of candidates, following them through the planes beats decoding.
inline constexpr std::uint64_t kFewVectors = 8;

// One of a range's first candidates is mostly a majority, so a decision tries this many first.
inline constexpr std::uint64_t kFirstCandidates = 8;

// A tally is sparse if it has this many counters for each element of the range. It is then quicker
// to decode the range again than to read all the counters.
inline constexpr std::uint64_t kSparseTally = 16;

// A range is sorted if its tally would have more counters than this, and over kSparsestTally for
// each element. A thread's memory then follows its queries, and not τ.
inline constexpr std::uint64_t kLargestUsualTally = std::uint64_t{1} << 16;
inline constexpr std::uint64_t kSparsestTally = 256;

// A batch fetches ahead for this many ranges, which keeps the memory busy and fits the cache.
inline constexpr std::uint64_t kBatchGroup = 32;

// Choosing a layout.

// From this k on, we call τ small. For a lower k, a query is so quick that marks or tiers would
// slow it noticeably, and its majorities occur so early in the range that only every fourth sample
// needs pointers. At a small τ every sample has them, or every second one if the same bits then
// bring the samples a quarter closer.
inline constexpr std::uint64_t kSmallTau = 64;
inline constexpr unsigned kSparsePointerShift = 2;

// At a small τ a mark saves more than a colour's bits, since the remaining colours get narrower.
inline constexpr unsigned kBitsSavedByAMark = 3;  // beyond lg k

// The samples get at least one bit for this many colours. Under `small` they get no more.
inline constexpr std::uint64_t kColoursPerBit = 4;

// Closer samples would save no time: the nearest one is within a block of the planes.
inline constexpr std::uint64_t kClosestSpacing = 128;

// `small` does not spend even its few bits on samples closer than this.
inline constexpr std::uint64_t kClosestSmallSpacing = 512;

// A range shorter than this is counted as quickly as its samples are read, so its majorities need
// no slots.
inline constexpr std::uint64_t kShortestSampled = 512;

// The sizes from which a plan may call a chain heavy. The last one bounds every scan to O(k).
inline constexpr std::array<std::uint64_t, 8> kLeastCounts = {6, 8, 12, 16, 24, 32, 64, 128};

// Chains of this size are offered to the plan even where kShortestSampled would leave them out.
inline constexpr std::uint64_t kAlwaysListed = 32;

// A region has at least 2^10 colours and 4k positions, or its heads would outweigh its rows.
inline constexpr unsigned kShortestRegionShift = 10;
inline constexpr std::uint64_t kShortestRegionInK = 4;

// Each tier adds a fixed cost to a query. So the slots are split into two tiers, or into three,
// only if an average region has more slots than this. The arrays give the sizes of chain at which
// the tiers are split.
inline constexpr std::uint64_t kSlotsForTwoTiers = 20;
inline constexpr std::uint64_t kSlotsForThreeTiers = 256;
inline constexpr std::array<std::uint64_t, 1> kTwoTiers = {64};
inline constexpr std::array<std::uint64_t, 2> kThreeTiers = {256, 32};

// A thread pays for its start from about this many elements on.
inline constexpr std::uint64_t kElementsPerThread = std::uint64_t{1} << 16;

// Estimating a plan. Time is counted in colours scanned.

// For this many slots in use, about one more is idle.
inline constexpr std::uint64_t kSlotsPerIdleOne = 8;

// If the slots' mean count in a region takes b bits, we guess that their largest count takes
// b/2 + kCounterSpread bits.
inline constexpr unsigned kCounterSpread = 5;

// Ranges are taken to spread evenly over this many doublings of their length, from 4k on.
inline constexpr unsigned kOctaves = 5;

// The time that cache misses add for each bit of heads per colour.
inline constexpr std::uint64_t kTimeOfHeadBit = 8;

// A plan with the closest samples and at most kFewSlots slots in an average region is as quick as
// any. So we add kTimeOfManySlots to the estimated time of every other plan. Without that, the
// build would spend up to 2 bits per element and gain nothing.
inline constexpr std::uint64_t kFewSlots = 96;
inline constexpr std::uint64_t kTimeOfManySlots = 100;

}  // namespace rangemaj::detail::compact
