// A sequence saved as a folder of indexes, and the plain scan that is its peer and its judge.
#pragma once

#include <chrono>
#include <cstdint>
#include <filesystem>
#include <span>
#include <vector>

#include "majority/index.hpp"

namespace rangemaj::bench {

using Top = std::vector<ValueCount<std::uint32_t>>;

// Parts of equal length in a temporary folder, which is removed at the end. Record i has the time
// i · tick since 1970.
class SavedParts {
 public:
  SavedParts(std::span<const std::uint32_t> symbols, std::uint64_t parts, Time::duration tick,
             ValueStore store = ValueStore::tree);
  SavedParts(const SavedParts&) = delete;
  ~SavedParts();

  const std::filesystem::path& folder() const { return folder_; }
  std::filesystem::path file(std::uint64_t part) const;
  Time time_of(std::uint64_t position) const { return Time(position * tick_); }

 private:
  std::filesystem::path folder_;
  Time::duration tick_;
};

// Counts in a table with a cell for each symbol.
class TopScan {
 public:
  explicit TopScan(std::span<const std::uint32_t> symbols);

  // The most frequent first, and equals in the order of their decimal text, as in a collection.
  Top top(Range range, std::size_t n);

 private:
  std::span<const std::uint32_t> symbols_;
  std::vector<std::uint32_t> counts_;  // all 0 between calls
};

}  // namespace rangemaj::bench
