// What the command and Python keep in an index's note: one JSON object, whoever wrote it.
// docs/index-format.md lists its keys. Any other text reads as a note that says nothing.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace rangemaj::detail::questions {

// How the command read its input. The options have the names of its flags.
struct Reading {
  // What it decided about one input.
  struct Settled {
    std::string format;
    std::optional<int> year = {};
  };

  std::string description = {};
  std::uint64_t distinct = 0;
  std::string fingerprint = {};  // a hash of which records are equal to which

  std::optional<std::string> format = {};
  std::optional<std::string> column = {};
  std::optional<bool> header = {};
  std::optional<char> separator = {};
  std::optional<std::string> encoding = {};
  std::optional<std::string> match = {};
  std::optional<std::string> time = {};
  std::optional<std::string> time_format = {};
  std::optional<std::string> zone = {};
  std::optional<int> year = {};
  bool skip_bad_lines = false;
  bool literal = false;
  std::vector<std::string> where = {};
  std::vector<Settled> settled = {};

  // Whether it may have left records out.
  bool sifts() const { return match || !where.empty() || skip_bad_lines; }
};

struct Note {
  static Note parse(std::string_view text);

  // Empty if there is nothing to say.
  std::string to_text() const;

  bool integers = false;                    // The strings are integers, in decimal.
  std::optional<std::string> missing = {};  // This string stands for the missing value.
  bool naive = false;                       // The times were given without a zone.
  bool reordered = false;                   // The input's rows were sorted or filtered.
  std::optional<Reading> reading = {};
};

}  // namespace rangemaj::detail::questions
