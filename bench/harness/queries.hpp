// A pool of ranges to time at one τ, with a plain scan's answers to as many as it can afford.
#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "bench/harness/answer_key.hpp"
#include "bench/harness/experiment.hpp"
#include "bench/harness/method.hpp"

namespace rangemaj::bench {

// The lengths from `shortest` to `longest`.
struct Lengths {
  std::string name;
  std::uint64_t shortest;
  std::uint64_t longest;
};

inline Lengths any_length(std::uint64_t n) { return {"any", 1, n}; }

// "short" is up to 4k, "middle" up to 256k and "long" up to n. An empty class is left out.
std::vector<Lengths> length_classes(std::uint64_t n, std::uint64_t k);

// Ranges at uniform places, with log-uniform lengths. Each Timer::kStep of them hold one length
// from each of that many quantiles, in random order, so even a slow method meets the same mix.
std::vector<Range> random_ranges(const Experiment& experiment, std::uint64_t n,
                                 const Lengths& lengths);

// Random ranges, sifted to keep only those that have a majority at τ, or only those that have none.
struct Sifted {
  std::vector<Range> ranges;  // empty if fewer than 1 in 32 of those drawn were kept
  double share;               // kept, of all that were drawn
};

// `judge` decides whether a range has a majority. A scan later checks the first of the ranges.
Sifted sift_ranges(const Experiment& experiment, std::uint64_t n, const Lengths& lengths,
                   Method& judge, Threshold tau, bool answered);
inline Sifted sift_ranges(const Experiment& experiment, std::uint64_t n, const Lengths& lengths,
                          Method& judge, std::uint64_t k, bool answered) {
  return sift_ranges(experiment, n, lengths, judge, Threshold{1, k}, answered);
}

// The lengths of the shortest and the longest of some ranges. Requires a range.
Extent extent_of(std::span<const Range> ranges);

// The first ranges, for a scan to answer. It takes as many as hold `elements` elements in all, but
// at least 16 and at most `most`.
std::span<const Range> scannable(std::span<const Range> ranges, std::size_t most = 2048,
                                 std::uint64_t elements = std::uint64_t{1} << 22);

class Queries {
 public:
  // Scans the scannable ranges. `symbols` must outlive the queries, and no range may be empty.
  Queries(std::span<const std::uint32_t> symbols, Threshold tau, std::vector<Range> ranges);
  Queries(std::span<const std::uint32_t> symbols, std::uint64_t k, std::vector<Range> ranges)
      : Queries(symbols, Threshold{1, k}, std::move(ranges)) {}

  // With random_ranges of these lengths.
  Queries(const Experiment& experiment, std::span<const std::uint32_t> symbols, std::uint64_t k,
          const Lengths& lengths)
      : Queries(symbols, k, random_ranges(experiment, symbols.size(), lengths)) {}

  std::span<const std::uint32_t> symbols() const { return symbols_; }
  Threshold tau() const { return tau_; }
  std::span<const Range> ranges() const { return ranges_; }
  std::span<const Range> scanned_ranges() const { return key_.ranges(); }

  // The answers to the scanned ranges.
  const AnswerKey& key() const { return key_; }

  // The answers to the edge_ranges of the array. The first call scans them.
  const AnswerKey& edges() const;

  // Throws WrongAnswer unless these are the majorities of scanned range number i.
  void check(std::size_t i, std::vector<Found> found, const Labels& where) const {
    key_.check(i, std::move(found), where);
  }

  // Throws WrongAnswer unless the method answers and decides each scanned range as the scan did,
  // and each edge range too, if it has not yet passed those at this τ on this instruction set.
  void check(Method& method, const Labels& where) const;

  // A short form of that, for after each timing. It catches a method that goes wrong only after
  // many queries.
  void check_again(Method& method, const Labels& where) const;

 private:
  std::span<const std::uint32_t> symbols_;
  Threshold tau_;
  std::vector<Range> ranges_;
  AnswerKey key_;
  mutable std::shared_ptr<const AnswerKey> edges_;
};

}  // namespace rangemaj::bench
