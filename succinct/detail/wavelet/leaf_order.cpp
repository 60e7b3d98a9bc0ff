// The level of depths, and the moves through it.
#include "succinct/detail/wavelet/leaf_order.hpp"

#include <algorithm>
#include <vector>

namespace rangemaj::detail {

LeafOrder::LeafOrder(HuffmanShape& shape, std::uint64_t alphabet_size) {
  // The depths that have leaves get the digits from 0 on. The next digit is for numbers with no
  // leaf.
  const auto used = std::ranges::count_if(shape.leaves_at, [](auto leaves) { return leaves > 0; });
  std::vector<std::uint8_t> digits(alphabet_size, used);
  std::uint8_t digit = 0;
  auto symbol = shape.symbols.begin();
  for (const std::uint64_t leaves : shape.leaves_at) {
    for (std::uint64_t i = 0; i < leaves; ++i) digits[*symbol++] = digit;
    digit += leaves > 0 ? 1 : 0;
  }
  const unsigned width = std::bit_width(std::ranges::max(digits) | 1U);
  depths_ = Buffer<WaveletLevel>{WaveletLevel(digits, width)};

  PerDigit next = depths_[0].starts();
  for (std::uint64_t number = 0; number < alphabet_size; ++number) {
    if (digits[number] < used) shape.symbols[next[digits[number]]++] = number;
  }
}

std::uint64_t LeafOrder::sorted(std::uint64_t number) const {
  return dispatch([this, number](auto isa) RANGEMAJ_INLINE {
    return depths_[0].down(isa, depths_[0].digit_at(number), number);
  });
}

std::uint64_t LeafOrder::unsorted(std::uint64_t code) const {
  return dispatch([this, code](auto isa) RANGEMAJ_INLINE {
    const WaveletLevel& level = depths_[0];
    Digit digit = 0;
    for (Digit other = 1; other < level.arity(); ++other)
      digit += level.start(other) <= code ? 1 : 0;
    return level.up(isa, digit, code);
  });
}

void LeafOrder::unsort(std::span<const std::uint64_t> by_code,
                       std::span<std::uint64_t> by_number) const {
  PerDigit next = depths_[0].starts();
  for (std::uint64_t number = 0; number < by_number.size(); ++number) {
    by_number[number] = by_code[depths_[0].inside(next[depths_[0].digit_at(number)]++)];
  }
}

}  // namespace rangemaj::detail
