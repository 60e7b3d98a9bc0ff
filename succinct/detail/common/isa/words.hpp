// Kernels on one 64-bit word or on a line of eight, with POPCNT and BMI2 or without.
#pragma once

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

// Eight times the number of bytes before the first that is above j. Bytes and j must be below 128.
constexpr unsigned first_byte_above(std::uint64_t bytes, std::uint64_t j) {
  constexpr std::uint64_t kHigh = kEachByte * 0x80;
  return std::countr_zero(~((j * kEachByte | kHigh) - bytes) & kHigh) - 7;
}

// The position of one number `j`, from 0. If there is no such one, as in an altered file, it is
// some number below 128. It finds the byte and then the bit, both without a branch.
inline unsigned select_in_word(Portable, std::uint64_t word, unsigned j) {
  j %= 64;
  const std::uint64_t through = byte_popcounts(word) * kEachByte;
  const unsigned shift = first_byte_above(through, j);
  const std::uint64_t spread = ((word >> shift) & 0xFF) * kEachByte & 0x8040201008040201;
  const std::uint64_t bits = (spread + kEachByte * 0x7F) >> 7 & kEachByte;
  return shift + first_byte_above(bits * kEachByte, j - (((through << 8) >> shift) & 0xFF)) / 8;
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
RANGEMAJ_INLINE inline std::uint64_t select_in_line(auto isa, const std::uint64_t* words, bool bit,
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

}  // namespace rangemaj::detail
