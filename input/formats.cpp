// The names of formats and separators, as options spell them.
#include "input/bytes/unicode.hpp"
#include "input/input.hpp"
#include "input/messages.hpp"

namespace rangemaj::input {

const std::vector<std::string>& format_names() {
  static const std::vector<std::string> names{"lines", "words", "fields", "csv", "tsv",
                                              "jsonl", "u8",    "u16",    "u32", "u64",
                                              "i8",    "i16",   "i32",    "i64", "sdsl"};
  return names;
}

const std::string& name_of(Format format) {
  return format_names().at(static_cast<std::size_t>(format));
}

Format parse_format(std::string_view name) {
  std::string list;
  for (std::size_t i = 0; i < format_names().size(); ++i) {
    if (fold_case(format_names()[i]) == fold_case(name)) return static_cast<Format>(i);
    list.append(i == 0 ? "" : ", ").append(format_names()[i]);
  }
  throw OptionError("unknown format " + quote(name) + "; the formats are " + list);
}

char parse_separator(std::string_view text) {
  if (text == "tab" || text == "\\t") return '\t';
  if (text.size() == 1 && is_ascii(text) && text.find_first_of("\"\r\n") == text.npos) {
    return text.front();
  }
  throw OptionError(quote(text) + " cannot separate cells; give one ASCII character, or `tab`");
}

}  // namespace rangemaj::input
