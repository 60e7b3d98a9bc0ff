// Writes, reads and maps an envelope, and checks its header and checksums.
#include "succinct/detail/file/envelope.hpp"

#include <fcntl.h>
#include <sys/mman.h>
#include <sys/stat.h>

#include <algorithm>
#include <cerrno>
#include <cstring>
#include <string>
#include <system_error>
#include <vector>

#include "succinct/atomic_file.hpp"
#include "succinct/detail/file/contents.hpp"
#include "succinct/detail/file/descriptor.hpp"
#include "succinct/detail/file/mapping.hpp"

#define XXH_INLINE_ALL
#include <xxhash.h>

namespace rangemaj::detail {
namespace {

constexpr std::size_t kWriteBuffer = std::size_t{1} << 16;

std::atomic<MappingObserver> mapping_observer = nullptr;

std::uint64_t checksum_of(std::span<const std::byte> bytes) {
  return XXH3_64bits(bytes.data(), bytes.size());
}

// Checks the header in `start`, the first bytes of a file of `file_bytes`.
Header checked_header(std::span<const std::byte> start, std::uint64_t file_bytes) {
  if (start.empty())
    throw FormatError("the file is empty, so it is no rangemaj index or structure");
  Header header;
  std::memcpy(static_cast<void*>(&header), start.data(), std::min(start.size(), sizeof header));
  if (header.magic != kMagic) throw FormatError("the file is no rangemaj index or structure");
  if (start.size() < sizeof header) throw FormatError("the file is cut short within its header");
  require(header.checksum == header.expected_checksum(), "its header fails its checksum");
  if (header.version > kFormatVersion) {
    throw FormatError("the file has format version " + std::to_string(header.version) +
                      ", from a newer rangemaj; this one reads versions up to " +
                      std::to_string(kFormatVersion));
  }
  const bool is_bare = header.content == 0 && header.summary == Summary{};
  require(header.version >= 4 || (header.version != 0 && is_bare),
          "its header is of no known version");
  const std::uint64_t present = file_bytes - sizeof header;
  if (present < header.archive_bytes) {
    throw FormatError("the file is cut short: " + std::to_string(header.archive_bytes - present) +
                      " bytes are missing from its end");
  }
  require(present == header.archive_bytes, "something follows its end");
  return header;
}

// An open file with a sound header and the length that it states.
class EnvelopeFile {
 public:
  // O_NONBLOCK lets a pipe with no writer be refused, where open would wait for one.
  explicit EnvelopeFile(const std::filesystem::path& path)
      : path_(path), file_(open(path.c_str(), O_RDONLY | O_CLOEXEC | O_NONBLOCK)) {
    check(file_.is_open() && fstat(file_.get(), &status_) == 0);
    if (!S_ISREG(status_.st_mode)) {
      throw std::system_error(S_ISDIR(status_.st_mode) ? EISDIR : EINVAL, std::generic_category(),
                              "cannot read " + path.string() + ", which is no regular file");
    }
    size_ = status_.st_size;
    std::array<std::byte, sizeof(Header)> bytes{};
    const auto start = std::span(bytes).first(std::min(bytes.size(), size_));
    fill(start);
    header_ = checked_header(start, size_);
  }

  const Header& header() const { return header_; }

  SharedBytes read() const {
    auto* data = static_cast<std::byte*>(allocate_aligned(size_));
    const auto release = [size = size_](void* memory) { free_aligned(memory, size); };
    SharedBytes whole{{data, release}, {data, size_}};
    fill({data, size_});
    return whole;
  }

  std::shared_ptr<const Mapping> map() const {
    void* data = mmap(nullptr, size_, PROT_READ, MAP_SHARED, file_.get(), 0);
    check(data != MAP_FAILED);
    const auto release = [size = size_](void* memory) { munmap(memory, size); };
    SharedBytes whole{{data, release}, {static_cast<const std::byte*>(data), size_}};
    return std::make_shared<const Mapping>(path_, std::move(whole), status_, header_);
  }

