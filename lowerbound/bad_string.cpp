// Writes gadgets, the padding and bad strings, and locates their marks.
#include "lowerbound/bad_string.hpp"

#include <algorithm>
#include <limits>
#include <numeric>
#include <random>
#include <stdexcept>
#include <string>
#include <utility>

namespace rangemaj {
namespace {

// The paper's k': how often a gadget repeats each of the other symbols.
constexpr std::uint64_t run_length(std::uint64_t k) { return k * k - k + 2; }

constexpr std::uint64_t dummies_per_gadget(std::uint64_t k) { return run_length(k) - k; }

constexpr bool has_32_bit_symbols(std::uint64_t k) {
  return k + k * dummies_per_gadget(k) <= std::numeric_limits<std::uint32_t>::max();
}
static_assert(has_32_bit_symbols(BadStringLayout::kMaxK) &&
              !has_32_bit_symbols(BadStringLayout::kMaxK + 1));

void check_below(std::uint64_t value, std::uint64_t limit, const char* what) {
  if (value >= limit) {
    throw std::out_of_range(std::string("bad string: ") + what + " " + std::to_string(value) +
                            " is not below " + std::to_string(limit));
  }
}

void append_gadget(std::uint32_t k, std::uint32_t symbol, std::vector<std::uint32_t>& text) {
  for (std::uint32_t other = 0; other < k; ++other) {
    if (other != symbol) text.insert(text.end(), run_length(k), other);
  }
  auto dummy = static_cast<std::uint32_t>(k + symbol * dummies_per_gadget(k));
  for (std::uint32_t marks = 1; marks <= k; ++marks) {
    text.push_back(symbol);
    for (std::uint32_t gap = marks < k ? k - 2 : k; gap > 0; --gap) text.push_back(dummy++);
  }
}

bool is_permutation_of(std::uint32_t k, Permutation symbols) {
  std::ranges::sort(symbols);
  return symbols.size() == k && symbols.back() == k - 1 &&
         std::ranges::adjacent_find(symbols) == symbols.end();
}

}  // namespace

BadStringLayout::BadStringLayout(std::uint32_t k, std::uint64_t permutation_count)
    : k_(k), permutation_count_(permutation_count) {
  if (k < 2 || k > kMaxK) {
    throw std::invalid_argument("bad string: k must be from 2 to " + std::to_string(kMaxK) +
                                ", not " + std::to_string(k));
  }
  if (permutation_count > (std::numeric_limits<std::uint64_t>::max() - padding_size()) / k) {
    throw std::invalid_argument("bad string: " + std::to_string(permutation_count) +
                                " permutations make it longer than 2^64");
  }
}

std::uint64_t BadStringLayout::gadget_size() const { return k_ * run_length(k_); }

std::uint64_t BadStringLayout::mark(std::uint32_t symbol, std::uint32_t x) const {
  check_below(symbol, k_, "symbol");
  check_below(x, k_, "mark");
  const std::uint64_t gadget_end = (k_ - symbol) * gadget_size();
  const std::uint64_t rightmost = gadget_end - k_ - 1;
  return rightmost - std::uint64_t{x} * (k_ - 1);
}

std::uint64_t BadStringLayout::slot(std::uint64_t permutation, std::uint32_t x) const {
  check_below(permutation, permutation_count_, "permutation");
  check_below(x, k_, "element");
  return padding_size() + permutation * k_ + x;
}

std::vector<std::uint32_t> gadget(std::uint32_t k, std::uint32_t symbol) {
  const BadStringLayout layout(k, 0);
  check_below(symbol, k, "symbol");
  std::vector<std::uint32_t> text;
  text.reserve(layout.gadget_size());
  append_gadget(k, symbol, text);
  return text;
}

std::vector<std::uint32_t> padding(std::uint32_t k) { return bad_string(k, {}); }

std::vector<std::uint32_t> bad_string(std::uint32_t k, std::span<const Permutation> permutations) {
  const BadStringLayout layout(k, permutations.size());
  for (std::size_t j = 0; j < permutations.size(); ++j) {
    if (!is_permutation_of(k, permutations[j])) {
      throw std::invalid_argument("bad string: permutation " + std::to_string(j) +
                                  " must hold each of 0 to " + std::to_string(k - 1) + " once");
    }
  }
  std::vector<std::uint32_t> text;
  text.reserve(layout.size());
  for (std::uint32_t symbol = k; symbol-- > 0;) append_gadget(k, symbol, text);
  for (const Permutation& permutation : permutations) {
    text.insert(text.end(), permutation.begin(), permutation.end());
  }
  return text;
}

std::vector<Permutation> random_permutations(std::uint32_t k, std::uint64_t count,
                                             std::uint64_t seed) {
  std::mt19937_64 random(seed);
  std::vector<Permutation> permutations(count, Permutation(k));
  for (Permutation& permutation : permutations) {
    std::iota(permutation.begin(), permutation.end(), 0);
    // Not std::shuffle, whose result differs among standard libraries.
    for (std::uint32_t left = k; left > 1; --left) {
      std::swap(permutation[left - 1], permutation[random() % left]);
    }
  }
  return permutations;
}

}  // namespace rangemaj
