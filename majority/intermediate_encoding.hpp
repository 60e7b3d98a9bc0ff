// The paper's intermediate encoding: O(n lg(1/τ)) bits, and O(lg² n / τ) time for a query. It is
// the paper's first step, and is here to be studied. detail/paper/intermediate.hpp has the
// structure.
#pragma once

#include "majority/detail/paper/intermediate.hpp"
#include "majority/paper_options.hpp"
#include "succinct/symbols_view.hpp"

namespace rangemaj {

// Finds the majorities of any range without the array. It has the queries of CompactEncoding.
class IntermediateEncoding : public detail::paper::Intermediate<detail::paper::PaperVectors> {
 public:
  // Encodes any range of integers for queries at `tau` or above. Throws std::length_error from 2^31
  // elements on.
  IntermediateEncoding(const SymbolsView& symbols, Threshold tau, IntermediateOptions options = {})
      : Intermediate(symbols, tau, options) {}

  // The options that it was built with.
  IntermediateOptions options() const { return Intermediate::options(); }

 private:
  friend struct detail::Access;

  IntermediateEncoding() = default;
};

}  // namespace rangemaj
