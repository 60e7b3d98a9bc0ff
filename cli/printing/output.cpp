// Buffers standard output, and writes to a descriptor until all is taken.
#include "cli/printing/output.hpp"

#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

#include <cerrno>
#include <string>
#include <system_error>
#include <utility>

#include "cli/printing/display.hpp"
#include "cli/printing/mapped_files.hpp"

namespace rangemaj::cli {
namespace {

constexpr std::size_t kBufferBytes = std::size_t{1} << 16;

std::string pending;
bool has_unchecked_answers = false;  // whether any were printed since the mapped files were checked

// Returns 0, or the errno of the failure.
int write_all(int descriptor, std::string_view text) {
  while (!text.empty()) {
    const ssize_t written = write(descriptor, text.data(), text.size());
    if (written >= 0) {
      text.remove_prefix(written);
    } else if (errno == EAGAIN) {
      pollfd wanted{descriptor, POLLOUT, 0};
      if (poll(&wanted, 1, -1) < 0 && errno != EINTR) return errno;
    } else if (errno != EINTR) {
      return errno;
    }
  }
  return 0;
}

void require_written(int cause) {
  if (cause == 0) return;
  throw std::system_error(cause, std::generic_category(), "cannot write to standard output");
}

void write_pending(bool checks_files) {
  const std::string text = std::exchange(pending, {});
  if (checks_files && std::exchange(has_unchecked_answers, false)) check_mapped_files();
  require_written(write_all(STDOUT_FILENO, text));
}

}  // namespace

// open takes the lowest free number. A stream that is open in the wrong direction fails as a closed
// one does.
void reserve_standard_streams() {
  for (const int number : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
    if (fcntl(number, F_GETFD) >= 0) continue;
    if (open("/dev/null", number == STDIN_FILENO ? O_WRONLY : O_RDONLY) == number) continue;
    throw std::system_error(errno, std::generic_category(), "cannot open /dev/null");
  }
}

// A folder has too many parts to check them all for each row. The library checks those of each
// window before it asks them, and flush_output checks them all.
void print(std::string_view text) {
  static const bool is_terminal = isatty(STDOUT_FILENO) != 0;
  pending += text;
  has_unchecked_answers = true;
  if (is_terminal || pending.size() >= kBufferBytes) write_pending(count_mapped_files() == 1);
}

void flush_output() { write_pending(true); }

void close_output() {
  flush_output();
  if (close(STDOUT_FILENO) != 0 && errno != EINTR) require_written(errno);
}

void tell(std::string_view text) { write_all(STDERR_FILENO, text); }

void tell_note(std::string_view note) { tell("rangemaj: note: " + escaped(note) + "\n"); }

}  // namespace rangemaj::cli
