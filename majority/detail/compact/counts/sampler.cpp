// The two passes of sampler.hpp, and the search for the closest samples that fit.
#include "majority/detail/compact/counts/sampler.hpp"

#include <bit>
#include <cstring>

#include "majority/detail/compact/tally.hpp"

namespace rangemaj::detail::compact {
namespace {

// The counts of a query's two scans then fit the 32 signed bits of a tally.
constexpr std::uint64_t kWidestSpacing = std::uint64_t{1} << 30;

void locate(Tally& tally, const BitPlanes& colours, Range range) {
  dispatch([&](auto isa) RANGEMAJ_INLINE { tally.locate(isa, colours, range); });
}

// Writes field(i) for each i < count. It writes no byte past the row, since the next row may
// already be there.
void pack_row(std::uint8_t* out, std::uint64_t count, unsigned width, const auto& field) {
  const std::uint8_t* const end = out + (count * width + 7) / 8;
  std::uint64_t pending = 0;
  unsigned bits = 0;
  for (std::uint64_t i = 0; i < count; ++i) {
    pending |= std::uint64_t{field(i)} << bits;
    bits += width;
    end - out >= 8 ? std::memcpy(out, &pending, 8) : std::memcpy(out, &pending, end - out);
    out += bits / 8;
    pending >>= bits / 8 * 8;
    bits %= 8;
  }
}

}  // namespace

Sampler Sampler::within(const Allowance& allowance, const Recolouring& parts) {
  for (SamplingPlan plan = plan_sampling(parts, allowance);;) {
    Sampler sampler(parts, plan);
    const std::uint64_t length = std::uint64_t{1} << plan.region_shift;
    const std::uint64_t widest = std::min(length, kWidestSpacing);
    const bool longest = length >= parts.colours.size() || plan.region_shift == kLongestRegionShift;
    if (sampler.lay_out(widest) > allowance.bits &&
        !(longest && plan.least_count == kLeastCounts.back())) {
      // The plan's estimate was too low. Fewer slots in longer regions have fewer heads.
      plan.least_count = std::min(2 * plan.least_count, kLeastCounts.back());
      plan.region_shift += longest ? 0 : 1;
      continue;
    }
    const std::uint64_t closest = std::min(allowance.closest_spacing, length);
    const std::uint64_t spacing = sampler.lay_out_within(allowance.bits, closest, widest);
    if (!plan.tiered) return sampler;

    // Only a query for positions reads pointers. With half as many of them, the same bits may bring
    // the samples much closer.
    const std::uint64_t bits = sampler.bits();
    sampler.grid_.pointer_shift = 1;
    if (4 * sampler.lay_out_within(bits, closest, spacing) <= 3 * spacing) return sampler;
    sampler.grid_.pointer_shift = 0;
    sampler.lay_out(spacing);
    return sampler;
  }
}

std::uint64_t Sampler::lay_out_within(std::uint64_t bits, std::uint64_t closest,
                                      std::uint64_t widest) {
  std::uint64_t low = closest / 64;
  for (std::uint64_t high = widest / 64; low < high;) {
    const std::uint64_t middle = (low + high) / 2;
    lay_out(64 * middle) <= bits ? high = middle : low = middle + 1;
  }
  lay_out(64 * low);
  return 64 * low;
}

Sampler::Sampler(const Recolouring& parts, const SamplingPlan& plan)
    : parts_(&parts),
      least_count_(plan.least_count),
      grid_{parts.colours.size(), plan.region_shift, 0, plan.tiered ? 0 : kSparsePointerShift},
      slots_(parts, plan, grid_.regions()) {
  for (std::uint64_t region = 0; region < grid_.regions(); ++region) {
    origins_.push_back(in_array(grid_.end(region) - 1, origins_.back()) + 1);
  }
  count_slots();
  size_blocks();
}

std::uint64_t Sampler::in_array(std::uint64_t i, std::uint64_t from) const {
  const Marks& marks = parts_->marks;
  if (!marks.in_use()) return i;
  return dispatch([&marks, i, from](auto isa)
                      RANGEMAJ_INLINE { return marks.select(isa, i, from); });
}

void Sampler::count_slots() {
  Tally tally;
  tally.reserve(parts_->colours.width());
  for (std::uint64_t region = 0; region < grid_.regions(); ++region, tally.clear()) {
    if (slots_.of_region(region).empty()) continue;
    locate(tally, parts_->colours, {grid_.start(region), grid_.end(region)});
    for (Slot& slot : slots_.of_region(region)) {
      slot.count = tally.counts[slot.colour];
      slot.first = tally.first(slot.colour, grid_.start(region)) - grid_.start(region);
    }
  }
}

// From the last block to the first, since a slot's next position comes from the following region.
void Sampler::size_blocks() {
  const std::uint64_t tiers = slots_.largest.size();
  blocks_.resize(grid_.regions() * tiers);
  for (std::uint64_t block = blocks_.size(); block-- > 0;) {
    const std::uint64_t region = block / tiers;
    const std::span<Slot> slots = slots_.of_block(block);
    std::uint32_t most = 0;
    std::uint64_t farthest = origins_[region + 1] - 1;
    for (std::size_t i = 0; i < slots.size(); ++i) {
      most = std::max(most, slots[i].count);
      if (!slots[i].goes_on) continue;
      const Slot& later = slots_.of_block(block + tiers)[i];
      slots[i].next = later.count == 0
                          ? later.next
                          : in_array(grid_.end(region) + later.first, origins_[region + 1]);
      farthest = std::max(farthest, slots[i].next);
    }
    blocks_[block] = {0, static_cast<std::uint32_t>(slots.size()),
                      static_cast<std::uint16_t>(std::bit_width(most)),
                      static_cast<std::uint16_t>(std::bit_width(farthest - origins_[region]))};
  }
}

std::uint64_t Sampler::lay_out(std::uint32_t spacing) {
  grid_.spacing = spacing;
  words_ = 0;
  for (std::uint64_t block = 0; block < blocks_.size(); ++block) {
    blocks_[block].offset = words_;
    words_ += grid_.words(block / slots_.largest.size(), blocks_[block]);
  }
  return bits();
}

HeavyCounts Sampler::write() && {
  Buffer<std::uint64_t> words(words_ + HeavyCounts::kPadding);
  write_heads(words.data());
  write_rows(words.data());
  HeavyCounts heavy;
  heavy.least_count_ = least_count_;
  heavy.grid_ = grid_;
  heavy.largest_ = std::move(slots_.largest);
  heavy.blocks_ = std::move(blocks_);
  heavy.words_ = std::move(words);
  return heavy;
}

// A colour's count goes on from one of its slots to the next, so no difference of heads is too
// high.
void Sampler::write_heads(std::uint64_t* words) {
  const std::uint64_t idle = std::uint64_t{1} << parts_->colours.width();
  std::vector<std::uint64_t> earlier(idle + 1);
  for (std::uint64_t block = 0; block < blocks_.size(); ++block) {
    std::uint64_t* head = words + blocks_[block].offset;
    for (const Slot& slot : slots_.of_block(block)) {
      const std::uint64_t colour = slot.colour == idle ? kNoColour : slot.colour;
      *head++ = colour << kBaseBits | earlier[slot.colour];
      earlier[slot.colour] += slot.count;
    }
  }
}

// Goes through each region backwards, so that at each sample the tally holds the colours after it.
void Sampler::write_rows(std::uint64_t* words) {
  const std::uint64_t tiers = slots_.largest.size();
  Tally tally;
  tally.reserve(parts_->colours.width());
  for (std::uint64_t region = 0; region < grid_.regions(); ++region, tally.clear()) {
    if (slots_.of_region(region).empty()) continue;
    const std::uint64_t rows = grid_.rows(region);
    std::uint64_t pointed = grid_.end(region);  // where the last pointers stood
    for (std::uint64_t row = rows; row-- > 0;) {
      const std::uint64_t here = grid_.position(region, row + 1);
      locate(tally, parts_->colours, {here, grid_.position(region, row + 2)});
      const bool has_pointers = row + 1 == rows || ((row + 1) & low_mask(grid_.pointer_shift)) == 0;
      for (std::uint64_t number = region * tiers; number < (region + 1) * tiers; ++number) {
        const SlotBlock& block = blocks_[number];
        Slot* const slots = slots_.of_block(number).data();
        auto* bytes = reinterpret_cast<std::uint8_t*>(words + block.offset + block.slots);
        pack_row(bytes + row * block.row_bytes(), block.slots, block.counter_bits,
                 [&](std::uint64_t i) { return slots[i].count - tally.counts[slots[i].colour]; });
        if (!has_pointers) continue;
        bytes += rows * block.row_bytes() + (row >> grid_.pointer_shift) * block.pointer_bytes();
        pack_row(bytes, block.slots, block.pointer_bits, [&](std::uint64_t i) {
          const std::uint64_t first = tally.first(slots[i].colour, here);
          if (tally.counts[slots[i].colour] != 0 && first < pointed) {
            slots[i].next = in_array(first, origins_[region]);
          }
          return slots[i].next & low_mask(block.pointer_bits);
        });
      }
      if (has_pointers) pointed = here;
    }
  }
}

}  // namespace rangemaj::detail::compact
