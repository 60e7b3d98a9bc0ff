// Three lower bounds on the size of an encoding for τ = 1/k, in bits.
//
// Each holds for the worst array of its length. An encoding may be smaller on an easy one.
#pragma once

#include <cstdint>

#include "lowerbound/bad_string.hpp"

namespace rangemaj {

// A formula that is negative or undefined, as happens for small k, gives 0.
struct LowerBounds {
  // m·lg(k!): what the recovery reads back from a bad string of m permutations.
  double information = 0;
  // (n - |L|)·lg(k/e): Gawrychowski and Nicholson's n·lg(k/e) - Θ(k⁴ lg k) with its second term
  // written out. It follows from the information bound by k! ≥ (k/e)^k.
  double closed_form = 0;
  // (n/4)·(lg(k/2 - 1) - lg e): Navarro and Thankachan's bound, for counting queries.
  double navarro_thankachan = 0;
};

// The bounds for arrays as long as a bad string of this layout.
LowerBounds lower_bounds(const BadStringLayout& layout);

// The bounds divided by n, as n grows and the padding ceases to matter: lg(k!)/k, lg(k/e) and
// (lg(k/2 - 1) - lg e)/4. Throws std::invalid_argument if k < 2.
LowerBounds lower_bounds_per_element(std::uint64_t k);

}  // namespace rangemaj
