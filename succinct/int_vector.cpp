// Finds the width of an IntVector, and packs its integers.
#include "succinct/int_vector.hpp"

#include <bit>

namespace rangemaj {

IntVector::IntVector(const SymbolsView& integers) {
  integers.visit([&]<class Word>(detail::SymbolSpan<Word> words) {
    const std::uint64_t type_sign = std::uint64_t{integers.is_signed()} << (8 * sizeof(Word) - 1);
    bool has_negative = false;
    Word magnitudes = 0;
    for (std::size_t i = 0; i < words.size(); ++i) {
      const bool is_negative = (words[i] & type_sign) != 0;
      has_negative |= is_negative;
      magnitudes |= is_negative ? ~words[i] : words[i];
    }
    const unsigned width = std::bit_width(magnitudes) + (has_negative ? 1 : 0);
    if (has_negative) sign_bit_ = std::uint64_t{1} << (width - 1);
    packed_ = {words.size(), width,
               [&](std::uint64_t i) { return words[i] & detail::low_mask(width); }};
  });
}

Space IntVector::space() const { return detail::space_of("integer vector", *this); }

void IntVector::validate() const {
  detail::require(sign_bit_ == 0 || (width() > 0 && sign_bit_ == std::uint64_t{1} << (width() - 1)),
                  "an integer vector's sign is out of place");
}

}  // namespace rangemaj
