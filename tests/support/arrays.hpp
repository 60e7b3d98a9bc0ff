// Inputs for the tests of the encodings, and the plain scan that every answer is held to.
#pragma once

#include <cstdint>
#include <functional>
#include <ostream>
#include <random>
#include <string>
#include <vector>

#include "majority/query.hpp"

namespace rangemaj {

inline std::ostream& operator<<(std::ostream& out, const Majority& majority) {
  return out << majority.count << " from " << majority.position;
}

}  // namespace rangemaj

namespace rangemaj::test {

using Array = std::vector<std::uint32_t>;

// The majorities of a range in order of position. It shares no arithmetic with the library.
std::vector<Majority> scan(const Array& array, Range range, Threshold tau, bool strict = false);

// Calls `body` with one array for each way to call `length` elements equal or different.
void for_each_pattern(unsigned length, const std::function<void(const Array&)>& body);

struct NamedArray {
  std::string name;
  Array array;
};

// Arrays of `size` elements that strain an encoding for τ = 1/k in different ways: constant,
// distinct, uniform, skewed, permutations, bursts, exact ties and density at every scale.
std::vector<NamedArray> assorted_arrays(std::uint64_t size, std::uint64_t k, std::uint64_t seed);

// A non-empty range whose length is log-uniform. Requires size > 0.
Range random_range(std::uint64_t size, std::mt19937_64& random);

std::vector<Majority> sorted(std::vector<Majority> majorities);

}  // namespace rangemaj::test
