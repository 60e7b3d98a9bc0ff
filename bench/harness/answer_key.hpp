// A plain scan's answers to some ranges at one τ, and the comparison of a method's with them.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "bench/harness/labels.hpp"
#include "bench/harness/method.hpp"
#include "succinct/frequent_symbol.hpp"

namespace rangemaj::bench {

// How an approximate method's symbols differ from the majorities. Its counts are not looked at.
struct Errors {
  std::uint64_t majorities = 0;
  std::uint64_t missed = 0;  // of the majorities
  std::uint64_t answers = 0;
  std::uint64_t invented = 0;  // of the answers
};

class AnswerKey {
 public:
  // Scans every range. None may be empty.
  AnswerKey(std::span<const std::uint32_t> symbols, Threshold tau, std::span<const Range> ranges);

  std::span<const Range> ranges() const { return ranges_; }

  // Throws WrongAnswer unless these are the majorities of range number i.
  void check(std::size_t i, std::vector<Found> found, const Labels& where) const;

  // Throws WrongAnswer unless the method answers and decides each range as the scan did.
  void check(Method& method, const Labels& where) const;

  // A quick form of that check. It takes about 16 ranges of up to 4,096 elements, or else the
  // shortest range.
  void check_some(Method& method, const Labels& where) const;

  // Adds the method's errors on each range. `symbols` are those that were scanned.
  void count_errors(Method& method, std::span<const std::uint32_t> symbols, Errors& errors) const;

 private:
  void check_one(Method& method, std::size_t i, const Labels& where) const;

  Threshold tau_;
  std::vector<Range> ranges_;
  std::vector<std::vector<FrequentSymbol>> expected_;  // each in order of position
};

}  // namespace rangemaj::bench
