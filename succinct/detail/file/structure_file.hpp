// A structure as a file: its members as an archive, inside an envelope that names its type.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstring>
#include <filesystem>
#include <vector>

#include "succinct/detail/file/contents.hpp"
#include "succinct/detail/file/envelope.hpp"

namespace rangemaj::detail {

template <class T>
void write_structure(const T& structure, const std::filesystem::path& path,
                     const Summary& summary = {}) {
  write_envelope(path, kContentOf<T>, summary,
                 [&](ArchiveWriter& writer) { writer.write(structure); });
}

// The bytes that write_structure gives a file.
template <class T>
std::vector<std::byte> file_bytes_of(const T& structure, const Summary& summary = {}) {
  std::size_t size = sizeof(Header);
  ArchiveWriter([&](auto part) { size += part.size(); }).write(structure);
  std::vector<std::byte> bytes(size);
  const auto archive = std::span(bytes).subspan(sizeof(Header));
  ArchiveWriter([next = archive.begin()](auto part) mutable {
    next = std::copy(part.begin(), part.end(), next);
  }).write(structure);
  const auto header = Header::of(archive, kContentOf<T>, summary);
  std::memcpy(bytes.data(), &header, sizeof header);
  return bytes;
}

// The structure points into the bytes, and keeps them alive. Throws FormatError.
template <class T>
T open_structure(const SharedBytes& file) {
  ArchiveReader reader = open_envelope(file, kContentOf<T>);
  auto structure = reader.read<T>();
  require(reader.at_end(), "something follows its last part");
  return structure;
}

// Returns open(), and puts the file's name before the message of a FormatError.
auto naming_file(const std::filesystem::path& path, const auto& open) {
  try {
    return open();
  } catch (const FormatError& error) {
    throw FormatError(path.string() + ": " + error.what());
  }
}

}  // namespace rangemaj::detail
