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
  return dispatch([&](auto isa) RANGEMAJ_INLINE {
    Run run = range;
    for_each_level(levels(), [&](const WaveletLevel& level, unsigned depth) RANGEMAJ_INLINE {
      const Digit child = digit(code, depth);
      run = {level.down(isa, child, run.begin), level.down(isa, child, run.end)};
      level.require_range(run.begin, run.end);
    });
    return run;
  });
}

std::uint64_t OrderedTree::quantile(Run range, std::uint64_t j) const {
  return dispatch([&](auto isa) RANGEMAJ_INLINE {
    Run run = range;
    std::uint64_t skipped = j;
    std::uint64_t code = 0;
    for_each_level(levels(), [&](const WaveletLevel& level, unsigned) RANGEMAJ_INLINE {
      const PerDigit begins = level.down_all(isa, run.begin);
      const PerDigit ends = level.down_all(isa, run.end);
      Digit digit = 0;
      std::uint64_t through = 0;
      std::uint64_t passed = 0;
      for (Digit d = 0; d + 1 < level.arity(); ++d) {
        through += ends[d] - begins[d];
        digit += through <= skipped ? 1 : 0;
        passed = through <= skipped ? through : passed;
      }
      skipped -= passed;
      code = code << kMaxDigitBits | digit;
      run = {begins[digit], ends[digit]};
      level.require_range(run.begin, run.end);
    });
    return code;
  });
}

std::uint64_t OrderedTree::count_below(Run range, std::uint64_t code) const {
  return dispatch([&](auto isa) RANGEMAJ_INLINE {
    Run run = range;
    std::uint64_t below = 0;
    for_each_level(levels(), [&](const WaveletLevel& level, unsigned depth) RANGEMAJ_INLINE {
      const PerDigit begins = level.down_all(isa, run.begin);
      const PerDigit ends = level.down_all(isa, run.end);
      const Digit child = digit(code, depth);
      for (Digit d = 0; d < kMaxArity; ++d)
        below += (ends[d] - begins[d]) & -std::uint64_t{d < child};
      run = {begins[child], ends[child]};
      level.require_range(run.begin, run.end);
    });
    return below;
  });
}

}  // namespace rangemaj::detail
