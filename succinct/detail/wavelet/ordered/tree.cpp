// Builds the wavelet tree over codes, and finds the frequent codes of a range.
#include "succinct/detail/wavelet/ordered/tree.hpp"

#include <algorithm>
#include <bit>

namespace rangemaj::detail {
namespace {

// The elements of a range whose codes start with `prefix`, as positions of the level at `depth`.
struct Node {
  std::uint32_t prefix;
  unsigned depth;
  std::uint64_t begin;
  std::uint64_t end;
};

// Calls report(code, count, first place in the leaf) for each code with at least min_count >= 1
// elements in the range, ascending, until it returns false. It enters only the nodes that have as
// many, and returns the number of ranks that it took.
RANGEMAJ_INLINE inline std::uint64_t descend(auto isa, std::span<const WaveletLevel> levels,
                                             Node root, std::uint64_t min_count,
                                             const auto& report) {
  std::array<Node, OrderedTree::kMaxDepth * kMaxArity> stack;
  stack[0] = root;
  std::uint64_t ranks = 0;
  for (unsigned height = 1; height > 0;) {
    const Node node = stack[--height];
    if (node.depth == levels.size()) {
      if (!report(node.prefix, node.end - node.begin, node.begin)) break;
      continue;
    }
    const WaveletLevel& level = levels[node.depth];
    const PerDigit begins = level.down_all(isa, node.begin);
    const PerDigit ends = level.down_all(isa, node.end);
    ranks += 2;
    std::uint64_t heavy = 0;
    for (std::uint64_t d = 0; d < kMaxArity; ++d) {
      heavy |= std::uint64_t{ends[d] - begins[d] >= min_count} << d;
    }
    // An altered tree could otherwise have every node entered, however short the range.
    std::uint64_t unclaimed = node.end - node.begin;
    for (heavy &= low_mask(level.arity()); heavy != 0;) {
      const unsigned d = floor_lg(heavy);
      heavy ^= 1U << d;
      level.require_range(begins[d], ends[d]);
      require(!__builtin_sub_overflow(unclaimed, ends[d] - begins[d], &unclaimed),
              "a wavelet tree's node is smaller than its children");
      stack[height++] = {node.prefix << kMaxDigitBits | d, node.depth + 1, begins[d], ends[d]};
      if (node.depth + 1 == levels.size()) continue;
      levels[node.depth + 1].prefetch(begins[d]);
      levels[node.depth + 1].prefetch(ends[d]);
    }
  }
  return ranks;
}

std::uint64_t for_each_frequent(std::span<const WaveletLevel> levels, std::uint64_t begin,
                                std::uint64_t end, std::uint64_t min_count, const auto& report) {
  min_count = std::max<std::uint64_t>(min_count, 1);
  if (end - begin < min_count) return 0;
  return dispatch([&](auto isa) RANGEMAJ_INLINE {
    return descend(isa, levels, {0, 0, begin, end}, min_count, report);
  });
}

}  // namespace

OrderedTree::OrderedTree(std::vector<std::uint32_t> codes, std::uint64_t code_count)
    : size_(codes.size()), code_count_(code_count), code_bits_(ceil_lg(code_count)) {
  Buffer<WaveletLevel> levels(depth_for(code_bits_));
  std::vector<std::uint8_t> digits(size_);
  std::vector<std::uint32_t> sorted(levels.size() > 1 ? size_ : 0);
  for (unsigned depth = 0; depth < levels.size(); ++depth) {
    const unsigned shift = kMaxDigitBits * (levels.size() - 1 - depth);
    std::ranges::transform(codes, digits.begin(),
                           [shift](std::uint32_t code) { return code >> shift & (kMaxArity - 1); });
    const WaveletLevel& level = levels[depth] = WaveletLevel(digits, width_at(code_bits_, depth));
    if (shift == 0) break;

    PerDigit next = level.starts();
    for (std::uint64_t i = 0; i < size_; ++i) sorted[next[digits[i]]++] = codes[i];
    codes.swap(sorted);
  }
  levels_ = std::move(levels);
}

void OrderedTree::frequent(std::uint64_t begin, std::uint64_t end, std::uint64_t min_count,
                           std::vector<FrequentSymbol>& out) const {
  frequent_leaves(begin, end, min_count, &out);
  from_leaves(out);
}

OrderedTree::Traversal OrderedTree::frequent_leaves(std::uint64_t begin, std::uint64_t end,
                                                    std::uint64_t min_count,
                                                    std::vector<FrequentSymbol>* out) const {
  if (out != nullptr) out->clear();
  bool found = false;
  const std::uint64_t ranks = for_each_frequent(
      levels_, begin, end, min_count,
      [&found, out](std::uint64_t code, std::uint64_t count, std::uint64_t first) {
        found = true;
        if (out != nullptr) out->push_back({code, count, first});
        return out != nullptr;
      });
  return {found, ranks};
}

void OrderedTree::from_leaves(std::span<FrequentSymbol> found) const {
  if (found.empty()) return;
  dispatch([&](auto isa) RANGEMAJ_INLINE {
    for (unsigned depth = levels_.size(); depth-- > 0;) {
      levels_[depth].specialized([&](const WaveletLevel& level) RANGEMAJ_INLINE {
        for (FrequentSymbol& each : found) {
          each.position = level.up(isa, digit(each.symbol, depth), each.position);
        }
      });
    }
  });
}

void OrderedTree::validate() const {
  require(code_count_ <= kMaxCodes && (code_count_ == 0) == (size_ == 0) &&
              code_bits_ == ceil_lg(code_count_) && levels_.size() == depth_for(code_bits_),
          "a wavelet tree has the wrong depth");
  for (unsigned depth = 0; depth < levels_.size(); ++depth) {
    require(levels_[depth].size() == size_ && levels_[depth].width() == width_at(code_bits_, depth),
            "the levels of a wavelet tree do not fit together");
  }
}

}  // namespace rangemaj::detail
