// Opens a part, and translates between its values and their common text.
#include "majority/detail/collection/part.hpp"

#include <algorithm>
#include <stdexcept>
#include <utility>

#include "majority/detail/file/index_file.hpp"
#include "succinct/detail/common/word_hash.hpp"
#include "succinct/detail/file/structure_file.hpp"

namespace rangemaj::detail::questions {
namespace {

constexpr std::uint64_t kSampledRecords = 64;
constexpr std::size_t kBlock = 1'024;

Index open_part(const std::filesystem::path& path, const SharedBytes& bytes) {
  Index index = naming_file(path, [&] { return open_index(bytes); });
  const auto refuse = [&](const char* lack) {
    throw std::invalid_argument(path.string() + " has no " + lack +
                                ", and each part of a collection needs values and times; build it "
                                "again with them, or move it out of the folder");
  };
  if (index.value_kind() == ValueKind::none) refuse("values");
  if (!index.has_times()) refuse("times");
  return index;
}

}  // namespace

Part::Part(const std::filesystem::path& file, std::optional<std::string> missing)
    : path(file),
      mapping(naming_file(path, [&] { return Mapping::open(path); })),
      header(header_of(mapping->bytes())),
      index(open_part(path, mapping->bytes())),
      note(Note::parse(index.note())),
      span(naming_file(path, [&] { return TimeSpan::of(index.times()); })),
      missing_(std::move(missing)) {}

// An index of integers would read "007" as 7, but beside a part of text they are two values.
std::optional<std::string_view> Part::own_text(std::string_view value) const {
  if (index.value_kind() != ValueKind::string) {
    const bool is_padded = value.starts_with("-0") || (value.starts_with('0') && value.size() > 1);
    return is_padded ? std::nullopt : std::optional(value);
  }
  if (!missing_) return value;
  if (value == *missing_) return note.missing;
  return value == note.missing ? std::nullopt : std::optional(value);
}

void Part::to_common_text(TextCounts& found) const {
  if (!missing_ || !note.missing) return;
  const auto entry = std::ranges::find(found, *note.missing, &ValueCount<std::string>::value);
  if (entry != found.end()) entry->value = *missing_;
}

std::uint64_t Part::digest(bool of_all) const {
  const std::scoped_lock lock(mutex_);
  std::optional<std::uint64_t>& known = digests_[of_all ? 1 : 0];
  if (known) return *known;
  const std::uint64_t stride = of_all ? 1 : index.size() / kSampledRecords + 1;
  const StringHash hash_text;
  const WordHash hash_word;
  std::uint64_t sum = 0;
  std::vector<std::uint64_t> positions;
  for (std::uint64_t next = 0; next < index.size(); positions.clear()) {
    for (; next < index.size() && positions.size() < kBlock; next += stride) {
      positions.push_back(next);
    }
    const std::vector<std::string> values = index.values<std::string>(positions);
    for (std::size_t i = 0; i < values.size(); ++i) {
      const Time time = index.times().at(positions[i]);
      sum += hash_word(hash_text(values[i]) + time.time_since_epoch().count());
    }
  }
  return known.emplace(sum);
}

void Slice::frequent(const QueryOptions& options, TextCounts& out) const {
  part->index.frequent<std::string>(range.begin, range.end, out, options);
  part->to_common_text(out);
}

void Slice::most_frequent(std::uint64_t n, TextCounts& out) const {
  out = part->index.most_frequent<std::string>(range.begin, range.end, n);
  part->to_common_text(out);
}

std::uint64_t Slice::count(std::string_view value) const {
  const std::optional<std::string_view> text = part->own_text(value);
  return text ? part->index.count(*text, range.begin, range.end) : 0;
}

std::uint64_t length_of(std::span<const Slice> slices) {
  std::uint64_t length = 0;
  for (const Slice& slice : slices) length += slice.length();
  return length;
}

std::uint64_t count_in(std::span<const Slice> slices, std::string_view value) {
  std::uint64_t count = 0;
  for (const Slice& slice : slices) count += slice.count(value);
  return count;
}

}  // namespace rangemaj::detail::questions
