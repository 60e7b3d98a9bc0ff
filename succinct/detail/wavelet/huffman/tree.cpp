// Builds the levels of a HuffmanTree, and checks a loaded one.
//
// The counts tell where each node starts in its level. So a level is one pass over the sequence as
// it is, which is never copied or sorted.
#include "succinct/detail/wavelet/huffman/tree.hpp"

#include <algorithm>
#include <numeric>

namespace rangemaj::detail {
namespace {

using Tier = HuffmanTree::Tier;

Buffer<Tier> tiers_of(const HuffmanShape& shape, std::span<const std::uint64_t> counts) {
  Buffer<Tier> tiers(shape.leaves_at.size());
  Tier below{0, 0, shape.symbols.size(), 0};
  for (std::size_t depth = tiers.size(); depth-- > 0;) {
    const std::uint64_t leaves = shape.leaves_at[depth];
    Tier tier{ceil_div(below.inner + below.leaves, kMaxArity), leaves, below.first_code - leaves,
              below.most};
    for (const std::uint32_t symbol : std::span(shape.symbols).subspan(tier.first_code, leaves)) {
      tier.most = std::max(tier.most, counts[symbol]);
    }
    below = tiers[depth] = tier;
  }
  return tiers;
}

// The leaves may be in any order of their symbols, so the build fetches this many ahead.
constexpr std::uint64_t kAhead = 16;

// Where a symbol goes through the level that is being built.
struct Step {
  std::uint32_t node;
  std::uint8_t digit = 0;
  bool is_taken = false;  // false if the symbol's leaf is above this level
};

}  // namespace

std::vector<std::uint64_t> count_symbols(const Symbols& symbols, std::uint64_t alphabet_size) {
  std::vector<std::uint64_t> counts(alphabet_size);
  symbols.visit([&](auto span) {
    for (std::size_t i = 0; i < span.size(); ++i) ++counts[span[i]];
  });
  return counts;
}

HuffmanTree::HuffmanTree(const Symbols& symbols, std::span<const std::uint64_t> counts,
                         const HuffmanShape& shape)
    : size_(symbols.size()), tiers_(tiers_of(shape, counts)) {
  Buffer<WaveletLevel> levels(tiers_.size() - 1);
  std::vector<Step> steps(counts.size(), Step{0});
  std::vector<std::uint8_t> digits(levels.empty() ? 0 : size_ + 1);
  for (std::size_t depth = levels.size(); depth-- > 0;) {
    const std::uint64_t inner = tiers_[depth].inner;
    const Tier& below = tiers_[depth + 1];
    // next[x + 1] is where node x goes on. The symbols that take no step share next[0], which
    // points past the level and stays there, so that the pass has no branch.
    std::vector<std::uint64_t> next(inner + 2);
    for (std::uint64_t code = below.first_code; code < code_count(); ++code) {
      const std::uint32_t ahead = shape.symbols[std::min(code + kAhead, code_count() - 1)];
      __builtin_prefetch(&steps[ahead]);
      __builtin_prefetch(&counts[ahead]);
      Step& step = steps[shape.symbols[code]];
      const std::uint64_t child =
          step.is_taken ? step.node - 1 : below.inner + code - below.first_code;
      step = {static_cast<std::uint32_t>(child % inner + 1),
              static_cast<std::uint8_t>(child / inner), true};
      next[step.node + 1] += counts[shape.symbols[code]];
    }
    std::partial_sum(next.begin(), next.end(), next.begin());
    const std::uint64_t length = next[0] = next.back();
    symbols.visit([step_of = steps.data(), cursors = next.data(), out = digits.data()](auto span) {
      for (std::size_t i = 0; i < span.size(); ++i) {
        const Step step = step_of[span[i]];
        const std::uint64_t place = cursors[step.node];
        cursors[step.node] = place + (step.is_taken ? 1 : 0);
        out[place] = step.digit;
      }
    });
    levels[depth] =
        WaveletLevel({digits.data(), length}, depth == 0 ? shape.root_width : kMaxDigitBits);
  }
  levels_ = std::move(levels);
}

void HuffmanTree::validate() const {
  require(levels_.size() <= HuffmanShape::kMaxDepth && tiers_.size() == levels_.size() + 1 &&
              tiers().back().inner == 0,
          "a wavelet tree has the wrong depth");
  std::uint64_t room = std::min<std::uint64_t>(size_, 1);  // for the nodes of a depth
  std::uint64_t codes = 0;
  std::uint64_t length = size_;
  for (std::size_t depth = 0; depth < tiers_.size(); ++depth) {
    const Tier& tier = tiers_[depth];
    require(tier.inner <= room && tier.leaves <= room - tier.inner && tier.first_code == codes &&
                tier.inner + tier.leaves <= std::uint64_t{1} << 32,
            "a wavelet tree has an impossible shape");
    codes += tier.leaves;
    if (depth == levels_.size()) break;

    // No more nodes than elements, or a small file could hold a long descent.
    const WaveletLevel& level = levels_[depth];
    require(tier.inner > 0 && tier.inner <= level.size() && tier.inner < std::uint64_t{1} << 32 &&
                (depth == 0 ? level.size() == size_
                            : level.size() <= length && level.width() == kMaxDigitBits),
            "the levels of a wavelet tree do not fit together");
    room = tier.inner * level.arity();
    length = level.size();
  }
}

}  // namespace rangemaj::detail
