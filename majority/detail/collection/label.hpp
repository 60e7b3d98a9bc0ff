// What a collection must know of an index without reading it: its first and last time, which are in
// the file's header, and the label that follows the header. docs/index-format.md has the bytes.
//
// An index is saved with them only if it has values, times and at least one record. The label has a
// checksum of its own, since testing the archive's checksum would mean reading the whole file.
#pragma once

#include <array>
#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <utility>

#include "majority/detail/questions/steps.hpp"
#include "majority/index.hpp"
#include "succinct/detail/file/envelope.hpp"

namespace rangemaj::detail::questions {

// What a part adds to the defaults of its collection.
struct Label {
  // Requires that the index has times.
  static Label of(const Index& index);

  Threshold tau;
  std::string zone;
  bool integers;  // Its values are integers, or its note says that its strings spell integers.
  bool naive;     // Its times were given without a zone.
};

// A label as it is saved.
struct LabelWords {
  std::array<std::uint64_t, 16> words = {};

  static void members(auto& self, auto& visit) {
    for (auto& word : self.words) visit("label", word);
  }
};

// The header's summary and the label, or nothing if the index is saved without them.
std::optional<std::pair<Summary, LabelWords>> summary_and_label(const Index& index);

// What the first bytes of a file say.
struct Cover {
  TimeSpan span;
  std::optional<Label> label;  // unless it is damaged
  std::uint64_t checksum;      // the header's, which tells one file from another
};

// Nothing unless the file starts with the sound header of an index that has a label. Opening the
// file then says what is wrong with it, if anything is.
std::optional<Cover> read_cover(const std::filesystem::path& path);

}  // namespace rangemaj::detail::questions
