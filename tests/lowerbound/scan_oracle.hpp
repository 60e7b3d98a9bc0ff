// A decision oracle that scans the array, to test the constructions apart from the encodings.
#pragma once

#include <cstdint>

#include "lowerbound/oracle.hpp"
#include "tests/support/arrays.hpp"

namespace rangemaj::test {

inline DecisionOracle scan_oracle(const Array& array, std::uint64_t k, bool strict = false) {
  return [=](std::uint64_t begin, std::uint64_t end) {
    return !scan(array, {begin, end}, Threshold{1, k}, strict).empty();
  };
}

}  // namespace rangemaj::test
