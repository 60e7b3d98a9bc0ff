// Prunes every stretch, and gathers the vectors and pointers into a plan.
#include "majority/detail/paper/2_pruning/top_down_pruning.hpp"

#include <algorithm>
#include <iterator>

#include "majority/detail/paper/1_candidates/candidates.hpp"

namespace rangemaj::detail::paper {
namespace {

// A quadruple that stores the symbol at hand. It is small, as one symbol may have n/4 of them.
struct Holder {
  std::uint32_t level;
  std::uint32_t number;
  std::uint32_t vector;

  Quadruple quadruple() const { return {level, number}; }
  Range span(std::uint64_t n) const { return quadruple().span(n); }
};

// Prunes one symbol after another. It tells the sink of each candidate, by
//   store(quadruple, the symbol's positions in the extent), which returns the vector's index, or
//   point(quadruple, holder).
template <class Sink>
class Pruner {
 public:
  Pruner(const PruningRules& rules, std::uint64_t n, Sink sink)
      : rules_(rules), exact_(rules.tau, n), n_(n), sink_(sink) {
    for (unsigned level = 0; level < level_count(n); ++level) {
      min_counts_.push_back(rules.tau.min_count(std::uint64_t{1} << level));
    }
  }

  void prune(Positions positions) {
    unsigned level = std::ranges::upper_bound(min_counts_, positions.size()) - min_counts_.begin();
    holders_.clear();
    sponsors_ = 0;
    while (level-- > rules_.lowest_level) {
      prune_level(positions, level);
      if (!rules_.prune) continue;
      if (!rules_.pointers && sponsors_ == positions.size()) return;
      deactivate();
    }
  }

 private:
  void prune_level(Positions positions, unsigned level) {
    FrequentQuadruples frequent(positions, n_, level, min_counts_[level]);
    auto holder = holders_.begin();
    const std::uint32_t* sponsored = positions.data();
    fresh_.clear();
    for (std::uint64_t next = 0; frequent.seek(next);) {
      const Quadruple quadruple = frequent.quadruple();
      const Range span = quadruple.span(n_);
      next = quadruple.number + 1;
      while (holder != holders_.end() && holder->span(n_).end <= span.begin) ++holder;
      const bool active = holder == holders_.end() || holder->span(n_).begin >= span.end;
      if (!active && !rules_.pointers) {
        next = std::max(next, (holder->span(n_).end >> (level + 1)) + 1);
        continue;
      }
      const Positions inside = frequent.inside();
      if (rules_.rule == CandidateRule::exact && !exact_.admits(quadruple, inside)) continue;
      if (!active) {
        sink_.point(quadruple, *holder);
        continue;
      }
      const Positions ones = widen(inside, positions, quadruple.extent(n_));
      fresh_.push_back(
          {level, static_cast<std::uint32_t>(quadruple.number), sink_.store(quadruple, ones)});
      sponsors_ += inside.data() + inside.size() - std::max(sponsored, inside.data());
      sponsored = inside.data() + inside.size();
    }
  }

  // Grows a part of `all` to the positions in `extent`. The vector's ones pay for the steps.
  static Positions widen(Positions part, Positions all, Range extent) {
    const std::uint32_t* first = part.data();
    while (first != all.data() && first[-1] >= extent.begin) --first;
    return {first, gallop(part.data() + part.size(), all.data() + all.size(), extent.end)};
  }

  // Makes the symbol inactive below the quadruples that the last level stored it in.
  void deactivate() {
    if (fresh_.empty()) return;
    if (holders_.empty()) return holders_.swap(fresh_);
    merged_.clear();
    std::merge(
        holders_.begin(), holders_.end(), fresh_.begin(), fresh_.end(), std::back_inserter(merged_),
        [n = n_](const Holder& a, const Holder& b) { return a.span(n).begin < b.span(n).begin; });
    holders_.swap(merged_);
  }

  PruningRules rules_;
  ExactRule exact_;
  std::uint64_t n_;
  Sink sink_;
  std::vector<std::uint64_t> min_counts_;
  std::vector<Holder> holders_;  // from left to right; those of different levels are disjoint
  std::vector<Holder> fresh_;
  std::vector<Holder> merged_;
  std::uint64_t sponsors_ = 0;
};

template <class Sink>
void prune_all(const Occurrences& occurrences, const PruningRules& rules, Sink sink) {
  if (rules.lowest_level >= level_count(occurrences.size())) return;
  const std::uint64_t least = rules.tau.min_count(std::uint64_t{1} << rules.lowest_level);
  Pruner pruner(rules, occurrences.size(), sink);
  occurrences.for_each_symbol([&](Positions positions) {
    if (positions.size() >= least) pruner.prune(positions);
  });
}

}  // namespace

struct Plan::Counter {
  Plan& plan;

  std::uint32_t store(Quadruple quadruple, Positions ones) {
    plan.levels_[quadruple.level].vectors.count(quadruple.number);
    plan.levels_[quadruple.level].ones += ones.size();
    return 0;
  }

  void point(Quadruple quadruple, const Holder&) {
    plan.levels_[quadruple.level].pointers.count(quadruple.number);
  }
};

struct Plan::Placer {
  Plan& plan;

  std::uint32_t store(Quadruple quadruple, Positions ones) {
    const PlannedVector first = ones.data() - plan.occurrences_.data();
    return plan.levels_[quadruple.level].vectors.place(quadruple.number, first);
  }

  void point(Quadruple quadruple, const Holder& holder) {
    plan.levels_[quadruple.level].pointers.place(
        quadruple.number, {holder.vector, hop_between(quadruple, holder.quadruple(), plan.size())});
  }
};

// A candidate occurs at least τ·b times in an extent of 6b elements.
Plan::Plan(NumberedSymbols symbols, const PruningRules& rules)
    : occurrences_(split_stretches(std::move(symbols), 6 * rules.tau.inverse())) {
  for (unsigned level = 0; level < detail::level_count(size()); ++level) {
    const std::uint64_t quadruples = quadruple_count(size(), level);
    levels_.push_back({Buckets<PlannedVector>(quadruples), Buckets<PlannedPointer>(quadruples)});
  }
  prune_all(occurrences_, rules, Counter{*this});
  for (Level& level : levels_) {
    level.vectors.allocate();
    level.pointers.allocate();
  }
  prune_all(occurrences_, rules, Placer{*this});
}

}  // namespace rangemaj::detail::paper
