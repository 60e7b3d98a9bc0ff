// Finds line ends in the window, and lengthens it for a long line.
#include "input/records/lines.hpp"

#include "input/bytes/unicode.hpp"

namespace rangemaj::input {

bool Lines::next() {
  while (true) {
    window_.skip(extent_.with_end);
    number_ += extent_.lines;
    extent_ = {};
    if (window_.ahead().empty() && !window_.extend()) return false;
    const char first = window_.ahead().front();
    if (first == '\0' || first == kByteOrderMark.front()) drop_debris();
    if (!reach_line_end(0)) fail_too_long(number_, "the line");
    if (number_ > 1) refuse_wide_text(window_, number_);
    if (extent_.length == extent_.with_end && notes_ != nullptr) notes_->set_unfinished(number_);
    if (!trim_end(text()).empty()) return true;
    if (on_blank_) on_blank_(text(), number_);
  }
}

bool Lines::lengthen() {
  if (window_.ahead().size() == extent_.with_end && !window_.extend()) return false;
  if (!reach_line_end(extent_.with_end)) return false;
  ++extent_.lines;
  return true;
}

bool Lines::reach_line_end(std::size_t from) {
  std::size_t end = window_.ahead().find('\n', from);
  while (end == std::string_view::npos) {
    const std::size_t searched = window_.ahead().size();
    if (searched > kMaxLineBytes + 1) return false;
    end = window_.extend() ? window_.ahead().find('\n', searched) : searched;
  }
  std::size_t length = end;
  while (length > from && window_.ahead()[length - 1] == '\r') --length;
  if (length > kMaxLineBytes) return false;
  extent_.length = length;
  extent_.with_end = std::min(end + 1, window_.ahead().size());
  return true;
}

void Lines::drop_debris() {
  if (std::ranges::count(window_.peek(kShortestHole), '\0') == kShortestHole) {
    // A hole is as long as the log was. Endless zeros are no log, and stop at the limit on lines.
    constexpr std::uint64_t kLongestHole = 16 * std::uint64_t{kMaxLineBytes};
    for (std::uint64_t hole = 0; window_.peek(1).starts_with('\0');) {
      const std::string_view ahead = window_.ahead();
      const std::size_t zeros = std::min(ahead.find_first_not_of('\0'), ahead.size());
      window_.skip(zeros);
      if ((hole += zeros) > kLongestHole) fail_too_long(number_, "the line");
    }
  }
  while (window_.peek(kByteOrderMark.size()) == kByteOrderMark) {
    window_.skip(kByteOrderMark.size());
  }
}

std::string take_sample(Window& window) {
  constexpr std::size_t kEnoughLines = 200;
  constexpr std::size_t kFewestLines = 4;
  constexpr std::size_t kEnoughBytes = 1 << 20;
  std::size_t end = 0;
  for (std::size_t lines = 0; lines < (end < kEnoughBytes ? kEnoughLines : kFewestLines);) {
    const std::size_t line_end = window.ahead().find('\n', end);
    if (line_end != std::string_view::npos) {
      if (!trim_end(window.ahead().substr(end, line_end - end)).empty()) ++lines;
      end = line_end + 1;
    } else if (window.ahead().size() > kMaxLineBytes) {
      break;
    } else if (!window.extend()) {
      return std::string(window.ahead());
    }
  }
  return std::string(window.ahead().substr(0, end));
}

std::vector<SampleLine> lines_of(std::string_view sample) {
  Window window(open_memory(sample));
  std::vector<SampleLine> all;
  for (Lines lines(window); lines.next();)
    all.push_back({std::string(lines.text()), lines.number()});
  return all;
}

void fail_too_long(std::uint64_t line, const std::string& what) {
  fail_at(line, what + " is longer than the limit of " + std::to_string(kMaxLineBytes >> 20) +
                    " MiB; check that --format fits the file");
}

}  // namespace rangemaj::input
