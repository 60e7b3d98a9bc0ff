// Kernels that count digits of up to four bits within a chunk of 256, for the wavelet trees.
//
// A chunk is `width` bit planes of four words: bit i of plane p is bit p of digit i. So one plane
// is one AVX2 register, and the digits equal to d are an AND of the planes, each inverted where d
// has a zero. Two chunks form a block, and a count runs from a position to its block's nearer end.
#pragma once

#include <array>
#include <cstdint>

#include "succinct/detail/common/isa/words.hpp"

namespace rangemaj::detail {

inline constexpr unsigned kMaxDigitBits = 4;
inline constexpr unsigned kMaxArity = 1U << kMaxDigitBits;
inline constexpr unsigned kPlaneWords = 4;
inline constexpr unsigned kChunkDigits = 64 * kPlaneWords;

using Digit = std::size_t;  // as it mostly serves as an index
using Plane = std::array<std::uint64_t, kPlaneWords>;
using PerDigit = std::array<std::uint64_t, kMaxArity>;

struct Chunk {
  const std::uint64_t* planes;
  unsigned width;

  // Planes past the width read as zeros.
  std::uint64_t word(unsigned plane, std::size_t i) const {
    return plane < width ? planes[plane * kPlaneWords + i] : 0;
  }
};

// Two masks for each word of a block: the Window of an offset at that word's start, and a mask of
// that word alone.
inline constexpr auto kWindowWords = [] {
  std::array<std::array<Plane, 2>, 2 * kPlaneWords> rows{};
  for (unsigned word = 0; word < rows.size(); ++word) {
    for (unsigned i = 0; i < kPlaneWords; ++i) {
      rows[word][0][i] = -std::uint64_t{word < kPlaneWords ? i < word : i + kPlaneWords >= word};
    }
    rows[word][1][word % kPlaneWords] = ~std::uint64_t{0};
  }
  return rows;
}();

// The places before `offset` in a block's first chunk, or those from it onwards in the second.
struct Window {
  std::uint64_t offset;  // below 512

  std::uint64_t word(unsigned i) const {
    const auto& [whole, cut] = kWindowWords[offset / 64];
    return whole[i] ^ (cut[i] & ((std::uint64_t{1} << offset % 64) - 1));
  }

  // The count, negated in the second chunk. Adding it to the rank at the block's nearer end gives
  // the rank at `offset`.
  std::uint64_t signed_count(std::uint64_t count) const {
    const std::uint64_t second = offset / kChunkDigits;
    return (count ^ -second) + second;
  }
};

// The places [begin, end) of a level, from 1 to 1,024 of them, which may lie in several chunks.
struct Stretch {
  Chunk first;  // of the level
  std::uint64_t begin;
  std::uint64_t end;

