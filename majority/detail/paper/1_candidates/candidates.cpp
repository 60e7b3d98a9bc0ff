// The exact rule: whether a symbol is a majority of some range of a quadruple.
#include "majority/detail/paper/1_candidates/candidates.hpp"

namespace rangemaj::detail::paper {

ExactRule::ExactRule(Threshold tau, std::uint64_t n) : n_(n) {
  const std::uint64_t denominator = std::min(tau.denominator(), std::uint64_t{1} << 31);
  denominator_ = static_cast<std::int64_t>(denominator);
  numerator_ =
      static_cast<std::int64_t>(Uint128{tau.numerator()} * denominator / tau.denominator());
}

// The best score of a stretch beside the block, or any that is `enough`. The shortest stretch with
// j + 1 occurrences has length(j) elements. An occurrence adds less than q to the score, so a
// stretch that is far behind the best rules out many after it.
template <class Length>
std::int64_t ExactRule::best_stretch(std::int64_t occurrences, std::int64_t enough,
                                     Length length) const {
  std::int64_t best = 0;
  for (std::int64_t j = 0; j < occurrences && best < enough;) {
    const std::int64_t score = denominator_ * (j + 1) - numerator_ * length(j);
    best = std::max(best, score);
    j += 1 + (best - score) / denominator_;
  }
  return best;
}

// Tries the ranges that hold `block`, less than all of the block before it, and nothing from
// `right_end` on.
bool ExactRule::admits_around(Range block, std::uint64_t right_end, Positions inside) const {
  if (block.end > n_) return false;
  const auto find = [inside](std::uint64_t position) {
    return std::lower_bound(inside.begin(), inside.end(), position);
  };
  const auto begin = static_cast<std::int64_t>(block.begin);
  const auto end = static_cast<std::int64_t>(block.end);
  const auto first = find(block.begin);
  const auto last = find(block.end);
  std::int64_t missing = numerator_ * (end - begin) - denominator_ * (last - first);
  if (missing <= 0) return true;

  const std::uint64_t left_begin = begin == 0 ? 0 : begin - (end - begin) + 1;
  missing -= best_stretch(first - find(left_begin), missing,
                          [&](std::int64_t j) { return begin - first[-1 - j]; });
  return missing <= best_stretch(find(right_end) - last, missing,
                                 [&](std::int64_t j) { return last[j] + 1 - end; });
}

// A range that took in the quadruple's first or last element would belong to a higher level.
bool ExactRule::admits(Quadruple quadruple, Positions inside) const {
  const std::uint64_t b = quadruple.block_size();
  const std::uint64_t centre = 2 * quadruple.number * b;
  const std::uint64_t right_end = centre + 2 * b - 1;
  return admits_around({centre, centre + b}, right_end, inside) ||
         (centre > 0 && admits_around({centre - b, centre}, right_end, inside));
}

}  // namespace rangemaj::detail::paper
