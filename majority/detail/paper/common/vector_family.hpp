// The bit vectors that the paper's two encodings are built over.
//
// The paper uses two kinds: one with rank and select, and a smaller one with select alone. A family
// names a class for each. The library has the paper's own family, and the experiment `vectors`
// builds the same encodings over others.
#pragma once

#include <concepts>
#include <cstdint>
#include <utility>

#include "majority/detail/paper/common/vector_settings.hpp"
#include "succinct/patrascu_bit_vector.hpp"
#include "succinct/rrr_select_vector.hpp"

namespace rangemaj::detail::paper {

// The calls mean what they do in those two classes. A vector also lists its members, for its size.
template <class Vector>
concept BuiltFromOnes = requires(const Vector& vector, typename Vector::Builder builder,
                                 std::uint64_t i) {
  { vector.size() } -> std::same_as<std::uint64_t>;
  { vector.count() } -> std::same_as<std::uint64_t>;
  { vector.select(i) } -> std::same_as<std::uint64_t>;
  builder.push_back(i);
  { std::move(builder).finish() } -> std::same_as<Vector>;
}
&&std::constructible_from<typename Vector::Builder, std::uint64_t, std::uint64_t>;

template <class Family>
concept VectorFamily = BuiltFromOnes<typename Family::WithRank> &&
    BuiltFromOnes<typename Family::SelectOnly> &&
    requires(const typename Family::WithRank& with_rank,
             const typename Family::SelectOnly& select_only, std::uint64_t i) {
  { with_rank.rank_pair(i, i) } -> std::same_as<std::pair<std::uint64_t, std::uint64_t>>;
  { with_rank.next_one(i) } -> std::same_as<std::uint64_t>;
  { select_only.select_pair(i) } -> std::same_as<std::pair<std::uint64_t, std::uint64_t>>;
};

struct PaperVectors {
  using WithRank = PatrascuBitVector;
  using SelectOnly = RrrSelectVector;
};

// Only the paper's own vectors have settings.
template <BuiltFromOnes Vector>
typename Vector::Builder builder_for(std::uint64_t length, std::uint64_t ones,
                                     [[maybe_unused]] VectorSettings settings) {
  using Builder = typename Vector::Builder;
  if constexpr (std::same_as<Vector, PatrascuBitVector>) {
    return Builder(length, ones, settings.depth, settings.superblocks);
  } else if constexpr (std::same_as<Vector, RrrSelectVector>) {
    return Builder(length, ones, settings.compression);
  } else {
    return Builder(length, ones);
  }
}

}  // namespace rangemaj::detail::paper
