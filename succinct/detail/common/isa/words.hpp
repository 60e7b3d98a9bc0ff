// Kernels on one 64-bit word or on a line of eight, with POPCNT and BMI2 or without.
#pragma once

#include <array>
#include <bit>
#include <cstdint>

#include "succinct/detail/common/isa/intrinsics.hpp"

namespace rangemaj::detail {

inline constexpr std::uint64_t kEachByte = 0x0101010101010101;

// The number of ones of each byte, in that byte.
constexpr std::uint64_t byte_popcounts(std::uint64_t word) {
  word -= (word >> 1) & (kEachByte * 0x55);
  word = (word & (kEachByte * 0x33)) + ((word >> 2) & (kEachByte * 0x33));
  return (word + (word >> 4)) & (kEachByte * 0x0F);
}

inline unsigned popcount(Portable, std::uint64_t word) {
#if RANGEMAJ_X86
  return (byte_popcounts(word) * kEachByte) >> 56;  // std::popcount would be a library call
#else
  return std::popcount(word);
#endif
}

// Entry 8b + j is the position of one number j in the byte b.
inline constexpr auto kSelectInByte = [] {
  std::array<std::uint8_t, 256 * 8> table{};
  for (unsigned byte = 0; byte < 256; ++byte) {
    unsigned entry = 8 * byte;
    for (unsigned rest = byte; rest != 0; rest &= rest - 1) table[entry++] = std::countr_zero(rest);
  }
  return table;
}();

// The position of one number `j`, from 0. If there is no such one, as in an altered file, it is
// some number below 128.
inline unsigned select_in_word(Portable, std::uint64_t word, unsigned j) {
  j %= 64;
  const std::uint64_t through = byte_popcounts(word) * kEachByte;
  const std::uint64_t high = kEachByte * 0x80;
  const unsigned shift = std::countr_zero(~((j * kEachByte | high) - through) & high) - 7;
  return shift + kSelectInByte[8 * (word >> shift & 0xFF) + (j - (through << 8 >> shift)) % 8];
}

#if RANGEMAJ_X86
RANGEMAJ_AVX2 inline unsigned popcount(Avx2, std::uint64_t word) {
  return __builtin_popcountll(word);
}

RANGEMAJ_AVX2 inline unsigned select_by_deposit(std::uint64_t word, unsigned j) {
  return _tzcnt_u64(_pdep_u64(std::uint64_t{1} << j % 64, word));
}

RANGEMAJ_AVX2 inline unsigned select_in_word(Avx2, std::uint64_t word, unsigned j) {
  if (slow_pdep) [[unlikely]]
    return select_in_word(Portable{}, word, j);
  return select_by_deposit(word, j);
}

RANGEMAJ_AVX512 inline unsigned select_in_word(Avx512, std::uint64_t word, unsigned j) {
  return select_by_deposit(word, j);
}
#endif

// The position of number j among the bits of eight words that equal `bit`. If there is no such bit,
// it is some number below 576.
inline std::uint64_t select_in_line(Portable isa, const std::uint64_t* words, bool bit,
                                    std::uint64_t j) {
  const std::uint64_t flip = bit ? 0 : ~std::uint64_t{0};
  std::uint64_t word = 0;
  for (unsigned half = 4; half > 0; half /= 2) {
    std::uint64_t count = 0;
    for (unsigned i = 0; i < half; ++i) count += popcount(isa, words[word + i] ^ flip);
    const std::uint64_t passed = -std::uint64_t{count <= j};
    word += half & passed;
    j -= count & passed;
  }
  return 64 * word + select_in_word(isa, words[word] ^ flip, j);
}

#if RANGEMAJ_X86
// Muła's table of the ones in a nibble.
RANGEMAJ_AVX2 inline __m256i ones_per_byte(__m256i bits) {
  const __m256i table =
      _mm256_broadcastsi128_si256(_mm_setr_epi8(0, 1, 1, 2, 1, 2, 2, 3, 1, 2, 2, 3, 2, 3, 3, 4));
  const __m256i low = _mm256_set1_epi8(0x0F);
  return _mm256_add_epi8(_mm256_shuffle_epi8(table, bits & low),
                         _mm256_shuffle_epi8(table, _mm256_srli_epi16(bits, 4) & low));
}

// The words are mostly still on their way from memory. Vector instructions wait for them in a queue
// of their own, which leaves the processor room to start the next query.
RANGEMAJ_AVX2 inline std::uint64_t select_in_line(Avx2 isa, const std::uint64_t* words, bool bit,
                                                  std::uint64_t j) {
  const std::uint64_t flip = bit ? 0 : ~std::uint64_t{0};
  __m256i counts[2];
  for (unsigned half = 0; half < 2; ++half) {
    const __m256i four = _mm256_loadu_si256(reinterpret_cast<const __m256i*>(words) + half);
    counts[half] =
        _mm256_sad_epu8(ones_per_byte(four ^ _mm256_set1_epi64x(flip)), _mm256_setzero_si256());
  }
  const __m256i packed = _mm256_packus_epi32(counts[0], counts[1]);
  const __m128i each = _mm_shuffle_epi32(
      _mm_packus_epi32(_mm256_castsi256_si128(packed), _mm256_extracti128_si256(packed, 1)), 0xD8);
  __m128i through = _mm_add_epi16(each, _mm_slli_si128(each, 2));
  through = _mm_add_epi16(through, _mm_slli_si128(through, 4));
  through = _mm_add_epi16(through, _mm_slli_si128(through, 8));
  // Take j + 1 from each running count. The words before the wanted one wrap around, so the wanted
  // word has the least result. That is how many such bits it has after number j.
  const unsigned least =
      _mm_cvtsi128_si32(_mm_minpos_epu16(_mm_sub_epi16(through, _mm_set1_epi16(j + 1))));
  const std::uint64_t word = words[least >> 16] ^ flip;
  return 64 * (least >> 16) + select_in_word(isa, word, popcount(isa, word) + ~least);
}
#endif

}  // namespace rangemaj::detail
