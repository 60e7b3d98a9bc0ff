// A compressed bit vector with access, rank and select, after Pătrașcu, "Succincter" (FOCS 2008).
//
// The vector is cut into superblocks. Each is a binary tree whose nodes are labelled with their
// counts of ones, and is stored in a spill-over code that loses almost nothing in a node
// (detail/bit_vectors/spill_tables.hpp). A query decodes one path of one tree.
//
// n bits with m ones take lg C(n,m) + O(m · lg n / 2^depth) bits: each further level of
// depth halves the redundancy, and adds one step to a query. docs/bit-vectors.md has the details.
#pragma once

#include <concepts>
#include <cstdint>
#include <initializer_list>
#include <span>
#include <utility>
#include <vector>

#include "succinct/detail/bit_vectors/bit_vector_base.hpp"
#include "succinct/detail/bit_vectors/spill_vector.hpp"
#include "succinct/space.hpp"
#include "succinct/superblocks.hpp"

namespace rangemaj {

// A bit vector with rank and select in nearly the least possible space.
// Queries throw std::out_of_range, and construction throws std::invalid_argument.
class PatrascuBitVector : public detail::BitVectorBase<PatrascuBitVector> {
 public:
  class Builder;

  // The last argument of its Builder.
  using Superblocks = rangemaj::Superblocks;

  static constexpr unsigned kMinDepth = detail::kMinDepth;  // the fastest
  static constexpr unsigned kDefaultDepth = 5;              // between the two
  static constexpr unsigned kMaxDepth = detail::kMaxDepth;  // the smallest

  // An empty vector.
  PatrascuBitVector() = default;

  // The bits of a std::vector<bool>. As a template, it leaves a list in braces to the form below.
  template <std::same_as<std::vector<bool>> Bools>
  explicit PatrascuBitVector(const Bools& bits, unsigned depth = kDefaultDepth)
      : PatrascuBitVector(from_bools(bits, depth)) {}

  // `length` bits, at most 2^56, with ones at the strictly ascending positions `ones`.
  PatrascuBitVector(std::span<const std::uint64_t> ones, std::uint64_t length,
                    unsigned depth = kDefaultDepth);

  // The same, from a list in braces.
  PatrascuBitVector(std::initializer_list<std::uint64_t> ones, std::uint64_t length,
                    unsigned depth = kDefaultDepth)
      : PatrascuBitVector(std::span(ones.begin(), ones.size()), length, depth) {}

  // The number of bits.
  std::uint64_t size() const { return bits_.size(); }

  // The number of ones.
  std::uint64_t count() const { return bits_.count(); }

  // The depth that it was built with.
  unsigned depth() const { return bits_.depth(); }

  // Bit i. Requires i < size().
  bool access(std::uint64_t i) const {
    detail::check_below("access", i, size());
    return bits_.access(i);
  }

  // The ones in [0, i). Requires i <= size().
  std::uint64_t rank(std::uint64_t i) const {
    if (i < size()) return bits_.rank(i);
    detail::check_below("rank", i, size() + 1);
    return count();
  }

  // rank(i) and rank(j), in little more than the time of one when they are near.
  std::pair<std::uint64_t, std::uint64_t> rank_pair(std::uint64_t i, std::uint64_t j) const {
    if (i < size() && j < size()) return bits_.rank_pair(i, j);
    return {rank(i), rank(j)};
  }

  // The position of one number j, from 0. Requires j < count().
  std::uint64_t select(std::uint64_t j) const {
    detail::check_below("select", j, count());
    return bits_.select(j);
  }

  // The position of the first one at or after i, or size() if there is none. Requires i <= size().
  std::uint64_t next_one(std::uint64_t i) const {
    if (i < size()) return bits_.next_one(i);
    detail::check_below("next_one", i, size() + 1);
    return size();
  }

  // The bytes of size_in_bytes(), part by part.
  Space space() const;

  // The bytes of the tables that such a vector reads, at most. All of one depth share them.
  static std::uint64_t shared_table_bytes(std::uint64_t length, std::uint64_t ones,
                                          unsigned depth = kDefaultDepth);

 private:
  friend struct detail::Access;

  static void members(auto& self, auto& visit) { visit("bits", self.bits_); }

  detail::SpillVector bits_;
};

// Takes the ones in ascending order, and keeps only the compressed vector and 16 bytes for each
// superblock in memory. After a move or finish(), it is the builder of an empty vector.
class PatrascuBitVector::Builder {
 public:
  // Starts a vector of `length` bits. Exactly `ones` ones must follow.
  Builder(std::uint64_t length, std::uint64_t ones, unsigned depth = kDefaultDepth,
          Superblocks superblocks = Superblocks::adaptive);

  // Adds a one, after all that were added before.
  void push_back(std::uint64_t position) {
    order_.add(position);
    bits_.add(position);
  }

  // Adds start + b for each bit b that is set in `word`. `start` is a multiple of 64.
  void push_word(std::uint64_t start, std::uint64_t word);

  // The vector. Throws if fewer ones were added than were announced.
  PatrascuBitVector finish() &&;

 private:
  detail::AscendingOnes order_;
  detail::SpillVector::Builder bits_;
};

}  // namespace rangemaj
