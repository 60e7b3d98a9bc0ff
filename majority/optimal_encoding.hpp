// The paper's optimal encoding. With OptimalOptions::bounded or OptimalOptions::paper it is the
// upper-bound theorem: O(n lg(1/τ)) bits, and O(1/τ) time for a query. Once Z reaches 2^17, a short
// range may be counted in a hash table, and its time is then expected rather than worst-case.
//
// The default options trade the time bound for bits and for speed on most inputs. A position takes
// lg(1/τ) / 4 probes on the grouped path, and a rank into a cluster of a sparse vector up to
// O(lg n) steps. docs/paper-encodings.md has the argument and the departures.
// detail/paper/optimal.hpp has the structure.
#pragma once

#include <cstdint>

#include "majority/detail/paper/optimal.hpp"
#include "majority/paper_options.hpp"
#include "succinct/symbols_view.hpp"

namespace rangemaj {

// Finds the majorities of any range without the array. It has the queries of CompactEncoding.
class OptimalEncoding : public detail::paper::Optimal<detail::paper::PaperVectors> {
 public:
  // Encodes any range of integers for queries at `tau` or above. Throws std::length_error from 2^31
  // elements on, and std::invalid_argument if Z is too large for the lookup table.
  OptimalEncoding(const SymbolsView& symbols, Threshold tau, OptimalOptions options = {})
      : Optimal(symbols, tau, options) {}

  // The options in force, with Z, the strategy and the verification path as they were picked.
  OptimalOptions options() const { return Optimal::options(); }

  // Whether [begin, end) is short enough for a micro-array to answer it, by a scan or from the
  // lookup table. Such a query reads no bit vector. Throws std::out_of_range as a query does.
  bool in_micro_array(std::uint64_t begin, std::uint64_t end) const {
    return Optimal::in_micro_array(begin, end);
  }

 private:
  friend struct detail::Access;

  OptimalEncoding() = default;
};

}  // namespace rangemaj
