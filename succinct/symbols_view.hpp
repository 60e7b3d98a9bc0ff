// A view of any range of integers, so that constructors take them all without being templates.
//
// A contiguous range is viewed in place, and must outlive the view. Any other is copied first.
#pragma once

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <memory>
#include <ranges>
#include <type_traits>
#include <vector>

#include "succinct/detail/common/symbol_span.hpp"

namespace rangemaj {

// What a constructor takes as its integers. Any range of them converts to it, so a caller need not
// name it.
class SymbolsView {
 public:
  // Any range of integers of up to 64 bits.
  template <std::ranges::input_range Range, std::integral T = std::ranges::range_value_t<Range>>
  SymbolsView(Range&& range)  // NOLINT(bugprone-forwarding-reference-overload): this is no range
      : width_(sizeof(T)), signed_(std::is_signed_v<T>) {
    static_assert(sizeof(T) <= 8, "symbols have at most 64 bits");
    if constexpr (std::ranges::contiguous_range<Range> && std::ranges::sized_range<Range>) {
      data_ = std::ranges::data(range);
      size_ = std::ranges::size(range);
    } else {
      using Element = std::conditional_t<std::is_same_v<T, bool>, std::uint8_t, T>;
      auto copy = std::make_shared<std::vector<Element>>();
      for (const T symbol : range) copy->push_back(symbol);
      data_ = copy->data();
      size_ = copy->size();
      copy_ = std::move(copy);
    }
  }

  // A list in braces.
  template <std::integral T>
  SymbolsView(std::initializer_list<T> list)
      : data_(list.begin()), size_(list.size()), width_(sizeof(T)), signed_(std::is_signed_v<T>) {}

  // The number of symbols.
  std::size_t size() const { return size_; }

  // Whether their type is signed.
  bool is_signed() const { return signed_; }

  // The bits of their type: 8, 16, 32 or 64.
  unsigned width() const { return 8 * width_; }

  // Calls `body` with an array, which has size() and [], of the symbols as unsigned integers of
  // their own width.
  template <class Body>
  decltype(auto) visit(Body&& body) const {
    if (width_ == 1) return body(detail::SymbolSpan<std::uint8_t>(data_, size_));
    if (width_ == 2) return body(detail::SymbolSpan<std::uint16_t>(data_, size_));
    if (width_ == 4) return body(detail::SymbolSpan<std::uint32_t>(data_, size_));
    return body(detail::SymbolSpan<std::uint64_t>(data_, size_));
  }

  // Symbol i as C++ converts it to std::uint64_t, so a negative one is sign-extended.
  std::uint64_t operator[](std::size_t i) const {
    const auto word = visit([i](auto span) -> std::uint64_t { return span[i]; });
    const std::uint64_t sign = signed_ ? std::uint64_t{1} << (8 * width_ - 1) : 0;
    return (word ^ sign) - sign;
  }

 private:
  const void* data_ = nullptr;
  std::size_t size_ = 0;
  unsigned width_;
  bool signed_;
  std::shared_ptr<const void> copy_;
};

}  // namespace rangemaj
