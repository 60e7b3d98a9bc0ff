// Streams of bytes, each fed by the one before: a file, compression, a character set, line ends.
//
// A Window is a stream whose next bytes can be looked at before they are taken, which is how each
// stage recognises its input without seeking, and so works on pipes.
#pragma once

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <system_error>

#include "input/input.hpp"

namespace rangemaj::input {

class Source {
 public:
  Source() = default;
  Source(const Source&) = delete;
  Source& operator=(const Source&) = delete;
  virtual ~Source() = default;

  // Fills the start of `out`, which is not empty, and returns how many bytes: 0 only at the end.
  virtual std::size_t read(std::span<char> out) = 0;

  // Of the whole stream, or 0 if that is not known beforehand.
  virtual std::uint64_t size() const { return 0; }

  // When the bytes were last written. Only a file on a disk knows, and the rest say now.
  virtual std::chrono::sys_seconds changed() const {
    return std::chrono::floor<std::chrono::seconds>(std::chrono::system_clock::now());
  }
};

// The stream whose read() is this function.
template <class Read>
std::unique_ptr<Source> make_source(Read function) {
  struct Made final : Source {
    explicit Made(Read&& given) : fill(std::move(given)) {}
    std::size_t read(std::span<char> out) override { return fill(out); }
    Read fill;
  };
  return std::make_unique<Made>(std::move(function));
}

class Window final : public Source {
 public:
  explicit Window(std::unique_ptr<Source> source) : source_(std::move(source)) {}

  // The bytes read and not yet skipped. extend() moves them.
  std::string_view ahead() const { return {buffer_.get() + begin_, end_ - begin_}; }
  void skip(std::size_t bytes) { begin_ += bytes; }

  // Makes ahead() longer, by amounts that do not depend on how a pipe delivers. False at the end.
  bool extend();

  // The next `bytes` bytes, or all that are left.
  std::string_view peek(std::size_t bytes);

  std::size_t read(std::span<char> out) override;

 private:
  std::unique_ptr<Source> source_;
  std::unique_ptr<char[]> buffer_;
  std::size_t capacity_ = 0;
  std::size_t begin_ = 0;
  std::size_t end_ = 0;
  bool ended_ = false;
};

// The system refused to open or read a file.
struct FileError : DataError {
  FileError(const std::string& action, std::error_code error)
      : DataError("cannot " + action + " it: " + error.message()), cause(error) {}

  std::error_code cause;
};

// `-` is standard input. A read returns what has arrived, and waits only if nothing has.
std::unique_ptr<Source> open_file(const std::string& path, const Progress& progress);
std::unique_ptr<Source> open_memory(std::string_view bytes);

// Whether the bytes ahead start like gzip or Zstandard.
bool is_packed(Window& bytes);
// Reads one or more members or frames, and checks the length and checksum of each.
std::unique_ptr<Source> unpack(std::unique_ptr<Window> bytes);
// The error, if not even their start can be unpacked. The bytes stay ahead.
std::optional<std::string> try_to_unpack(Window& bytes);

// From `charset`, a name that iconv knows, to UTF-8.
std::unique_ptr<Source> transcode(std::unique_ptr<Source> source, const std::string& charset);

// UTF-16 or UTF-32, if `head` has its mark, or else UTF-16 if it is mostly Latin letters in that.
std::optional<std::string> find_wide_charset(std::string_view head);

// Text whose lines end in LF or CRLF, and in which ASCII is itself. UTF-16, UTF-32 and a given
// encoding become UTF-8. Otherwise the bytes stay, and Collector decodes only the distinct values.
std::unique_ptr<Window> open_text(std::unique_ptr<Window> text, const Options& options);

}  // namespace rangemaj::input
