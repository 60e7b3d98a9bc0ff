// A bit vector under measurement, and the input that it is built from.
#pragma once

#include <cstdint>
#include <vector>

#include "bench/harness/race.hpp"

namespace rangemaj::bench::bits {

struct Bits {
  std::vector<std::uint64_t> ones;  // ascending
  std::uint64_t length = 0;
};

// The argument of one access, one rank, one select and one select of a zero.
struct Query {
  std::uint32_t position;
  std::uint32_t prefix;  // which may be the whole length
  std::uint32_t one;
  std::uint32_t zero;
};

struct Contender {
  Labels labels;
  std::uint64_t bytes;
  std::uint64_t shared_table_bytes;
  std::vector<Operation<Query>> operations;
};

// Defined only where sdsl is installed. Each adds its own name to the labels.
Contender sdsl_plain_vector(const Bits& bits, const Labels& labels);
std::vector<Contender> sdsl_vectors(const Bits& bits, const Labels& labels);

}  // namespace rangemaj::bench::bits
