// The choices that the paper's two encodings offer. None changes an answer.
//
// The defaults are the best measured ones. Two presets have the bounds of the paper's theorem:
// bounded() with the best constants that we measured, and paper() with the paper's own parameters.
// Under both, the structure departs from the text in places. docs/paper-encodings.md lists those
// places, and says what each option costs.
#pragma once

#include <cstdint>

#include "majority/threshold.hpp"

namespace rangemaj {

// Which symbols are the candidates of a quadruple with blocks of b elements.
enum class CandidateRule {
  frequent,  // those with τ·b occurrences in it, as in the paper
  exact,     // of those, the ones that are a majority of one of its ranges
};

// How the optimal encoding answers a range whose quadruple spans at most Z elements.
enum class MicroStrategy {
  automatic,     // whichever suits the array and τ; renamed if Z is given
  rank_reduced,  // it scans a copy of the quadruple
  lookup_table,  // it looks the quadruple's code up in a table; Z must be below 32
  renamed,       // it scans one renamed array, which stands for all the copies in half their bits
};

// How the optimal encoding counts a candidate in a longer range.
enum class Verification {
  automatic,      // whichever is better at this τ
  per_candidate,  // in a bit vector of the candidate's own
  grouped,        // in one sequence for all candidates, as in the paper's appendix
};

// How to build an IntermediateEncoding.
struct IntermediateOptions {
  CandidateRule candidates = CandidateRule::exact;  // which symbols a query must count
  bool top_down_pruning = true;                     // if off, every level stores all its candidates
  bool asymptotic = false;  // if on, the bit vectors take their parameters from n

  // The paper's choices: its rule for candidates, and bit vectors with its lemma's redundancy.
  static IntermediateOptions paper() {
    return {.candidates = CandidateRule::frequent, .asymptotic = true};
  }

  // Whether every option is the same.
  bool operator==(const IntermediateOptions&) const = default;
};

// How to build an OptimalEncoding.
struct OptimalOptions {
  std::uint64_t z = 0;  // the paper's Z; 0 picks one from τ and the strategy
  MicroStrategy strategy = MicroStrategy::automatic;    // how short ranges are answered
  CandidateRule candidates = CandidateRule::exact;      // which symbols a query must count
  Verification verification = Verification::automatic;  // how a candidate is counted
  bool fixed_superblocks = false;  // if on, a bit vector's redundancy follows its length
  bool top_down_pruning = true;    // if off, every level stores all its candidates
  bool bottom_up_pruning = true;   // if off, there are no micro-arrays
  // If on, the bit vectors take their parameters from n, and the grouped path keeps vectors that
  // give a position in one select.
  bool asymptotic = false;
  // If on, the select-only vectors keep their quickest setting even under `asymptotic`. Their
  // redundancy is then O(1) bits for each one and not o(1), which is enough for the theorem.
  bool quick_selects = false;

  // The paper's choices for an array of `size` elements: O(n lg(1/τ)) bits and O(1/τ) time. Z is
  // 1/τ, unless that is below √lg n. Z is then 1, and there are no micro-arrays.
  static OptimalOptions paper(std::uint64_t size, Threshold tau);

  // The same two bounds with far smaller constants, for an array of `size` elements. Z is 8/τ to
  // 32/τ, the micro-arrays are renamed, and the candidates are exact.
  static OptimalOptions bounded(std::uint64_t size, Threshold tau);

  // Whether every option is the same.
  bool operator==(const OptimalOptions&) const = default;
};

}  // namespace rangemaj
