// The header of NumPy's .npy format, versions 1 to 3: a magic string, a length, and a dictionary in
// Python's syntax such as {'descr': '<i8', 'fortran_order': False, 'shape': (4,), }.
#include <re2/re2.h>

#include <bit>

#include "input/messages.hpp"
#include "input/records/integers.hpp"

namespace rangemaj::input {
namespace {

constexpr std::string_view kMagic = "\x93NUMPY";

[[noreturn]] void fail_damaged() { throw DataError("its NumPy header is damaged or cut short"); }

std::string take_dictionary(Window& bytes) {
  constexpr std::size_t kLengthAt = kMagic.size() + 2;
  constexpr std::size_t kLongest = 1 << 20;
  const std::string_view start = bytes.peek(kLengthAt + 4);
  if (start.size() < kLengthAt + 4 || start[kMagic.size()] < 1 || start[kMagic.size()] > 3) {
    fail_damaged();
  }
  const std::size_t begin = kLengthAt + (start[kMagic.size()] == 1 ? 2 : 4);
  std::size_t length = 0;
  for (std::size_t at = begin; at-- > kLengthAt;) {
    length = length << 8 | static_cast<unsigned char>(start[at]);
  }
  if (length > kLongest || bytes.peek(begin + length).size() < begin + length) fail_damaged();
  std::string dictionary(bytes.ahead().substr(begin, length));
  bytes.skip(begin + length);
  return dictionary;
}

// A row or a column may have further axes of length 1.
std::uint64_t size_of_row(const std::string& dictionary) {
  static const RE2 shape_entry(R"(['"]shape['"]\s*:\s*\(([\d\sL,]*)\))", RE2::Latin1);
  static const RE2 axis(R"((\d+))");
  std::string shape;
  if (!RE2::PartialMatch(dictionary, shape_entry, &shape)) fail_damaged();
  std::uint64_t size = 1;
  re2::StringPiece rest = shape;
  for (std::uint64_t length = 0; RE2::FindAndConsume(&rest, axis, &length);) {
    if (size > 1 && length > 1) {
      throw DataError("its array has the shape " + quote(shape) +
                      ", and a sequence has one axis; save array.ravel(), or one column");
    }
    size *= length;
  }
  return size;
}

}  // namespace

std::optional<IntegerArray> take_npy_header(Window& bytes) {
  if (bytes.peek(kMagic.size()) != kMagic) return std::nullopt;
  const std::string dictionary = take_dictionary(bytes);
  static const RE2 type_entry(R"(['"]descr['"]\s*:\s*['"]?([^'",]*))", RE2::Latin1);
  static const RE2 integer(R"(([<>|=]?)([iub])([1248]))");
  std::string type;
  if (!RE2::PartialMatch(dictionary, type_entry, &type)) fail_damaged();
  std::string order;
  char kind = 0;
  unsigned width = 0;
  if (!RE2::FullMatch(type, integer, &order, &kind, &width)) {
    throw DataError("its array holds " + (type.starts_with('[') ? "records" : quote(type)) +
                    ", not integers; save array.astype('int64'), or write the values as lines");
  }
  const int first = static_cast<int>(kind == 'i' ? Format::i8 : Format::u8);
  return IntegerArray{static_cast<Format>(first + std::countr_zero(width)), order == ">",
                      size_of_row(dictionary)};
}

}  // namespace rangemaj::input