  // Words are numbered through the level, 64 places to each.
  Chunk chunk_of(std::uint64_t word) const {
    return {first.planes + word / kPlaneWords * first.width * kPlaneWords, first.width};
  }
  std::uint64_t mask_of(std::uint64_t word) const {
    constexpr std::uint64_t kOnes = ~std::uint64_t{0};
    return kOnes << (word == begin / 64 ? begin % 64 : 0) &
           kOnes >> (word == end / 64 ? -end % 64 : 0);
  }
};

// For each digit, what to XOR each plane with so that the digit's places become ones.
inline constexpr auto kPlaneFlips = [] {
  std::array<std::array<std::uint64_t, kMaxDigitBits>, kMaxArity> flips{};
  for (Digit digit = 0; digit < kMaxArity; ++digit) {
    for (unsigned p = 0; p < kMaxDigitBits; ++p) flips[digit][p] = (digit >> p & 1) - 1ULL;
  }
  return flips;
}();

// A one for each place that holds `digit`.
inline Plane match_digit(Portable, Chunk chunk, Digit digit) {
  Plane places;
  places.fill(~std::uint64_t{0});
  for (unsigned p = 0; p < kMaxDigitBits; ++p) {
    for (unsigned i = 0; i < kPlaneWords; ++i)
      places[i] &= chunk.word(p, i) ^ kPlaneFlips[digit][p];
  }
  return places;
}

// The sum of the bytes, which may pass 255.
constexpr std::uint64_t sum_of_bytes(std::uint64_t word) {
  constexpr std::uint64_t kEachPair = 0x0001000100010001;
  return (((word & kEachPair * 0xFF) + (word >> 8 & kEachPair * 0xFF)) * kEachPair) >> 48;
}

// How often `digit` occurs in the window.
inline std::uint64_t count_digit(Portable, Chunk chunk, Window window, Digit digit) {
  const Plane places = match_digit(Portable{}, chunk, digit);
  std::uint64_t bytes = 0;
  for (unsigned i = 0; i < kPlaneWords; ++i) bytes += byte_popcounts(places[i] & window.word(i));
  return sum_of_bytes(bytes);
}

// How many digits of the window are below `digit`. The highest plane in which one differs decides.
inline std::uint64_t count_smaller(Portable, Chunk chunk, Window window, Digit digit) {
  std::uint64_t bytes = 0;
  for (unsigned i = 0; i < kPlaneWords; ++i) {
    std::uint64_t at_least = ~std::uint64_t{0};
    for (unsigned p = 0; p < kMaxDigitBits; ++p) {
      const std::uint64_t plane = chunk.word(p, i);
      at_least = (at_least & plane) | ((at_least | plane) & kPlaneFlips[digit][p]);
    }
    bytes += byte_popcounts(window.word(i) & ~at_least);
  }
  return sum_of_bytes(bytes);
}

// Adds to each digit's bytes how often it occurs at the places `mask` of word i.
inline void add_digits(PerDigit& bytes, Chunk chunk, unsigned i, std::uint64_t mask) {
  PerDigit places;
  places[0] = mask;
  for (unsigned p = 0; p < kMaxDigitBits; ++p) {
    for (unsigned low = 0; low < 1U << p; ++low) {
      places[low + (1U << p)] = places[low] & chunk.word(p, i);
      places[low] &= ~chunk.word(p, i);
    }
  }
  for (unsigned d = 0; d < kMaxArity; ++d) bytes[d] += byte_popcounts(places[d]);
}

// How often each digit occurs in the window.
inline PerDigit count_digits(Portable, Chunk chunk, Window window) {
  PerDigit counts{};
  for (unsigned i = 0; i < kPlaneWords; ++i) add_digits(counts, chunk, i, window.word(i));
  for (std::uint64_t& count : counts) count = sum_of_bytes(count);
  return counts;
}

inline PerDigit count_digits(Portable, Stretch stretch) {
  PerDigit counts{};
  for (std::uint64_t word = stretch.begin / 64; 64 * word < stretch.end; ++word) {
    add_digits(counts, stretch.chunk_of(word), word % kPlaneWords, stretch.mask_of(word));
  }
  for (std::uint64_t& count : counts) count = sum_of_bytes(count);
  return counts;
}

#if RANGEMAJ_X86
namespace digits {

RANGEMAJ_AVX2 inline __m256i spread(std::uint64_t word) { return _mm256_set1_epi64x(word); }

RANGEMAJ_AVX2 inline __m256i plane_of(Chunk chunk, unsigned p) {
  if (p >= chunk.width) return _mm256_setzero_si256();
  return _mm256_loadu_si256(reinterpret_cast<const __m256i*>(chunk.planes) + p);
}

RANGEMAJ_AVX2 inline __m256i mask_of(Window window) {
  // One of the two shifts is by zero in every lane.
  const __m256i offset = spread(window.offset);
  const __m256i left = _mm256_subs_epu16(offset, __m256i{256, 320, 384, 448});
  const __m256i right = _mm256_subs_epu16(__m256i{64, 128, 192, 256}, offset);
  return _mm256_srlv_epi64(_mm256_sllv_epi64(spread(-1), left), right);
}

RANGEMAJ_AVX2 inline __m256i places_of(Chunk chunk, Digit digit, __m256i among) {
  for (unsigned p = 0; p < kMaxDigitBits; ++p) {
    among &= plane_of(chunk, p) ^ spread(kPlaneFlips[digit][p]);
  }
  return among;
}

RANGEMAJ_AVX2 inline std::uint64_t count_ones(__m256i bits) {
  const __m256i bytes = ones_per_byte(bits);
  const __m128i halves = _mm256_castsi256_si128(bytes) + _mm256_extracti128_si256(bytes, 1);
  return _mm_cvtsi128_si64(_mm_sad_epu8(halves + _mm_srli_si128(halves, 8), _mm_setzero_si128()));
}

// Counts of all digits, in bytes: a lane for each value of the low two bits, and a sum for each
// value of the high two.
struct Sums {
  __m256i of_high[4] = {};

