// Writes the codewords and the table of blocks, and decodes symbols from them.
#include "succinct/ferragina_venturini_array.hpp"

#include <algorithm>
#include <array>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "succinct/detail/arrays/block_code.hpp"
#include "succinct/detail/common/isa/words.hpp"

namespace rangemaj {
namespace {

using detail::BlockCode;
using detail::kBlocksPerGroup;

BlockCode code_for(const SymbolsView& symbols, unsigned block_length) {
  const unsigned width = detail::symbol_width(symbols);
  if (block_length > detail::longest_block(width)) {
    throw std::invalid_argument("a block holds at most " +
                                std::to_string(detail::longest_block(width)) + " symbols of " +
                                std::to_string(width) + " bits");
  }
  return block_length == 0 ? *BlockCode::smallest(symbols, width)
                           : *BlockCode::of({symbols, width, block_length});
}

[[noreturn]] void refuse_position(std::uint64_t i, std::uint64_t size) {
  throw std::out_of_range("position " + std::to_string(i) + " is outside the array of " +
                          std::to_string(size) + " elements");
}

}  // namespace

FerraginaVenturiniArray::FerraginaVenturiniArray(const SymbolsView& symbols, unsigned block_length)
    : FerraginaVenturiniArray(symbols, code_for(symbols, block_length)) {}

FerraginaVenturiniArray::FerraginaVenturiniArray(const SymbolsView& symbols, const BlockCode& code)
    : size_(symbols.size()),
      symbol_width_(code.blocks().width),
      sign_bit_(detail::sign_bit_of(symbols)),
      block_length_(code.blocks().length),
      shortest_(code.shape().shortest),
      planes_(code.shape().planes),
      table_(detail::PackedArray::of(code.table())) {
  std::vector<std::uint64_t> starts(detail::ceil_div(code.blocks().count(), kBlocksPerGroup));
  detail::Buffer<std::uint64_t> lengths(starts.size() * planes_);
  detail::Buffer<std::uint64_t> codewords(detail::padded_words(code.shape().codeword_bits));
  std::uint64_t offset = 0;
  code.blocks().for_each([&](std::uint64_t block, std::uint64_t content) {
    const std::uint64_t group = block / kBlocksPerGroup;
    const unsigned slot = block % kBlocksPerGroup;
    const std::uint64_t marked = code.rank(content) + (std::uint64_t{1} << shortest_);
    const std::uint64_t length = detail::floor_lg(marked);  // the codeword follows the leading one
    if (slot == 0) starts[group] = offset;
    for (unsigned plane = 0; plane < planes_; ++plane) {
      lengths[group * planes_ + plane] |= ((length - shortest_) >> plane & 1) << slot;
    }
    detail::write_bits(codewords.data(), offset, marked ^ (std::uint64_t{1} << length));
    offset += length;
    return true;
  });
  codewords_ = std::move(codewords);
  starts_ = detail::PackedArray::of(starts);
  lengths_ = std::move(lengths);
}

inline void FerraginaVenturiniArray::check_range(std::uint64_t begin, std::uint64_t count) const {
  if (begin > size_ || count > size_ - begin) [[unlikely]]
    refuse_position(std::max(begin, size_), size_);
}

// Where the block's codeword starts.
inline std::uint64_t FerraginaVenturiniArray::offset_of(std::uint64_t block) const {
  return detail::dispatch([this, block](auto isa) RANGEMAJ_INLINE {
    const std::uint64_t group = block / kBlocksPerGroup;
    const unsigned slot = block % kBlocksPerGroup;
    std::uint64_t offset = starts_[group] + slot * shortest_;
    for (unsigned plane = 0; plane < planes_; ++plane) {
      offset += detail::popcount(isa, lengths_[group * planes_ + plane] & detail::low_mask(slot))
                << plane;
    }
    return offset;
  });
}

inline unsigned FerraginaVenturiniArray::length_of(std::uint64_t block) const {
  unsigned length = shortest_;
  for (unsigned plane = 0; plane < planes_; ++plane) {
    const std::uint64_t word = lengths_[block / kBlocksPerGroup * planes_ + plane];
    length += (word >> block % kBlocksPerGroup & 1) << plane;
  }
  return length;
}

// The symbols of the block that has this codeword, the first in the lowest bits.
inline std::uint64_t FerraginaVenturiniArray::content_at(std::uint64_t offset,
                                                         unsigned length) const {
  detail::require(length < 64 && offset / 64 < codewords_.size() - 1,
                  "a value's codeword is out of place");
  const std::uint64_t rank = detail::read_bits(codewords_.data(), offset, length) +
                             (std::uint64_t{1} << length) - (std::uint64_t{1} << shortest_);
  detail::require(rank < table_.size(), "a value's codeword has no block");
  return table_[rank];
}

std::uint64_t FerraginaVenturiniArray::access(std::uint64_t i) const {
  check_range(i, 1);
  const std::uint64_t block = i / block_length_;
  const std::uint64_t content = content_at(offset_of(block), length_of(block));
  const std::uint64_t symbol =
      content >> (i % block_length_ * symbol_width_) & detail::low_mask(symbol_width_);
  return (symbol ^ sign_bit_) - sign_bit_;
}

// The blocks' contents are fetched first, in a short loop in which the table's misses overlap.
void FerraginaVenturiniArray::access(std::uint64_t begin, std::span<std::uint64_t> out) const {
  check_range(begin, out.size());
  if (out.empty()) return;
  std::uint64_t block = begin / block_length_;
  std::uint64_t offset = offset_of(block);
  std::uint64_t skipped = begin % block_length_;
  const std::uint64_t end_block = detail::ceil_div(begin + out.size(), block_length_);
  detail::dispatch([&](auto) RANGEMAJ_INLINE {
    const unsigned width = symbol_width_;
    const std::uint64_t sign = sign_bit_;
    std::uint64_t* next = out.data();
    std::uint64_t* const end = next + out.size();
    while (block < end_block) {
      std::array<std::uint64_t, kBlocksPerGroup> room;
      const auto contents = std::span(room).first(std::min(kBlocksPerGroup, end_block - block));
      for (std::uint64_t& content : contents) {
        const unsigned length = length_of(block++);
        content = content_at(std::exchange(offset, offset + length), length);
      }
      for (const std::uint64_t content : contents) {
        for (unsigned i = std::exchange(skipped, 0); i < block_length_ && next < end; ++i) {
          *next++ = ((content >> i * width & detail::low_mask(width)) ^ sign) - sign;
        }
      }
    }
  });
}

void FerraginaVenturiniArray::validate() const {
  detail::require(symbol_width_ <= 64 && block_length_ >= 1 &&
                      block_length_ <= detail::longest_block(symbol_width_) && shortest_ < 64 &&
                      planes_ <= 6,
                  "the values have an impossible code");
  const std::uint64_t groups = detail::ceil_div(size_, block_length_ * kBlocksPerGroup);
  detail::require(
      starts_.size() == groups && lengths_.size() == groups * planes_ && !codewords_.empty(),
      "the values have the wrong size");
}

}  // namespace rangemaj
