// Tied symbols are usually so dense that a short walk along the range meets enough of them. If it
// does not, a search of the tree finds them.
#include "succinct/detail/wavelet/huffman/ties.hpp"

#include <algorithm>

#include "succinct/detail/common/scratch.hpp"

namespace rangemaj::detail {
namespace {

using Leaves = std::vector<FrequentSymbol>;

// The walk gives up after this many elements for each wanted symbol. The search costs about as
// much.
constexpr std::uint64_t kStepsPerWanted = 32;

struct Workspace {
  Leaves met;
};

// Returns false, and appends nothing, if it gives up.
bool walk(const HuffmanTree& tree, std::uint64_t begin, std::uint64_t end, Tie tie, Leaves& out) {
  const std::size_t winners = out.size();
  std::ranges::sort(out, {}, &FrequentSymbol::symbol);
  const auto has_won = [&](std::uint64_t code) {
    return std::ranges::binary_search(std::span(out).first(winners), code, {},
                                      &FrequentSymbol::symbol);
  };
  Leaves& met = thread_scratch<Workspace>().met;
  const std::uint64_t stop = std::min(end, begin + kStepsPerWanted * tie.wanted);
  for (std::uint64_t at = begin; at < stop;) {
    const std::uint64_t missing = winners + tie.wanted - out.size();
    met.resize(std::min(stop - at, std::clamp<std::uint64_t>(missing, 16, 1'024)));
    for (FrequentSymbol& each : met) each = {0, 1, at++};
    tie.count == 1 ? tree.codes_at(met) : tree.counts_from(met, end);
    // A tied symbol has its whole count ahead of it only at its first position.
    for (const FrequentSymbol& each : met) {
      if (each.count != tie.count || has_won(each.symbol)) continue;
      out.push_back(each);
      if (out.size() == winners + tie.wanted) return true;
    }
  }
  out.resize(winners);
  return false;
}

// The part of the range in an inner node, as positions of that node's level.
struct Node {
  unsigned depth;
  std::uint64_t number;
  std::uint64_t begin;
  std::uint64_t end;
  std::uint64_t limit;  // enough tied symbols are known to start before this
};

// Appends the leftmost tied symbols below the node, with their positions in its level. A level
// keeps the order of a node's elements, so the search skips each child that has none before the
// limit.
void search(const HuffmanTree& tree, Node node, Tie tie, Leaves& out) {
  const WaveletLevel& level = tree.levels()[node.depth];
  const auto tiers = tree.tiers().subspan(node.depth);
  level.require_range(node.begin, node.end);
  level.require_range(node.begin, node.limit);
  const std::size_t first = out.size();
  dispatch([&](auto isa) RANGEMAJ_INLINE {
    const PerDigit begins = level.down_all(isa, node.begin);
    const PerDigit ends = level.down_all(isa, node.end);
    PerDigit limits = level.down_all(isa, node.limit);
    // The child with the node's first element goes first, as it is the likeliest to lower the
    // limit.
    const Digit leftmost = level.digit_at(level.inside(node.begin));
    for (Digit turn = 0; turn < level.arity(); ++turn) {
      const Digit digit = (leftmost + turn) % level.arity();
      const std::uint64_t size = ends[digit] - begins[digit];
      if (size < tie.count || limits[digit] == begins[digit]) continue;
      const std::uint64_t number = digit * tiers[0].inner + node.number;
      const std::size_t known = out.size();
      if (number >= tiers[1].inner) {
        if (size > tie.count) continue;
        out.push_back({tree.code_of(node.depth + 1, number), size, begins[digit]});
      } else if (tiers[2].most >= tie.count) {
        search(tree, {node.depth + 1, number, begins[digit], ends[digit], limits[digit]}, tie, out);
      }
      if (out.size() == known) continue;
      for (FrequentSymbol& leaf : std::span(out).subspan(known)) {
        leaf.position = level.up(isa, digit, level.inside(leaf.position));
      }
      if (out.size() - first < tie.wanted) continue;
      const auto kept = std::span(out).subspan(first);
      std::ranges::nth_element(kept, kept.begin() + tie.wanted - 1, {}, &FrequentSymbol::position);
      out.resize(first + tie.wanted);
      limits = level.down_all(isa, out.back().position);
    }
  });
}

}  // namespace

void append_leftmost(const HuffmanTree& tree, std::uint64_t begin, std::uint64_t end, Tie tie,
                     Leaves& out) {
  if (walk(tree, begin, end, tie, out) || tree.levels().empty()) return;
  search(tree, {0, 0, begin, end, end}, tie, out);
}

}  // namespace rangemaj::detail
