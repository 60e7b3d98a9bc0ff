// From bytes to text: finds the character set and the line ends, converts them with iconv where the
// readers could not work on the bytes themselves, and refuses what is not text at all.
#include <iconv.h>
#include <re2/re2.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdint>
#include <utility>

#include "input/bytes/streams.hpp"
#include "input/bytes/unicode.hpp"
#include "input/messages.hpp"
#include "input/records/lines.hpp"

namespace rangemaj::input {
namespace {

using namespace std::literals;

constexpr std::size_t kHeadBytes = 1 << 16;

// Bytes that text seldom has. Escape is not among them, since logs are often coloured.
bool is_control(char c) { return (c & 0xE0) == 0 && !is_blank(c) && c != '\x1B'; }

// Whether bytes that should be UTF-16 start with whole lines of UTF-8. A few characters of Chinese
// may spell one by chance, but they do not end with its line feed.
bool starts_with_utf8(std::string_view bytes) {
  std::string_view run(bytes.begin(), std::ranges::find_if(bytes, is_control));
  run.remove_suffix(run.size() < bytes.size() && !run.empty());  // half a character of UTF-16
  const std::string_view valid = run.substr(0, count_utf8_bytes(run));
  if (valid.find('\n') < 2) return false;  // as in Gurmukhi
  return valid.size() >= (valid.contains('\n') ? 64 : 1024) ||
         (valid == run && run.ends_with('\n'));
}

class Transcoder final : public Source {
 public:
  Transcoder(std::unique_ptr<Source> source, const std::string& charset)
      : in_(std::move(source)), charset_(charset), state_(iconv_open("UTF-8", charset.c_str())) {
    if (reinterpret_cast<std::intptr_t>(state_) == -1) {
      throw OptionError("unknown encoding " + quote(charset) + "; `iconv --list` names them all");
    }
  }

  ~Transcoder() override { iconv_close(state_); }

  std::size_t read(std::span<char> out) override {
    while (pending_.empty() && convert()) continue;
    const std::size_t count = pending_.copy(out.data(), out.size());
    pending_.remove_prefix(count);
    return count;
  }

 private:
  // Converts the next piece into pending_. False at the end.
  bool convert() {
    constexpr std::size_t kLongestCharacter = 16;
    const bool is_last = in_.peek(kLongestCharacter).size() < kLongestCharacter;
    const std::string_view piece = is_utf16_ ? next_line_of_utf16() : in_.ahead();
    char* from = const_cast<char*>(piece.data());
    std::size_t left = piece.size();
    char* to = converted_.data();
    std::size_t room = converted_.size();
    const bool at_end = left == 0;  // then iconv gives up a letter that it held for its accent
    const bool stopped = iconv(state_, at_end ? nullptr : &from, &left, &to, &room) == SIZE_MAX;
    const bool is_invalid = stopped && (errno == EILSEQ || (errno == EINVAL && is_last));
    in_.skip(piece.size() - left);
    pending_ = {converted_.data(), converted_.size() - room};
    // The C library lets codes past U+10FFFF through.
    const std::string_view valid = pending_.substr(0, count_utf8_bytes(pending_));
    line_ += std::ranges::count(valid, '\n');
    if (is_invalid || valid.size() < pending_.size()) {
      fail_at(line_, "the text is not valid " + charset_ + "; name its encoding with --encoding");
    }
    return !at_end;
  }

  // Or the start of a long one. Another program may have appended lines in UTF-8.
  std::string_view next_line_of_utf16() {
    const std::string_view bytes = in_.peek(1 << 12);
    if (starts_with_utf8(bytes)) fail_mixed(line_, charset_, "UTF-8");
    std::size_t at = 0;
    while (at + 2 < bytes.size() && bytes.substr(at, 2) != line_feed_) at += 2;
    return bytes.substr(0, at + 2);
  }

