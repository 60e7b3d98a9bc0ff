// The shared suite on the optimal encoding: its defaults, both presets, and each forced path.
//
// The forced paths have a small Z, so that the suite's short arrays reach the levels above it.
#include "majority/optimal_encoding.hpp"

#include "tests/support/encoding_suite.hpp"

namespace rangemaj::test {

struct OptimalDefault {
  static auto build(const detail::Symbols& symbols, Threshold tau) {
    return OptimalEncoding(symbols, tau);
  }
};

struct OptimalPaper {
  static auto build(const detail::Symbols& symbols, Threshold tau) {
    return OptimalEncoding(symbols, tau, OptimalOptions::paper(symbols.size(), tau));
  }
};

struct OptimalBounded {
  static auto build(const detail::Symbols& symbols, Threshold tau) {
    return OptimalEncoding(symbols, tau, OptimalOptions::bounded(symbols.size(), tau));
  }
};

struct OptimalPerCandidate {
  static auto build(const detail::Symbols& symbols, Threshold tau) {
    return OptimalEncoding(symbols, tau, {.z = 4, .verification = Verification::per_candidate});
  }
};

struct OptimalGrouped {
  static auto build(const detail::Symbols& symbols, Threshold tau) {
    return OptimalEncoding(symbols, tau, {.z = 4, .verification = Verification::grouped});
  }
};

using Subjects = testing::Types<OptimalDefault, OptimalPaper, OptimalBounded, OptimalPerCandidate,
                                OptimalGrouped>;
INSTANTIATE_TYPED_TEST_SUITE_P(Optimal, EncodingSuite, Subjects, );

}  // namespace rangemaj::test
