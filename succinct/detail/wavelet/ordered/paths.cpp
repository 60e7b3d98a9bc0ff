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

// Moves `run` down into the child that `goal` picks. The last level spares itself that move.
RANGEMAJ_INLINE inline Split enter(auto isa, const WaveletLevel& level, bool is_last,
                                   OrderedTree::Run& run, auto goal) {
  const Split child = split(isa, level.range_end(run.begin), level.range_end(run.end), goal);
  if (!is_last) {
    run = {child.begin, child.end};
    level.require_range(run.begin, run.end);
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

OrderedTree::Run OrderedTree::run_in_leaf(std::uint64_t code, Run range) const {
  return dispatch(
      [this, code](auto isa, Run run) RANGEMAJ_INLINE {
        for_each_level(levels(), [&](const WaveletLevel& level, unsigned depth) RANGEMAJ_INLINE {
          const Digit child = digit(code, depth);
          run = {level.down(isa, child, run.begin), level.down(isa, child, run.end)};
          level.require_range(run.begin, run.end);
        });
        return run;
      },
      range);
}

std::uint64_t OrderedTree::quantile(Run range, std::uint64_t j) const {
  return dispatch(
      [this](auto isa, Run run, std::uint64_t left) RANGEMAJ_INLINE {
        std::uint64_t code = 0;
        for_each_level(levels(), [&](const WaveletLevel& level, unsigned depth) RANGEMAJ_INLINE {
          const Split child = enter(isa, level, depth + 1 == levels_.size(), run, ByRank{left});
          left -= child.below;
          code = code << kMaxDigitBits | child.digit;
        });
        return code;
      },
      range, j);
}

std::uint64_t OrderedTree::count_below(Run range, std::uint64_t code) const {
  return dispatch(
      [this, code](auto isa, Run run) RANGEMAJ_INLINE {
        std::uint64_t below = 0;
        for_each_level(levels(), [&](const WaveletLevel& level, unsigned depth) RANGEMAJ_INLINE {
          below += enter(isa, level, depth + 1 == levels_.size(), run, ByDigit{digit(code, depth)})
                       .below;
        });
        return below;
      },
      range);
}

}  // namespace rangemaj::detail
