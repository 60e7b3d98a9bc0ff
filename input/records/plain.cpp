// The formats without columns: one value a line, and the words of a text.
#include <set>
#include <utility>

#include "input/bytes/unicode.hpp"
#include "input/records/lines.hpp"
#include "input/records/readers.hpp"

namespace rangemaj::input {
namespace {

// Blanks that end every line are padding. Where only some lines have them, they tell values apart.
bool is_padded(std::string_view sample) {
  const auto is_open = [](std::string_view line) { return is_blank(line.back()); };
  return lines_of(sample).size() > 1 && share_of_lines(sample, is_open) == 1;
}

// Whole lines of prose or of a log seldom repeat, so they are seldom the symbols that were meant.
bool is_running_text(std::string_view sample) {
  constexpr std::size_t kFewestLines = 10;
  constexpr std::size_t kWordsALine = 4;
  std::set<std::string> distinct;
  const std::vector<SampleLine> lines = lines_of(sample);
  const std::size_t count = lines.size();
  std::size_t words = 0;
  for (const auto& [text, number] : lines) {
    distinct.insert(text);
    for (std::string_view rest = text; !take_word(rest).empty();) ++words;
  }
  return count >= kFewestLines && 5 * distinct.size() >= 4 * count && words >= kWordsALine * count;
}

}  // namespace

void read_lines(Reading& reading) {
  const bool padded = !reading.options.literal && is_padded(reading.sample);
  bool needs_hint =
      !reading.options.format && !reading.options.match && is_running_text(reading.sample);
  Lines lines(reading.text);
  if (reading.options.header == true) lines.next();
  while (lines.next()) {
    if (std::exchange(needs_hint, false)) {
      reading.notes.add(lines.number(),
                        "each whole line is one symbol; --column N picks a field of it, and "
                        "--format words takes every word");
    }
    if (is_blank(lines.text().back())) {
      reading.notes.add(lines.number(),
                        padded ? "the blanks that end the line are dropped, without --literal"
                               : "the blanks that end the line are in its value");
    }
    reading.records.add(lines.number(), padded ? trim_end(lines.text()) : lines.text());
  }
}

void read_words(Reading& reading) {
  Window& text = reading.text;
  std::uint64_t line = 1;
  for (bool has_more = true; has_more;) {
    has_more = text.extend();
    for (std::string_view rest = text.ahead(); !rest.empty(); rest = text.ahead()) {
      std::size_t blanks = 0;
      while (blanks < rest.size() && is_blank(rest[blanks])) line += rest[blanks++] == '\n';
      text.skip(blanks);
      rest.remove_prefix(blanks);
      if (blanks > 0 && *(rest.data() - 1) == '\n') refuse_wide_text(text, line);
      std::string_view word = take_word(rest);
      if (word.size() > kMaxLineBytes) fail_too_long(line, "a word");
      if (rest.empty() && has_more) break;  // the word may go on
      text.skip(word.size());
      while (word.starts_with(kByteOrderMark)) word.remove_prefix(kByteOrderMark.size());
      if (!word.empty()) reading.records.add(line, word);
    }
  }
}

}  // namespace rangemaj::input
