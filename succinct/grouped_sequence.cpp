// The traversal of the grouped sequence, along the paths of the symbols asked for.
#include "succinct/grouped_sequence.hpp"

#include <algorithm>
#include <array>
#include <stdexcept>
#include <string>

namespace rangemaj {
namespace {

using detail::CodeTree;

struct Run {
  std::uint64_t begin;
  std::uint64_t end;

  std::uint64_t size() const { return end - begin; }
};

std::vector<std::uint32_t> narrowed(const detail::Symbols& symbols) {
  std::vector<std::uint32_t> codes(symbols.size());
  for (std::size_t i = 0; i < codes.size(); ++i) {
    if (symbols[i] >= CodeTree::kMaxCodes) {
      throw std::invalid_argument("grouped sequence: the symbol at " + std::to_string(i) +
                                  " is outside [0, 2^32)");
    }
    codes[i] = symbols[i];
  }
  return codes;
}

// Calls report(k, run of the leaf) for each symbols[k] with at least min_count elements in `range`,
// until it returns false. A symbol resumes the path of the one before it, so ascending symbols take
// no edge twice.
void follow_paths(const CodeTree& tree, Run range, std::span<const std::uint32_t> symbols,
                  std::uint64_t min_count, const auto& report) {
  detail::dispatch([&](auto isa) RANGEMAJ_INLINE {
    const std::span<const detail::WaveletLevel> levels = tree.levels();
    std::array<Run, CodeTree::kMaxDepth + 1> path;
    path[0] = range;
    unsigned depth = 0;  // path[0..depth] leads towards `previous`
    std::uint32_t previous = 0;
    for (std::size_t k = 0; k < symbols.size(); ++k) {
      const std::uint32_t symbol = symbols[k];
      if (symbol >= tree.code_count()) continue;
      const unsigned differing = (std::bit_width(symbol ^ previous) + 3) / detail::kMaxDigitBits;
      depth = std::min<unsigned>(depth, levels.size() - differing);
      for (; depth < levels.size() && path[depth].size() >= min_count; ++depth) {
        const detail::Digit digit = tree.digit(symbol, depth);
        path[depth + 1] = {levels[depth].down(isa, digit, path[depth].begin),
                           levels[depth].down(isa, digit, path[depth].end)};
      }
      if (path[depth].size() >= min_count && !report(k, path[depth])) return;
      previous = symbol;
    }
  });
}

}  // namespace

GroupedSequence::GroupedSequence(const detail::Symbols& symbols)
    : GroupedSequence(narrowed(symbols)) {}

GroupedSequence::GroupedSequence(std::vector<std::uint32_t>&& symbols) {
  const std::uint64_t code_count = symbols.empty() ? 0 : std::ranges::max(symbols) + 1ULL;
  tree_ = CodeTree(std::move(symbols), code_count);
}

void GroupedSequence::frequencies(std::uint64_t begin, std::uint64_t end,
                                  std::span<const std::uint32_t> symbols,
                                  std::span<std::uint64_t> counts) const {
  tree_.check_range(begin, end);
  if (counts.size() != symbols.size()) {
    throw std::invalid_argument("grouped sequence: " + std::to_string(symbols.size()) +
                                " symbols need as many counts, not " +
                                std::to_string(counts.size()));
  }
  std::ranges::fill(counts, 0);
  follow_paths(tree_, {begin, end}, symbols, 1, [&](std::size_t k, Run leaf) {
    counts[k] = leaf.size();
    return true;
  });
}

void GroupedSequence::frequent(std::uint64_t begin, std::uint64_t end,
                               std::span<const std::uint32_t> symbols, std::uint64_t min_count,
                               std::vector<FrequentSymbol>& out) const {
  tree_.check_range(begin, end);
  out.clear();
  follow_paths(tree_, {begin, end}, symbols, std::max<std::uint64_t>(min_count, 1),
               [&](std::size_t k, Run leaf) {
                 out.push_back({symbols[k], leaf.size(), leaf.begin});
                 return true;
               });
  tree_.from_leaves(out);
}

void GroupedSequence::frequent(std::uint64_t begin, std::uint64_t end, std::uint64_t min_count,
                               std::vector<FrequentSymbol>& out) const {
  tree_.check_range(begin, end);
  tree_.frequent(begin, end, min_count, out);
}

bool GroupedSequence::has_frequent(std::uint64_t begin, std::uint64_t end,
                                   std::span<const std::uint32_t> symbols,
                                   std::uint64_t min_count) const {
  tree_.check_range(begin, end);
  bool found = false;
  follow_paths(tree_, {begin, end}, symbols, std::max<std::uint64_t>(min_count, 1), [&](auto...) {
    found = true;
    return false;
  });
  return found;
}

bool GroupedSequence::has_frequent(std::uint64_t begin, std::uint64_t end,
                                   std::uint64_t min_count) const {
  tree_.check_range(begin, end);
  return tree_.has_frequent(begin, end, min_count);
}

Space GroupedSequence::space() const { return detail::space_of("grouped sequence", *this); }

}  // namespace rangemaj
