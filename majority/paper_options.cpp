// The two presets that have the bounds of the paper's theorem.
#include "majority/paper_options.hpp"

#include <algorithm>

namespace rangemaj {
namespace {

// The paper's c, with which the intermediate encoding takes c·n·lg(1/τ) bits: the least that its
// layout gives at τ = 1/2.
constexpr std::uint64_t kSpaceConstant = 8;

// Any constant keeps both bounds. Doubling it adds a bit to each name, and about halves the rest of
// the encoding, which is larger for a larger k.
std::uint64_t best_z_over_k(std::uint64_t k) {
  if (k <= 4) return 8;
  return k < 64 ? 16 : 32;
}

}  // namespace

OptimalOptions OptimalOptions::paper(std::uint64_t size, Threshold tau) {
  const std::uint64_t k = tau.inverse();
  const std::uint64_t lg_n = detail::ceil_lg(size);
  OptimalOptions options{.z = k,
                         .strategy = MicroStrategy::rank_reduced,
                         .candidates = CandidateRule::frequent,
                         .fixed_superblocks = true,
                         .asymptotic = true};
  if (k < lg_n && k * k < lg_n) {
    const std::uint64_t lg_k = std::max(detail::ceil_lg(k), 1U);
    options.z = std::max<std::uint64_t>(lg_n / (2 * kSpaceConstant * lg_k), 1);
    options.strategy = MicroStrategy::lookup_table;
  }
  // The paper draws this line at "polylog n". Up to lg n, the per-candidate vectors' redundancy of
  // O(n·k / lg n) is O(n), and from there on the grouped path's O(lg n) batches are O(k).
  options.verification = k <= lg_n ? Verification::per_candidate : Verification::grouped;
  return options;
}

OptimalOptions OptimalOptions::bounded(std::uint64_t size, Threshold tau) {
  const std::uint64_t k = tau.inverse();
  // Any switch between the paths at k = Θ(lg n) keeps both bounds, for the reasons in paper(). The
  // grouped path is the faster one from this k on.
  const bool grouped = 2 * k > detail::ceil_lg(size);
  return {.z = best_z_over_k(k) * k,
          .strategy = MicroStrategy::renamed,
          .candidates = CandidateRule::exact,
          .verification = grouped ? Verification::grouped : Verification::per_candidate,
          .fixed_superblocks = true,
          .asymptotic = true,
          .quick_selects = true};
}

}  // namespace rangemaj
