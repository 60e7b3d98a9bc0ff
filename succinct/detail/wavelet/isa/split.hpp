// Kernels that pick the child of a node in which a range goes on, and count the range's elements in
// the children before it. They serve the quantiles of an OrderedTree.
#pragma once

#include <cstdint>

#include "succinct/detail/wavelet/isa/sizes.hpp"

namespace rangemaj::detail {

// One end of a range, as a level knows it: the counters nearby, and the digits between the two.
struct RangeEnd {
  Chunk chunk;
  Window window;
  CounterRow counters;

  // Where it goes in the level below, if the window has `count` of this digit.
  std::uint64_t down(Digit digit, std::uint64_t count) const {
    return counters.superblock[digit] + counters.block[digit] + window.signed_count(count);
  }
};

// The child to pick: the one with the range's j-th smallest digit, or a given one.
struct ByRank {
  std::uint64_t j;
};
struct ByDigit {
  Digit digit;
};

struct Split {
  Digit digit;          // below the level's arity, even in an altered file
  std::uint64_t below;  // the elements of the range with a smaller digit
  std::uint64_t begin;  // the range's elements with this digit, in the level below
  std::uint64_t end;
};

inline bool is_past(ByRank goal, Digit, std::uint64_t through) { return through <= goal.j; }
inline bool is_past(ByDigit goal, Digit digit, std::uint64_t) { return digit < goal.digit; }

inline Split split(Portable, const RangeEnd& begin, const RangeEnd& end, auto goal) {
  const PerDigit at_begin = count_digits(Portable{}, begin.chunk, begin.window);
  const PerDigit at_end = count_digits(Portable{}, end.chunk, end.window);
  std::uint64_t below = 0;
  for (Digit d = 0;; ++d) {
    const Split child{d, below, begin.down(d, at_begin[d]), end.down(d, at_end[d])};
    below += child.end - child.begin;
    if (d + 1 == Digit{1} << begin.chunk.width || !is_past(goal, d, below)) return child;
  }
}

#if RANGEMAJ_X86
namespace digits {

// The sum of the four lanes, in each of them.
RANGEMAJ_AVX2 inline __m256i sum_in_each(__m256i lanes) {
  lanes += _mm256_permute2x128_si256(lanes, lanes, 1);
  return lanes + _mm256_shuffle_epi32(lanes, 0x4E);
}

// The digits of an end's window that start with the bits chosen so far.
struct Chosen {
  // Each nibble counts as 4 plus its ones or 4 minus them, so that no sum is negative.
  static constexpr std::uint64_t kBiasOfLane = 16 * 4;

  Chunk chunk;
  __m256i places;
  __m256i table;

  RANGEMAJ_AVX2 Chosen(const RangeEnd& end, bool is_subtracted)
      : chunk(end.chunk), places(mask_of(end.window)) {
    alignas(16) static constexpr std::uint8_t kTables[2][16] = {
        {4, 5, 5, 6, 5, 6, 6, 7, 5, 6, 6, 7, 6, 7, 7, 8},
        {4, 3, 3, 2, 3, 2, 2, 1, 3, 2, 2, 1, 2, 1, 1, 0}};
    const auto* row = kTables[end.window.offset / kChunkDigits ^ (is_subtracted ? 1 : 0)];
    table = _mm256_broadcastsi128_si256(_mm_load_si128(reinterpret_cast<const __m128i*>(row)));
  }

  // What those with a zero in plane p add to the range, byte by byte.
  RANGEMAJ_AVX2 __m256i zeros(unsigned p) const {
    const __m256i bits = places & ~plane_of(chunk, p);
    const __m256i low = _mm256_set1_epi8(0x0F);
    return _mm256_add_epi8(_mm256_shuffle_epi8(table, bits & low),
                           _mm256_shuffle_epi8(table, _mm256_srli_epi16(bits, 4) & low));
  }

  RANGEMAJ_AVX2 void choose(unsigned p, __m256i left) { places &= plane_of(chunk, p) ^ left; }

  RANGEMAJ_AVX2 __m256i count_in_lanes() const {
    return _mm256_sad_epu8(ones_per_byte(places), _mm256_setzero_si256());
  }
};

// All ones if the goal's digit has a zero in plane p.
RANGEMAJ_AVX2 inline __m256i goes_left(ByRank goal, unsigned, __m256i through) {
  return _mm256_cmpgt_epi64(through, spread(goal.j));
}
RANGEMAJ_AVX2 inline __m256i goes_left(ByDigit goal, unsigned p, __m256i) {
  return spread(kPlaneFlips[goal.digit][p]);
}

// The state of a bisection of the digits. Each number is in all four lanes, since a trip through
// the general registers would double the time of a step.
struct Bisection {
  Chosen begin;
  Chosen end;
  __m256i below = {};
  __m256i digit = {};

  // Picks bit p of the digit, and returns all ones for a zero. `counted` is what the counters give
  // for the digits that have a zero there, spread over the lanes in any way.
  RANGEMAJ_AVX2 __m256i step(unsigned p, __m256i counted, auto goal) {
    if (p >= begin.chunk.width) return spread(-1);
    const __m256i bytes = _mm256_add_epi8(begin.zeros(p), end.zeros(p));
    const __m256i zeros = sum_in_each(_mm256_sad_epu8(bytes, _mm256_setzero_si256()) +
                                      (counted - spread(2 * Chosen::kBiasOfLane)));
    const __m256i left = goes_left(goal, p, below + zeros);
    below += zeros & ~left;
    digit |= spread(1U << p) & ~left;
    begin.choose(p, left);
    end.choose(p, left);
    return left;
  }
};

}  // namespace digits

// Four steps that each count one set of digits are quicker than counting all sixteen.
RANGEMAJ_AVX2 inline Split split(Avx2, const RangeEnd& begin, const RangeEnd& end, auto goal) {
  __m256i sizes[4];
  for (unsigned q = 0; q < 4; ++q) {
    sizes[q] = _mm256_sub_epi64(digits::quarter_of(end.counters, q),
                                digits::quarter_of(begin.counters, q));
  }
  digits::Bisection search{{begin, true}, {end, false}};
  const __m256i first = search.step(3, sizes[0] + sizes[1], goal);
  const __m256i low = _mm256_blendv_epi8(sizes[2], sizes[0], first);
  const __m256i high = _mm256_blendv_epi8(sizes[3], sizes[1], first);
  const __m256i four = _mm256_blendv_epi8(high, low, search.step(2, low, goal));
  const __m256i third = search.step(1, four & __m256i{-1, -1, 0, 0}, goal);
  search.step(0, four & (third ^ __m256i{0, 0, -1, -1}) & __m256i{-1, 0, -1, 0}, goal);

  const Digit digit = search.digit[0];
  const std::uint64_t counts =
      digits::sum_in_each(search.begin.count_in_lanes() | search.end.count_in_lanes() << 32)[0];
  return {digit, static_cast<std::uint64_t>(search.below[0]), begin.down(digit, counts & 0xFFFF),
          end.down(digit, counts >> 32)};
}
#endif

}  // namespace rangemaj::detail
