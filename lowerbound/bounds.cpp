// Evaluates the three lower bounds.
#include "lowerbound/bounds.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <stdexcept>
#include <string>

namespace rangemaj {
namespace {

// lg(x/e), or 0 where that is not positive.
double lg_over_e(double x) { return std::log2(std::max(x / std::numbers::e, 1.0)); }

double lg_factorial(double k) {
  int sign = 0;  // std::lgamma would write it to a global.
  return ::lgamma_r(k + 1, &sign) / std::numbers::ln2;
}

}  // namespace

LowerBounds lower_bounds(const BadStringLayout& layout) {
  const LowerBounds each = lower_bounds_per_element(layout.k());
  const auto permuted = static_cast<double>(layout.size() - layout.padding_size());
  return {.information = permuted * each.information,
          .closed_form = permuted * each.closed_form,
          .navarro_thankachan = static_cast<double>(layout.size()) * each.navarro_thankachan};
}

LowerBounds lower_bounds_per_element(std::uint64_t k) {
  if (k < 2) {
    throw std::invalid_argument("lower bounds: k must be at least 2, not " + std::to_string(k));
  }
  const auto symbols = static_cast<double>(k);
  return {.information = lg_factorial(symbols) / symbols,
          .closed_form = lg_over_e(symbols),
          .navarro_thankachan = lg_over_e(symbols / 2 - 1) / 4};
}

}  // namespace rangemaj
