// Saving, loading and mapping: an index's members as an archive, inside an envelope.
#include "majority/detail/index_file.hpp"

namespace rangemaj {
namespace {

using std::filesystem::path;

Index open_path(const path& file, detail::SharedBytes (*bytes_of)(const path&)) {
  try {
    return detail::open_index(bytes_of(file));
  } catch (const FormatError& error) {
    throw FormatError(file.string() + ": " + error.what());
  }
}

}  // namespace

Index detail::open_index(const SharedBytes& file) {
  ArchiveReader reader = open_envelope(file);
  auto index = reader.read<Index>();
  require(reader.at_end(), "something follows its last part");
  return index;
}

void Index::save(const std::filesystem::path& path) const {
  detail::write_envelope(path, [&](detail::ArchiveWriter& writer) { writer.write(*this); });
}

Index Index::load(const std::filesystem::path& path) { return open_path(path, detail::read_file); }

Index Index::map(const std::filesystem::path& path) { return open_path(path, detail::map_file); }

}  // namespace rangemaj
