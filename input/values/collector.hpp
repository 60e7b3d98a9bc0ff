// Numbers values in order of first appearance, and at the end decodes the distinct ones.
//
// The table (tsl::robin_set) holds a symbol and 32 bits of hash for each value, and compares
// the bytes themselves, so a collision of hashes never merges two values. Character sets are
// settled last because a file's only accent may be on its last line, and because it is cheaper to
// check each distinct value than the whole text.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string_view>
#include <vector>

#include "input/input.hpp"
#include "input/messages.hpp"

namespace rangemaj::input {

// The symbol for the next new text of `dictionary`. Throws DataError if 32 bits are used up.
std::uint32_t next_symbol(const Dictionary& dictionary);

// Throws DataError if there are too many records.
void check_length(std::uint64_t records, std::uint64_t most_records);

class Collector {
 public:
  Collector(std::uint64_t most_records, Notes& notes);
  ~Collector();

  void add(std::string_view value, std::uint64_t line);

  // Adds JSON's null, which differs from every string. Its text is `null`, in as many parentheses
  // as set it apart from the strings of the file.
  void add_null();

  // Says that values may be UTF-8 whatever the file's encoding, as those of JSON escapes are.
  void expect_utf8() { expects_utf8_ = true; }

  // Numbers the values that still wait for their batch. It is due at the end of each input.
  void flush();

  std::size_t size() const { return symbols_.size(); }

  // Moves symbols and dictionary into `sequence`.
  void finish(Sequence& sequence);

 private:
  class Table;
  struct Sighting {
    std::uint32_t symbol;
    Place place;
  };

  struct Waiting {
    std::uint64_t line;
    std::uint32_t hash;
    std::uint32_t size;
    std::uint32_t guess;
  };

  void number(std::string_view value, std::uint32_t hash, std::uint64_t line);
  void append(std::uint32_t symbol);
  Dictionary decode(const Dictionary& raw, bool all_legacy) const;

  std::uint64_t most_records_;
  Notes& notes_;
  std::unique_ptr<Table> table_;
  std::vector<std::uint32_t> symbols_;
  std::vector<Waiting> waiting_;
  std::string waiting_texts_;           // end to end
  std::vector<Sighting> beyond_ascii_;  // the first line of each such value
  std::optional<std::uint32_t> null_;
  bool expects_utf8_ = false;
};

}  // namespace rangemaj::input
