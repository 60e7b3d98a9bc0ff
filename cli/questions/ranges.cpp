// Parses FIRST and LAST from arguments and from a file of ranges.
#include "cli/questions/ranges.hpp"

#include <array>
#include <charconv>
#include <optional>
#include <utility>

#include "cli/errors.hpp"
#include "cli/printing/display.hpp"
#include "cli/printing/mapped_files.hpp"
#include "cli/printing/output.hpp"
#include "input/bytes/streams.hpp"

namespace rangemaj::cli {
namespace {

constexpr std::size_t kLongestLine = 4096;

// Lines of ASCII with any line ends, also when saved with a byte-order mark or as UTF-16. Unlike
// the readers of input/, it never waits for more than the line.
class AsciiLines {
 public:
  explicit AsciiLines(const std::string& path)
      : name_(path == "-" ? "standard input" : path),
        file_(named([&] { return input::open_file(path, {}); })) {}

  // False at the end. A line is cut just past kLongestLine.
  bool next(std::string& line) {
    line.clear();
    ++number_;
    while (line.size() <= kLongestLine) {
      if (unread_.empty() && !refill()) return !line.empty();
      const char byte = unread_.front();
      unread_.remove_prefix(1);
      if (byte == '\0' && is_utf16_) continue;
      if (std::exchange(previous_, byte) == '\r' && byte == '\n') continue;
      if (byte == '\n' || byte == '\r') break;
      line += byte;
      if (number_ == 1 && line.size() <= 3) drop_mark(line);
    }
    return true;
  }

  std::string place() const { return name_ + ", line " + std::to_string(number_); }

 private:
  // Puts the file's name before the stream's errors.
  template <class Call>
  std::invoke_result_t<Call> named(const Call& call) const {
    try {
      return call();
    } catch (const input::FileError& error) {
      throw std::system_error(error.cause, "cannot read " + name_);
    }
  }

  void drop_mark(std::string& start) {
    const bool utf16 = start == "\xFF\xFE" || start == "\xFE\xFF";
    is_utf16_ |= utf16;
    if (utf16 || start == "\xEF\xBB\xBF") start.clear();
  }

  bool refill() {
    flush_output();
    unread_ = {buffer_.data(), named([&] { return file_->read(buffer_); })};
    if (unread_.empty()) return false;
    check_mapped_files();  // The wait may have been long.
    return true;
  }

  std::string name_;
  std::unique_ptr<input::Source> file_;
  std::array<char, 1 << 16> buffer_{};
  std::string_view unread_;
  std::uint64_t number_ = 0;
  char previous_ = 0;
  bool is_utf16_ = false;
};

std::string_view take_field(std::string_view& rest) {
  constexpr std::string_view kSeparators = " \t,;\"";
  rest.remove_prefix(std::min(rest.find_first_not_of(kSeparators), rest.size()));
  const std::string_view field = rest.substr(0, rest.find_first_of(kSeparators));
  rest.remove_prefix(field.size());
  return field;
}

// A spreadsheet's errors, such as #N/A and #REF!, stand for a range that must not vanish.
bool starts_comment(std::string_view field) {
  return field.starts_with('#') && field != "#N/A" && field != "#NAME?" && !field.ends_with('!');
}

std::optional<Range> parse_line(std::string_view line, std::uint64_t size) {
  if (line.size() > kLongestLine) throw WrongCall("the line is too long for FIRST LAST");
  std::string_view rest = line;
  const std::string_view first = take_field(rest);
  if (first.empty() || starts_comment(first)) return std::nullopt;
  const std::string_view last = take_field(rest);
  if (last.empty() || !take_field(rest).empty()) {
    throw WrongCall("expected two numbers, FIRST LAST, but found " + shown(line));
  }
  return parse_range(first, last, size);
}

}  // namespace

std::uint64_t parse_positive(std::string_view text, std::string_view what) {
  std::uint64_t number = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  if (error == std::errc::result_out_of_range) {
    throw WrongCall(std::string(what) + " is too large: " + shown(text));
  }
  if (error != std::errc{} || end != text.data() + text.size() || number == 0) {
    throw WrongCall(std::string(what) + " must be a whole number from 1, not " + shown(text));
  }
  return number;
}

Range parse_range(std::string_view first, std::string_view last, std::uint64_t size) {
  const Range range{parse_positive(first, "FIRST") - 1, parse_positive(last, "LAST")};
  if (range.begin < range.end && range.end <= size) return range;
  const std::string name = "the range " + std::string(first) + " to " + std::string(last);
  if (range.begin >= range.end) throw WrongCall(name + " ends before it begins");
  throw WrongCall(name + " is outside the index, which has " +
                  (size == 0 ? "no records" : "records 1 to " + std::to_string(size)));
}

std::string first_to_last(Range range) {
  return std::to_string(range.begin + 1) + " to " + std::to_string(range.end);
}

void for_each_range(const std::string& path, std::uint64_t size,
                    const std::function<void(Range)>& body) {
  AsciiLines lines(path);
  for (std::string line; lines.next(line);) {
    std::optional<Range> range;
    try {
      range = parse_line(line, size);
    } catch (const WrongCall& error) {
      throw std::runtime_error(lines.place() + ": " + error.what());
    }
    if (range) body(*range);
  }
}

}  // namespace rangemaj::cli
