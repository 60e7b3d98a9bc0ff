// Compares a mapped file with what it was when it was opened.
#include "succinct/detail/file/mapping.hpp"

#include <cstring>
#include <utility>

namespace rangemaj::detail {
namespace {

std::uint64_t time_of_modification(const struct stat& status) {
#ifdef __APPLE__
  const timespec time = status.st_mtimespec;
#else
  const timespec time = status.st_mtim;
#endif
  return static_cast<std::uint64_t>(time.tv_sec) * 1'000'000'000 + time.tv_nsec;
}

}  // namespace

Mapping::Mapping(std::filesystem::path path, SharedBytes bytes, const struct stat& status,
                 const Header& header)
    : path_(std::move(path)),
      bytes_(std::move(bytes)),
      header_(header),
      device_(status.st_dev),
      inode_(status.st_ino),
      modified_(time_of_modification(status)) {}

// If the path now leads elsewhere, only the header is compared. It has the checksum of the archive,
// so it changes when another index is copied in.
bool Mapping::is_intact() const noexcept {
  const std::span<const std::byte> file = bytes_.bytes;
  struct stat now {};
  const bool is_at_path =
      stat(path_.c_str(), &now) == 0 && now.st_dev == device_ && now.st_ino == inode_;
  if (is_at_path && std::cmp_less(now.st_size, file.size())) return false;
  if (std::memcmp(file.data(), &header_, sizeof header_) != 0) return false;
  if (!is_at_path || time_of_modification(now) == modified_) return true;

  // A new time may come from `touch`, which does no harm.
  const Header found = Header::of(file.subspan(sizeof header_), header_.content, header_.summary);
  if (found.archive_checksum != header_.archive_checksum) return false;
  modified_ = time_of_modification(now);
  return true;
}

}  // namespace rangemaj::detail
