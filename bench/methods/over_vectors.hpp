// The paper's two encodings with one class in place of both of its bit vectors.
//
// Nothing else changes: the candidates, the pointers, the micro-arrays and the steps of a query are
// the same. So the intermediate encoding still searches by select, even in a vector that has rank.
#pragma once

#include "majority/detail/paper/intermediate.hpp"
#include "majority/detail/paper/optimal.hpp"

namespace rangemaj::bench {

template <class Vector>
struct Everywhere {
  using WithRank = Vector;
  using SelectOnly = Vector;
};

template <class Vector>
using OptimalOver = detail::paper::Optimal<Everywhere<Vector>>;

template <class Vector>
using IntermediateOver = detail::paper::Intermediate<Everywhere<Vector>>;

}  // namespace rangemaj::bench
