// The peer's pruned descent, on this project's wavelet tree over the raw array. Like the peer, it
// finds symbols and counts, but no positions. O((1/τ) lg σ) time and about 1.15 n lg σ bits.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "majority/query.hpp"
#include "succinct/wavelet_tree.hpp"

namespace rangemaj::bench {

class WaveletDescent {
 public:
  using Answer = SymbolCount;

  explicit WaveletDescent(std::span<const std::uint32_t> symbols) : tree_(symbols) {}

  void query(Range range, std::uint64_t min_count, std::vector<SymbolCount>& out) const {
    tree_.frequent(range.begin, range.end, min_count, out);
  }

  std::uint64_t size_in_bytes() const { return tree_.size_in_bytes(); }

 private:
  WaveletTree tree_;
};

}  // namespace rangemaj::bench
