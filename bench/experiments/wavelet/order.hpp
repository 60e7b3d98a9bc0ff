// The ordered wavelet tree beside sdsl's wt_int: quantiles, and counts below a value.
#pragma once

#include <cstdint>
#include <span>
#include <string_view>

#include "bench/harness/race.hpp"

namespace rangemaj::bench::wavelet {

// A range that is not empty, with the arguments of one quantile and of one count.
struct OrderQuery {
  std::uint32_t begin;
  std::uint32_t end;
  std::uint32_t j;
  std::uint32_t value;
};

struct OrderedContender {
  std::string_view name;
  std::uint64_t bytes;
  Operation<OrderQuery> quantile;
  Operation<OrderQuery> count_below;
};

// Defined only where sdsl is installed.
OrderedContender sdsl_wt_int(std::span<const std::uint32_t> symbols);

// Requires symbols below `sigma`.
void compare_order(Experiment& experiment, const Labels& labels,
                   std::span<const std::uint32_t> symbols, std::uint64_t sigma);

}  // namespace rangemaj::bench::wavelet
