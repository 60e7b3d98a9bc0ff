// Finds the distinct symbols, and chooses between offsets and a table for their codes.
#include "succinct/detail/wavelet/alphabet.hpp"

#include <tsl/robin_set.h>

#include <algorithm>
#include <stdexcept>

#include "succinct/detail/common/word_hash.hpp"

namespace rangemaj::detail {
namespace {

constexpr std::uint64_t kMaxSize = std::uint64_t{1} << 32;
constexpr unsigned kMostProbes = 16;

std::uint64_t slot_count(std::uint64_t size) { return size + size / 2 + 1; }

std::uint64_t home_slot(std::uint64_t offset, std::uint64_t slots) {
  return Uint128{WordHash::fixed()(offset)} * slots >> 64;
}

// Calls `body` with each symbol as a std::uint64_t.
void for_each_symbol(const Symbols& symbols, auto body) {
  symbols.visit([&]<class Word>(SymbolSpan<Word> span) {
    const std::uint64_t sign = std::uint64_t{symbols.is_signed()} << (8 * sizeof(Word) - 1);
    for (std::size_t i = 0; i < span.size(); ++i) body((span[i] ^ sign) - sign);
  });
}

// The least symbol and the greatest, in the order of their own type.
std::pair<std::uint64_t, std::uint64_t> extremes(const Symbols& symbols) {
  const std::uint64_t sign = std::uint64_t{symbols.is_signed()} << 63;
  std::uint64_t least = ~std::uint64_t{0};
  std::uint64_t greatest = 0;
  for_each_symbol(symbols, [&](std::uint64_t symbol) {
    least = std::min(least, symbol ^ sign);
    greatest = std::max(greatest, symbol ^ sign);
  });
  return {least ^ sign, greatest ^ sign};
}

// The offsets that occur, ascending. The last is `spread`.
std::vector<std::uint64_t> distinct_offsets(const Symbols& symbols, std::uint64_t least,
                                            std::uint64_t spread) {
  std::vector<std::uint64_t> offsets;
  if (spread / 16 < symbols.size()) {
    std::vector<bool> occurs(spread + 1);
    for_each_symbol(symbols, [&](std::uint64_t symbol) { occurs[symbol - least] = true; });
    for (std::uint64_t offset = 0; offset <= spread; ++offset) {
      if (occurs[offset]) offsets.push_back(offset);
    }
  } else {
    tsl::robin_set<std::uint64_t, WordHash> seen;
    for_each_symbol(symbols, [&](std::uint64_t symbol) { seen.insert(symbol - least); });
    offsets.assign(seen.begin(), seen.end());
    std::ranges::sort(offsets);
  }
  return offsets;
}

// Whether the offsets should serve as the codes. They make the tree larger, but spare the table.
bool offsets_are_dense(std::uint64_t length, std::uint64_t distinct, std::uint64_t spread,
                       Alphabet::Gaps gaps) {
  if (spread >= kMaxSize || (gaps == Alphabet::Gaps::few && spread >= 16 * distinct)) return false;
  const std::uint64_t table_bits =
      distinct * ceil_lg(spread + 1) + slot_count(distinct) * ceil_lg(distinct + 1);
  return length * (ceil_lg(spread + 1) - ceil_lg(distinct)) <= table_bits;
}

}  // namespace

Alphabet::Alphabet(const Symbols& symbols, Gaps gaps)
    : is_signed_(symbols.is_signed()), is_bytes_(symbols.width() == 8) {
  if (symbols.size() == 0) return;
  const auto [least, greatest] = extremes(symbols);
  least_ = least;
  const std::vector<std::uint64_t> offsets = distinct_offsets(symbols, least, greatest - least);
  if (offsets.size() > kMaxSize) {
    throw std::length_error("a wavelet tree holds at most 2^32 distinct symbols");
  }
  if (offsets_are_dense(symbols.size(), offsets.size(), offsets.back(), gaps)) {
    size_ = offsets.back() + 1;
  } else {
    tabulate(offsets);
  }
}

void Alphabet::tabulate(const std::vector<std::uint64_t>& offsets) {
  size_ = offsets.size();
  std::vector<std::uint64_t> slots(slot_count(size_), size_);
  for (std::uint64_t code = 0; code < size_; ++code) {
    std::uint64_t slot = home_slot(offsets[code], slots.size());
    for (unsigned probes = 1; probes < kMostProbes && slots[slot] != size_; ++probes) {
      slot = (slot + 1) % slots.size();
    }
    if (slots[slot] == size_) slots[slot] = code;
  }
  offsets_ = PackedArray::of(offsets);
  slots_ = PackedArray::of(slots);
}

std::uint64_t Alphabet::look_up(std::uint64_t offset) const {
  std::uint64_t slot = home_slot(offset, slots_.size());
  for (unsigned probes = 0; probes < kMostProbes; ++probes) {
    const std::uint64_t code = slots_[slot];
    if (code >= size_ || offsets_[code] == offset) return code;
    if (++slot == slots_.size()) slot = 0;
  }
  const std::uint64_t code = offsets_below(offset);
  return code < size_ && offsets_[code] == offset ? code : size_;
}

std::uint64_t Alphabet::offsets_below(std::uint64_t offset) const {
  return is_dense() ? std::min(offset, size_) : offsets_.lower_bound(0, size_, offset);
}

std::uint64_t Alphabet::codes_below(std::uint64_t value) const {
  const std::uint64_t sign = std::uint64_t{is_signed_} << 63;
  return (value ^ sign) < (least_ ^ sign) ? 0 : offsets_below(value - least_);
}

std::vector<std::uint32_t> Alphabet::encode(const Symbols& symbols) const {
  std::vector<std::uint32_t> codes(symbols.size());
  auto next = codes.begin();
  for_each_symbol(symbols, [&](std::uint64_t symbol) { *next++ = code(symbol); });
  return codes;
}

void Alphabet::validate() const {
  require(offsets_.empty() ? slots_.empty()
                           : offsets_.size() == size_ && slots_.size() == slot_count(size_),
          "an alphabet has the wrong size");
}

}  // namespace rangemaj::detail
