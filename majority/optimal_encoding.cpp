// Settles the optimal encoding's options, and compiles it over the paper's bit vectors.
#include "majority/optimal_encoding.hpp"

#include <stdexcept>
#include <string>

namespace rangemaj::detail::paper {
namespace {

constexpr std::uint64_t kZOverK = 16;
constexpr std::uint64_t kTableZ = 8;
constexpr std::uint64_t kGroupedFromK = 16;

// The table needs a long array to pay for its rows, and few answers in each. Names are narrow if
// the symbols are few.
bool table_pays(const NumberedSymbols& symbols, Threshold tau) {
  return symbols.ids.size() >= 1 << 17 && tau.inverse() <= 2 && symbols.distinct > 16;
}

}  // namespace

OptimalOptions settle(OptimalOptions options, const NumberedSymbols& symbols, Threshold tau) {
  if (options.strategy == MicroStrategy::automatic) {
    const bool pays = options.z == 0 && table_pays(symbols, tau);
    options.strategy = pays ? MicroStrategy::lookup_table : MicroStrategy::renamed;
  }
  const bool table = options.strategy == MicroStrategy::lookup_table;
  if (options.z == 0) options.z = table ? kTableZ : kZOverK * tau.inverse();
  if (table && options.z >= 2 * LookupTable::kMaxSpan) {
    throw std::invalid_argument(
        "the lookup table needs a Z below " + std::to_string(2 * LookupTable::kMaxSpan) + ", not " +
        std::to_string(options.z) + "; use renamed or rank-reduced micro-arrays");
  }
  if (options.verification == Verification::automatic) {
    options.verification =
        tau.inverse() >= kGroupedFromK ? Verification::grouped : Verification::per_candidate;
  }
  return options;
}

template class Optimal<PaperVectors>;

}  // namespace rangemaj::detail::paper
