// The header and the checksums around a saved archive, and the ways in and out of a file.
// docs/index-format.md describes the bytes.
//
// The header is checked before anything else is read or allocated. Its magic number, its version
// and its own checksum keep their places in all versions, so a newer file is told from a damaged
// one.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <functional>
#include <memory>
#include <span>

#include "succinct/detail/common/archive.hpp"

namespace rangemaj::detail {

// As in PNG, the bytes around the name show a transfer that changed line ends or high bits.
inline constexpr std::array<char, 8> kMagic = {'\x89', 'R', 'M', 'J', '\r', '\n', '\x1A', '\n'};

// What a reader may want to know of a file without opening it. Its meaning depends on the content.
using Summary = std::array<std::uint64_t, 2>;

struct Header {
  std::array<char, 8> magic = kMagic;
  std::uint64_t version = kFormatVersion;
  std::uint64_t archive_bytes = 0;
  std::uint64_t archive_checksum = 0;
  std::uint64_t content = 0;   // a place in kContents; 0, an index, before version 4
  Summary summary = {};        // zeros before version 4
  std::uint64_t checksum = 0;  // of the fields above

  // The header that `archive` needs.
  static Header of(std::span<const std::byte> archive, std::uint64_t content,
                   const Summary& summary);

  std::uint64_t expected_checksum() const;
};
static_assert(sizeof(Header) == kCacheLine, "the archive starts on a cache line");

// Bytes that start on a cache line, and what keeps them alive.
struct SharedBytes {
  std::shared_ptr<const void> owner;
  std::span<const std::byte> bytes;
};

// The archive in a whole file's bytes. Throws FormatError unless the file is whole, and holds
// this content.
ArchiveReader open_envelope(const SharedBytes& file, std::uint64_t content);

// Throws FormatError, with the names of both, if the file holds another content.
void require_content(const Header& header, std::uint64_t content);

// These throw std::system_error if the system refuses, and FormatError on a wrong header or length.
Header read_header(const std::filesystem::path& path);  // reads 64 bytes, whatever the size
SharedBytes read_file(const std::filesystem::path& path);
SharedBytes map_file(const std::filesystem::path& path);

// Replaces `path`, atomically, with an envelope around what `write` writes.
void write_envelope(const std::filesystem::path& path, std::uint64_t content,
                    const Summary& summary, const std::function<void(ArchiveWriter&)>& write);

}  // namespace rangemaj::detail
