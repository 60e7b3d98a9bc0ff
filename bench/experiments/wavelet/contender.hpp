// A sequence under measurement.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <span>
#include <string_view>
#include <vector>

#include "bench/harness/race.hpp"

namespace rangemaj::bench::wavelet {

// The arguments of one access, one rank and one select.
struct Query {
  std::uint32_t position;
  std::uint32_t prefix;  // for the rank, which may take the whole length
  std::uint32_t symbol;
  std::uint32_t occurrence;
};

struct Contender {
  std::string_view name;
  std::uint64_t bytes;
  std::vector<Operation<Query>> operations;
  // Counts each symbol before a position, and keeps the result. Empty if there is no batch rank.
  std::function<void(std::uint64_t)> batch_rank;
  // The last batch rank's result, by symbol.
  std::function<void(std::span<std::uint64_t>)> read_ranks;
};

// Defined only where sdsl is installed.
Contender sdsl_wm_int(std::span<const std::uint32_t> symbols);
Contender sdsl_wt_huff_int(std::span<const std::uint32_t> symbols);

}  // namespace rangemaj::bench::wavelet
