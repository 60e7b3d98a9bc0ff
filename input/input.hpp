// Reads a user's files as a sequence of symbols: the one header that callers of input/ need.
//
// The bytes pass once through a chain of streams (file, compression, character set) into the reader
// of their format, which hands on each record's value and time. Memory grows with the records, the
// distinct values and the longest line, not with the text. docs/input.md gives the rules.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "input/zone.hpp"

namespace rangemaj::input {

enum class Format {
  lines,
  words,
  fields,
  csv,
  tsv,
  jsonl,
  u8,
  u16,
  u32,
  u64,
  i8,
  i16,
  i32,
  i64,
  sdsl
};

// The names of all formats, in the order of the enumeration.
const std::vector<std::string>& format_names();
const std::string& name_of(Format format);
// Throws OptionError, with the list of formats, if there is none of this name.
Format parse_format(std::string_view name);
// Reads one ASCII character, `tab` or `\t`. Throws OptionError for anything else.
char parse_separator(std::string_view text);

// The longest line, table row or word, in bytes of UTF-8.
inline constexpr std::size_t kMaxLineBytes = std::size_t{256} << 20;

// The input cannot be read, is damaged or is ambiguous. The message names file, line and cause.
struct DataError : std::runtime_error {
  using std::runtime_error::runtime_error;
};

// The options do not fit the input, as with a missing or unknown column.
struct OptionError : std::runtime_error {
  using std::runtime_error::runtime_error;
};

// Gets the bytes read so far and the size of all inputs, which is 0 if one is a pipe. Both count
// bytes as stored, before decompression. It is called once for each read from a file.
using Progress = std::function<void(std::uint64_t done, std::uint64_t total)>;

// What a reading decided about one input.
struct Settled {
  Format format = Format::lines;
  std::optional<int> year{};  // of its first record, if its times have none

  bool operator==(const Settled&) const = default;
};

// What is left unset follows from the file's name and content.
struct Options {
  std::optional<Format> format{};           // --format
  std::optional<std::string> column{};      // --column: a name in any case, or a number from 1
  std::optional<bool> header{};             // --header, --no-header
  std::optional<char> separator{};          // --separator
  std::optional<std::string> encoding{};    // --encoding: a name that iconv knows
  std::uint64_t most_records = UINT64_MAX;  // reading stops with an error past so many
  Progress progress{};
  std::optional<std::string> match{};        // --match: a regular expression of RE2
  bool skip_bad_lines = false;               // --skip-bad-lines
  std::optional<std::string> time{};         // --time: a column
  std::optional<std::string> time_format{};  // --time-format: a pattern as for strptime
  std::optional<std::string> zone{};         // --zone: a name for Zone
  std::optional<int> year{};                 // --year: of the earliest record, if times have none
  // Sequence::settled of an earlier reading. With the same options it makes the same inputs give
  // the same sequence on any day. It is ignored unless it has one item for each input.
  std::vector<Settled> settled{};
  std::vector<std::string> where{};  // --where: each is COLUMN=REGEX or COLUMN!=REGEX
  bool literal = false;  // --literal: no titles, footers or later headers, and no header of sdsl
};

// The texts of the symbols, end to end in one string.
class Dictionary {
 public:
  std::size_t size() const { return ends_.size(); }

  std::string_view operator[](std::size_t symbol) const {
    const std::size_t begin = symbol == 0 ? 0 : ends_[symbol - 1];
    return {bytes_.data() + begin, ends_[symbol] - begin};
  }

  void push_back(std::string_view text) {
    bytes_.append(text);
    ends_.push_back(bytes_.size());
  }

  bool operator==(const Dictionary&) const = default;

 private:
  std::string bytes_;
  std::vector<std::size_t> ends_;
};

struct Times {
  // One for each record, since 1970 in UTC. They never decrease, and each fits in a Time.
  std::vector<std::int64_t> ticks;
  // 1, 10^3, 10^6 or 10^9: the least that loses nothing.
  std::int64_t ticks_per_second = 1;
  // A name for Zone: Options::zone, or else the first offset that a record gives, or else UTC.
  std::string zone = "UTC";
  // Whether the records came in another order.
  bool were_sorted = false;
};

struct Sequence {
  // One for each record, numbered from 0 in order of first appearance. It may be empty.
  std::vector<std::uint32_t> symbols;
  // Distinct texts in valid UTF-8, which may hold control characters. Integers are in decimal.
  Dictionary dictionary;
  // That of the first input, as given or as detected. For integers, one that holds them all.
  Format format = Format::lines;
  // What was read, such as `csv, column 2 'user'`.
  std::string description;
  // Guesses and irregular records that the user should hear of, one line each, safe to print.
  std::vector<std::string> notes;
  // With Options::time. The records are then in order of time, and ties as they were read.
  std::optional<Times> times;
  // One for each input.
  std::vector<Settled> settled;
};

// Reads the file at `path`, or standard input for `-`. Throws DataError or OptionError.
Sequence read(const std::string& path, const Options& options = {});

// Reads the files one after another, each with its own compression, format and header.
Sequence read_all(const std::vector<std::string>& paths, const Options& options = {});

// Reads `bytes` as the content of a file called `name`.
Sequence read_bytes(std::string_view bytes, const std::string& name, const Options& options = {});

}  // namespace rangemaj::input
