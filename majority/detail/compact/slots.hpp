// Which colour has which slot in each region of the heavy counts.
//
// This is the recolouring's own idea once more: the stretches of regions over which a colour is
// heavy are intervals, and each takes the lowest slot that is free at its start.
#pragma once

#include <cstdint>
#include <deque>
#include <span>
#include <vector>

#include "majority/detail/compact/recolouring.hpp"

namespace rangemaj::detail {

class Slots {
 public:
  Slots(const Recolouring& recolouring, unsigned region_shift);

  unsigned region_shift() const { return region_shift_; }
  std::uint64_t regions() const { return before_.size() - 1; }

  // The slots of all regions before this one, which may be regions().
  std::uint64_t before(std::uint64_t region) const { return before_[region]; }

  // By slot. An idle one has Palette::kNone.
  std::span<const std::uint32_t> colours(std::uint64_t region) const {
    return std::span(colours_).subspan(before_[region], before_[region + 1] - before_[region]);
  }

 private:
  unsigned region_shift_;
  std::vector<std::uint64_t> before_{0};
  std::vector<std::uint32_t> colours_;
};

}  // namespace rangemaj::detail
