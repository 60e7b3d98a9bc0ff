// Scans of any range of a BitPlanes, on one instruction set.
//
// A scan for a few values costs a pass over the planes for each vector of them. For many it decodes
// the range once instead, so no scan costs more than O(length + 2^width).
#pragma once

#include <algorithm>
#include <cstdint>

#include "succinct/detail/bit_planes.hpp"
#include "succinct/isa/planes_avx512.hpp"

namespace rangemaj::detail {

template <class Isa>
class PlaneScanner {
 public:
  explicit PlaneScanner(const BitPlanes& planes) : planes_(planes) {}

  // The entries of a table with one for each value. It is all zeros between scans.
  static std::uint64_t table_size(const BitPlanes& planes) {
    return std::max<std::uint64_t>(std::uint64_t{1} << planes.width(), 2 * kLanes);
  }

  // The part of [begin, end) that is in the strip of `begin`. Requires begin < end.
  RANGEMAJ_INLINE PlaneSpan span(std::uint64_t begin, std::uint64_t end) const {
    return {planes_.block_at(begin), planes_.width_at(begin), begin,
            std::min(end, (begin | (BitPlanes::kStrip - 1)) + 1)};
  }

  // Calls body(position of the first, values, how many) on successive pieces, until it says true.
  // Returns a bound on the values so far: a power of two.
  template <class Body>
  RANGEMAJ_INLINE std::uint64_t decode(std::uint64_t begin, std::uint64_t end,
                                       const Body& body) const {
    constexpr std::uint64_t kPiece = 512;
    alignas(kCacheLine) std::uint32_t values[kPiece];
    unsigned width = 0;
    while (begin < end) {
      const PlaneSpan piece = span(begin, std::min(end, begin / 64 * 64 + kPiece));
      for (std::uint64_t block = 0; block < piece.blocks(); ++block) {
        __builtin_prefetch(piece.words + (block + 16) * piece.width);
        decode_block(Isa{}, piece.words + block * piece.width, piece.width, values + 64 * block);
      }
      width = std::max(width, piece.width);
      if (body(begin, values + begin % 64, piece.end - begin)) break;
      begin = piece.end;
    }
    return std::uint64_t{1} << width;
  }

  // Adds the count of every value v to table[v]. Returns a bound on the values: a power of two.
  RANGEMAJ_INLINE std::uint64_t tally(std::uint64_t begin, std::uint64_t end,
                                      std::uint32_t* table) const {
    unsigned width = 0;
    while (begin < end) {
      const PlaneSpan piece = span(begin, end);
      width = std::max(width, piece.width);
      if (piece.width <= narrow_width(Isa{})) {
        tally_narrow(Isa{}, piece, table);
      } else {
        decode(begin, piece.end, [table](auto, const std::uint32_t* values, std::uint64_t n) {
#pragma GCC unroll 8
          for (std::uint64_t i = 0; i < n; ++i) ++table[values[i]];
          return false;
        });
      }
      begin = piece.end;
    }
    return std::uint64_t{1} << width;
  }

  // Adds the count of values[i] in [from, to) to counts[i], or takes off that in [to, from).
  RANGEMAJ_INLINE void count(std::uint64_t from, std::uint64_t to, const std::uint64_t* values,
                             std::uint64_t n, std::uint64_t* counts, std::uint32_t* table) const {
    const std::int64_t sign = from < to ? 1 : -1;
    const std::uint64_t end = std::max(from, to);
    std::uint64_t begin = std::min(from, to);
    if (n > few_values(Isa{})) {
      const std::uint64_t bound = tally(begin, end, table);
#pragma GCC unroll 4
      for (std::uint64_t i = 0; i < n; ++i) counts[i] += sign * table[values[i]];
      std::fill_n(table, bound, 0);
      return;
    }
    while (begin < end) {
      const PlaneSpan piece = span(begin, end);
      count_each(Isa{}, piece, values, n, sign, counts);
      begin = piece.end;
    }
  }

  // Sets firsts[i] to the first position of values[i] in the range, or to kNotFound, and stops as
  // soon as all have one. Returns whether they do. The values are distinct, and n > 0.
  RANGEMAJ_INLINE bool find(std::uint64_t begin, std::uint64_t end, const std::uint64_t* values,
                            std::uint64_t n, std::uint64_t* firsts, std::uint32_t* table) const {
    for (std::uint64_t i = 0; i < n; i += kLanes) std::fill_n(firsts + i, kLanes, kNotFound);
    if (n > 2 * few_values(Isa{})) return find_many(begin, end, values, n, firsts, table);
    while (begin < end) {
      const PlaneSpan piece = span(begin, end);
      if (find_each(Isa{}, piece, values, n, firsts)) return true;
      begin = piece.end;
    }
    return false;
  }

 private:
  // The table leads from a value to its place in `firsts`, counted from the end. Zero is thus the
  // spare entry after them, which takes the writes for all other values.
  RANGEMAJ_INLINE bool find_many(std::uint64_t begin, std::uint64_t end,
                                 const std::uint64_t* values, std::uint64_t n,
                                 std::uint64_t* firsts, std::uint32_t* table) const {
    for (std::uint64_t i = 0; i < n; ++i) table[values[i]] = n - i;
    std::uint64_t missing = n;
    decode(begin, end, [&](std::uint64_t position, const std::uint32_t* met, std::uint64_t count) {
      for (std::uint64_t i = 0; i < count; ++i) {
        const std::uint32_t place = std::exchange(table[met[i]], 0);
        firsts[n - place] = position + i;
        missing -= place != 0 ? 1 : 0;
      }
      return missing == 0;
    });
    for (std::uint64_t i = 0; i < n; ++i) table[values[i]] = 0;
    return missing == 0;
  }

  const BitPlanes& planes_;
};

}  // namespace rangemaj::detail
