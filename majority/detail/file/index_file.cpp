// Saving, loading and mapping: an index's members as an archive, inside an envelope.
#include "majority/detail/file/index_file.hpp"

#include <algorithm>
#include <fstream>

#include "succinct/detail/file/structure_file.hpp"

namespace rangemaj {

Index detail::open_index(const SharedBytes& file) { return open_structure<Index>(file); }

void Index::save(const std::filesystem::path& path) const { detail::write_structure(*this, path); }

Index Index::load(const std::filesystem::path& path) {
  return detail::naming_file(path, [&] { return detail::open_index(detail::read_file(path)); });
}

Index Index::map(const std::filesystem::path& path) {
  return detail::naming_file(path, [&] { return detail::open_index(detail::map_file(path)); });
}

std::vector<std::byte> Index::to_bytes() const { return detail::file_bytes_of(*this); }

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
