// Finds each symbol of each permutation by the paper's sequence of decision queries.
#include "lowerbound/recovery.hpp"

#include <stdexcept>
#include <string>

namespace rangemaj {
namespace {

// The first x at which the oracle says yes, or k if it never does.
std::uint32_t find_place(const BadStringLayout& layout, const DecisionOracle& has_majority,
                         std::uint64_t permutation, std::uint32_t symbol) {
  std::uint32_t x = 0;
  while (x < layout.k() && !has_majority(layout.mark(symbol, x), layout.slot(permutation, x) + 1)) {
    ++x;
  }
  return x;
}

}  // namespace

Recovery recover_permutations(const BadStringLayout& layout, const DecisionOracle& has_majority) {
  const std::uint32_t k = layout.k();
  const std::uint32_t vacant = k;
  Recovery recovery;
  for (std::uint64_t j = 0; j < layout.permutation_count(); ++j) {
    Permutation& permutation = recovery.permutations.emplace_back(k, vacant);
    for (std::uint32_t symbol = 0; symbol < k; ++symbol) {
      const std::uint32_t place = find_place(layout, has_majority, j, symbol);
      if (place == k || permutation[place] != vacant) {
        throw std::runtime_error("recovery: the oracle leaves symbol " + std::to_string(symbol) +
                                 " no place in permutation " + std::to_string(j) +
                                 "; it must answer for this bad string, with count >= length/" +
                                 std::to_string(k));
      }
      permutation[place] = symbol;
      recovery.queries += place + 1;
    }
  }
  return recovery;
}

}  // namespace rangemaj
