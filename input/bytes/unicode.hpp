// Short texts: blanks, UTF-8, Windows-1252 and letter case. Whole streams are in streams.hpp.
#pragma once

#include <algorithm>
#include <string>
#include <string_view>

namespace rangemaj::input {

inline constexpr std::string_view kByteOrderMark = "\xEF\xBB\xBF";

// Space, tab, line feed, vertical tab, form feed or carriage return.
constexpr bool is_blank(char c) { return c == ' ' || (c >= '\t' && c <= '\r'); }
constexpr bool is_digit(char c) { return c >= '0' && c <= '9'; }
constexpr char to_lower(char c) { return c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c; }
// Of ASCII.
constexpr bool is_letter(char c) { return to_lower(c) >= 'a' && to_lower(c) <= 'z'; }

constexpr std::size_t leading_digits(std::string_view text) {
  return std::ranges::find_if_not(text, is_digit) - text.begin();
}

constexpr std::string_view trim_end(std::string_view text) {
  while (!text.empty() && is_blank(text.back())) text.remove_suffix(1);
  return text;
}

constexpr std::string_view trim(std::string_view text) {
  while (!text.empty() && is_blank(text.front())) text.remove_prefix(1);
  return trim_end(text);
}

// Removes and returns the first word of `text`, which is empty if there is none.
constexpr std::string_view take_word(std::string_view& text) {
  std::size_t begin = 0;
  while (begin < text.size() && is_blank(text[begin])) ++begin;
  std::size_t end = begin;
  while (end < text.size() && !is_blank(text[end])) ++end;
  const std::string_view word(text.data() + begin, end - begin);
  text.remove_prefix(end);
  return word;
}

struct Character {
  char32_t code;
  std::size_t length;  // 0 if the bytes are not UTF-8
};

// `text` is not empty.
Character first_character(std::string_view text);

bool is_ascii(std::string_view text);
// Of the longest start of the text that is UTF-8.
std::size_t count_utf8_bytes(std::string_view text);
inline bool is_utf8(std::string_view text) { return count_utf8_bytes(text) == text.size(); }
// Of a text in UTF-8.
std::size_t count_characters(std::string_view text);

// Different bytes give different texts: the five that the code page leaves out become U+0081 etc.
std::string from_windows_1252(std::string_view text);

// Keeps what is UTF-8, and reads every other byte as Windows-1252.
std::string to_utf8(std::string_view text);

// A key that is equal for texts that differ only in letter case.
std::u32string fold_case(std::string_view text);

inline bool same_but_for_case(std::string_view a, std::string_view b) {
  const auto is_same = [](char x, char y) { return to_lower(x) == to_lower(y); };
  const auto [in_a, in_b] = std::ranges::mismatch(a, b, is_same);
  if (in_a == a.end() || in_b == b.end()) return a.size() == b.size();
  return ((*in_a | *in_b) & 0x80) != 0 && fold_case(a) == fold_case(b);
}

}  // namespace rangemaj::input
