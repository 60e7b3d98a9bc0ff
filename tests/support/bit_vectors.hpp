// Inputs for the bit vectors' tests, and the bound that their space is held to.
#pragma once

#include <cmath>
#include <cstdint>
#include <random>
#include <vector>

namespace rangemaj::test {

struct Bits {
  std::vector<std::uint64_t> ones;
  std::uint64_t length = 0;

  // Appends `bits` bits, each set with that probability.
  Bits& append(std::uint64_t bits, double density, std::mt19937_64& random) {
    const std::uint64_t end = length + bits;
    const auto gap = [&]() -> std::uint64_t {
      return density < 1 ? std::geometric_distribution<std::uint64_t>(density)(random) : 0;
    };
    if (density > 0) {
      for (std::uint64_t i = length + gap(); i < end; i += 1 + gap()) ones.push_back(i);
    }
    length = end;
    return *this;
  }
};

inline Bits random_bits(std::uint64_t length, double density, std::uint64_t seed = 1) {
  std::mt19937_64 random(seed);
  return Bits().append(length, density, random);
}

// Runs of every density, and gaps between them, at every scale up to 2^gap_height bits.
inline Bits clustered_bits(unsigned runs, unsigned gap_height, std::uint64_t seed) {
  std::mt19937_64 random(seed);
  const auto any_scale = [&](unsigned height) {
    const std::uint64_t scale = std::uint64_t{2} << random() % height;
    return random() % scale;
  };
  Bits bits;
  for (unsigned run = 0; run < runs; ++run) {
    bits.append(any_scale(gap_height), 0, random);
    const std::uint64_t length = any_scale(12);
    bits.append(length, static_cast<double>(1 + random() % 8) / 8, random);
  }
  return bits.append(any_scale(gap_height), 0, random);
}

inline long double lg_binomial(long double n, long double m) {
  return (std::lgamma(n + 1) - std::lgamma(m + 1) - std::lgamma(n - m + 1)) / std::log(2.0L);
}

// The bits that `vector` takes beyond lg C(n,m).
template <class Vector>
double redundancy(const Vector& vector) {
  return 8.0L * vector.size_in_bytes() - lg_binomial(vector.size(), vector.count());
}

}  // namespace rangemaj::test
