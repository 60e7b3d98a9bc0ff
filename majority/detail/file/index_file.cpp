// Saving, loading and mapping: an index's members as an archive, inside an envelope.
#include "majority/detail/file/index_file.hpp"

#include <algorithm>
#include <cstring>
#include <fstream>
#include <tuple>

#include "majority/detail/collection/label.hpp"
#include "succinct/detail/file/structure_file.hpp"

namespace rangemaj {
namespace {

// An index as it is saved: after its label, if it has one.
struct Labelled {
  explicit Labelled(const Index& saved) : index(saved) {
    if (const auto both = detail::questions::summary_and_label(saved))
      std::tie(summary, label) = *both;
  }

  static void members(auto& self, auto& visit) {
    if (self.summary != detail::Summary{}) visit("label", self.label);
    visit("index", self.index);
  }

  const Index& index;
  detail::Summary summary = {};
  detail::questions::LabelWords label;
};

}  // namespace

template <>
constexpr std::uint64_t detail::kContentOf<Labelled> = detail::kContentOf<Index>;

Index detail::open_index(const SharedBytes& file) {
  ArchiveReader reader = open_envelope(file, kContentOf<Index>);
  if (header_of(file).summary != Summary{}) reader.read<questions::LabelWords>();
  auto index = reader.read<Index>();
  require(reader.at_end(), "something follows its last part");
  return index;
}

detail::Header detail::header_of(const SharedBytes& file) {
  Header header;
  std::memcpy(static_cast<void*>(&header), file.bytes.data(), sizeof header);
  return header;
}

void Index::save(const std::filesystem::path& path) const {
  const Labelled labelled(*this);
  detail::write_structure(labelled, path, labelled.summary);
}

Index Index::load(const std::filesystem::path& path) {
  return detail::naming_file(path, [&] { return detail::open_index(detail::read_file(path)); });
}

Index Index::map(const std::filesystem::path& path) {
  return detail::naming_file(path, [&] { return detail::open_index(detail::map_file(path)); });
}

std::vector<std::byte> Index::to_bytes() const {
  const Labelled labelled(*this);
  return detail::file_bytes_of(labelled, labelled.summary);
}

Index Index::from_bytes(std::span<const std::byte> bytes) {
  const auto copy = std::make_shared<detail::Buffer<std::byte>>(bytes.size());
  std::copy(bytes.begin(), bytes.end(), copy->begin());
  return detail::open_index({copy, *copy});
}

std::optional<std::uint64_t> Index::format_version(const std::filesystem::path& path) {
  std::error_code absent;
  if (!std::filesystem::is_regular_file(path, absent)) return std::nullopt;
  detail::Header header{.magic = {}, .version = 0};
  std::ifstream(path, std::ios::binary).read(reinterpret_cast<char*>(&header), sizeof header);
  if (header.magic != detail::kMagic) return std::nullopt;
  return header.version;
}

}  // namespace rangemaj
