// The traversal of the wavelet tree along the paths of a set of codes.
#include <algorithm>
#include <array>
#include <bit>

#include "succinct/detail/wavelet/ordered/tree.hpp"

namespace rangemaj::detail {
namespace {

using Run = OrderedTree::Run;

// Calls report(k, run of the leaf) for each codes[k] with at least min_count elements in `range`,
// until it returns false. A code resumes the path of the one before it, so ascending codes take
// no edge twice. Returns the number of ranks that it took.
std::uint64_t follow_paths(const OrderedTree& tree, Run range, std::span<const std::uint32_t> codes,
                           std::uint64_t min_count, const auto& report) {
  return dispatch([&](auto isa) RANGEMAJ_INLINE {
    const std::span<const WaveletLevel> levels = tree.levels();
    std::array<Run, OrderedTree::kMaxDepth + 1> path;
    path[0] = range;
    unsigned depth = 0;  // path[0..depth] leads towards `previous`
    std::uint32_t previous = 0;
    std::uint64_t ranks = 0;
    for (std::size_t k = 0; k < codes.size(); ++k) {
      const std::uint32_t code = codes[k];
      if (code >= tree.code_count()) continue;
      const unsigned differing = (std::bit_width(code ^ previous) + 3) / kMaxDigitBits;
      depth = std::min<unsigned>(depth, levels.size() - differing);
      for (; depth < levels.size() && path[depth].size() >= min_count; ++depth) {
        const Digit digit = tree.digit(code, depth);
        path[depth + 1] = {levels[depth].down(isa, digit, path[depth].begin),
                           levels[depth].down(isa, digit, path[depth].end)};
        levels[depth].require_range(path[depth + 1].begin, path[depth + 1].end);
        ranks += 2;
      }
      if (path[depth].size() >= min_count && !report(k, path[depth])) break;
      previous = code;
    }
    return ranks;
  });
}

}  // namespace

OrderedTree::Traversal OrderedTree::frequent_leaves(std::uint64_t begin, std::uint64_t end,
                                                    std::span<const std::uint32_t> codes,
                                                    std::uint64_t min_count,
                                                    std::vector<FrequentSymbol>* out) const {
  if (out != nullptr) out->clear();
  bool found = false;
  const std::uint64_t ranks =
      follow_paths(*this, {begin, end}, codes, std::max<std::uint64_t>(min_count, 1),
                   [&found, codes, out](std::size_t k, Run leaf) {
                     found = true;
                     if (out != nullptr) out->push_back({codes[k], leaf.size(), leaf.begin});
                     return out != nullptr;
                   });
  return {found, ranks};
}

void OrderedTree::frequencies(std::uint64_t begin, std::uint64_t end,
                              std::span<const std::uint32_t> codes,
                              std::span<std::uint64_t> counts) const {
  std::ranges::fill(counts, 0);
  follow_paths(*this, {begin, end}, codes, 1, [&](std::size_t k, Run leaf) {
    counts[k] = leaf.size();
    return true;
  });
}

}  // namespace rangemaj::detail
