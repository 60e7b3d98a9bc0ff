// Packs the boundaries of a vector's superblocks.
#include "succinct/detail/superblock_directory.hpp"

#include <bit>
#include <utility>

namespace rangemaj::detail {

SuperblockDirectory::SuperblockDirectory(std::span<const Boundary> boundaries) {
  const auto difference = [&](std::uint64_t i) {
    const Boundary& base = boundaries[i - i % kGroup];
    return Boundary{boundaries[i].rank - base.rank, boundaries[i].offset - base.offset};
  };
  Buffer<Boundary> bases;
  Boundary all{};
  for (std::uint64_t i = 0; i < boundaries.size(); ++i) {
    if (i % kGroup == 0) bases.push_back(boundaries[i]);
    all.rank |= difference(i).rank;
    all.offset |= difference(i).offset;
  }
  bases_ = std::move(bases);
  rank_width_ = std::bit_width(all.rank);
  entry_width_ = rank_width_ + std::bit_width(all.offset);

  Buffer<std::uint64_t> words(padded_words(boundaries.size() * entry_width_));
  for (std::uint64_t i = 0; i < boundaries.size(); ++i) {
    write_bits(words.data(), i * entry_width_, difference(i).rank);
    write_bits(words.data(), i * entry_width_ + rank_width_, difference(i).offset);
  }
  differences_ = std::move(words);
}

void SuperblockDirectory::require_size(std::uint64_t boundaries) const {
  require(rank_width_ <= 57 && entry_width_ - rank_width_ <= 57 &&
              bases_.size() == ceil_div(boundaries, kGroup) &&
              differences_.size() == padded_words(boundaries * entry_width_),
          "a bit vector's directory has the wrong size");
}

}  // namespace rangemaj::detail
