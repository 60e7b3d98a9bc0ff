// Opens the temporary file beside its target, and renames it into place on commit.
#include "succinct/atomic_file.hpp"

#include <fcntl.h>
#include <sys/stat.h>

#include <atomic>
#include <cerrno>
#include <cstdio>
#include <string>
#include <system_error>

namespace rangemaj {
namespace {

namespace fs = std::filesystem;

constexpr int kMostLinks = 40;
constexpr const char* kOwnDescriptors = "/proc/self/fd/";

// Unlike fs::canonical, it follows a link to a file that does not exist yet.
fs::path behind_links(fs::path path) {
  std::error_code absent;
  for (int left = kMostLinks; left > 0 && fs::is_symlink(path, absent); --left) {
    path = path.parent_path() / fs::read_symlink(path);
  }
  return path;
}

// The result is not open if the system cannot make such a file, or could not name it afterwards.
detail::Descriptor open_nameless([[maybe_unused]] const fs::path& folder) {
#ifdef O_TMPFILE
  if (access(kOwnDescriptors, X_OK) == 0) {
    return detail::Descriptor(open(folder.c_str(), O_TMPFILE | O_WRONLY | O_CLOEXEC, 0666));
  }
#endif
  return detail::Descriptor();
}

}  // namespace

template <class Create>
void AtomicFile::name_temporary(const Create& create) {
  static std::atomic<unsigned> serial = 0;
  while (temporary_.empty()) {
    const fs::path name = folder() / (".rangemaj-" + std::to_string(getpid()) + "-" +
                                      std::to_string(serial++) + ".tmp");
    const bool created = create(name.c_str());
    check(created || errno == EEXIST);
    if (created) temporary_ = name;
  }
}

AtomicFile::AtomicFile(const fs::path& target) : shown_(target), target_(behind_links(target)) {
  struct stat earlier {};
  const bool replaces = stat(target.c_str(), &earlier) == 0;
  check(replaces || (errno == ENOENT && target.has_filename()));
  if (replaces && !S_ISREG(earlier.st_mode)) {
    throw std::system_error(S_ISDIR(earlier.st_mode) ? EISDIR : EINVAL, std::generic_category(),
                            "cannot write " + shown_.string() + ", which is no regular file");
  }
  check(!replaces || access(target_.c_str(), W_OK) == 0);

  file_ = open_nameless(folder());
  if (!file_.is_open()) {
    name_temporary([&](const char* name) {
      file_ = detail::Descriptor(open(name, O_CREAT | O_EXCL | O_WRONLY | O_CLOEXEC, 0666));
      return file_.is_open();
    });
  }
  if (replaces) fchmod(file_.get(), earlier.st_mode & 0777);  // some file systems have no modes
}

AtomicFile::~AtomicFile() {
  if (!temporary_.empty()) unlink(temporary_.c_str());
}

void AtomicFile::write_at(std::uint64_t offset, std::span<const std::byte> bytes) {
  while (!bytes.empty()) {
    const ssize_t written = pwrite(file_.get(), bytes.data(), bytes.size(), offset);
    if (written < 0 && errno == EINTR) continue;
    check(written > 0);
    offset += written;
    bytes = bytes.subspan(written);
  }
}

void AtomicFile::commit() {
  check(fsync(file_.get()) == 0);
  const std::string self = kOwnDescriptors + std::to_string(file_.get());
  name_temporary([&](const char* name) {
    return linkat(AT_FDCWD, self.c_str(), AT_FDCWD, name, AT_SYMLINK_FOLLOW) == 0;
  });
  check(std::rename(temporary_.c_str(), target_.c_str()) == 0);
  temporary_.clear();
  // If the folder cannot be synced, a power cut brings back the earlier file, which is still whole.
  const detail::Descriptor entries(open(folder().c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC));
  if (entries.is_open()) fsync(entries.get());
}

void AtomicFile::check(bool succeeded) const {
  if (succeeded) return;
  const int cause = errno;
  throw std::system_error(cause, std::generic_category(), "cannot write " + shown_.string());
}

fs::path AtomicFile::folder() const {
  return target_.has_parent_path() ? target_.parent_path() : ".";
}

}  // namespace rangemaj
