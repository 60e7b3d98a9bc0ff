// The descent of this project's compressed wavelet tree over the array, which drops every node that
// holds too few elements of the range. It finds symbols and counts, but no positions, in
// O((1/τ) lg σ) time.
#include "succinct/wavelet_tree.hpp"

#include "bench/harness/registry.hpp"

namespace rangemaj::bench {
namespace {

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

const Registration kWaveletTree({
    .name = "wavelet_tree",
    .label = "rangemaj wavelet tree",
    .keeps_array = true,
    .serves_any_tau = true,
    .build = [](const Build& build) { return make_method<WaveletDescent>(build.symbols); },
});

}  // namespace
}  // namespace rangemaj::bench
