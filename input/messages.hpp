// What the readers tell the user: errors and notes that name a line, and values made safe to print.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace rangemaj::input {

// `text` in single quotes, as UTF-8 without control characters, and cut short if it is long.
std::string quote(std::string_view text);

// As in `1 line` and `2 lines`.
std::string count_of(std::uint64_t count, const std::string& noun);

// Throws DataError.
[[noreturn]] void fail_at(std::uint64_t line, const std::string& cause);

// For a text whose encoding changes at that line.
[[noreturn]] void fail_mixed(std::uint64_t line, const std::string& from, const std::string& to);

// A line of one of the inputs.
struct Place {
  std::size_t input;
  std::uint64_t line;
};

// Remarks on a reading. Each is given once for an input, with its first line and how many others.
class Notes {
 public:
  explicit Notes(bool skips_bad_lines = false) : skips_bad_lines_(skips_bad_lines) {}

  // From now on, lines are those of this input.
  void start_input(const std::string& name);
  Place place(std::uint64_t line) const { return {input_, line}; }
  const std::string& name(std::size_t input) const { return names_[input]; }

  // Line 0 stands for the whole input. The first line's `example` is shown.
  void add(Place place, std::string_view remark, std::string_view example = {});
  void add(std::uint64_t line, std::string_view remark, std::string_view example = {}) {
    add(place(line), remark, example);
  }
  // On all inputs together.
  void add(const std::string& remark) { overall_.push_back(remark); }

  // The input's last line has no line end, so it may still be being written.
  void set_unfinished(std::uint64_t line) { unfinished_ = line; }
  bool is_unfinished(std::uint64_t line) const { return line == unfinished_ && line > 1; }
  // For a line that lacks something. Notes it, if it is that one.
  bool leaves_out_if_unfinished(std::uint64_t line);

  // Throws DataError, unless the line is unfinished or bad lines are to be skipped.
  void add_bad_line(std::uint64_t line, const std::string& cause);
  // Throws DataError if lines were skipped. It is for a reading that found no others.
  void refuse_bad_lines() const;

  std::vector<std::string> to_strings() const;

 private:
  struct Note {
    std::string remark;
    std::uint64_t first_line;
    std::uint64_t others;
    std::string example;
  };

  bool skips_bad_lines_;
  std::vector<std::string> names_;
  std::size_t input_ = 0;
  std::vector<std::vector<Note>> notes_{1};  // of each input
  std::vector<std::string> overall_;
  std::uint64_t unfinished_ = 0;
  std::uint64_t bad_lines_ = 0;
  std::string first_cause_;
  Place first_bad_line_{};
};

}  // namespace rangemaj::input
