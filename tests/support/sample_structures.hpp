// One small structure of each type that has a file, built from integer arithmetic alone.
//
// The files in tests/saved/structures/ hold these, so the inputs must never change.
#pragma once

#include <chrono>
#include <cstdint>
#include <vector>

#include "majority/majority.hpp"
#include "succinct/succinct.hpp"

namespace rangemaj::test {

struct SampleInput {
  SampleInput() {
    std::uint64_t state = 1;
    for (std::uint64_t i = 0; i < kSize; ++i) {
      state = state * 6'364'136'223'846'793'005 + 1'442'695'040'888'963'407;
      const std::uint32_t code = (state >> 32) % 40 >> (state >> 20) % 8;
      codes.push_back(code);
      integers.push_back((std::int64_t{code} - 5) * 1'000'003);
      bits.push_back(code >= 16);
      seconds.push_back((i == 0 ? 0 : seconds.back()) + code);
    }
  }

  static constexpr std::uint64_t kSize = 3'000;
  std::vector<std::uint32_t> codes;    // skewed
  std::vector<std::int64_t> integers;  // the same, sparse and with a sign
  std::vector<bool> bits;
  std::vector<std::int64_t> seconds;
  Threshold tau{1, 8};
};

// Calls body(the type's name, structure).
void for_each_sample_structure(const SampleInput& input, const auto& body) {
  body("BitVector", BitVector(input.bits));
  body("EliasFanoBitVector", EliasFanoBitVector(input.bits));
  body("PatrascuBitVector", PatrascuBitVector(input.bits));
  body("RrrSelectVector", RrrSelectVector(input.bits));
  body("IntVector", IntVector(input.integers));
  body("FerraginaVenturiniArray", FerraginaVenturiniArray(input.integers));
  body("WaveletTree", WaveletTree(input.integers));
  body("OrderedWaveletTree", OrderedWaveletTree(input.integers));
  body("GroupedSequence", GroupedSequence(input.codes));
  body("Times", Times(input.seconds, std::chrono::seconds(1)));
  body("CompactEncoding", CompactEncoding(input.codes, input.tau));
  body("OptimalEncoding", OptimalEncoding(input.codes, input.tau));
  body("IntermediateEncoding", IntermediateEncoding(input.codes, input.tau));
}

}  // namespace rangemaj::test
