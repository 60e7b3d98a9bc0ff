// Walks down a superblock's tree, decoding only the nodes on one path.
//
// A step in a coded node searches one row of the tables for the left count, reads the node's own
// bits, and splits the children's spills with one division. It has no branch that depends on the
// direction, so the processor overlaps successive queries.
#pragma once

#include <algorithm>
#include <cstdint>

#include "succinct/detail/spill_layout.hpp"
#include "succinct/isa/sorted_line.hpp"
#include "succinct/isa/words.hpp"

namespace rangemaj::detail {

struct SpillNode {
  std::uint64_t start;   // its first position
  std::uint64_t before;  // the ones before that
  std::uint64_t count;
  std::uint64_t offset;  // of its memory
  unsigned height;
  unsigned spill;
  unsigned bits;  // M
};

// Where a walk ends: the ones of the last node are those of `pattern`, from position `start`.
struct SpillLeaf {
  std::uint64_t start;
  std::uint64_t before;
  std::uint64_t pattern;
};

// A goal is called with a node and the count of its left child, and returns true to go right.
template <class Isa>
class SpillReader {
 public:
  SpillReader(const SpillTables& tables, const std::uint64_t* memory)
      : tables_(tables), memory_(memory) {}

  // Reads the spill of a node whose offset is that of its whole subtree.
  RANGEMAJ_INLINE SpillNode open(SpillNode node) const {
    if (!tables_.covers(node.height, node.count)) return node;
    const CodeShape shape = tables_.shape(node.height, node.count);
    node.spill = read_narrow(memory_, node.offset, spill_width(shape));
    node.offset += spill_width(shape);
    node.bits = shape.bits;
    return node;
  }

  // Descends to `height`, or to an earlier node with fewer than `least` ones.
  template <class Goal>
  RANGEMAJ_INLINE SpillNode descend(SpillNode node, unsigned height, unsigned least,
                                    const Goal& goal) const {
    while (!tables_.covers(node.height, node.count)) [[unlikely]] {
        if (node.height <= height) return node;
        node = plain_child(node, goal);
      }
    while (node.height > height && node.count >= least) node = coded_child(node, goal);
    return node;
  }

  // A sparse walk stops at a single one. In a dense node that is too rare to be worth a branch.
  template <class Goal>
  RANGEMAJ_INLINE SpillLeaf find_leaf(SpillNode node, const Goal& goal) const {
    const bool dense = node.height <= kTallestDense && node.count << 5 >> node.height != 0;
    return leaf(descend(node, kLeafHeight, dense ? 0 : 2, goal));
  }

  // Requires a node that is a leaf, or has at most a single one.
  RANGEMAJ_INLINE SpillLeaf leaf(const SpillNode& node) const {
    if (node.height == kLeafHeight) {
      return {node.start, node.before, SpillTables::leaf(node.count, node.spill)};
    }
    const std::uint64_t code =
        std::uint64_t{node.spill} << node.bits | read_narrow(memory_, node.offset, node.bits);
    return {node.start + (std::uint64_t{1} << node.height) - 1 - code, node.before, node.count};
  }

  // Up to here a single one has no memory, and its code is also what the rows make of it.
  static constexpr unsigned kTallestDense = 14;

 private:
  struct Interval {
    unsigned left;  // the left child's count
    unsigned rest;  // how far into the interval the spill lies
  };

  RANGEMAJ_INLINE Interval find_interval(const SpillNode& node) const {
    const SpillLevel& level = tables_.level(node.height);
    const std::int16_t* row = level.row(node.count);
    const auto key = static_cast<std::int16_t>(node.spill);
    std::uint64_t slot = count_at_most(Isa{}, row, key) - std::uint64_t{1};
    for (unsigned i = SpillLevel::kLine; i < level.window; i += SpillLevel::kLine) {
      slot += count_at_most(Isa{}, row + i, key);
    }
    const unsigned left = level.window_begin(node.count) + slot;
    if (slot < level.window - 1) [[likely]] {
      return {left, node.spill - row[slot]};
    }
    if (slot == level.window - 1) return {left + node.spill - row[slot], 0};
    return {least_left(node.height, node.count) + node.spill, 0};
  }

  template <class Goal>
  RANGEMAJ_INLINE SpillNode coded_child(const SpillNode& node, const Goal& goal) const {
    const auto [left_count, rest] = find_interval(node);
    const unsigned right_count = node.count - left_count;
    const CodeShape left = tables_.shape(node.height - 1, left_count);
    const CodeShape right = tables_.shape(node.height - 1, right_count);
    const unsigned own_bits = node.bits - left.bits - right.bits;
    const unsigned used = std::min(own_bits, 31U);  // two spills have 30 bits; the others are zero
    const std::uint32_t both = rest << used | read_narrow(memory_, node.offset, used);

    const std::uint64_t to_right = -std::uint64_t{goal(node, left_count)};
    const auto pick = [to_right](unsigned a, unsigned b) -> unsigned {
      return a ^ ((a ^ b) & to_right);
    };
    return {.start = node.start + (to_right & std::uint64_t{1} << (node.height - 1)),
            .before = node.before + (to_right & left_count),
            .count = pick(left_count, right_count),
            .offset = node.offset + own_bits + (to_right & left.bits),
            .height = node.height - 1,
            .spill = pick(both / right.spills, both % right.spills),
            .bits = pick(left.bits, right.bits)};
  }

  template <class Goal>
  RANGEMAJ_INLINE SpillNode plain_child(SpillNode node, const Goal& goal) const {
    const std::uint64_t left_count = read_bits(memory_, node.offset, plain_count_width(node.count));
    const std::uint64_t to_right = -std::uint64_t{goal(node, left_count)};
    node.offset += plain_count_width(node.count);
    --node.height;
    const std::uint64_t left_size = tables_.covers(node.height, left_count)
                                        ? coded_size(tables_.shape(node.height, left_count))
                                        : take(node.offset, plain_size_width(left_count));
    node.start += to_right & std::uint64_t{1} << node.height;
    node.before += to_right & left_count;
    node.count = left_count + (to_right & (node.count - 2 * left_count));
    node.offset += to_right & left_size;
    return open(node);
  }

  RANGEMAJ_INLINE std::uint64_t take(std::uint64_t& offset, unsigned width) const {
    offset += width;
    return read_bits(memory_, offset - width, width);
  }

  const SpillTables& tables_;
  const std::uint64_t* memory_;
};

}  // namespace rangemaj::detail
