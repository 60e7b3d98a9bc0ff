// The queries of a SpillVector: each finds a superblock, and walks down its tree towards a goal.
#include <algorithm>
#include <array>
#include <bit>

#include "succinct/detail/bit_vectors/spill_reader.hpp"
#include "succinct/detail/bit_vectors/spill_vector.hpp"

namespace rangemaj::detail {
namespace {

constexpr std::uint64_t kMargin = 64;  // the bits by which an estimated offset may well be off

auto to_position(std::uint64_t i) {
  return [i](const SpillNode& node, std::uint64_t) { return (i >> (node.height - 1) & 1) != 0; };
}

auto to_one(std::uint64_t j) {
  return [j](const SpillNode& node, std::uint64_t left) { return j - node.before >= left; };
}

auto to_zero(std::uint64_t j) {
  return [j](const SpillNode& node, std::uint64_t left) {
    return j + node.before + left >= (2 * node.index + 1) << (node.height - 1);
  };
}

// How many bits of the leaf's pattern lie before position i.
unsigned bits_before(const SpillLeaf& leaf, std::uint64_t i) {
  return std::min<std::uint64_t>(i - leaf.start, 16) & -unsigned{i >= leaf.start};
}

}  // namespace

// Requires a vector with at least one one.
template <class Isa>
class SpillVector::Walk {
 public:
  explicit Walk(const SpillVector& vector)
      : vector_(vector), reader_(SpillTables::of(vector.depth_), vector.trees_) {}

  RANGEMAJ_INLINE bool access(std::uint64_t i) const {
    if (is_empty_at(i)) return false;
    const SpillLeaf leaf = leaf_over(root_over(i), i);
    return i >= leaf.start && (leaf.pattern >> bits_before(leaf, i) & 1) != 0;
  }

  RANGEMAJ_INLINE std::uint64_t rank(std::uint64_t i) const {
    return is_empty_at(i) ? vector_.directory_.rank(i >> vector_.height_)
                          : rank_in(root_over(i), i);
  }

  // The two walks share the nodes above the one where they part.
  RANGEMAJ_INLINE std::pair<std::uint64_t, std::uint64_t> rank_pair(std::uint64_t i,
                                                                    std::uint64_t j) const {
    const unsigned parting = std::max<unsigned>(kLeafHeight, std::bit_width(i ^ j));
    if (parting > vector_.height_ || is_empty_at(i)) {
      vector_.directory_.prefetch(j >> vector_.height_);
      prefetch(j >> vector_.height_);
      return {rank(i), rank(j)};
    }
    const SpillNode shared = reader_.descend(root_over(i), parting, 2, to_position(i));
    return {rank_in(shared, i), rank_in(shared, j)};
  }

  // Resumes from the lowest node on the path to i that has a later one.
  RANGEMAJ_INLINE std::uint64_t next_one(std::uint64_t i) const {
    std::array<SpillNode, kMaxHeight> path;
    std::size_t nodes = 0;
    const SpillLeaf leaf =
        reader_.find_leaf(root_over(i), [&](const SpillNode& node, std::uint64_t left) {
          path[nodes++] = node;
          return to_position(i)(node, left);
        });
    const std::uint64_t later = leaf.pattern >> bits_before(leaf, i) << bits_before(leaf, i);
    if (later != 0) return leaf.start + std::countr_zero(later);
    const std::uint64_t j = leaf.before + popcount(Isa{}, leaf.pattern);
    if (j >= vector_.count_) return vector_.length_;
    while (nodes > 0 && path[nodes - 1].before + path[nodes - 1].count == j) --nodes;
    return select_in(nodes > 0 ? path[nodes - 1] : root_with_one(j), j);
  }

  RANGEMAJ_INLINE std::uint64_t select(std::uint64_t j) const {
    return select_in(root_with_one(j), j);
  }

  RANGEMAJ_INLINE std::uint64_t select_zero(const SelectSamples& zeros, std::uint64_t j) const {
    const std::uint64_t superblock =
        zeros.find(j, [&](std::uint64_t boundary) { return vector_.zeros_before(boundary); });
    const SpillLeaf leaf =
        reader_.leaf(reader_.descend(root(superblock), kLeafHeight, 0, to_zero(j)));
    return leaf.start + select_in_word(Isa{}, ~leaf.pattern, j - (leaf.start - leaf.before));
  }

