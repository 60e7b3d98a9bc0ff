// The symbols of a SymbolsView as unsigned integers of their own width, for loops over all of them.
#pragma once

#include <cstddef>
#include <cstring>

namespace rangemaj::detail {

template <class Word>
class SymbolSpan {
 public:
  using value_type = Word;

  SymbolSpan(const void* data, std::size_t size)
      : data_(static_cast<const std::byte*>(data)), size_(size) {}

  Word operator[](std::size_t i) const {
    Word word;
    std::memcpy(&word, data_ + i * sizeof(Word), sizeof(Word));
    return word;
  }
  std::size_t size() const { return size_; }

 private:
  const std::byte* data_;
  std::size_t size_;
};

}  // namespace rangemaj::detail
