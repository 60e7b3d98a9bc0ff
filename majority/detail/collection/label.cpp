// Packs a label into its words, and reads one from the start of a file.
#include "majority/detail/collection/label.hpp"

#include <fcntl.h>

#include <bit>
#include <cstddef>
#include <string_view>

#include "majority/detail/questions/note.hpp"
#include "succinct/detail/file/contents.hpp"
#include "succinct/detail/file/descriptor.hpp"

#define XXH_INLINE_ALL
#include <xxhash.h>

namespace rangemaj::detail::questions {
namespace {

struct Fields {
  std::uint64_t numerator = 0;
  std::uint64_t denominator = 0;
  std::uint64_t integers = 0;
  std::uint64_t naive = 0;
  std::uint64_t zone_bytes = 0;
  std::array<char, 80> zone = {};
  std::uint64_t checksum = 0;

  std::uint64_t expected_checksum() const { return XXH3_64bits(this, offsetof(Fields, checksum)); }
};

std::optional<Label> label_in(const Fields& fields) {
  if (fields.checksum != fields.expected_checksum() || fields.numerator == 0 ||
      fields.numerator > fields.denominator || fields.zone_bytes > fields.zone.size()) {
    return std::nullopt;
  }
  return Label{{fields.numerator, fields.denominator},
               {fields.zone.data(), fields.zone_bytes},
               fields.integers != 0,
               fields.naive != 0};
}

}  // namespace

Label Label::of(const Index& index) {
  const Note note = Note::parse(index.note());
  return {index.threshold(), std::string(index.times().zone()),
          index.value_kind() != ValueKind::string || note.integers, note.naive};
}

std::optional<std::pair<Summary, LabelWords>> summary_and_label(const Index& index) {
  if (index.value_kind() == ValueKind::none || !index.has_times()) return std::nullopt;
  const TimeSpan span = TimeSpan::of(index.times()).value_or(TimeSpan{});
  const Label label = Label::of(index);
  Fields fields{label.tau.numerator(), label.tau.denominator(), label.integers ? 1U : 0U,
                label.naive ? 1U : 0U, label.zone.size()};
  if (span == TimeSpan{} || label.zone.size() > fields.zone.size()) return std::nullopt;
  label.zone.copy(fields.zone.data(), fields.zone.size());
  fields.checksum = fields.expected_checksum();
  return std::pair(std::bit_cast<Summary>(span), std::bit_cast<LabelWords>(fields));
}

std::optional<Cover> read_cover(const std::filesystem::path& path) {
  struct {
    Header header{.magic = {}};
    Fields fields;
  } start;
  const Descriptor file(open(path.c_str(), O_RDONLY | O_CLOEXEC | O_NONBLOCK));
  const ssize_t got = file.is_open() ? pread(file.get(), &start, sizeof start, 0) : 0;
  if (got < static_cast<ssize_t>(sizeof(Header))) return std::nullopt;
  const Header& header = start.header;
  const auto span = std::bit_cast<TimeSpan>(header.summary);
  if (header.magic != kMagic || header.checksum != header.expected_checksum() ||
      header.version < 4 || header.version > kFormatVersion ||
      header.content != kContentOf<Index> || span == TimeSpan{} || span.last < span.first) {
    return std::nullopt;
  }
  return Cover{span, label_in(start.fields), header.checksum};
}

}  // namespace rangemaj::detail::questions
