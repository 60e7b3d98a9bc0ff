// Integers of 8 to 64 bits, raw or in a file of NumPy's or sdsl's. A symbol's text is the integer
// in decimal.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>

#include "input/bytes/streams.hpp"
#include "input/input.hpp"
#include "input/messages.hpp"

namespace rangemaj::input {

constexpr bool holds_integers(Format format) { return format >= Format::u8; }

struct IntegerArray {
  Format format;
  bool is_big_endian = false;
  std::optional<std::uint64_t> size{};  // as a header promises
};

// Skips the header, if the bytes are a .npy file. Throws DataError unless it is a row of integers.
std::optional<IntegerArray> take_npy_header(Window& bytes);

// If the bytes are an int_vector that sdsl saved, replaces them by its integers as raw ones. Throws
// DataError if they are none though `named` says so, and OptionError if no one says their width.
// `known_bytes` is their size, or 0.
std::optional<IntegerArray> take_sdsl_header(std::unique_ptr<Window>& bytes,
                                             std::uint64_t known_bytes, std::optional<Format> named,
                                             Notes& notes);

// Throws DataError if a stream that had these first 9 bytes, and has been read as `count` raw
// integers, was an int_vector that was too long to be recognized beforehand.
void refuse_missed_sdsl_header(const std::string& start, std::uint64_t count, Format format);

// Numbers the integers of all inputs in order of first appearance.
class IntegerReader {
 public:
  IntegerReader(Sequence& sequence, std::uint64_t most_records);
  ~IntegerReader();

  // Appends to the sequence, and widens its format to hold these too. A file that is too long is
  // refused unread if `known_bytes`, its size, is not 0.
  void read(Window& bytes, const IntegerArray& array, std::uint64_t known_bytes);

 private:
  struct Table;

  template <class Integer>
  void read_as(Window& bytes, const IntegerArray& array, std::uint64_t known_bytes);

  Sequence& sequence_;
  std::uint64_t most_records_;
  std::unique_ptr<Table> table_;
};

}  // namespace rangemaj::input
