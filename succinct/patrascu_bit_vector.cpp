// The checked ways to build a PatrascuBitVector.
#include "succinct/patrascu_bit_vector.hpp"

namespace rangemaj {
namespace {

unsigned checked_depth(unsigned depth) {
  return detail::checked_parameter("the depth", depth, detail::kMinDepth, detail::kMaxDepth);
}

}  // namespace

PatrascuBitVector::PatrascuBitVector(std::span<const std::uint64_t> ones, std::uint64_t length,
                                     unsigned depth)
    : PatrascuBitVector(from_ones(ones, length, depth)) {}

Space PatrascuBitVector::space() const { return detail::space_of("Pătrașcu bit vector", bits_); }

std::uint64_t PatrascuBitVector::shared_table_bytes(std::uint64_t length, std::uint64_t ones,
                                                    unsigned depth) {
  const unsigned height = detail::SpillVector::superblock_height(length, ones, checked_depth(depth),
                                                                 Superblocks::adaptive);
  return ones == 0 ? 0 : detail::SpillTables::bytes(depth, height);
}

PatrascuBitVector::Builder::Builder(std::uint64_t length, std::uint64_t ones, unsigned depth,
                                    Superblocks superblocks)
    : order_(length, ones), bits_(length, ones, checked_depth(depth), superblocks) {}

void PatrascuBitVector::Builder::push_word(std::uint64_t start, std::uint64_t word) {
  order_.add_word(start, word);
  if (word != 0) bits_.add(start / 64, word);
}

PatrascuBitVector PatrascuBitVector::Builder::finish() && {
  if (!order_.finish()) return {};
  PatrascuBitVector vector;
  vector.bits_ = std::move(bits_).finish();
  return vector;
}

}  // namespace rangemaj
