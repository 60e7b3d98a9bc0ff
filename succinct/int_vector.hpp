// An array of integers, each in as few bits as the widest needs, with no gaps between them.
//
// n integers of w bits take n·w bits and a few words. If any is negative, all are kept in two's
// complement, and w includes the sign. An access reads two adjacent words.
#pragma once

#include <compare>
#include <cstddef>
#include <cstdint>
#include <iterator>

#include "succinct/detail/bit_vectors/bit_vector_checks.hpp"
#include "succinct/detail/common/packed_array.hpp"
#include "succinct/space.hpp"
#include "succinct/symbols_view.hpp"

namespace rangemaj {

// A packed array that cannot be changed. Its integers come out as C++ converts them to
// std::uint64_t, so a negative one is cast back to its type.
class IntVector {
 public:
  class Iterator;

  using value_type = std::uint64_t;  // of every element, whatever went in
  using iterator = Iterator;         // as the standard containers spell it
  using const_iterator = Iterator;   // the same, since nothing can be changed

  // An empty array.
  IntVector() = default;

  // Takes any range of integers.
  explicit IntVector(const SymbolsView& integers);

  // The number of integers.
  std::uint64_t size() const { return packed_.size(); }

  // Whether there are none.
  bool empty() const { return packed_.empty(); }

  // The bits of each, from 0 to 64. It is 0 if all are zero.
  unsigned width() const { return packed_.width(); }

  // Integer i. Throws std::out_of_range past the end.
  std::uint64_t access(std::uint64_t i) const {
    detail::check_below("access", i, size());
    return (packed_[i] ^ sign_bit_) - sign_bit_;
  }

  // The same as access(i).
  std::uint64_t operator[](std::uint64_t i) const { return access(i); }

  // At the first integer.
  Iterator begin() const;

  // Past the last.
  Iterator end() const;

  // The bytes that it takes.
  std::uint64_t size_in_bytes() const { return space().bytes; }

  // The same bytes, part by part.
  Space space() const;

 private:
  friend struct detail::Access;

  static void members(auto& self, auto& visit) {
    visit("sign bit", self.sign_bit_);
    visit("integers", self.packed_);
  }
  void validate() const;

  std::uint64_t sign_bit_ = 0;  // the highest of the width, or 0 if no integer is negative
  detail::PackedArray packed_;
};

// A random-access iterator, which yields values and checks nothing. It is valid for as long as its
// array or any copy of it lives.
class IntVector::Iterator {
 public:
  using iterator_category = std::random_access_iterator_tag;  // so that algorithms may jump
  using value_type = std::uint64_t;                           // an integer
  using reference = std::uint64_t;                            // a copy of it
  using difference_type = std::ptrdiff_t;                     // a number of elements

  // Of no array.
  Iterator() = default;

  // The integer here.
  std::uint64_t operator*() const {
    return (detail::read_bits(words_, i_ * width_, width_) ^ sign_bit_) - sign_bit_;
  }

  // The integer n places on.
  std::uint64_t operator[](difference_type n) const { return *(*this + n); }

  // Moves n places on.
  Iterator& operator+=(difference_type n) {
    i_ += n;
    return *this;
  }

  // Moves n places back.
  Iterator& operator-=(difference_type n) { return *this += -n; }

  // Moves one place on.
  Iterator& operator++() { return *this += 1; }

  // Moves one place back.
  Iterator& operator--() { return *this -= 1; }

  // Moves one place on, and returns where it was.
  Iterator operator++(int) { return ++*this - 1; }

  // Moves one place back, and returns where it was.
  Iterator operator--(int) { return --*this + 1; }

  // The iterator n places on.
  Iterator operator+(difference_type n) const { return Iterator(*this) += n; }

  // The same.
  friend Iterator operator+(difference_type n, const Iterator& at) { return at + n; }

  // The iterator n places back.
  Iterator operator-(difference_type n) const { return *this + -n; }

  // How many places this is past `other`.
  difference_type operator-(const Iterator& other) const { return i_ - other.i_; }

  // Whether both are at the same place of an array.
  bool operator==(const Iterator& other) const { return i_ == other.i_; }

  // Compares their places in an array.
  std::strong_ordering operator<=>(const Iterator& other) const { return i_ <=> other.i_; }

 private:
  friend class IntVector;

  Iterator(const IntVector& array, std::uint64_t i)
      : words_(array.packed_.words()), i_(i), sign_bit_(array.sign_bit_), width_(array.width()) {}

  const std::uint64_t* words_ = nullptr;
  std::uint64_t i_ = 0;
  std::uint64_t sign_bit_ = 0;
  unsigned width_ = 0;
};

inline IntVector::Iterator IntVector::begin() const { return {*this, 0}; }

inline IntVector::Iterator IntVector::end() const { return {*this, size()}; }

}  // namespace rangemaj
