// Quotes values for messages, and gathers the readers' notes.
#include "input/messages.hpp"

#include "input/bytes/unicode.hpp"
#include "input/input.hpp"

namespace rangemaj::input {

std::string quote(std::string_view text) {
  constexpr std::size_t kLongest = 48;
  const std::string whole = to_utf8(text.substr(0, 4 * (kLongest + 1)));
  std::string_view rest = whole;
  std::string shown = "'";
  for (std::size_t i = 0; i < kLongest && !rest.empty(); ++i) {
    const auto [code, length] = first_character(rest);
    const bool is_control = code < 0x20 || (code >= 0x7F && code < 0xA0) ||
                            (code >= 0x2028 && code <= 0x202E) ||
                            (code >= 0x2066 && code <= 0x2069);
    shown += is_control ? "?" : rest.substr(0, length);
    rest.remove_prefix(length);
  }
  return shown + (rest.empty() ? "'" : "...'");
}

void fail_at(std::uint64_t line, const std::string& cause) {
  throw DataError("line " + std::to_string(line) + ": " + cause);
}

void fail_mixed(std::uint64_t line, const std::string& from, const std::string& to) {
  fail_at(line,
          "the text turns from " + from + " to " + to + "; give its parts as separate inputs");
}

std::string count_of(std::uint64_t count, const std::string& noun) {
  return std::to_string(count) + " " + noun + (count == 1 ? "" : "s");
}

void Notes::start_input(const std::string& name) {
  input_ = names_.size();
  unfinished_ = 0;
  names_.push_back(name);
  notes_.resize(names_.size());
}

void Notes::add(Place place, std::string_view remark, std::string_view example) {
  std::vector<Note>& notes = notes_[place.input];
  const auto known = std::ranges::find(notes, remark, &Note::remark);
  if (known != notes.end()) return void(++known->others);
  notes.push_back(
      {std::string(remark), place.line, 0, example.empty() ? "" : " (" + quote(example) + ")"});
}

bool Notes::leaves_out_if_unfinished(std::uint64_t line) {
  if (!is_unfinished(line)) return false;
  add(line, "the last line is cut short or still being written, so left out");
  return true;
}

void Notes::add_bad_line(std::uint64_t line, const std::string& cause) {
  if (!skips_bad_lines_ && leaves_out_if_unfinished(line)) return;
  if (!skips_bad_lines_) fail_at(line, cause + "; --skip-bad-lines goes on past such lines");
  if (bad_lines_++ > 0) return;
  first_cause_ = cause;
  first_bad_line_ = place(line);
}

void Notes::refuse_bad_lines() const {
  if (bad_lines_ == 0) return;
  throw DataError(name(first_bad_line_.input) + ": line " + std::to_string(first_bad_line_.line) +
                  ": " + first_cause_ + "; skipping " + count_of(bad_lines_, "bad line") +
                  " leaves no record");
}

std::vector<std::string> Notes::to_strings() const {
  std::vector<std::string> strings;
  for (std::size_t input = 0; input < notes_.size(); ++input) {
    for (const auto& [remark, first_line, others, example] : notes_[input]) {
      std::string& text = strings.emplace_back(names_.size() > 1 ? name(input) + ": " : "");
      if (first_line > 0) {
        text += "line " + std::to_string(first_line);
        text += others > 0 ? " and " + std::to_string(others) + " more: " : ": ";
      }
      text += remark + example;
    }
  }
  if (bad_lines_ > 0) {
    strings.push_back("skipped " + count_of(bad_lines_, "bad line") + ", the first at line " +
                      std::to_string(first_bad_line_.line) +
                      (names_.size() > 1 ? " of " + name(first_bad_line_.input) : "") + ": " +
                      first_cause_);
  }
  strings.insert(strings.end(), overall_.begin(), overall_.end());
  return strings;
}

}  // namespace rangemaj::input
