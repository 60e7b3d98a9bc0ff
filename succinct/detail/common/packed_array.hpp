// An array of integers of one width, from 0 to 64 bits, with no gaps. An access reads two adjacent
// words.
#pragma once

#include <algorithm>
#include <bit>
#include <cassert>
#include <cstdint>
#include <span>
#include <utility>

#include "succinct/detail/common/bits.hpp"
#include "succinct/detail/common/members.hpp"
#include "succinct/detail/common/narrow_field.hpp"

namespace rangemaj::detail {

class PackedArray {
 public:
  PackedArray() = default;

  // Holds value_at(0), ..., value_at(size - 1), called in that order. Each must fit in `width`.
  template <class Function>
  PackedArray(std::uint64_t size, unsigned width, Function value_at) : size_(size), width_(width) {
    if (size == 0) return;
    Buffer<std::uint64_t> words(padded_words(size * width));
    for (std::uint64_t i = 0; i < size; ++i) write_bits(words.data(), i * width, value_at(i));
    words_ = std::move(words);
  }

  // Holds the unsigned `values` in the least width that fits them.
  template <class Range>
  static PackedArray of(const Range& values) {
    std::uint64_t all = 0;
    for (const std::uint64_t value : values) all |= value;
    return {values.size(), static_cast<unsigned>(std::bit_width(all)),
            [&](std::uint64_t i) { return values[i]; }};
  }

  std::uint64_t operator[](std::uint64_t i) const {
    assert(i < size_);
    return read_bits(words_.data(), i * width_, width_);
  }

  // The same in one load. Requires width() <= kNarrowWidth.
  std::uint64_t narrow(std::uint64_t i) const {
    assert(i < size_);
    return read_narrow(words_.data(), i * width_, width_);
  }

  // For an index that came out of an array, and so perhaps out of an altered file.
  std::uint64_t at(std::uint64_t i) const {
    require(i < size_, "a read leaves its array");
    return (*this)[i];
  }

  // Fills `out` with the values from `begin` on.
  void read(std::uint64_t begin, std::span<std::uint64_t> out) const {
    const std::uint64_t* words = words_.data();
    const unsigned width = width_;
    std::uint64_t offset = begin * width;
    for (std::uint64_t& value : out) {
      value = width <= kNarrowWidth ? read_narrow(words, offset, width)
                                    : read_bits(words, offset, width);
      offset += width;
    }
  }

  // The first index in [begin, end) whose element is at least `value`, or `end`.
  std::uint64_t lower_bound(std::uint64_t begin, std::uint64_t end, std::uint64_t value) const {
    while (begin < end) {
      const std::uint64_t middle = begin + (end - begin) / 2;
      if (at(middle) < value) {
        begin = middle + 1;
      } else {
        end = middle;
      }
    }
    return end;
  }

  void prefetch(std::uint64_t i) const { __builtin_prefetch(words_.data() + i * width_ / 64); }

  const std::uint64_t* words() const { return words_.data(); }
  std::uint64_t size() const { return size_; }
  unsigned width() const { return width_; }
  bool empty() const { return size_ == 0; }

 private:
  friend struct Access;

  static void members(auto& self, auto& visit) {
    visit("size", self.size_);
    visit("width", self.width_);
    visit("words", self.words_);
  }

  void validate() const {
    require(width_ <= 64 && size_ < (std::uint64_t{1} << 57) &&
                words_.size() == (size_ == 0 ? 0 : padded_words(size_ * width_)),
            "a packed array has the wrong size");
  }

  std::uint64_t size_ = 0;
  unsigned width_ = 0;
  Storage<std::uint64_t> words_;
};

}  // namespace rangemaj::detail
