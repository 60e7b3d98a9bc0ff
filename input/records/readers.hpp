// One reader for each format of text, and the choice among them.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "input/bytes/streams.hpp"
#include "input/input.hpp"
#include "input/messages.hpp"
#include "input/values/recorder.hpp"

namespace rangemaj::input {

// The format that a file's name promises, before `.gz`, `.zst` and a rotation number, if any.
std::optional<Format> format_from_name(std::string_view name);

// The format of a text, from its first lines, the options and the promise of its name.
Format detect_format(std::string_view sample, std::optional<Format> named, const Options& options);

// What a reader works on: one input.
struct Reading {
  // Their `time` is set only if the reader is to find it. With `takes_lines`, their `column` is
  // that of the time or of a condition, by which the header is found.
  const Options& options;
  bool takes_lines;  // a record's value is its whole line
  Window& text;
  std::string_view sample;  // its first lines, which are still ahead
  Recorder& records;
  Notes& notes;
  std::string column{};   // the one that was read, as in `column 2 'user'`
  std::string choices{};  // which columns exist, for the message on one that does not
  // Where each record names its own fields, none may have the column, and another input still may.
  bool lacks_column = false;
};

void read_lines(Reading& reading);
void read_words(Reading& reading);
void read_fields(Reading& reading);
void read_table(Reading& reading, Format format);
void read_json_lines(Reading& reading);

// Whether comments at the top include a line such as `#Fields: date time c-ip`.
bool declares_fields(std::string_view sample);
void read_declared_fields(Reading& reading);

// Of a table with a rule under its header, as database shells print their results, or else 0.
std::size_t count_drawn_columns(std::string_view sample, const Options& options);
void read_drawn_table(Reading& reading);

}  // namespace rangemaj::input
