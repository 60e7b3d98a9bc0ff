// The plain scan, and the generators of the tests' arrays and ranges.
#include "tests/support/arrays.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <numeric>
#include <unordered_map>

namespace rangemaj::test {

std::vector<Majority> scan(const Array& array, Range range, Threshold tau, bool strict) {
  std::unordered_map<std::uint32_t, Majority> seen;
  for (std::uint64_t i = range.begin; i < range.end; ++i) {
    ++seen.try_emplace(array[i], Majority{i, 0}).first->second.count;
  }
  const auto needed = detail::Uint128{range.end - range.begin} * tau.numerator();
  std::vector<Majority> majorities;
  for (const auto& [symbol, entry] : seen) {
    const auto share = detail::Uint128{entry.count} * tau.denominator();
    if (strict ? share > needed : share >= needed) majorities.push_back(entry);
  }
  return sorted(std::move(majorities));
}

void for_each_pattern(unsigned length, const std::function<void(const Array&)>& body) {
  Array array(length);
  const std::function<void(unsigned, std::uint32_t)> extend = [&](unsigned i, std::uint32_t used) {
    if (i == length) return body(array);
    for (array[i] = 0; array[i] <= used; ++array[i]) extend(i + 1, std::max(used, array[i] + 1));
  };
  extend(0, 0);
}

std::vector<NamedArray> assorted_arrays(std::uint64_t size, std::uint64_t k, std::uint64_t seed) {
  std::mt19937_64 random(seed);
  std::vector<NamedArray> arrays;
  const auto add = [&](const char* name, const std::function<std::uint64_t(std::uint64_t)>& at) {
    Array array(size);
    for (std::uint64_t i = 0; i < size; ++i) array[i] = static_cast<std::uint32_t>(at(i));
    arrays.push_back({name, std::move(array)});
  };
  const auto rare = [](std::uint64_t i) { return (1U << 30) + i; };

  add("constant", [](auto) { return 7; });
  add("distinct", rare);
  add("uniform over k", [&](auto) { return random() % k; });
  add("uniform over 3k", [&](auto) { return random() % (3 * k); });
  add("skewed", [&](auto) { return random() % (std::uint64_t{1} << random() % 16); });
  add("ties", [&](auto i) { return i % k == 0 ? 0 : i % (k + 1) == 0 ? 1 : rare(i); });

  Array order(k);
  std::iota(order.begin(), order.end(), 0);
  add("permutations", [&](auto i) {
    if (i % k == 0) std::shuffle(order.begin(), order.end(), random);
    return order[i % k];
  });

  std::uint64_t hot = 0;
  std::uint64_t left = 0;
  std::uint64_t spacing = 1;
  add("bursts", [&](auto i) {
    if (left-- == 0) {
      hot = random() % 12;
      left = random() % (std::uint64_t{2} << random() % std::bit_width(size / 4 + 1));
      spacing = 1 + random() % (2 * k);
    }
    return random() % spacing == 0 ? hot : rare(i);
  });

  add("every scale", [&](auto i) {
    const std::uint64_t distance = i < size / 2 ? size / 2 - i : i - size / 2;
    return std::bit_width(distance) * k + i % (k / 4 + 1);
  });
  return arrays;
}

Range random_range(std::uint64_t size, std::mt19937_64& random) {
  const double exponent = std::uniform_real_distribution<>(0, std::log2(size + 1.0))(random);
  const auto length = std::clamp<std::uint64_t>(std::exp2(exponent), 1, size);
  const std::uint64_t begin = random() % (size - length + 1);
  return {begin, begin + length};
}

std::vector<Majority> sorted(std::vector<Majority> majorities) {
  std::sort(majorities.begin(), majorities.end());
  return majorities;
}

}  // namespace rangemaj::test
