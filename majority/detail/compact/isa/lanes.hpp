// Vectors of 64-bit lanes on each instruction set, and what the AVX2 kernels share.
#pragma once

#include <array>
#include <bit>
#include <cstdint>

#include "succinct/detail/common/isa/words.hpp"

namespace rangemaj::detail::compact {

// The most lanes of a vector. The arrays that kernels take have room for twice as many entries
// more than they are told of.
inline constexpr unsigned kMostLanes = 8;

// For each byte, the numbers of its ones in ascending order.
alignas(16) inline constexpr auto kPlacesOfOnes = [] {
  std::array<std::array<std::uint16_t, 8>, 256> table{};
  for (unsigned byte = 0; byte < 256; ++byte) {
    for (unsigned bit = 0, ones = 0; bit < 8; ++bit) {
      if ((byte >> bit & 1) != 0) table[byte][ones++] = bit;
    }
  }
  return table;
}();

// `Words` has the operators of an integer, lane by lane, and the rest is here. Vectors go by
// reference, so that one function can be written for all instruction sets.
template <class Isa>
struct Lanes {
  using Words = std::uint64_t;
  static void fill(Words& words, std::uint64_t word) { words = word; }
  static void count_ones(Words& words) { words = popcount(Isa{}, words); }
  static bool any(const Words& words) { return words != 0; }
};

template <class Isa>
inline constexpr unsigned kLanes = 8 * sizeof(typename Lanes<Isa>::Words) / 64;

#if RANGEMAJ_X86
namespace avx2 {

RANGEMAJ_AVX2 inline __m256i load(const void* from) {
  return _mm256_loadu_si256(static_cast<const __m256i*>(from));
}

RANGEMAJ_AVX2 inline void store(void* to, __m256i lanes) {
  _mm256_storeu_si256(static_cast<__m256i*>(to), lanes);
}

RANGEMAJ_AVX2 inline __m256i splat(std::uint64_t word) { return _mm256_set1_epi64x(word); }

// All ones in the first n lanes.
RANGEMAJ_AVX2 inline __m256i first_lanes(std::int64_t n) {
  return _mm256_cmpgt_epi64(splat(n), _mm256_setr_epi64x(0, 1, 2, 3));
}

}  // namespace avx2

template <>
struct Lanes<Avx2> {
  using Words = std::uint64_t __attribute__((vector_size(32)));
  RANGEMAJ_AVX2 static void fill(Words& words, std::uint64_t word) { words = Words{} + word; }
  RANGEMAJ_AVX2 static void count_ones(Words& words) {
    const __m256i in_nibble =
        _mm256_broadcastsi128_si256(_mm_setr_epi8(0, 1, 1, 2, 1, 2, 2, 3, 1, 2, 2, 3, 2, 3, 3, 4));
    const __m256i low = _mm256_shuffle_epi8(in_nibble, __m256i(words & kEachByte * 15));
    const __m256i high = _mm256_shuffle_epi8(in_nibble, __m256i(words >> 4 & kEachByte * 15));
    words = Words(_mm256_sad_epu8(_mm256_add_epi8(low, high), _mm256_setzero_si256()));
  }
  RANGEMAJ_AVX2 static bool any(const Words& words) {
    return _mm256_testz_si256(__m256i(words), __m256i(words)) == 0;
  }
};

template <>
struct Lanes<Avx512> {
  using Words = std::uint64_t __attribute__((vector_size(64)));
  RANGEMAJ_AVX512 static void fill(Words& words, std::uint64_t word) { words = Words{} + word; }
  RANGEMAJ_AVX512 static void count_ones(Words& words) {
    words = Words(_mm512_popcnt_epi64(__m512i(words)));
  }
  RANGEMAJ_AVX512 static bool any(const Words& words) {
    return _mm512_test_epi64_mask(__m512i(words), __m512i(words)) != 0;
  }
};
#endif

}  // namespace rangemaj::detail::compact
