// An AVX-512 kernel that finds the frequent values of a range from its two ends alone, given
// counters sampled every 128 positions.
#pragma once

#include <cstdint>

#include "succinct/isa/counter_rows.hpp"

namespace rangemaj::detail {

// The blocks that settle a range whose samples are 128 apart. All have one width.
struct EndBlocks {
  unsigned width;
  const std::uint64_t* low;   // it holds `begin`; the next block is inside the range
  const std::uint64_t* high;  // it holds `end - 1`
  std::uint64_t begin;
  std::uint64_t end;
};

#if RANGEMAJ_X86
// Has no branch on what it reads, so that successive queries overlap: counts
// from the nearest rows and one block at each end, and first positions from 64 to 128 elements.
// Writes {first position, count} pairs, and returns how many, or kNotFound if one begins later.
RANGEMAJ_AVX512 inline std::uint64_t settle_at_ends(Avx512, const CounterRows& low,
                                                    const CounterRows& high, std::uint64_t n,
                                                    std::uint64_t least, const EndBlocks& blocks,
                                                    void* pairs) {
  // A sample is at the start of an even block and at the end of an odd one. Taking off a whole odd
  // block from the sample after it brings both cases to the block's start.
  const __m512i from_begin = _mm512_set1_epi64(~std::uint64_t{0} << blocks.begin % 64);
  const __m512i before_end = _mm512_set1_epi64(~std::uint64_t{0} >> -blocks.end % 64);
  const __mmask8 low_odd = -(blocks.begin / 64 % 2);
  const __mmask8 high_odd = -((blocks.end - 1) / 64 % 2);
  std::uint64_t kept = 0;
  unsigned late = 0;
  for (std::uint64_t i = 0; i < n; i += kLanes) {
    const __m512i low_heads = _mm512_loadu_si512(low.heads + i);
    const __m512i high_heads = _mm512_loadu_si512(high.heads + i);
    const __m512i tags = _mm512_srli_epi64(low_heads, kBaseBits);
    const __mmask8 same = _mm512_mask_cmpeq_epi64_mask(first_lanes(n - i), tags,
                                                       _mm512_srli_epi64(high_heads, kBaseBits));
    const __mmask8 fit = _mm512_cmplt_epu64_mask(tags, _mm512_set1_epi64(1ULL << blocks.width));
    __m512i in_low = _mm512_maskz_set1_epi64(fit, -1);
    __m512i in_next = in_low;
    __m512i in_high = in_low;
    for (unsigned p = 0; p < blocks.width; ++p) {
      const __m512i bit = spread_bit(tags, p);
      in_low = keep_equal(in_low, bit, _mm512_set1_epi64(blocks.low[p]));
      in_next = keep_equal(in_next, bit, _mm512_set1_epi64(blocks.low[blocks.width + p]));
      in_high = keep_equal(in_high, bit, _mm512_set1_epi64(blocks.high[p]));
    }
    const __m512i count =
        _mm512_maskz_sub_epi64(same, high_heads, low_heads) + eight_fields(high.nearest, i) -
        eight_fields(low.nearest, i) + _mm512_popcnt_epi64(in_high & before_end) -
        _mm512_maskz_popcnt_epi64(high_odd, in_high) - _mm512_popcnt_epi64(in_low & ~from_begin) +
        _mm512_maskz_popcnt_epi64(low_odd, in_low);
    const __mmask8 keep = _mm512_mask_cmpge_epi64_mask(same, count, _mm512_set1_epi64(least));

    in_low &= from_begin;
    const __mmask8 not_in_low = _mm512_mask_testn_epi64_mask(keep, in_low, in_low);
    late |= _mm512_mask_testn_epi64_mask(not_in_low, in_next, in_next);
    __m512i first = trailing_zeros(in_low) + _mm512_set1_epi64(blocks.begin / 64 * 64);
    first = _mm512_mask_add_epi64(first, not_in_low, first, trailing_zeros(in_next));
    kept += store_pairs(static_cast<std::uint64_t*>(pairs) + 2 * kept, keep, first, count);
  }
  return late == 0 ? kept : kNotFound;
}
#endif

}  // namespace rangemaj::detail
