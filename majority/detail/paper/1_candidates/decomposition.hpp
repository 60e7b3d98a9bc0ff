// The quadruple decomposition of Durocher, He, Munro, Nicholson and Skala, for any n.
//
// Level h cuts the array into blocks of b = 2^h elements, for h from 0 to ⌊lg n⌋. Quadruple q of a
// level is the four blocks from (2q - 2)·b on, clipped to the array, so neighbours overlap by half.
// A range belongs to the highest level at which it holds a whole block. It then has at least b
// elements, holds one of the two middle blocks of one quadruple, and lies inside that quadruple.
// The paper wraps around a power of two instead, which leaves the longest ranges without a level.
#pragma once

#include <algorithm>
#include <cstdint>

#include "majority/query.hpp"
#include "succinct/detail/common/bits.hpp"

namespace rangemaj::detail {

struct Quadruple {
  unsigned level;
  std::uint64_t number;

  bool operator==(const Quadruple&) const = default;

  std::uint64_t block_size() const { return std::uint64_t{1} << level; }

  // Its blocks [first, last), counted from its own first one, in an array of n elements.
  Range blocks(int first, int last, std::uint64_t n) const {
    const auto edge = [&](int block) {
      const std::int64_t index = 2 * static_cast<std::int64_t>(number) - 2 + block;
      return index <= 0 ? 0 : std::min(static_cast<std::uint64_t>(index) << level, n);
    };
    return {edge(first), edge(last)};
  }

  Range span(std::uint64_t n) const { return blocks(0, 4, n); }

  // The span and one more block on each side.
  Range extent(std::uint64_t n) const { return blocks(-1, 5, n); }
};

constexpr unsigned level_count(std::uint64_t n) { return n == 0 ? 0 : floor_lg(n) + 1; }

// The quadruples of a level that have a whole middle block, and so a range. Requires 2^level <= n.
constexpr std::uint64_t quadruple_count(std::uint64_t n, unsigned level) {
  return (n >> level) / 2 + 1;
}

// The quadruple that [begin, end) belongs to, in O(1) time. Requires begin < end.
constexpr Quadruple quadruple_of(std::uint64_t begin, std::uint64_t end) {
  // A block no longer than the range may still straddle one of its ends; half of it cannot.
  const auto first_block = [begin](unsigned level) { return (begin + low_mask(level)) >> level; };
  unsigned level = floor_lg(end - begin);
  level -= first_block(level) >= end >> level ? 1 : 0;
  return {level, (first_block(level) + 1) / 2};
}

}  // namespace rangemaj::detail
