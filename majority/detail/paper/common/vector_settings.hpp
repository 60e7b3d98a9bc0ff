// The parameters of an encoding's bit vectors: fixed ones, or those of the lemmas for n elements.
//
// The lemmas' trees cover at least 4 lg² n bits each. A tree costs O(lg n) bits beyond its content,
// so a Pătrașcu vector of length N has a redundancy of O(N / lg n), and a select vector with m
// ones, whose buckets narrow as its trees grow, one of O(m / √lg n).
#pragma once

#include <algorithm>
#include <cstdint>
#include <type_traits>

#include "succinct/patrascu_bit_vector.hpp"
#include "succinct/rrr_select_vector.hpp"

namespace rangemaj::detail::paper {

struct VectorSettings {
  unsigned depth = PatrascuBitVector::kDefaultDepth;
  unsigned compression = RrrSelectVector::kDefaultCompression;
  Superblocks superblocks = Superblocks::adaptive;

  // Requires n <= 2^32, where the depth reaches its greatest.
  static constexpr VectorSettings of_the_lemmas(std::uint64_t n) {
    const std::uint64_t lg_n = ceil_lg(n);
    const unsigned depth =
        std::max(ceil_lg(4 * lg_n * lg_n), kLeafHeight + kMinDepth) - kLeafHeight;
    // The select vector whose trees are as deep, or else the quickest.
    constexpr unsigned kOffset = kMaxDepth - RrrSelectVector::kMaxCompression;
    return {depth, std::max(depth, kOffset) - kOffset};
  }

  static VectorSettings of(std::uint64_t n, bool asymptotic) {
    return asymptotic ? of_the_lemmas(n) : VectorSettings{};
  }
};

static_assert(VectorSettings::of_the_lemmas(std::uint64_t{1} << 32).depth == kMaxDepth);

// Visits up to three flags as one number, with the first in its lowest bit. Format version 2 added
// the second, which is `asymptotic`, and version 4 the third.
template <class... Flags>
void visit_flags(auto& visit, const char* name, Flags&... flags) {
  unsigned bits = 0;
  unsigned count = 0;
  ((bits |= (flags ? 1U : 0U) << count++), ...);
  visit(name, bits);
  if constexpr (!(std::is_const_v<Flags> || ...)) {
    const std::uint64_t version = format_version(visit);
    const unsigned known = 1 + (version >= 2 ? 1 : 0) + (version >= 4 ? 1 : 0);
    require(bits >> std::min(count, known) == 0, "an option is unknown");
    ((flags = (bits & 1) != 0, bits >>= 1), ...);
  }
}

}  // namespace rangemaj::detail::paper
