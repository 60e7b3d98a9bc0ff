// Checks and converts the encodings of short texts, and folds their case.
#include "input/bytes/unicode.hpp"

#include <array>
#include <clocale>
#include <cwctype>

#include "input/bytes/streams.hpp"

namespace rangemaj::input {

Character first_character(std::string_view text) {
  const auto lead = static_cast<unsigned char>(text[0]);
  if (lead < 0x80) return {lead, 1};
  const std::size_t length = lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
  if (lead < 0xC0 || lead > 0xF4 || text.size() < length) return {};
  char32_t code = lead & (0x7F >> length);
  for (const char byte : text.substr(1, length - 1)) {
    if ((byte & 0xC0) != 0x80) return {};
    code = code << 6 | (byte & 0x3F);
  }
  constexpr std::array<char32_t, 5> kLeast{0, 0, 0x80, 0x800, 0x10000};
  if (code < kLeast[length] || code > 0x10FFFF || (code >= 0xD800 && code < 0xE000)) return {};
  return {code, length};
}

bool is_ascii(std::string_view text) {
  unsigned char all = 0;  // without an early exit, the loop is vectorized
  for (const char c : text) all |= c;
  return all < 0x80;
}

std::size_t count_characters(std::string_view text) {
  return std::ranges::count_if(text, [](char c) { return (c & 0xC0) != 0x80; });
}

std::size_t count_utf8_bytes(std::string_view text) {
  std::size_t at = is_ascii(text) ? text.size() : 0;
  while (at < text.size()) {
    const std::size_t length = first_character(text.substr(at)).length;
    if (length == 0) break;
    at += length;
  }
  return at;
}

std::string from_windows_1252(std::string_view text) {
  // The UTF-8 text of each byte from 0x80 on, as iconv gives it.
  static const auto upper_half = [] {
    std::array<std::string, 128> texts;
    for (char byte = '\x80'; std::string & each : texts) {
      const bool is_undefined = std::string_view("\x81\x8D\x8F\x90\x9D").contains(byte);
      each.resize(4);
      each.resize(
          transcode(open_memory({&byte, 1}), is_undefined ? "LATIN1" : "CP1252")->read(each));
      ++byte;
    }
    return texts;
  }();
  std::string decoded;
  for (const char& byte : text) {
    decoded += (byte & 0x80) != 0 ? upper_half[byte & 0x7F] : std::string_view(&byte, 1);
  }
  return decoded;
}

std::string to_utf8(std::string_view text) {
  std::string decoded;
  while (!text.empty()) {
    const std::size_t length = first_character(text).length;
    decoded += length > 0 ? std::string(text, 0, length) : from_windows_1252(text.substr(0, 1));
    text.remove_prefix(std::max<std::size_t>(length, 1));
  }
  return decoded;
}

std::u32string fold_case(std::string_view text) {
  static const locale_t unicode = newlocale(LC_CTYPE_MASK, "C.UTF-8", nullptr);
  const std::string decoded = to_utf8(text);
  std::u32string key;
  for (std::string_view rest = decoded; !rest.empty();) {
    const auto [code, length] = first_character(rest);
    key.push_back(unicode != nullptr ? towupper_l(code, unicode) : std::towupper(code));
    rest.remove_prefix(length);
  }
  return key;
}

}  // namespace rangemaj::input
