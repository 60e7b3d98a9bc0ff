// The calls that all bit vectors have, for code that works with any of them.
#pragma once

#include <concepts>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "succinct/space.hpp"

namespace rangemaj {

// A bit vector with rank and select of ones and zeros. The four of this library give the same
// answers, and differ in space and in which calls take constant time.
template <class Vector>
concept RankSelect = std::constructible_from < Vector,
        const std::vector<bool>
& > &&std::constructible_from<Vector, std::span<const std::uint64_t>, std::uint64_t>&& requires(
        const Vector& bits, std::uint64_t i) {
  typename Vector::Builder;
  { bits.size() } -> std::same_as<std::uint64_t>;
  { bits.count() } -> std::same_as<std::uint64_t>;
  { bits[i] } -> std::same_as<bool>;
  { bits.access(i) } -> std::same_as<bool>;
  { bits.rank(i) } -> std::same_as<std::uint64_t>;
  { bits.rank0(i) } -> std::same_as<std::uint64_t>;
  { bits.rank_pair(i, i) } -> std::same_as<std::pair<std::uint64_t, std::uint64_t>>;
  { bits.select(i) } -> std::same_as<std::uint64_t>;
  { bits.select0(i) } -> std::same_as<std::uint64_t>;
  { bits.select_pair(i) } -> std::same_as<std::pair<std::uint64_t, std::uint64_t>>;
  { bits.next_one(i) } -> std::same_as<std::uint64_t>;
  { bits.size_in_bytes() } -> std::same_as<std::uint64_t>;
  { bits.space() } -> std::same_as<Space>;
};

}  // namespace rangemaj
