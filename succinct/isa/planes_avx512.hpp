// The AVX-512 forms of the kernels in planes.hpp. A vector follows eight values through one block,
// at one ternary instruction for each plane, so no result is ever summed across lanes.
#pragma once

#include "succinct/isa/planes_avx2.hpp"

#if RANGEMAJ_X86
namespace rangemaj::detail {

constexpr std::uint64_t few_values(Avx512) { return 128; }
constexpr unsigned narrow_width(Avx512) { return 9; }

// These three are compiled once for each common width, in planes_avx512.cpp.
void count_each(Avx512, const PlaneSpan& span, const std::uint64_t* values, std::uint64_t n,
                std::int64_t sign, std::uint64_t* counts);
bool find_each(Avx512, const PlaneSpan& span, const std::uint64_t* values, std::uint64_t n,
               std::uint64_t* firsts);
void tally_narrow(Avx512, const PlaneSpan& span, std::uint32_t* table);

// Plane p of the values 0 to 63 in order.
inline constexpr std::uint64_t kCountingPlanes[] = {0xAAAAAAAAAAAAAAAA, 0xCCCCCCCCCCCCCCCC,
                                                    0xF0F0F0F0F0F0F0F0, 0xFF00FF00FF00FF00,
                                                    0xFFFF0000FFFF0000, 0xFFFFFFFF00000000};

RANGEMAJ_AVX512 inline __m512i lane_numbers() { return _mm512_setr_epi64(0, 1, 2, 3, 4, 5, 6, 7); }

RANGEMAJ_AVX512 inline __mmask8 first_lanes(std::uint64_t n) {
  return _bzhi_u32(0xFF, std::min<std::uint64_t>(n, kLanes));
}

// The positions of `same` at which `plane` equals `bits`.
RANGEMAJ_AVX512 inline __m512i keep_equal(__m512i same, __m512i bits, std::uint64_t plane) {
  return _mm512_ternarylogic_epi64(same, bits, _mm512_set1_epi64(plane), 0x90);
}

// 64 for a zero lane.
RANGEMAJ_AVX512 inline __m512i trailing_zeros(__m512i words) {
  return _mm512_popcnt_epi64(
      _mm512_andnot_si512(words, _mm512_sub_epi64(words, _mm512_set1_epi64(1))));
}

// Up to eight planes of 64 values, one value to a byte: two 8 by 8 transpositions.
RANGEMAJ_AVX512 inline __m512i plane_bytes(const std::uint64_t* words, unsigned planes) {
  const __m512i by_byte = _mm512_set1_epi64(0x0008101820283038) + lane_numbers() * kEachByte;
  const __m512i rows =
      _mm512_permutexvar_epi8(by_byte, _mm512_maskz_loadu_epi64(first_lanes(planes), words));
  return _mm512_gf2p8affine_epi64_epi8(_mm512_set1_epi64(0x8040201008040201), rows, 0);
}

RANGEMAJ_AVX512 inline void decode_block(Avx512, const std::uint64_t* words, unsigned width,
                                         std::uint32_t* values) {
  if (width > 16) return decode_block(Portable{}, words, width, values);
  const __m512i low = plane_bytes(words, width);
  const __m512i high = plane_bytes(words + 8, std::max(width, 8U) - 8);
  __m512i pairs = _mm512_set1_epi64(0x0000410100004000) + lane_numbers() * 0x0000020200000202;
  for (unsigned i = 0; i < 64; i += 16, pairs += _mm512_set1_epi32(0x1010)) {
    _mm512_storeu_si512(values + i,
                        _mm512_maskz_permutex2var_epi8(0x3333333333333333, low, pairs, high));
  }
}

RANGEMAJ_AVX512 inline std::uint64_t drain_table(Avx512, std::uint32_t* table, std::uint64_t size,
                                                 std::uint32_t least, std::uint64_t* values,
                                                 std::uint64_t* counts) {
  std::uint64_t n = 0;
  __m512i numbers = lane_numbers();
  for (std::uint64_t v = 0; v < size; v += kLanes, numbers += kLanes) {
    auto* entries = reinterpret_cast<__m256i*>(table + v);
    const __m512i count = _mm512_cvtepu32_epi64(_mm256_loadu_si256(entries));
    _mm256_storeu_si256(entries, _mm256_setzero_si256());
    const __mmask8 keep = _mm512_cmpge_epu64_mask(count, _mm512_set1_epi64(least));
    _mm512_storeu_si512(values + n, _mm512_maskz_compress_epi64(keep, numbers));
    _mm512_storeu_si512(counts + n, _mm512_maskz_compress_epi64(keep, count));
    n += __builtin_popcount(keep);
  }
  return n;
}

// A lane follows the value at one position of the window or, if they are fewer, one of all values.
template <class Hit>
RANGEMAJ_AVX512 inline unsigned frequent_in_window(Avx512, const PlaneSpan& span,
                                                   std::uint64_t least, Hit* hits) {
  static_assert(sizeof(Hit) == 16);
  const unsigned length = span.end - span.begin;
  const bool by_value = (std::uint64_t{1} << span.width) <= length;
  const unsigned lanes = by_value ? 1U << span.width : length;

  alignas(64) std::uint64_t planes[kMaxPlanes + kLanes];
  for (unsigned p = 0; p < span.width; p += kLanes) {
    _mm512_store_si512(planes + p,
                       _mm512_shrdv_epi64(_mm512_loadu_si512(span.words + p),
                                          _mm512_loadu_si512(span.words + span.width + p),
                                          _mm512_set1_epi64(span.begin)));
  }
  const std::uint64_t* followed = by_value ? kCountingPlanes : planes;

  unsigned n = 0;
  __m512i lane = lane_numbers();
  for (unsigned i = 0; i < lanes; i += kLanes, lane += kLanes) {
    __m512i same = _mm512_maskz_set1_epi64(first_lanes(lanes - i), _bzhi_u64(~0ULL, length));
    for (unsigned p = 0; p < span.width; ++p) {
      const __m512i on_top = _mm512_sllv_epi64(_mm512_set1_epi64(followed[p]), 63 - lane);
      same = keep_equal(same, _mm512_srai_epi64(on_top, 63), planes[p]);
    }
    const __m512i first = trailing_zeros(same);
    const __m512i count = _mm512_popcnt_epi64(same);
    const __mmask8 once = _mm512_cmpeq_epi64_mask(first, lane) | (by_value ? 0xFF : 0);
    const __mmask8 keep = _mm512_mask_cmpge_epu64_mask(once, count, _mm512_set1_epi64(least));
    // Both numbers fit in a byte, so one lane carries the pair until it is widened.
    const __m512i pairs = _mm512_maskz_compress_epi64(keep, first | _mm512_slli_epi64(count, 32));
    const __m512i base = _mm512_maskz_set1_epi64(0x55, span.begin);
    _mm512_storeu_si512(hits + n, base + _mm512_cvtepu32_epi64(_mm512_castsi512_si256(pairs)));
    _mm512_storeu_si512(hits + n + 4,
                        base + _mm512_cvtepu32_epi64(_mm512_extracti64x4_epi64(pairs, 1)));
    n += __builtin_popcount(keep);
  }
  return n;
}

}  // namespace rangemaj::detail
#endif
