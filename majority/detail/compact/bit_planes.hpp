// A sequence of small integers as bit planes, made for counting by scans.
//
// A block of 64 values takes one word for each bit of their width: word p has bit p of each. The
// width is chosen for each strip of 4,096 values, so a rare large value widens its own strip only.
// A directory of summed widths, 32 bits a strip, gives a strip's place and its width in one read.
#pragma once

#include <algorithm>
#include <cstdint>
#include <span>

#include "majority/query.hpp"
#include "succinct/detail/common/members.hpp"

namespace rangemaj::detail::compact {

// The positions between `from` and `to`. If `to` comes first, what they hold is subtracted from a
// count.
struct Stride {
  std::uint64_t from;
  std::uint64_t to;

  std::uint64_t begin() const { return std::min(from, to); }
  std::uint64_t end() const { return std::max(from, to); }
  std::uint64_t length() const { return end() - begin(); }
  std::int32_t sign() const { return from < to ? 1 : -1; }
};

inline std::uint64_t blocks_in(Stride stride) {
  return (stride.end() + 63) / 64 - stride.begin() / 64;
}

// The positions [begin, end) of one strip. It is not empty.
struct PlaneSpan {
  const std::uint64_t* words;  // of the block that holds `begin`
  unsigned width;
  std::uint64_t begin;
  std::uint64_t end;

  std::uint64_t blocks() const { return (end + 63) / 64 - begin / 64; }

  // The positions of block number `block`, from 0, that are in the span.
  std::uint64_t inside(std::uint64_t block) const {
    constexpr std::uint64_t kAll = ~std::uint64_t{0};
    return (block == 0 ? kAll << begin % 64 : kAll) &
           (block + 1 == blocks() ? kAll >> -end % 64 : kAll);
  }

  // Plane p of the 64 positions from `begin` on. It may read the block after the span.
  std::uint64_t window(unsigned p) const {
    return words[p] >> begin % 64 | words[width + p] << 1 << (63 - begin % 64);
  }
};

class BitPlanes {
 public:
  static constexpr std::uint64_t kStrip = 4096;
  static constexpr unsigned kMaxWidth = 28;

  class Builder;

  std::uint64_t size() const { return size_; }

  // The greatest width of any strip.
  unsigned width() const { return width_; }

  unsigned width_at(std::uint64_t i) const {
    return widths_before_[i / kStrip + 1] - widths_before_[i / kStrip];
  }

  // The words of the block that holds position i. At least kPadding more follow them.
  const std::uint64_t* block_at(std::uint64_t i) const {
    return words_.data() + std::uint64_t{widths_before_[i / kStrip]} * (kStrip / 64) +
           i % kStrip / 64 * width_at(i);
  }

  std::uint32_t operator[](std::uint64_t i) const {
    const std::uint64_t* const words = block_at(i);
    std::uint32_t value = 0;
    for (unsigned p = width_at(i); p-- > 0;) value = 2 * value + (words[p] >> i % 64 & 1);
    return value;
  }

  // The part of [begin, end) that is in the strip of `begin`. Requires begin < end.
  PlaneSpan span(std::uint64_t begin, std::uint64_t end) const {
    return {block_at(begin), width_at(begin), begin, std::min(end, (begin | (kStrip - 1)) + 1)};
  }

 private:
  friend struct detail::Access;

  static constexpr std::uint64_t kPadding = 64;

  static void members(auto& self, auto& visit) {
    visit("size", self.size_);
    visit("width", self.width_);
    visit("directory", self.widths_before_);
    visit("planes", self.words_);
  }
  void validate() const;

  std::uint64_t size_ = 0;
  unsigned width_ = 0;
  Storage<std::uint32_t> widths_before_;
  Storage<std::uint64_t> words_;
};

class BitPlanes::Builder {
 public:
  // `likely_width` only saves copying, if no strip is wider.
  Builder(std::uint64_t size, unsigned likely_width);

  // Appends kStrip values, or fewer as the last strip. Each is below 2^28.
  void append_strip(std::span<const std::uint32_t> values);

  BitPlanes finish() &&;

 private:
  BitPlanes planes_;
  Buffer<std::uint32_t> widths_before_{0};
  Buffer<std::uint64_t> words_;
};

}  // namespace rangemaj::detail::compact
