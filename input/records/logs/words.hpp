// The words between the blanks of a line, as a row for Header. They are found only as far as they
// are asked for, which is quickest from left to right.
#pragma once

#include <bit>
#include <cstdint>
#include <cstring>
#include <optional>
#include <string_view>

#include "input/bytes/unicode.hpp"

namespace rangemaj::input {

class Words {
 public:
  explicit Words(std::string_view line) : line_(line), rest_(line) {}

  std::optional<std::string_view> at(std::size_t place) {
    if (place + 1 < taken_) *this = Words(line_);
    for (; taken_ <= place; ++taken_) {
      if ((word_ = take_next()).empty()) break;
    }
    if (word_.empty()) *this = Words(line_);
    return word_.empty() ? std::nullopt : std::optional(word_);
  }

  // Without a branch, so that it is vectorized.
  std::size_t size() const {
    unsigned count = !line_.empty() && !is_blank(line_.front());
    const auto is_gap = [&](std::size_t at) {
      return static_cast<unsigned char>(line_[at]) <= ' ';
    };
    for (std::size_t at = 1; at < line_.size(); ++at) count += is_gap(at - 1) > is_gap(at);
    return count;
  }

  // The line from that word on.
  std::string_view from(std::size_t place) {
    return at(place) ? line_.substr(word_.data() - line_.data()) : "";
  }

 private:
  // As take_word, but it looks for the word's end among eight bytes at a time.
  std::string_view take_next() {
    constexpr std::uint64_t kOnes = 0x0101010101010101;
    const char* const end = rest_.data() + rest_.size();
    const char* start = rest_.data();
    while (start < end && is_blank(*start)) ++start;
    const char* stop = start;
    while (std::endian::native == std::endian::little && end - stop >= 8) {
      std::uint64_t bytes = 0;
      std::memcpy(&bytes, stop, 8);
      const std::uint64_t gaps = (bytes - kOnes * (' ' + 1)) & ~bytes & kOnes * 0x80;
      if (gaps != 0) {
        stop += std::countr_zero(gaps) / 8;
        break;
      }
      stop += 8;
    }
    while (stop < end && !is_blank(*stop)) ++stop;
    rest_ = {stop, end};
    return {start, stop};
  }

  std::string_view line_;
  std::string_view rest_;
  std::string_view word_;
  std::size_t taken_ = 0;
};

}  // namespace rangemaj::input
