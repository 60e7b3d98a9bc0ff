// The window, and the streams that start a chain: a file and a string.
#include "input/bytes/streams.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>

#include "succinct/detail/file/descriptor.hpp"

namespace rangemaj::input {
namespace {

// A window starts small and doubles up to a size that stays in the second-level cache. Only a
// longer line makes it larger.
constexpr std::size_t kFirstCapacity = std::size_t{1} << 10;
constexpr std::size_t kUsualCapacity = std::size_t{1} << 18;

class File final : public Source {
 public:
  File(const std::string& path, Progress progress)
      : file_(path == "-" ? dup(STDIN_FILENO) : open(path.c_str(), O_RDONLY | O_CLOEXEC)),
        progress_(std::move(progress)) {
    if (!file_.is_open()) throw FileError("open", {errno, std::generic_category()});
    struct stat status {};
    if (fstat(file_.get(), &status) != 0 || !S_ISREG(status.st_mode)) return;
    size_ = status.st_size;
    changed_ = std::chrono::sys_seconds(std::chrono::seconds(status.st_mtime));
  }

  std::size_t read(std::span<char> out) override {
    ssize_t count = 0;
    while ((count = ::read(file_.get(), out.data(), out.size())) < 0) {
      // Some programs hand their children a standard input that does not block.
      pollfd readable{file_.get(), POLLIN, 0};
      if (errno == EAGAIN && poll(&readable, 1, -1) >= 0) continue;
      if (errno != EINTR) throw FileError("read", {errno, std::generic_category()});
    }
    done_ += count;
    // A log may grow while it is read.
    if (progress_) progress_(done_, size_ == 0 ? 0 : std::max(size_, done_));
    return count;
  }

  std::uint64_t size() const override { return size_; }
  std::chrono::sys_seconds changed() const override { return changed_; }

 private:
  detail::Descriptor file_;
  Progress progress_;
  std::uint64_t done_ = 0;
  std::uint64_t size_ = 0;
  std::chrono::sys_seconds changed_ = Source::changed();
};

}  // namespace

bool Window::extend() {
  if (ended_) return false;
  const std::string_view kept = ahead();
  const std::size_t wanted =
      std::max(std::clamp(2 * capacity_, kFirstCapacity, kUsualCapacity),
               std::min(2 * kept.size(), std::max(kept.size(), kMaxLineBytes) + kUsualCapacity));
  if (wanted > capacity_) {
    auto larger = std::make_unique_for_overwrite<char[]>(wanted);
    kept.copy(larger.get(), kept.size());
    buffer_ = std::move(larger);
    capacity_ = wanted;
  } else if (begin_ > 0) {
    std::ranges::copy(kept, buffer_.get());
  }
  begin_ = 0;
  end_ = kept.size();
  while (end_ < capacity_ && !ended_) {
    const std::size_t count = source_->read({buffer_.get() + end_, capacity_ - end_});
    end_ += count;
    ended_ = count == 0;
  }
  return end_ > kept.size();
}

std::string_view Window::peek(std::size_t bytes) {
  while (ahead().size() < bytes && extend()) continue;
  return ahead().substr(0, bytes);
}

std::size_t Window::read(std::span<char> out) {
  if (ahead().empty()) return ended_ ? 0 : source_->read(out);
  const std::size_t count = ahead().copy(out.data(), out.size());
  skip(count);
  return count;
}

std::unique_ptr<Source> open_file(const std::string& path, const Progress& progress) {
  return std::make_unique<File>(path, progress);
}

std::unique_ptr<Source> open_memory(std::string_view bytes) {
  return make_source([bytes](std::span<char> out) mutable {
    const std::size_t count = bytes.copy(out.data(), out.size());
    bytes.remove_prefix(count);
    return count;
  });
}

}  // namespace rangemaj::input
