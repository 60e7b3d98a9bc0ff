// A mapped file, which can tell whether it still holds the bytes that were mapped.
//
// Replacing or removing a file does not affect its mapping. But writing into the file changes the
// mapped bytes after they were checked, and cutting it short makes a read of them raise SIGBUS. The
// library installs no signal handler. A program that wants one learns of the mappings through
// observe_mappings.
#pragma once

#include <sys/stat.h>

#include <atomic>
#include <filesystem>
#include <memory>

#include "succinct/detail/file/envelope.hpp"

namespace rangemaj::detail {

class Mapping {
 public:
  // Throws as map_file does.
  static std::shared_ptr<const Mapping> open(const std::filesystem::path& path);

  // `status` and `header` are those that the file had when it was opened.
  Mapping(std::filesystem::path path, SharedBytes bytes, const struct stat& status,
          const Header& header);

  const std::filesystem::path& path() const { return path_; }
  const SharedBytes& bytes() const { return bytes_; }

  // False if the file has been cut short or written into. It takes one system call, and reads the
  // whole file only if its time of modification has changed. A signal handler may call it.
  bool is_intact() const noexcept;

 private:
  std::filesystem::path path_;
  SharedBytes bytes_;
  Header header_;
  dev_t device_;
  ino_t inode_;
  mutable std::atomic<std::uint64_t> modified_;  // the file's time when it was last found intact
};

// From now on `observer` gets each new mapping, before any of its bytes is read.
using MappingObserver = void (*)(const std::shared_ptr<const Mapping>&);
void observe_mappings(MappingObserver observer);

}  // namespace rangemaj::detail