  RANGEMAJ_AVX2 void add(Chunk chunk, unsigned i, std::uint64_t mask) {
    const __m256i low = spread(mask) & (spread(chunk.word(0, i)) ^ __m256i{-1, 0, -1, 0}) &
                        (spread(chunk.word(1, i)) ^ __m256i{-1, -1, 0, 0});
    const __m256i third = spread(chunk.word(2, i));
    const __m256i fourth = spread(chunk.word(3, i));
    of_high[0] += ones_per_byte(low & ~third & ~fourth);
    of_high[1] += ones_per_byte(low & third & ~fourth);
    of_high[2] += ones_per_byte(low & ~third & fourth);
    of_high[3] += ones_per_byte(low & third & fourth);
  }

  RANGEMAJ_AVX2 PerDigit totals() const {
    PerDigit counts;
    for (unsigned high = 0; high < 4; ++high) {
      _mm256_storeu_si256(reinterpret_cast<__m256i*>(counts.data()) + high,
                          _mm256_sad_epu8(of_high[high], _mm256_setzero_si256()));
    }
    return counts;
  }
};

}  // namespace digits

RANGEMAJ_AVX2 inline Plane match_digit(Avx2, Chunk chunk, Digit digit) {
  Plane places;
  _mm256_storeu_si256(reinterpret_cast<__m256i*>(places.data()),
                      digits::places_of(chunk, digit, digits::spread(-1)));
  return places;
}

RANGEMAJ_AVX2 inline std::uint64_t count_digit(Avx2, Chunk chunk, Window window, Digit digit) {
  return digits::count_ones(digits::places_of(chunk, digit, digits::mask_of(window)));
}

RANGEMAJ_AVX2 inline std::uint64_t count_smaller(Avx2, Chunk chunk, Window window, Digit digit) {
  __m256i at_least = digits::spread(-1);
  for (unsigned p = 0; p < kMaxDigitBits; ++p) {
    const __m256i plane = digits::plane_of(chunk, p);
    at_least = (at_least & plane) | ((at_least | plane) & digits::spread(kPlaneFlips[digit][p]));
  }
  return digits::count_ones(digits::mask_of(window) & ~at_least);
}

RANGEMAJ_AVX512 inline std::uint64_t count_digit(Avx512, Chunk chunk, Window window, Digit digit) {
  const __m256i ones =
      _mm256_popcnt_epi64(digits::places_of(chunk, digit, digits::mask_of(window)));
  return _mm_cvtsi128_si64(_mm_sad_epu8(_mm256_cvtepi64_epi8(ones), _mm_setzero_si128()));
}

RANGEMAJ_AVX2 inline PerDigit count_digits(Avx2, Chunk chunk, Window window) {
  const __m256i mask = digits::mask_of(window);
  digits::Sums sums;
  for (unsigned i = 0; i < kPlaneWords; ++i) sums.add(chunk, i, mask[i]);
  return sums.totals();
}

RANGEMAJ_AVX2 inline PerDigit count_digits(Avx2, Stretch stretch) {
  digits::Sums sums;
  for (std::uint64_t word = stretch.begin / 64; 64 * word < stretch.end; ++word) {
    sums.add(stretch.chunk_of(word), word % kPlaneWords, stretch.mask_of(word));
  }
  return sums.totals();
}

// A lane for each value of the low three bits, and a sum for each value of the high one.
RANGEMAJ_AVX512 inline PerDigit count_digits(Avx512, Chunk chunk, Window window) {
  const __m256i mask = digits::mask_of(window);
  __m512i sums[2] = {};
  for (unsigned i = 0; i < kPlaneWords; ++i) {
    const __m512i low =
        _mm512_permutexvar_epi64(_mm512_set1_epi64(i), _mm512_castsi256_si512(mask)) &
        (_mm512_set1_epi64(chunk.word(0, i)) ^ __m512i{-1, 0, -1, 0, -1, 0, -1, 0}) &
        (_mm512_set1_epi64(chunk.word(1, i)) ^ __m512i{-1, -1, 0, 0, -1, -1, 0, 0}) &
        (_mm512_set1_epi64(chunk.word(2, i)) ^ __m512i{-1, -1, -1, -1, 0, 0, 0, 0});
    const __m512i fourth = _mm512_set1_epi64(chunk.word(3, i));
    sums[0] += _mm512_popcnt_epi64(low & ~fourth);
    sums[1] += _mm512_popcnt_epi64(low & fourth);
  }
  PerDigit counts;
  _mm512_storeu_si512(counts.data(), sums[0]);
  _mm512_storeu_si512(counts.data() + 8, sums[1]);
  return counts;
}
#endif

}  // namespace rangemaj::detail
