// Small numbers that stand for symbols, packed at one width, and the scan that answers a short
// range from them.
//
// Both strategies that scan keep their micro-arrays here. A scan takes time in proportion to the
// range's length. That time is expected, and not worst-case, if there are over 2^16 names.
#pragma once

#include <cstdint>
#include <utility>

#include "majority/detail/encoding_base.hpp"
#include "succinct/detail/common/bits.hpp"

namespace rangemaj::detail::paper {

class NameArray {
 public:
  NameArray() = default;

  // Calls write(push), which must call push(name) `size` times, with names below 2^width.
  template <class Write>
  NameArray(std::uint64_t size, unsigned width, Write write) : width_(width) {
    Buffer<std::uint64_t> words(padded_words(size * width));
    std::uint64_t offset = 0;
    write([&](std::uint32_t name) {
      write_bits(words.data(), offset, name);
      offset += width;
    });
    words_ = std::move(words);
  }

  // Answers a search whose range has the names from number `first` on.
  void scan(std::uint64_t first, Search& search) const;

  // Whether loaded members hold `size` names, and are no wider than `most_names` names need.
  bool fits(std::uint64_t size, std::uint64_t most_names) const {
    return width_ <= ceil_lg(most_names) && words_.size() == padded_words(size * width_);
  }

  // `label` is what the space tree calls the names.
  static void members(auto& self, auto& visit, const char* label) {
    visit("width", self.width_);
    visit(label, self.words_);
  }

 private:
  unsigned width_ = 0;
  Storage<std::uint64_t> words_;
};

}  // namespace rangemaj::detail::paper
