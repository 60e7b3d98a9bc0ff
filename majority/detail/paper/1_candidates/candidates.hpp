// The candidates of the quadruple decomposition, found one symbol at a time from its positions.
//
// A range of a level has at least b elements, so its majorities occur t = ⌈τ·b⌉ times in its
// quadruple. That is the paper's rule, and it leaves a quadruple at most 4/τ candidates. The walk
// for it passes t occurrences in O(lg t) steps, so the levels with t > 1 cost O(c) together for a
// symbol that occurs c times.
//
// The exact rule also asks whether the symbol is a majority of one of the quadruple's ranges. With
// τ = p/q, such a range scores q·count - p·length >= 0. It is a middle block and a stretch on each
// side, and the best stretch on one side does not depend on the other.
#pragma once

#include <algorithm>
#include <cstdint>
#include <span>

#include "majority/detail/paper/1_candidates/decomposition.hpp"

namespace rangemaj::detail::paper {

using Positions = std::span<const std::uint32_t>;

// The first of [from, end) that is at least `position`, in time logarithmic in its distance.
inline const std::uint32_t* gallop(const std::uint32_t* from, const std::uint32_t* end,
                                   std::uint64_t position) {
  for (std::ptrdiff_t step = 1; from != end && *from < position; step *= 2) {
    if (step >= end - from) return std::lower_bound(from + 1, end, position);
    if (from[step] >= position) return std::lower_bound(from + 1, from + step, position);
    from += step;
  }
  return from;
}

// Walks, from left to right, the quadruples of a level that hold a symbol `min_count` times.
class FrequentQuadruples {
 public:
  FrequentQuadruples(Positions positions, std::uint64_t n, unsigned level, std::uint64_t min_count)
      : first_(positions.data()),
        end_(positions.data() + positions.size()),
        n_(n),
        min_count_(min_count),
        quadruple_{level, 0} {}

  // Moves to the first one whose number is at least `number`, and says whether there is one.
  bool seek(std::uint64_t number) {
    for (; number < quadruple_count(n_, quadruple_.level);) {
      quadruple_.number = number;
      first_ = gallop(first_, end_, quadruple_.span(n_).begin);
      if (static_cast<std::uint64_t>(end_ - first_) < min_count_) return false;
      // The first quadruple that reaches far enough to the right.
      number = first_[min_count_ - 1] >> (quadruple_.level + 1);
      if (number <= quadruple_.number) return true;
    }
    return false;
  }

  Quadruple quadruple() const { return quadruple_; }

  // The symbol's positions in the quadruple.
  Positions inside() const {
    return {first_, gallop(first_ + min_count_, end_, quadruple_.span(n_).end)};
  }

 private:
  const std::uint32_t* first_;
  const std::uint32_t* end_;
  std::uint64_t n_;
  std::uint64_t min_count_;
  Quadruple quadruple_;
};

// Whether a symbol is a majority of some range that belongs to a quadruple. A τ whose denominator
// is past 2^31 is rounded down to 31 bits, which can only let more candidates in.
class ExactRule {
 public:
  ExactRule(Threshold tau, std::uint64_t n);

  // `inside` is the symbol's positions in the quadruple.
  bool admits(Quadruple quadruple, Positions inside) const;

 private:
  bool admits_around(Range block, std::uint64_t right_end, Positions inside) const;

  template <class Length>
  std::int64_t best_stretch(std::int64_t occurrences, std::int64_t enough, Length length) const;

  std::int64_t numerator_;
  std::int64_t denominator_;
  std::uint64_t n_;
};

}  // namespace rangemaj::detail::paper
