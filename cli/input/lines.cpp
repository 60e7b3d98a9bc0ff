#include "cli/input/lines.hpp"

#include <algorithm>

#include "cli/input/messages.hpp"
#include "cli/input/unicode.hpp"

namespace rangemaj::input {

bool Lines::next() {
  do {
    window_.skip(extent_.with_end);
    number_ += extent_.lines;
    extent_ = {};
    if (window_.ahead().empty() && !window_.extend()) return false;
    const char first = window_.ahead().front();
    if (first == '\0' || first == byte_order_mark.front()) drop_debris();
    if (!reach_line_end(0)) fail_too_long(number_, "the line");
  } while (trim_end(text()).empty());
  return true;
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
    if (searched > max_line_bytes + 1) return false;
    end = window_.extend() ? window_.ahead().find('\n', searched) : searched;
  }
  std::size_t length = end;
  while (length > from && window_.ahead()[length - 1] == '\r') --length;
  if (length > max_line_bytes) return false;
  extent_.length = length;
  extent_.with_end = std::min(end + 1, window_.ahead().size());
  return true;
}

void Lines::drop_debris() {
  if (std::ranges::count(window_.peek(shortest_hole), '\0') == shortest_hole) {
    // A hole is as long as the log was. Endless zeros are no log, and stop at the limit on lines.
    constexpr std::uint64_t longest_hole = 16 * std::uint64_t{max_line_bytes};
    for (std::uint64_t hole = 0; window_.peek(1).starts_with('\0');) {
      const std::string_view ahead = window_.ahead();
      const std::size_t zeros = std::min(ahead.find_first_not_of('\0'), ahead.size());
      window_.skip(zeros);
      if ((hole += zeros) > longest_hole) fail_too_long(number_, "the line");
    }
  }
  while (window_.peek(byte_order_mark.size()) == byte_order_mark) {
    window_.skip(byte_order_mark.size());
  }
}

std::string take_sample(Window& window) {
  constexpr std::size_t enough_lines = 200;
  constexpr std::size_t fewest_lines = 4;
  constexpr std::size_t enough_bytes = 1 << 20;
  std::size_t end = 0;
  for (std::size_t lines = 0; lines < (end < enough_bytes ? enough_lines : fewest_lines);) {
    const std::size_t line_end = window.ahead().find('\n', end);
    if (line_end != std::string_view::npos) {
      if (!trim_end(window.ahead().substr(end, line_end - end)).empty()) ++lines;
      end = line_end + 1;
    } else if (window.ahead().size() > max_line_bytes) {
      break;
    } else if (!window.extend()) {
      return std::string(window.ahead());
    }
  }
  return std::string(window.ahead().substr(0, end));
}

void fail_too_long(std::uint64_t line, const std::string& what) {
  fail_at(line, what + " is longer than the limit of " + std::to_string(max_line_bytes >> 20) +
                    " MiB; check that --format fits the file");
}

}  // namespace rangemaj::input
