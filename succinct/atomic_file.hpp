// Writes a file that appears whole or not at all.
//
// The bytes go to a nameless file in the target's folder, reach the disk, and only then take the
// target's name. A failure, a kill or a power cut leaves the earlier file as it was, and whoever
// has that file open or mapped keeps it. On a file system without nameless files (O_TMPFILE), a
// kill can leave a hidden `.rangemaj-*.tmp` behind.
#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <span>

#include "succinct/detail/file/descriptor.hpp"

namespace rangemaj {

// A file that replaces its target in one step. Every call throws std::system_error on failure.
class AtomicFile {
 public:
  // Follows a symbolic link, and keeps the permissions of an earlier file. Refuses a target that is
  // write-protected or no regular file.
  explicit AtomicFile(const std::filesystem::path& target);

  // Discards what was written, unless it was committed.
  ~AtomicFile();

  // Writes the bytes at this offset of the new file.
  void write_at(std::uint64_t offset, std::span<const std::byte> bytes);

  // Gives the new file the target's name. Without this call, nothing has changed.
  void commit();

 private:
  void check(bool succeeded) const;
  std::filesystem::path folder() const;

  // Calls `create` with hidden names until it finds one that is free.
  template <class Create>
  void name_temporary(const Create& create);

  std::filesystem::path shown_;      // the target as the caller wrote it
  std::filesystem::path target_;     // the same behind its links
  std::filesystem::path temporary_;  // empty while the file has no name
  detail::Descriptor file_;
};

}  // namespace rangemaj
