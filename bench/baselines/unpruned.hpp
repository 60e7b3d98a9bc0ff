// The decomposition of Durocher, He, Munro, Nicholson and Skala, with neither of the prunings that
// Gawrychowski and Nicholson add: every quadruple of every level is stored.
//
// A quadruple's candidates are the symbols that occur in it at least τ times its block size. Its
// elements are rewritten as the numbers of their candidates, from 1, or 0 for none, and a level's
// rewritten quadruples make one wavelet tree. A query searches one range of one tree. Where they
// rank all candidates at once, this descends the tree with pruning, which visits no more nodes.
//
// O(1/τ) time for the counts, and O(n lg n lg(1/τ)) bits.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "majority/query.hpp"
#include "succinct/wavelet_tree.hpp"

namespace rangemaj::bench {

class UnprunedDecomposition {
 public:
  using Answer = Majority;

  // Queries need min_count >= length / k.
  UnprunedDecomposition(std::span<const std::uint32_t> symbols, std::uint64_t k);

  void query(Range range, std::uint64_t min_count, std::vector<Majority>& out);

  std::uint64_t size_in_bytes() const;

 private:
  std::uint64_t size_;
  std::vector<WaveletTree> levels_;
  std::vector<FrequentSymbol> found_;
};

}  // namespace rangemaj::bench
