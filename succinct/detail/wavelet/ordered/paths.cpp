// The queries of an OrderedTree that follow one path from the root to a leaf.
#include "succinct/detail/wavelet/ordered/tree.hpp"

namespace rangemaj::detail {
namespace {

// Calls step(level, depth) for each level, compiled apart for those of the full width.
RANGEMAJ_INLINE inline void for_each_level(std::span<const WaveletLevel> levels, const auto& step) {
  for (unsigned depth = 0; depth < levels.size(); ++depth) {
    levels[depth].specialized([&](const WaveletLevel& level)
                                  RANGEMAJ_INLINE { step(level, depth); });
  }
}

using Run = OrderedTree::Run;

// A range's part in one child of its node.
struct Child {
  Digit digit;
  std::uint64_t below;  // the elements of the range in the children before it
  Run run = {};         // in the level below
};

RANGEMAJ_INLINE inline Run run_below(auto isa, const WaveletLevel& level, Digit digit, Run run) {
  return {level.down(isa, digit, run.begin), level.down(isa, digit, run.end)};
}

// The child with the j-th smallest element, if the children had these sizes.
RANGEMAJ_INLINE inline Child locate(const PerDigit& sizes, unsigned arity, std::uint64_t j) {
  Child child{0, 0};
#pragma GCC unroll 4
  for (Digit half = kMaxArity / 2; half > 0; half /= 2) {
    if (half >= arity) continue;
    std::uint64_t size = 0;
    for (Digit d = 0; d < half; ++d) size += sizes[child.digit + d];
    const std::uint64_t passed = -std::uint64_t{child.below + size <= j};
    child.digit += half & passed;
    child.below += size & passed;
  }
  return child;
}

// Finds the child's run, and makes its `below` exact. That was counted on the range with its ends
// rounded to blocks.
RANGEMAJ_INLINE inline Child corrected(auto isa, const WaveletLevel& level, Run run, Child child) {
  child.run = run_below(isa, level, child.digit, run);
  child.below += level.smaller_past_rounded(isa, child.digit, run.end) -
                 level.smaller_past_rounded(isa, child.digit, run.begin);
  return child;
}

// The child with the range's j-th smallest element. Requires j < run.size(). In the last level,
// only its digit is sure to be set.
//
// Counting all sixteen digits at both ends is slow. So a short range is counted directly, in one
// pass. For a long one the blocks' counters suggest a child, which is mostly the right one and
// otherwise near it.
RANGEMAJ_INLINE inline Child child_with(auto isa, const WaveletLevel& level, Run run,
                                        std::uint64_t j, bool is_last) {
  level.prefetch(run.begin);
  level.prefetch(run.end);
  const std::uint64_t rounded = WaveletLevel::rounded(run.end) - WaveletLevel::rounded(run.begin);
  if (rounded == 0 || run.size() <= kChunkDigits) {
    const PerDigit sizes = level.exact_sizes(isa, run.begin, run.end);
    Child child = locate(sizes, level.arity(), j);
    child.run.begin = level.down(isa, child.digit, run.begin);
    child.run.end = child.run.begin + sizes[child.digit];
    return child;
  }
  const auto real = [](std::int64_t number) { return static_cast<double>(number); };
  const auto scaled = static_cast<std::int64_t>(real(j) * real(rounded) / real(run.size()));
  const PerDigit sizes = level.rounded_sizes(isa, run.begin, run.end);
  Child child = locate(sizes, level.arity(), scaled);
  // Each end was rounded by at most a chunk.
  constexpr std::uint64_t kSlack = 2 * kChunkDigits;
  if (is_last && child.below + kSlack <= j && j + kSlack < child.below + sizes[child.digit])
    return child;
  child = corrected(isa, level, run, child);
  while (child.below > j) {
    child.run = run_below(isa, level, --child.digit, run);
    child.below -= child.run.size();
  }
  while (j - child.below >= child.run.size()) {
    require(child.digit + 1 < level.arity(), "a wavelet tree's node is larger than its children");
    child.below += child.run.size();
    child.run = run_below(isa, level, ++child.digit, run);
  }
  return child;
}

}  // namespace

std::uint64_t OrderedTree::code_at(std::uint64_t i) const {
  return dispatch([this, i](auto isa) RANGEMAJ_INLINE {
    std::uint64_t at = i;
    std::uint64_t code = 0;
    for_each_level(levels(), [&](const WaveletLevel& level, unsigned depth) RANGEMAJ_INLINE {
      level.prefetch_counters(at);
      const Digit digit = level.digit_at(at);
      code = code << kMaxDigitBits | digit;
      if (depth + 1 < levels_.size()) at = level.inside(level.down(isa, digit, at));
    });
    return code;
  });
}

Run OrderedTree::run_in_leaf(std::uint64_t code, Run range) const {
  const auto body = [this, code](auto isa, Run run) RANGEMAJ_INLINE {
    for_each_level(levels(), [&](const WaveletLevel& level, unsigned depth) RANGEMAJ_INLINE {
      run = run_below(isa, level, digit(code, depth), run);
      level.require_range(run.begin, run.end);
    });
    return run;
  };
  return dispatch(body, range);
}

std::uint64_t OrderedTree::quantile(Run range, std::uint64_t j) const {
  const auto body = [this](auto isa, Run run, std::uint64_t left) RANGEMAJ_INLINE {
    std::uint64_t code = 0;
    for_each_level(levels(), [&](const WaveletLevel& level, unsigned depth) RANGEMAJ_INLINE {
      const bool is_last = depth + 1 == levels_.size();
      const Child child = child_with(isa, level, run, left, is_last);
      code = code << kMaxDigitBits | child.digit;
      if (is_last) return;
      left -= child.below;
      run = child.run;
      level.require_range(run.begin, run.end);
    });
    return code;
  };
  return dispatch(body, range, j);
}

std::uint64_t OrderedTree::count_below(Run range, std::uint64_t code) const {
  const auto body = [this, code](auto isa, Run run) RANGEMAJ_INLINE {
    std::uint64_t below = 0;
    for_each_level(levels(), [&](const WaveletLevel& level, unsigned depth) RANGEMAJ_INLINE {
      const PerDigit sizes = level.rounded_sizes(isa, run.begin, run.end);
      Child child{digit(code, depth), below};
      for (Digit d = 0; d < kMaxArity; ++d)
        child.below += sizes[d] & -std::uint64_t{d < child.digit};
      child = corrected(isa, level, run, child);
      below = child.below;
      run = child.run;
      level.require_range(run.begin, run.end);
    });
    return below;
  };
  return dispatch(body, range);
}

}  // namespace rangemaj::detail