 private:
  void fill(std::span<std::byte> bytes) const {
    for (std::size_t done = 0; done < bytes.size();) {
      const ssize_t got = pread(file_.get(), bytes.data() + done, bytes.size() - done, done);
      if (got < 0 && errno == EINTR) continue;
      check(got >= 0);
      if (got == 0) throw FormatError("the file was cut short while it was read");
      done += got;
    }
  }

  void check(bool succeeded) const {
    if (succeeded) return;
    const int cause = errno;
    throw std::system_error(cause, std::generic_category(), "cannot read " + path_.string());
  }

  std::filesystem::path path_;
  Descriptor file_;
  struct stat status_ {};
  std::size_t size_ = 0;
  Header header_;
};

Header header_for(std::uint64_t archive_bytes, std::uint64_t archive_checksum,
                  std::uint64_t content, const Summary& summary) {
  Header header{.archive_bytes = archive_bytes,
                .archive_checksum = archive_checksum,
                .content = content,
                .summary = summary};
  header.checksum = header.expected_checksum();
  return header;
}

}  // namespace

Header Header::of(std::span<const std::byte> archive, std::uint64_t content,
                  const Summary& summary) {
  return header_for(archive.size(), checksum_of(archive), content, summary);
}

std::uint64_t Header::expected_checksum() const {
  return checksum_of(std::as_bytes(std::span(this, 1)).first(offsetof(Header, checksum)));
}

void require_content(const Header& header, std::uint64_t content) {
  if (header.content == content) return;
  const std::string held = header.content < kContentNames.size()
                               ? "a rangemaj::" + std::string(kContentNames[header.content])
                               : "a structure of a newer rangemaj";
  throw FormatError("the file holds " + held +
                    ", not a rangemaj::" + std::string(kContentNames[content]));
}

ArchiveReader open_envelope(const SharedBytes& file, std::uint64_t content) {
  const Header header = checked_header(file.bytes, file.bytes.size());
  require_content(header, content);
  const auto archive = file.bytes.subspan(sizeof header);
  require(checksum_of(archive) == header.archive_checksum, "its content fails its checksum");
  return {file.owner, archive, header.version};
}

Header read_header(const std::filesystem::path& path) { return EnvelopeFile(path).header(); }

SharedBytes read_file(const std::filesystem::path& path) { return EnvelopeFile(path).read(); }

SharedBytes map_file(const std::filesystem::path& path) { return Mapping::open(path)->bytes(); }

std::shared_ptr<const Mapping> Mapping::open(const std::filesystem::path& path) {
  std::shared_ptr<const Mapping> mapping = EnvelopeFile(path).map();
  if (const MappingObserver observer = mapping_observer) observer(mapping);
  return mapping;
}

void observe_mappings(MappingObserver observer) { mapping_observer = observer; }

void write_envelope(const std::filesystem::path& path, std::uint64_t content,
                    const Summary& summary, const std::function<void(ArchiveWriter&)>& write) {
  AtomicFile file(path);
  XXH3_state_t checksum{};
  XXH3_64bits_reset(&checksum);
  std::uint64_t archive_bytes = 0;
  const auto append = [&](std::span<const std::byte> bytes) {
    if (bytes.empty()) return;
    XXH3_64bits_update(&checksum, bytes.data(), bytes.size());
    file.write_at(sizeof(Header) + archive_bytes, bytes);
    archive_bytes += bytes.size();
  };

  std::vector<std::byte> pending;  // small parts, gathered to spare system calls
  ArchiveWriter writer([&](std::span<const std::byte> part) {
    if (pending.size() + part.size() <= kWriteBuffer) {
      pending.insert(pending.end(), part.begin(), part.end());
    } else {
      append(std::exchange(pending, {}));
      append(part);
    }
  });
  write(writer);
  append(pending);

  const Header header = header_for(archive_bytes, XXH3_64bits_digest(&checksum), content, summary);
  file.write_at(0, std::as_bytes(std::span(&header, 1)));
  file.commit();
}

}  // namespace rangemaj::detail
