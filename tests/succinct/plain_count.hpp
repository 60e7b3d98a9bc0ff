// Holds each call of a bit vector to the sorted positions that it was built from.
#pragma once

#include <gtest/gtest.h>

#include <algorithm>
#include <cstdint>
#include <utility>

#include "tests/support/bit_vectors.hpp"
#include "tests/support/instruction_sets.hpp"

namespace rangemaj::test {

inline std::uint64_t plain_rank(const Bits& bits, std::uint64_t i) {
  return std::ranges::lower_bound(bits.ones, i) - bits.ones.begin();
}

template <class Vector>
void check_position(const Vector& vector, const Bits& bits, std::uint64_t i) {
  const std::uint64_t rank = plain_rank(bits, i);
  const std::uint64_t next = rank < bits.ones.size() ? bits.ones[rank] : bits.length;
  const std::uint64_t other = std::min(bits.length, i ^ (std::uint64_t{1} << i % 23));
  ASSERT_EQ(vector.rank(i), rank) << i;
  ASSERT_EQ(vector.rank0(i), i - rank) << i;
  ASSERT_EQ(vector.next_one(i), next) << i;
  ASSERT_EQ(vector.rank_pair(i, other), std::pair(rank, plain_rank(bits, other))) << i;
  if (i == bits.length) return;
  ASSERT_EQ(vector[i], next == i) << i;
  if (next != i) {
    ASSERT_EQ(vector.select0(i - rank), i);
  }
}

// Checks every one, and every position of a short vector. Of a long one it checks evenly spread
// positions, and those beside some ones.
template <class Vector>
void check(const Vector& vector, const Bits& bits) {
  ASSERT_EQ(vector.size(), bits.length);
  ASSERT_EQ(vector.count(), bits.ones.size());
  on_each_instruction_set([&] {
    for (std::uint64_t j = 0; j < bits.ones.size(); ++j)
      ASSERT_EQ(vector.select(j), bits.ones[j]) << j;
    for (std::uint64_t j = 0; j + 1 < bits.ones.size(); ++j) {
      ASSERT_EQ(vector.select_pair(j), std::pair(bits.ones[j], bits.ones[j + 1])) << j;
    }
    const std::uint64_t stride = bits.length / 1200 | 1;
    for (std::uint64_t i = 0; i < bits.length; i += stride) check_position(vector, bits, i);
    check_position(vector, bits, bits.length);
    for (std::uint64_t j = 0; stride > 1 && j < bits.ones.size(); j += 1 + bits.ones.size() / 500) {
      check_position(vector, bits, bits.ones[j]);
      check_position(vector, bits, bits.ones[j] + 1);
    }
  });
}

}  // namespace rangemaj::test
