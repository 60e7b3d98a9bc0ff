// The int_vector that sdsl saves: a header, and then integers of one width packed into 64-bit words
// from the low end.
//
// The header starts with the length in bits, as 8 bytes. In sdsl 3 their top byte is the width. In
// sdsl 2 the width of an int_vector<> follows in a ninth byte, and that of an int_vector<32> and
// its like is not saved. There is no magic number, so a file is one if its size fits its header.
#include <algorithm>
#include <bit>
#include <cstring>

#include "input/records/integers.hpp"
#include "succinct/detail/common/bits.hpp"

namespace rangemaj::input {
namespace {

struct Header {
  std::size_t bytes;
  std::uint64_t bits;
  unsigned width;  // 0 if it is not saved

  std::uint64_t file_bytes() const { return bytes + (bits + 63) / 64 * 8; }
};

// Of u8 to i64.
unsigned width_of(Format format) {
  return 8U << (static_cast<int>(format) - static_cast<int>(Format::u8)) % 4;
}

// Gives each packed integer whole bytes.
class Widened final : public Source {
 public:
  Widened(std::unique_ptr<Window> packed, const Header& header, Format format)
      : packed_(std::move(packed)),
        left_(header.bits),
        width_(header.width),
        bytes_(width_of(format) / 8) {}

  std::size_t read(std::span<char> out) override {
    std::size_t count = 0;
    for (; count < out.size() && (unwritten_ > 0 || left_ > 0); ++count, --unwritten_) {
      if (unwritten_ == 0) take_integer();
      out[count] = static_cast<char>(integer_);
      integer_ >>= 8;
    }
    if (count == 0 && !packed_->peek(1).empty()) {
      throw DataError("other bytes follow its int_vector, so it is some other structure of sdsl's");
    }
    return count;
  }

 private:
  void take_integer() {
    if (std::uint64_t word = 0; held_ < width_) {
      const std::size_t count = packed_->peek(8).copy(reinterpret_cast<char*>(&word), 8);
      if (count < 8) throw DataError("it is shorter than its int_vector's header promises");
      packed_->skip(8);
      word_ |= detail::Uint128{word} << held_;
      held_ += 64;
    }
    integer_ = static_cast<std::uint64_t>(word_) & UINT64_MAX >> (64 - width_);
    word_ >>= width_;
    held_ -= width_;
    left_ -= width_;
    unwritten_ = bytes_;
  }

  std::unique_ptr<Window> packed_;
  std::uint64_t left_;  // bits
  unsigned width_;
  unsigned bytes_;
  detail::Uint128 word_ = 0;  // its low `held_` bits are the next ones
  unsigned held_ = 0;
  std::uint64_t integer_ = 0;  // its low `unwritten_` bytes are the next ones
  unsigned unwritten_ = 0;
};

// Of a file with this start. may_have(size) says whether the file may be of that many bytes.
std::optional<Header> find_header(const std::string& start, bool may_be_empty,
                                  const auto& may_have) {
  if (start.size() < 8) return std::nullopt;
  std::uint64_t word = 0;
  std::memcpy(&word, start.data(), 8);
  const std::uint64_t bits = word << 8 >> 8;
  const auto fits = [&](const Header& header) {
    return header.width <= 64 && bits % (header.width == 0 ? 8 : header.width) == 0 &&
           may_have(header.file_bytes());
  };
  const Header with_ninth{9, bits, static_cast<unsigned char>(start[8])};
  const Header without{8, bits, static_cast<unsigned>(word >> 56)};
  if (bits == 0 && !may_be_empty) return std::nullopt;
  if (without.width == 0 && with_ninth.width > 0 && fits(with_ninth)) return with_ninth;
  return fits(without) ? std::optional(without) : std::nullopt;
}

}  // namespace

std::optional<IntegerArray> take_sdsl_header(std::unique_ptr<Window>& bytes,
                                             std::uint64_t known_bytes, std::optional<Format> named,
                                             Notes& notes) {
  const bool is_named = named == Format::sdsl;
  if (is_named && bytes->peek(1).empty()) return IntegerArray{Format::u8, false, 0};
  // A stream tells its size only by ending, and is read ahead for that up to kMaxLineBytes. Past
  // there, a header is believed if the format was named.
  auto header = find_header(std::string(bytes->peek(9)), is_named, [&](std::uint64_t size) {
    if (known_bytes > 0) return known_bytes == size;
    return size > kMaxLineBytes ? is_named : bytes->peek(size + 1).size() == size;
  });
  if (!header && !is_named) return std::nullopt;
  if (!header) {
    throw DataError(
        "its size does not fit the header of an int_vector, so it is cut short, or is "
        "a bit_vector or some other structure of sdsl's, or none");
  }
  const bool is_raw = named && holds_integers(*named) && !is_named;
  if (header->width == 0 && !is_raw) {
    throw OptionError(
        "it is an int_vector of sdsl's that does not say its width; pass --format u8, "
        "u16, u32 or u64, unless it is a bit_vector, which cannot be read");
  }
  if (header->width == 0 && header->bits % width_of(*named) != 0) {
    notes.add(0, "read as raw integers, though it may be an sdsl int_vector of narrower ones");
    return std::nullopt;
  }
  if (header->width == 0) header->width = width_of(*named);
  const int least = std::countr_zero(std::bit_ceil(std::max(header->width, 8U)) / 8);
  const Format format = is_raw && header->width == width_of(*named)
                            ? *named
                            : static_cast<Format>(static_cast<int>(Format::u8) + least);
  if (!is_named) {
    notes.add(0, "read as an sdsl int_vector of width " + std::to_string(header->width) +
                     "; pass --literal if its first bytes are no header");
  }
  bytes->skip(header->bytes);
  bytes = std::make_unique<Window>(std::make_unique<Widened>(std::move(bytes), *header, format));
  return IntegerArray{format, false, header->bits / header->width};
}

void refuse_missed_sdsl_header(const std::string& start, std::uint64_t count, Format format) {
  const std::uint64_t read = count * width_of(format) / 8;
  if (read > kMaxLineBytes && find_header(start, false, [&](auto size) { return size == read; })) {
    throw DataError(
        "it has turned out to be an int_vector of sdsl's, and one so large must be a "
        "plain file; or pass --literal if its first bytes are no header");
  }
}

}  // namespace rangemaj::input