 private:
  RANGEMAJ_INLINE bool is_empty_at(std::uint64_t i) const {
    const std::uint64_t superblock = i >> vector_.height_;
    return vector_.directory_.rank(superblock) == vector_.directory_.rank(superblock + 1);
  }

  // A walk would otherwise miss the cache in turn on each line that it enters.
  RANGEMAJ_INLINE void prefetch(std::uint64_t superblock) const {
    const auto [offset, size] = vector_.directory_.estimate(superblock);
    const std::uint64_t first = (offset - std::min(offset, kMargin)) / 8;
    const std::uint64_t last =
        std::min<std::uint64_t>((offset + size + kMargin) / 8, 8 * vector_.trees_.size());
    const char* trees = reinterpret_cast<const char*>(vector_.trees_.data());
    for (std::uint64_t byte = first; byte < last; byte += kCacheLine)
      __builtin_prefetch(trees + byte);
    __builtin_prefetch(trees + last);
  }

  RANGEMAJ_INLINE SpillNode root(std::uint64_t superblock) const {
    prefetch(superblock);
    const SuperblockDirectory& directory = vector_.directory_;
    const std::uint64_t before = directory.rank(superblock);
    return reader_.open({.index = superblock,
                         .before = before,
                         .count = directory.rank(superblock + 1) - before,
                         .offset = directory.offset(superblock),
                         .height = vector_.height_,
                         .spill = 0});
  }

  RANGEMAJ_INLINE SpillNode root_over(std::uint64_t i) const { return root(i >> vector_.height_); }

  RANGEMAJ_INLINE SpillNode root_with_one(std::uint64_t j) const {
    return root(vector_.samples_.find(
        j, [&](std::uint64_t boundary) { return vector_.directory_.rank(boundary); }));
  }

  // The last node's index follows from i, which spares the walk a register.
  RANGEMAJ_INLINE SpillLeaf leaf_over(const SpillNode& node, std::uint64_t i) const {
    SpillNode last = reader_.last_node(node, to_position(i));
    last.index = i >> last.height;
    return reader_.leaf(last);
  }

  RANGEMAJ_INLINE std::uint64_t rank_in(const SpillNode& node, std::uint64_t i) const {
    const SpillLeaf leaf = leaf_over(node, i);
    return leaf.before + popcount(Isa{}, leaf.pattern & ((1U << bits_before(leaf, i)) - 1));
  }

  RANGEMAJ_INLINE std::uint64_t select_in(const SpillNode& node, std::uint64_t j) const {
    const SpillLeaf leaf = reader_.find_leaf(node, to_one(j));
    return leaf.start + select_in_word(Isa{}, leaf.pattern, j - leaf.before);
  }

  const SpillVector& vector_;
  SpillReader<Isa> reader_;
};

bool SpillVector::access(std::uint64_t i) const {
  if (count_ == 0) return false;
  return dispatch([&](auto isa) RANGEMAJ_INLINE { return Walk<decltype(isa)>(*this).access(i); });
}

std::uint64_t SpillVector::rank(std::uint64_t i) const {
  if (count_ == 0) return 0;
  return dispatch([this, i](auto isa)
                      RANGEMAJ_INLINE { return Walk<decltype(isa)>(*this).rank(i); });
}

std::pair<std::uint64_t, std::uint64_t> SpillVector::rank_pair(std::uint64_t i,
                                                               std::uint64_t j) const {
  if (count_ == 0) return {0, 0};
  const std::pair ends(i, j);  // keeps the closure to two words, which pass in registers
  return dispatch([this, &ends](auto isa) RANGEMAJ_INLINE {
    return Walk<decltype(isa)>(*this).rank_pair(ends.first, ends.second);
  });
}

std::uint64_t SpillVector::next_one(std::uint64_t i) const {
  if (count_ == 0) return length_;
  return dispatch([&](auto isa) RANGEMAJ_INLINE { return Walk<decltype(isa)>(*this).next_one(i); });
}

std::uint64_t SpillVector::select(std::uint64_t j) const {
  return dispatch([this, j](auto isa)
                      RANGEMAJ_INLINE { return Walk<decltype(isa)>(*this).select(j); });
}

std::uint64_t SpillVector::select_zero(const SelectSamples& zeros, std::uint64_t j) const {
  return dispatch([&](auto isa)
                      RANGEMAJ_INLINE { return Walk<decltype(isa)>(*this).select_zero(zeros, j); });
}

}  // namespace rangemaj::detail
