// One index of a collection, and the slice of it that a window meets.
//
// Parts have dictionaries of their own, and one may hold as integers what another holds as text.
// So between parts a value is known by its text.
#pragma once

#include <array>
#include <cstdint>
#include <filesystem>
#include <memory>
#include <mutex>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "majority/detail/questions/note.hpp"
#include "majority/detail/questions/steps.hpp"
#include "majority/index.hpp"
#include "succinct/detail/file/mapping.hpp"

namespace rangemaj::detail::questions {

using TextCounts = std::vector<ValueCount<std::string>>;

// A part that has been mapped and checked.
class Part {
 public:
  // A part's note may name a string that stands for the missing value, and parts may differ in it.
  // If `missing` is given, this part's questions and answers use that text instead.
  // Throws as Index::map does, and std::invalid_argument if the index lacks values or times.
  Part(const std::filesystem::path& file, std::optional<std::string> missing);

  // The text that the index knows a value by, or nothing if it cannot hold that value.
  std::optional<std::string_view> own_text(std::string_view value) const;

  // The opposite: gives the values that the index has listed the text that all parts share.
  void to_common_text(TextCounts& found) const;

  // A hash of the values and times of all records, or of an evenly spread sample of them.
  std::uint64_t digest(bool of_all) const;

  std::uint64_t file_bytes() const { return sizeof header + header.archive_bytes; }

  const std::filesystem::path path;
  const std::shared_ptr<const Mapping> mapping;
  const Header header;
  const Index index;
  const Note note;
  const std::optional<TimeSpan> span;

 private:
  std::optional<std::string> missing_;
  mutable std::mutex mutex_;
  mutable std::array<std::optional<std::uint64_t>, 2> digests_;
};

// A range of a part's records. It is never empty.
struct Slice {
  std::shared_ptr<const Part> part;
  Range range;

  std::uint64_t length() const { return range.end - range.begin; }

  // These answer as an Index does for the range. The first two replace the contents of `out`.
  void frequent(const QueryOptions& options, TextCounts& out) const;
  void most_frequent(std::uint64_t n, TextCounts& out) const;
  std::uint64_t count(std::string_view value) const;
};

std::uint64_t length_of(std::span<const Slice> slices);
std::uint64_t count_in(std::span<const Slice> slices, std::string_view value);

}  // namespace rangemaj::detail::questions
