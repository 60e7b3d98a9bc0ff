// One component of an encoding, with a part for each level that needs one.
//
// A mask says which levels have a part. The others are neither saved nor read, and the space tree
// names each part by its level.
#pragma once

#include <algorithm>
#include <bit>
#include <cassert>
#include <cstdint>
#include <string>
#include <type_traits>
#include <utility>

#include "succinct/detail/common/members.hpp"

namespace rangemaj::detail::paper {

template <class Part>
class ByLevel {
 public:
  // Requires that the levels come in ascending order.
  void set(unsigned level, Part part) {
    mask_ |= std::uint64_t{1} << level;
    Buffer<Part> parts = room();
    std::ranges::copy(parts_, parts.begin());
    parts[level] = std::move(part);
    parts_ = std::move(parts);
  }

  bool has(unsigned level) const { return level < 64 && (mask_ >> level & 1) != 0; }

  const Part& operator[](unsigned level) const {
    assert(has(level));
    return parts_[level];
  }

  // One more than the highest level that has a part.
  unsigned end() const { return std::bit_width(mask_); }

  std::uint64_t mask() const { return mask_; }

 private:
  friend struct detail::Access;

  template <class Self>
  static void members(Self& self, auto& visit) {
    visit("levels", self.mask_);
    const auto visit_each = [&](auto& parts) {
      for (unsigned level = 0; level < self.end(); ++level) {
        if (self.has(level)) visit("level " + std::to_string(level), parts[level]);
      }
    };
    if constexpr (std::is_const_v<Self>) {
      visit_each(self.parts_);
    } else {
      Buffer<Part> parts = self.room();
      visit_each(parts);
      self.parts_ = std::move(parts);
    }
  }

  Buffer<Part> room() const { return Buffer<Part>(end(), Access::make<Part>()); }

  std::uint64_t mask_ = 0;
  List<Part> parts_;
};

}  // namespace rangemaj::detail::paper
