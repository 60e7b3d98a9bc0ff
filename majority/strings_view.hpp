// A view of any array of strings, so that constructors take them all without being templates.
#pragma once

#include <concepts>
#include <cstddef>
#include <iterator>
#include <string_view>

namespace rangemaj {

// An array of strings. Its elements must not be temporaries that own their text, since views of
// those would dangle.
template <class Array>
concept StringArray = requires(const Array& array, std::size_t i) {
  { std::size(array) } -> std::convertible_to<std::size_t>;
  { array[i] } -> std::convertible_to<std::string_view>;
  requires std::is_trivially_destructible_v<decltype(array[i])>;
};

// What a constructor takes as its strings. Any array of them converts to it, so a caller need not
// name it.
class StringsView {
 public:
  // The array must outlive the view.
  template <StringArray Array>
  StringsView(const Array& array)
      : array_(&array), size_(std::size(array)), at_([](const void* erased, std::size_t i) {
          return std::string_view((*static_cast<const Array*>(erased))[i]);
        }) {}

  // The number of strings.
  std::size_t size() const { return size_; }

  // String i. Requires i < size().
  std::string_view operator[](std::size_t i) const { return at_(array_, i); }

 private:
  const void* array_;
  std::size_t size_;
  std::string_view (*at_)(const void*, std::size_t);
};

}  // namespace rangemaj
