// The decomposition of Durocher, He, Munro, Nicholson and Skala, with neither of the prunings that
// Gawrychowski and Nicholson add: every quadruple of every level is stored.
//
// A quadruple's candidates are the symbols that occur in it at least τ times its block size. Its
// elements are rewritten as the numbers of their candidates, from 1, or 0 for none, and a level's
// rewritten quadruples make one wavelet tree. A query searches one range of one tree. Where they
// rank all candidates at once, this descends the tree with pruning, which visits no more nodes.
//
// O(1/τ) time for the counts, and O(n lg n lg(1/τ)) bits.
#include <cstdint>
#include <span>
#include <vector>
#include "bench/harness/registry.hpp"
#include "bench/harness/tally.hpp"
#include "majority/detail/paper/1_candidates/decomposition.hpp"
#include "succinct/wavelet_tree.hpp"

namespace rangemaj::bench {
namespace {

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

using detail::Quadruple;

// Where a quadruple starts in its level's sequence. Each has four blocks' room there, but for the
// first, which lacks its two left blocks. Those that the array's end cuts short are padded.
std::uint64_t start_of(Quadruple quadruple) {
  return quadruple.number == 0 ? 0 : (4 * quadruple.number - 2) * quadruple.block_size();
}

std::vector<std::uint32_t> rewrite_level(std::span<const std::uint32_t> symbols, std::uint64_t k,
                                         unsigned level, Tally& tally) {
  const std::uint64_t least = detail::ceil_div(std::uint64_t{1} << level, k);
  std::vector<std::uint32_t> rewritten;
  rewritten.reserve(2 * symbols.size());
  for (std::uint64_t q = 0; q < detail::quadruple_count(symbols.size(), level); ++q) {
    const Quadruple quadruple{level, q};
    const auto [begin, end] = quadruple.span(symbols.size());
    const auto elements = symbols.subspan(begin, end - begin);
    for (const std::uint32_t symbol : elements) tally.add(symbol);
    std::uint32_t candidates = 0;
    for (const std::uint32_t symbol : tally.symbols()) {
      tally[symbol] = tally[symbol] >= least ? ++candidates : 0;
    }
    rewritten.resize(start_of(quadruple));
    for (const std::uint32_t symbol : elements) rewritten.push_back(tally[symbol]);
    tally.clear();
  }
  return rewritten;
}

UnprunedDecomposition::UnprunedDecomposition(std::span<const std::uint32_t> symbols,
                                             std::uint64_t k)
    : size_(symbols.size()) {
  Tally tally(symbols);
  for (unsigned level = 0; level < detail::level_count(size_); ++level) {
    levels_.emplace_back(rewrite_level(symbols, k, level, tally));
  }
}

void UnprunedDecomposition::query(Range range, std::uint64_t min_count,
                                  std::vector<Majority>& out) {
  out.clear();
  if (range.begin == range.end) return;
  const Quadruple quadruple = detail::quadruple_of(range.begin, range.end);
  const std::uint64_t shift = start_of(quadruple) - quadruple.span(size_).begin;
  levels_[quadruple.level].frequent(range.begin + shift, range.end + shift, min_count, found_);
  for (const auto& [candidate, count, position] : found_) {
    if (candidate != 0) out.push_back({position - shift, count});
  }
}

std::uint64_t UnprunedDecomposition::size_in_bytes() const {
  std::uint64_t bytes = 0;
  for (const WaveletTree& level : levels_) bytes += level.size_in_bytes();
  return bytes;
}

const Registration kUnpruned({
    .name = "unpruned",
    .label = "unpruned decomposition",
    .keeps_array = false,
    .build =
        [](const Build& build) {
          return make_method<UnprunedDecomposition>(build.symbols, build.k());
        },
});

}  // namespace
}  // namespace rangemaj::bench