  Window in_;
  std::string charset_;
  bool is_utf16_ = fold_case(charset_).starts_with(U"UTF-16");
  std::string_view line_feed_ = fold_case(charset_) == U"UTF-16BE" ? "\0\n"sv : "\n\0"sv;
  iconv_t state_;
  std::array<char, 1 << 14> converted_{};
  std::string_view pending_;
  std::uint64_t line_ = 1;
};

// Turns CR and CRLF into LF, for files from classic Mac OS and from Excel's "Macintosh" formats.
std::unique_ptr<Source> with_line_feeds(std::unique_ptr<Source> text) {
  return make_source([source = std::move(text), previous = '\0'](std::span<char> out) mutable {
    std::size_t kept = 0;
    for (std::size_t count = 0; kept == 0 && (count = source->read(out)) > 0;) {
      for (const char c : out.first(count)) {
        if (c != '\n' || previous != '\r') out[kept++] = c == '\r' ? '\n' : c;
        previous = c;
      }
    }
    return kept;
  });
}

bool ends_lines_with_cr(std::string_view head) {
  std::size_t lone = 0;
  for (std::size_t i = 0; i + 1 < head.size(); ++i) {
    if (head[i] == '\r' && head[i + 1] != '\n' && head[i + 1] != '\r') ++lone;
  }
  return lone > static_cast<std::size_t>(std::ranges::count(head, '\n'));
}

// Whether `head` is UTF-16 without a mark, mostly of Latin letters, with its high bytes at `high`.
bool is_bare_utf16(std::string_view head, std::size_t high) {
  std::size_t latin = 0;
  bool has_line_end = false;
  for (std::size_t i = 0; i + 1 < head.size(); i += 2) {
    if (head[i + high] != 0) continue;
    const char low = head[i + 1 - high];
    if (is_control(low)) return false;
    has_line_end |= low == '\n' || low == '\r';
    ++latin;
  }
  return has_line_end && head.size() % 2 == 0 && 4 * latin > head.size();
}

void refuse_containers(std::string_view head) {
  static constexpr std::pair<const char*, const char*> kKinds[] = {
      {R"(^\xFD7zXZ\0)", "compressed with xz; pipe it in: xz -dc FILE | rangemaj build -"},
      {"^BZh.1AY&SY", "compressed with bzip2; pipe it in: bzip2 -dc FILE | rangemaj build -"},
      {R"(^\C{256}\0ustar)", "a tar archive; pipe its files in: tar -xOf FILE | rangemaj build -"},
      {"^PK\3\4", "a zip archive or a workbook; unpack it, or save the sheet as CSV"},
      {"^\xD0\xCF\x11\xE0", "an Office document; save it as CSV or as text"},
      {"^PAR1\x15", "a Parquet file; export it as CSV"},
      {R"(^SQLite format 3\0)", "an SQLite database; export the table as CSV"}};
  for (const auto& [magic, kind] : kKinds) {
    if (RE2::PartialMatch(head, RE2(magic, RE2::Latin1))) throw DataError("it is "s + kind);
  }
}

// Random bytes have one control character in ten and one line feed in 256.
bool is_binary(std::string_view head) {
  static const RE2 hole("\\0{" + std::to_string(kShortestHole) + ",}", RE2::Latin1);
  std::string solid(head);
  RE2::GlobalReplace(&solid, hole, "");  // as Lines skips them
  const std::size_t controls = std::ranges::count_if(solid, is_control);
  const std::size_t line_feeds = std::ranges::count(solid, '\n');
  return 16 * controls > solid.size() && 32 * line_feeds < solid.size();
}

}  // namespace

std::optional<std::string> find_wide_charset(std::string_view head) {
  if (head.starts_with("\xFF\xFE\0\0"sv)) return "UTF-32LE";
  if (head.starts_with("\0\0\xFE\xFF"sv)) return "UTF-32BE";
  if (head.starts_with("\xFF\xFE")) return "UTF-16LE";
  if (head.starts_with("\xFE\xFF")) return "UTF-16BE";
  const std::size_t end =
      head.find('\n');  // of a first line that may be UTF-8 though others are not
  if (end > 1 && (end | 1) < head.find('\0') && is_utf8(head.substr(0, end))) return std::nullopt;
  if (is_bare_utf16(head, 1)) return "UTF-16LE";
  if (is_bare_utf16(head, 0)) return "UTF-16BE";
  return std::nullopt;
}

std::unique_ptr<Source> transcode(std::unique_ptr<Source> source, const std::string& charset) {
  return std::make_unique<Transcoder>(std::move(source), charset);
}

std::unique_ptr<Window> open_text(std::unique_ptr<Window> text, const Options& options) {
  refuse_containers(text->peek(kHeadBytes));
  const auto charset =
      options.encoding ? options.encoding : find_wide_charset(text->peek(kHeadBytes));
  if (charset) text = std::make_unique<Window>(transcode(std::move(text), *charset));
  if (!options.format && !options.separator && is_binary(text->peek(kHeadBytes))) {
    lines_of(text->peek(kHeadBytes));  // which fails if some of them are UTF-16
    throw DataError(
        "it does not look like text; for raw integers pass --format u8, u16, u32 or u64, and to "
        "read it as text all the same, --format lines");
  }
  if (ends_lines_with_cr(text->peek(kHeadBytes))) {
    text = std::make_unique<Window>(with_line_feeds(std::move(text)));
  }
  return text;
}

}  // namespace rangemaj::input
