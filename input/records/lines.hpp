// The lines of a text that are not blank, without their ends, as views into the window.
//
// Lines keep the numbers that an editor shows. A byte-order mark is dropped from the start of any
// line, since files are often joined with `cat`; so is the run of zeros that a crash or logrotate's
// copytruncate leaves in a log.
#pragma once

#include <algorithm>
#include <cstdint>
#include <functional>
#include <string>
#include <string_view>

#include "input/bytes/streams.hpp"
#include "input/messages.hpp"

namespace rangemaj::input {

// So many zero bytes at the start of a line are a hole in the file, and no part of a value.
inline constexpr std::size_t kShortestHole = 16;

// Throws DataError if the line ahead is UTF-16, as when PowerShell has appended to a file in UTF-8.
inline void refuse_wide_text(Window& text, std::uint64_t line) {
  const std::string_view ahead = text.ahead();
  if (ahead.size() < 4 || (ahead[0] != 0 && ahead[1] != 0 && (ahead[0] & 0xFE) != 0xFE)) return;
  const std::size_t end = std::min(ahead.find('\n', 2), ahead.size() - 1);
  const auto wide = find_wide_charset(ahead.substr(0, (end | 1) + 1));
  if (wide) fail_mixed(line, "UTF-8", *wide);
}

class Lines {
 public:
  // Gets the text and the number of each blank line that is passed over.
  using OnBlank = std::function<void(std::string_view, std::uint64_t)>;

  // It tells any `notes` of a last line that has no end.
  explicit Lines(Window& window, Notes* notes = nullptr, OnBlank on_blank = {})
      : window_(window), notes_(notes), on_blank_(std::move(on_blank)) {}

  // Moves to the next line. False at the end.
  bool next();

  // Valid until the next call that is not const.
  std::string_view text() const { return {window_.ahead().data(), extent_.length}; }
  std::uint64_t number() const { return number_; }

  // A row of a table may span several lines. lengthen() adds the following one to text(), unless
  // the file ends or the row is too long, and restore() goes back to an earlier extent.
  struct Extent {
    std::size_t length = 0;
    std::size_t with_end = 0;
    std::uint64_t lines = 1;
  };
  bool lengthen();
  Extent extent() const { return extent_; }
  void restore(Extent extent) { extent_ = extent; }

 private:
  // Makes text() end with the line that starts `from` bytes ahead. False if that is too long.
  bool reach_line_end(std::size_t from);
  void drop_debris();

  Window& window_;
  Notes* notes_;
  OnBlank on_blank_;
  Extent extent_;
  std::uint64_t number_ = 0;
};

// A copy of the first few hundred lines, from which the format and the layout are told.
std::string take_sample(Window& window);

struct SampleLine {
  std::string text;
  std::uint64_t number;
};
std::vector<SampleLine> lines_of(std::string_view sample);

// The share of the sample's lines that fit, and 0 if it has none.
double share_of_lines(std::string_view sample, auto fits) {
  const std::vector<SampleLine> lines = lines_of(sample);
  return std::ranges::count_if(lines, fits, &SampleLine::text) / std::max<double>(lines.size(), 1);
}

[[noreturn]] void fail_too_long(std::uint64_t line, const std::string& what);

}  // namespace rangemaj::input
