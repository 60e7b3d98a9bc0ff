// The queries of the wavelet tree that follow one path: access, rank and select.
//
// A processor overlaps the cache misses of as many queries as fit its instruction window, so their
// speed is their length. Codes of up to a byte therefore get an access and a rank compiled for
// their exact number of bits, with no loop and no test of a width.
#include <array>
#include <utility>

#include "succinct/detail/code_tree.hpp"

namespace rangemaj::detail {
namespace {

// Stands for every number of bits that has no code of its own.
constexpr unsigned kManyBits = 9;

template <unsigned Bits>
struct Path {
  // Calls step(level, shift) from the root down, where code >> shift ends in the level's digit.
  RANGEMAJ_INLINE static void walk(const CodeTree& tree, const auto& step) {
    const unsigned bits = Bits == kManyBits ? tree.code_bits() : Bits;
    if (Bits == 0) return;
    const WaveletLevel* level = tree.levels().data();
    unsigned shift = (bits - 1) / kMaxDigitBits * kMaxDigitBits;
    if (bits % kMaxDigitBits == 0) {
      step(level->of_width(kMaxDigitBits), shift);
    } else {
      step(level->of_width(bits % kMaxDigitBits), shift);
    }
    while (shift > 0) step((++level)->of_width(kMaxDigitBits), shift -= kMaxDigitBits);
  }

  static std::uint64_t code_at(const CodeTree& tree, std::uint64_t position) {
    return dispatch([&tree, position](auto isa) RANGEMAJ_INLINE {
      std::uint64_t code = 0;
      std::uint64_t i = position;
      walk(tree, [&](const WaveletLevel& level, unsigned shift) RANGEMAJ_INLINE {
        const Digit digit = level.digit_at(i);
        code |= digit << shift;
        if (shift == 0) return;
        level.prefetch_counters(i);
        i = level.down(isa, digit, i);
      });
      return code;
    });
  }

  static std::uint64_t rank(const CodeTree& tree, std::uint64_t code, std::uint64_t position,
                            std::uint64_t leaf_start) {
    return dispatch([&tree, code, position, leaf_start](auto isa) RANGEMAJ_INLINE {
      std::uint64_t i = position;
      walk(tree, [&](const WaveletLevel& level, unsigned shift)
                     RANGEMAJ_INLINE { i = level.down(isa, (code >> shift) % kMaxArity, i); });
      return i - leaf_start;
    });
  }
};

constexpr auto kPaths = []<unsigned... Bits>(std::integer_sequence<unsigned, Bits...>) {
  return std::array{std::pair{&Path<Bits>::code_at, &Path<Bits>::rank}...};
}
(std::make_integer_sequence<unsigned, kManyBits + 1>{});

}  // namespace

std::uint64_t CodeTree::code_at(std::uint64_t i) const {
  return kPaths[std::min(code_bits_, kManyBits)].first(*this, i);
}

std::uint64_t CodeTree::rank(std::uint64_t code, std::uint64_t i, std::uint64_t leaf_start) const {
  return kPaths[std::min(code_bits_, kManyBits)].second(*this, code, i, leaf_start);
}

std::uint64_t CodeTree::from_leaf(std::uint64_t code, std::uint64_t i) const {
  FrequentSymbol one{code, 1, i};
  from_leaves({&one, 1});
  return one.position;
}

}  // namespace rangemaj::detail
