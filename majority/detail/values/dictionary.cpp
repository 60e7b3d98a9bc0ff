// Packs a dictionary's integers or its text.
#include "majority/detail/values/dictionary.hpp"

#include "succinct/detail/arrays/block_code.hpp"

namespace rangemaj::detail {

PackedArray pack(const Symbols& symbols) {
  return symbols.visit([width = symbol_width(symbols)](auto span) {
    return PackedArray(span.size(), width, [&](std::uint64_t i) { return span[i]; });
  });
}

Dictionary::Dictionary(const Strings& strings) {
  constexpr std::size_t kAhead = 16;  // A tree takes the strings in an order of its own.
  std::uint64_t bytes = 0;
  for (std::size_t i = 0; i < strings.size(); ++i) bytes += strings[i].size();
  Buffer<char> text(bytes);
  std::uint64_t end = 0;
  entries_ = PackedArray(strings.size(), std::bit_width(bytes), [&](std::uint64_t i) {
    if (i + kAhead < strings.size()) __builtin_prefetch(strings[i + kAhead].data());
    return end += strings[i].copy(text.data() + end, bytes - end);
  });
  text_ = std::move(text);
}

Dictionary::Dictionary(const Symbols& integers) : entries_(pack(integers)) {}

std::string_view Dictionary::string(std::uint64_t code) const {
  const std::uint64_t end = entry(code);
  const std::uint64_t begin = code == 0 ? 0 : entries_[code - 1];
  require(begin <= end && end <= text_.size(), "a value lies outside the dictionary's text");
  return {text_.data() + begin, end - begin};
}

}  // namespace rangemaj::detail
