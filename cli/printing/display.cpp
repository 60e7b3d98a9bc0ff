// Escapes text for a terminal, and formats counts, sizes and columns.
#include "cli/printing/display.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cstdio>
#include <utility>

#include "input/bytes/unicode.hpp"

namespace rangemaj::cli {
namespace {

using input::Character;

constexpr std::size_t kLongestShown = 500;

// Controls, line separators, direction marks and spaces of no width.
bool is_unprintable(char32_t code) {
  constexpr std::pair<char32_t, char32_t> kRanges[] = {
      {0, 0x1F},        {0x7F, 0x9F},     {0x61C, 0x61C},   {0x200B, 0x200B},
      {0x200E, 0x200F}, {0x2028, 0x202E}, {0x2060, 0x2069}, {0xFEFF, 0xFEFF}};
  return std::ranges::any_of(
      kRanges, [code](auto range) { return range.first <= code && code <= range.second; });
}

std::string spelled_out(Character character) {
  if (character.code == '\n') return "\\n";
  if (character.code == '\r') return "\\r";
  if (character.code == '\t') return "\\t";
  std::array<char, 12> text{};
  std::snprintf(text.data(), text.size(), character.length <= 1 ? "\\x%02x" : "\\u%04x",
                static_cast<unsigned>(character.code));
  return text.data();
}

// The characters in `marked` get a backslash before them.
std::string escaped(std::string_view text, std::string_view marked) {
  std::string out;
  while (!text.empty()) {
    Character character = input::first_character(text);
    if (character.length == 0) character.code = static_cast<unsigned char>(text.front());
    if (character.length == 0 || is_unprintable(character.code)) {
      out += spelled_out(character);
    } else {
      if (marked.find(text.front()) != std::string_view::npos) out += '\\';
      out += text.substr(0, character.length);
    }
    text.remove_prefix(std::max<std::size_t>(character.length, 1));
  }
  return out;
}

std::string quoted(std::string_view value) { return '"' + escaped(value, "\"\\") + '"'; }

}  // namespace

std::string escaped(std::string_view text) {
  return std::ranges::all_of(text, is_printable_ascii) ? std::string(text) : escaped(text, "");
}

std::string shown(std::string_view value) {
  if (value.size() > kLongestShown) {
    std::size_t cut = kLongestShown;
    while (cut > 0 && (value[cut] & 0xC0) == 0x80) --cut;  // back to a character's first byte
    return quoted(value.substr(0, cut)) + "... (" + counted(value.size(), "byte") + ")";
  }
  const bool plain = !value.empty() && value.front() != ' ' && value.front() != '"' &&
                     value.back() != ' ' && escaped(value) == value;
  return plain ? std::string(value) : quoted(value);
}

std::string shell_word(std::string_view path) {
  const auto is_safe = [](char c) {
    return input::is_letter(c) || input::is_digit(c) ||
           std::string_view("+,-./:=@_").find(c) != std::string_view::npos;
  };
  if (std::ranges::all_of(path, is_safe)) return std::string(path);
  std::string word = "'";
  for (const char c : path) word += c == '\'' ? std::string(R"('\'')") : std::string(1, c);
  return word + "'";
}

std::string name_of(ValueStore store) {
  constexpr std::array kNames = {"none", "packed", "entropy-coded", "smaller", "tree"};
  return kNames.at(static_cast<std::size_t>(store));
}

std::string with_commas(std::uint64_t number) {
  std::string text = std::to_string(number);
  for (std::size_t end = text.size(); end > 3; end -= 3) text.insert(end - 3, 1, ',');
  return text;
}

std::string counted(std::uint64_t number, std::string_view noun) {
  return with_commas(number).append(" ").append(noun).append(number == 1 ? "" : "s");
}

std::string byte_size(std::uint64_t bytes) {
  if (bytes < 1000) return counted(bytes, "byte");
  constexpr std::array kUnits = {" kB", " MB", " GB", " TB"};
  double size = bytes / 1000.0;
  std::size_t unit = 0;
  for (; size >= 999.95 && unit + 1 < kUnits.size(); ++unit) size /= 1000;
  return decimal(size, 1) + kUnits[unit];
}

std::string decimal(double number, int places) {
  std::array<char, 64> text{};
  std::to_chars(text.data(), &text.back(), number, std::chars_format::fixed, places);
  return text.data();
}

std::string three_digits(double number) {
  int places = 0;
  for (double scaled = number; scaled > 0 && scaled < 100; scaled *= 10) ++places;
  std::string text = decimal(number, places);
  if (places == 0) return text;
  text.resize(text.find_last_not_of('0') + 1);
  if (text.back() == '.') text.pop_back();
  return text;
}

std::string percentage(double part, double whole) {
  const double percent = 100.0 * part / whole;
  int places = 1;
  for (double bound = 1; percent > 0 && percent < bound && places < 5; bound /= 10) ++places;
  return decimal(part < whole ? std::min(percent, 99.9) : percent, places) + "%";
}

std::string left_aligned(std::string text, std::size_t width) {
  text.resize(std::max(text.size(), width), ' ');
  return text;
}

std::string right_aligned(std::string text, std::size_t width) {
  if (text.size() < width) text.insert(0, width - text.size(), ' ');
  return text;
}

}  // namespace rangemaj::cli
