// Arrays of integers on their way in from NumPy and out to it, both without a copy.
//
// They travel by the buffer protocol, so the module is tied to no version of NumPy.
#pragma once

#include <pybind11/pybind11.h>

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <memory>
#include <span>
#include <string_view>

namespace rangemaj::python {

namespace py = pybind11;

// Holds a contiguous array of native integers in place. Only making and destroying it need the GIL.
class Borrowed {
 public:
  explicit Borrowed(const py::buffer& array) : view_(array.request()) {
    if (view_.ndim != 1 || view_.format.size() != 1 || !has_format_in("bhilqBHILQ") ||
        (view_.size > 1 && view_.strides[0] != view_.itemsize)) {
      throw py::type_error("expected a contiguous array of native integers");
    }
  }

  bool is_signed() const { return has_format_in("bhilq"); }

  template <class T>
  std::span<const T> as() const {
    if (view_.itemsize != sizeof(T)) throw py::type_error("expected integers of another width");
    return {static_cast<const T*>(view_.ptr), static_cast<std::size_t>(view_.size)};
  }

  // Calls `body` with a span of the integers' own type.
  template <class Body>
  auto visit(Body body) const {
    if (view_.itemsize == 1) return is_signed() ? body(as<int8_t>()) : body(as<uint8_t>());
    if (view_.itemsize == 2) return is_signed() ? body(as<int16_t>()) : body(as<uint16_t>());
    if (view_.itemsize == 4) return is_signed() ? body(as<int32_t>()) : body(as<uint32_t>());
    return is_signed() ? body(as<int64_t>()) : body(as<uint64_t>());
  }

 private:
  bool has_format_in(std::string_view letters) const { return letters.contains(view_.format[0]); }

  py::buffer_info view_;
};

// A growing array of 64-bit words, which NumPy then views. It grows by realloc, which moves a large
// block's pages where a std::vector would copy them.
class Words {
 public:
  // Adds `count` words at the end, for the caller to fill.
  std::uint64_t* extend(std::size_t count) {
    if (size_ + count > capacity_) reserve(std::max(size_ + count, 2 * capacity_));
    size_ += count;
    return words_.get() + size_ - count;
  }

  void shrink_to_fit() { reserve(size_); }

  py::buffer_info buffer() {
    if (!words_) reserve(0);
    return {words_.get(), static_cast<py::ssize_t>(size_)};
  }

 private:
  struct Free {
    void operator()(void* block) const { std::free(block); }
  };

  void reserve(std::size_t capacity) {
    std::uint64_t* const old = words_.release();
    void* const moved = std::realloc(old, std::max<std::size_t>(capacity, 1) * sizeof *old);
    words_.reset(moved ? static_cast<std::uint64_t*>(moved) : old);
    if (!moved) throw std::bad_alloc();
    capacity_ = capacity;
  }

  std::unique_ptr<std::uint64_t, Free> words_;
  std::size_t size_ = 0;
  std::size_t capacity_ = 0;
};

}  // namespace rangemaj::python
