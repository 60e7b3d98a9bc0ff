// The calls of a bit vector that follow from its access, rank and select.
//
// A vector derives from BitVectorBase<itself>, and hides those that it can do faster.
#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "succinct/detail/bit_vectors/bit_vector_checks.hpp"

namespace rangemaj::detail {

// Positions, ones and zeros count from 0. An argument out of bounds throws std::out_of_range.
template <class Vector>
class BitVectorBase {
 public:
  // The same as access(i).
  bool operator[](std::uint64_t i) const { return self().access(i); }

  // The zeros in [0, i), in the time of a rank. Requires i <= size().
  std::uint64_t rank0(std::uint64_t i) const { return i - self().rank(i); }

  // rank(i) and rank(j).
  std::pair<std::uint64_t, std::uint64_t> rank_pair(std::uint64_t i, std::uint64_t j) const {
    return {self().rank(i), self().rank(j)};
  }

  // The position of zero number j. Requires j < size() - count(). It is a binary search, which
  // takes lg count() selects.
  std::uint64_t select0(std::uint64_t j) const {
    check_below("select0", j, self().size() - self().count());
    return j + ones_while([j](std::uint64_t one, std::uint64_t at) { return at - one <= j; });
  }

  // select(j) and select(j + 1). Requires j + 1 < count().
  std::pair<std::uint64_t, std::uint64_t> select_pair(std::uint64_t j) const {
    return {self().select(j), self().select(j + 1)};
  }

  // The position of the first one at or after i, or size() if there is none. Requires i <= size().
  // It takes a rank and a select.
  std::uint64_t next_one(std::uint64_t i) const {
    check_below("next_one", i, self().size() + 1);
    const std::uint64_t before = self().rank(i);
    return before < self().count() ? self().select(before) : self().size();
  }

  // The bytes of everything that a query reads, apart from tables that all vectors share.
  std::uint64_t size_in_bytes() const { return self().space().bytes; }

 protected:
  static Vector from_ones(std::span<const std::uint64_t> ones, std::uint64_t length,
                          auto... setting) {
    typename Vector::Builder builder(length, ones.size(), setting...);
    for (const std::uint64_t position : ones) builder.push_back(position);
    return std::move(builder).finish();
  }

  static Vector from_bools(const std::vector<bool>& bits, auto... setting) {
    typename Vector::Builder builder(bits.size(), std::count(bits.begin(), bits.end(), true),
                                     setting...);
    for (std::uint64_t start = 0; start < bits.size(); start += 64) {
      std::uint64_t word = 0;
      for (std::uint64_t i = std::min<std::uint64_t>(start + 64, bits.size()); i-- > start;) {
        word = 2 * word + (bits[i] ? 1 : 0);
      }
      builder.push_word(start, word);
    }
    return std::move(builder).finish();
  }

  // Counts the ones for which holds(its number, its position) is true. They must all come before
  // the other ones.
  std::uint64_t ones_while(const auto& holds) const {
    std::uint64_t begin = 0;
    for (std::uint64_t end = self().count(); begin < end;) {
      const std::uint64_t middle = begin + (end - begin) / 2;
      if (holds(middle, self().select(middle))) {
        begin = middle + 1;
      } else {
        end = middle;
      }
    }
    return begin;
  }

 private:
  const Vector& self() const { return static_cast<const Vector&>(*this); }
};

}  // namespace rangemaj::detail
