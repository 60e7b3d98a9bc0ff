#include "majority/compact_encoding.hpp"

#include "tests/support/encoding_suite.hpp"

namespace rangemaj::test {

struct Compact {
  static auto build(const detail::Symbols& symbols, Threshold tau) {
    return CompactEncoding(symbols, tau);
  }
};
INSTANTIATE_TYPED_TEST_SUITE_P(Compact, EncodingSuite, testing::Types<Compact>);

}  // namespace rangemaj::test
