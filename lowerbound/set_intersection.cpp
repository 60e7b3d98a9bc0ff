// Writes the string of the set intersection reduction, and maps pairs of sets to its ranges.
#include "lowerbound/set_intersection.hpp"

#include <algorithm>
#include <limits>
#include <numeric>
#include <stdexcept>
#include <string>

#include "lowerbound/bad_string.hpp"

namespace rangemaj {
namespace {

// Fills `list` with the elements outside `set`, then those inside. Returns how many are inside.
std::uint32_t write_list(const ElementSet& set, std::span<std::uint32_t> list) {
  std::vector<bool> inside(list.size());
  for (const std::uint32_t element : set) {
    if (element >= list.size()) {
      throw std::invalid_argument("set intersection: element " + std::to_string(element) +
                                  " is outside a universe of " + std::to_string(list.size()));
    }
    inside[element] = true;
  }
  std::iota(list.begin(), list.end(), 0);
  const auto members = std::stable_partition(
      list.begin(), list.end(), [&](std::uint32_t element) { return !inside[element]; });
  return static_cast<std::uint32_t>(list.end() - members);
}

}  // namespace

SetIntersection::SetIntersection(std::span<const ElementSet> sets, std::uint32_t universe)
    : universe_(universe) {
  if (universe == 0) throw std::invalid_argument("set intersection: the universe is empty");
  if (2 * sets.size() + 1 > std::numeric_limits<std::uint32_t>::max() / universe) {
    throw std::invalid_argument("set intersection: " + std::to_string(sets.size()) + " sets over " +
                                std::to_string(universe) + " elements need over 2^32 symbols");
  }
  symbols_.resize(4 * sets.size() * universe_);
  std::uint32_t dummy = universe;
  for (std::size_t i = 0; i < sets.size(); ++i) {
    // B_i C from the front, and its mirror image, with dummies of its own, from the back.
    const auto front = std::span(symbols_).subspan(2 * i * universe_, 2 * universe_);
    const auto back = std::span(symbols_).last(2 * (i + 1) * universe_).first(2 * universe_);
    set_sizes_.push_back(write_list(sets[i], front.first(universe)));
    std::ranges::reverse_copy(front.first(universe), back.last(universe).begin());
    for (const auto dummies : {front.last(universe), back.first(universe)}) {
      std::iota(dummies.begin(), dummies.end(), dummy);
      dummy += universe;
    }
  }
}

std::optional<SetIntersection::Range> SetIntersection::range(std::uint64_t i,
                                                             std::uint64_t j) const {
  if (std::max(i, j) >= set_count()) {
    throw std::out_of_range("set intersection: there is no set " + std::to_string(std::max(i, j)) +
                            " among " + std::to_string(set_count()));
  }
  if (set_sizes_[i] == 0 || set_sizes_[j] == 0) return std::nullopt;
  const auto first_member = [&](std::uint64_t set) {
    return (2 * set + 1) * universe_ - set_sizes_[set];
  };
  return Range{first_member(i), symbols_.size() - first_member(j)};
}

bool SetIntersection::intersect(std::uint64_t i, std::uint64_t j,
                                const DecisionOracle& has_majority) const {
  const std::optional<Range> query = range(i, j);
  return query && has_majority(query->begin, query->end);
}

std::vector<ElementSet> random_sets(std::uint64_t count, std::uint32_t universe,
                                    std::uint32_t set_size, std::uint64_t seed) {
  if (set_size > universe) {
    throw std::invalid_argument("set intersection: a universe of " + std::to_string(universe) +
                                " has no set of " + std::to_string(set_size) + " elements");
  }
  std::vector<ElementSet> sets = random_permutations(universe, count, seed);
  for (ElementSet& set : sets) {
    set.resize(set_size);
    set.shrink_to_fit();
    std::ranges::sort(set);
  }
  return sets;
}

}  // namespace rangemaj
