// The parts of a collection: a list of them all, and the indexes that have been opened so far.
//
// To list a part we read only its first bytes, the Cover. A part of an older format has none, and
// is opened at once. Any other is opened when a window first meets it, and then stays mapped. No
// file stays open, so a folder may have more parts than a process may have files.
//
// If a part turns out to have been removed, replaced or written into since the listing, the folder
// is listed again. Its records may have moved to a new part, so leaving it out could lose them.
#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <memory>
#include <mutex>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "majority/detail/collection/label.hpp"
#include "majority/detail/collection/part.hpp"

namespace rangemaj::detail::questions {

// Threads may share it. All calls throw as those of a Collection do.
class Folder {
 public:
  // `missing` is passed to each Part's constructor.
  explicit Folder(std::filesystem::path path, std::optional<std::string> missing = {});

  // The labels of the first listing, joined: the greatest τ, the zone that all share or else UTC,
  // and whether all hold integers, and have naive times.
  const Label& label() const { return label_; }

  // The number of parts.
  std::size_t size() const;

  // Nothing if no part has a record.
  std::optional<TimeSpan> span() const;

  // The parts that have records in the period, in the order of their first times.
  std::vector<Slice> slices(Period period) const;

  // Opens every part. Those that have no record come first.
  std::vector<std::shared_ptr<const Part>> all_parts() const;

 private:
  struct Entry {
    std::filesystem::path path;
    std::optional<TimeSpan> span;
    std::optional<Label> label;
    std::uint64_t checksum;
    std::shared_ptr<const Part> part = {};
    Time reach = Time::min();  // the latest time in this entry and in all before it

    bool meets(Period period) const;
  };

  void list(std::optional<Period> to_open) const;
  std::shared_ptr<const Part> open_unless_removed(const std::filesystem::path& file) const;
  std::span<Entry> near(Period period) const;
  void open_parts(Period period) const;

  std::filesystem::path path_;
  std::optional<std::string> missing_;
  mutable std::mutex mutex_;
  mutable std::vector<Entry> entries_;  // by their first times, and then by name
  Label label_;
};

}  // namespace rangemaj::detail::questions
