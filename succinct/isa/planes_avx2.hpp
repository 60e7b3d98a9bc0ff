// The AVX2 forms of the kernels in planes.hpp. A vector follows four values through one block.
#pragma once

#include "succinct/isa/planes.hpp"

#if RANGEMAJ_X86
namespace rangemaj::detail {

constexpr std::uint64_t few_values(Avx2) { return 28; }
constexpr unsigned narrow_width(Avx2) { return 5; }

// Four values, spread so that they can be matched against a block.
class FourValues {
 public:
  RANGEMAJ_AVX2 FourValues(const std::uint64_t* values, unsigned width) : width_(width) {
    __m256i rest = _mm256_loadu_si256(reinterpret_cast<const __m256i*>(values));
    for (unsigned p = 0; p < width; ++p, rest = _mm256_srli_epi64(rest, 1)) {
      bits_[p] = -(rest & 1);
    }
    fit_ = rest == 0;
  }

  RANGEMAJ_AVX2 __m256i matches(const PlaneSpan& span, std::uint64_t block) const {
    const std::uint64_t* words = span.words + block * width_;
    __m256i differ = _mm256_set1_epi64x(~span.inside(block));
    for (unsigned p = 0; p < width_; ++p) differ |= _mm256_set1_epi64x(words[p]) ^ bits_[p];
    return ~differ & fit_;
  }

 private:
  __m256i bits_[kMaxPlanes];
  __m256i fit_;
  unsigned width_;
};

RANGEMAJ_AVX2 inline __m256i popcount_lanes(__m256i words) {
  const __m256i table =
      _mm256_broadcastsi128_si256(_mm_setr_epi8(0, 1, 1, 2, 1, 2, 2, 3, 1, 2, 2, 3, 2, 3, 3, 4));
  const __m256i nibble = _mm256_set1_epi8(0x0F);
  const __m256i low = _mm256_shuffle_epi8(table, words & nibble);
  const __m256i high = _mm256_shuffle_epi8(table, _mm256_srli_epi64(words, 4) & nibble);
  return _mm256_sad_epu8(_mm256_add_epi8(low, high), _mm256_setzero_si256());
}

RANGEMAJ_AVX2 inline void count_each(Avx2, const PlaneSpan& span, const std::uint64_t* values,
                                     std::uint64_t n, std::int64_t sign, std::uint64_t* counts) {
  for (std::uint64_t i = 0; i < n; i += 4) {
    const FourValues four(values + i, span.width);
    __m256i sum = _mm256_setzero_si256();
    for (std::uint64_t block = 0; block < span.blocks(); ++block) {
      sum += popcount_lanes(four.matches(span, block));
    }
    auto* total = reinterpret_cast<__m256i*>(counts + i);
    _mm256_storeu_si256(
        total, _mm256_loadu_si256(total) + _mm256_mul_epi32(sum, _mm256_set1_epi64x(sign)));
  }
}

RANGEMAJ_AVX2 inline bool find_each(Avx2, const PlaneSpan& span, const std::uint64_t* values,
                                    std::uint64_t n, std::uint64_t* firsts) {
  bool all = true;
  for (std::uint64_t i = 0; i < n; i += 4) {
    const FourValues four(values + i, span.width);
    auto* saved = reinterpret_cast<__m256i*>(firsts + i);
    const __m256i before = _mm256_loadu_si256(saved);
    const __m256i wanted = (before == -1) & (_mm256_setr_epi64x(0, 1, 2, 3) < std::int64_t(n - i));
    __m256i seeking = wanted;
    __m256i position = _mm256_set1_epi64x(span.first_position());
    for (std::uint64_t block = 0; block < span.blocks() && !_mm256_testz_si256(seeking, seeking);
         ++block) {
      const __m256i found = four.matches(span, block);
      position += popcount_lanes(~found & _mm256_sub_epi64(found, _mm256_set1_epi64x(1))) & seeking;
      seeking &= found == 0;
    }
    _mm256_storeu_si256(saved, _mm256_blendv_epi8(before, position, wanted & ~seeking));
    all &= _mm256_testz_si256(seeking, seeking) != 0;
  }
  return all;
}

// Planes [low, high) of 32 values, one value to a byte.
RANGEMAJ_AVX2 inline __m256i plane_bytes(const std::uint64_t* words, unsigned low, unsigned high,
                                         unsigned half) {
  const __m256i spread = _mm256_setr_epi64x(0, kEachByte, 2 * kEachByte, 3 * kEachByte) +
                         static_cast<std::int64_t>(4 * half * kEachByte);
  const __m256i bit = _mm256_set1_epi64x(0x8040201008040201);
  __m256i bytes = _mm256_setzero_si256();
  for (unsigned p = high; p-- > low;) {
    const __m256i set = _mm256_shuffle_epi8(_mm256_set1_epi64x(words[p]), spread) & bit;
    bytes = _mm256_sub_epi8(_mm256_add_epi8(bytes, bytes), _mm256_cmpeq_epi8(set, bit));
  }
  return bytes;
}

RANGEMAJ_AVX2 inline void decode_block(Avx2, const std::uint64_t* words, unsigned width,
                                       std::uint32_t* values) {
  if (width > 16) return decode_block(Portable{}, words, width, values);
  for (unsigned half = 0; half < 2; ++half) {
    const __m256i low = plane_bytes(words, 0, std::min(width, 8U), half);
    const __m256i high = plane_bytes(words, 8, width, half);
    const __m256i even = _mm256_unpacklo_epi8(low, high);
    const __m256i odd = _mm256_unpackhi_epi8(low, high);
    auto* out = reinterpret_cast<__m256i*>(values + 32 * half);
    _mm256_storeu_si256(out, _mm256_cvtepu16_epi32(_mm256_castsi256_si128(even)));
    _mm256_storeu_si256(out + 1, _mm256_cvtepu16_epi32(_mm256_castsi256_si128(odd)));
    _mm256_storeu_si256(out + 2, _mm256_cvtepu16_epi32(_mm256_extracti128_si256(even, 1)));
    _mm256_storeu_si256(out + 3, _mm256_cvtepu16_epi32(_mm256_extracti128_si256(odd, 1)));
  }
}

}  // namespace rangemaj::detail
#endif
