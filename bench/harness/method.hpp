// One face for the encodings and their peers, so that an experiment can loop over them.
//
// The timed loops are inside a Method, so no virtual call stands between two queries.
#pragma once

#include <compare>
#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "majority/query.hpp"
#include "succinct/instruction_set.hpp"

namespace rangemaj::bench {

// A majority as a method gives it: wavelet trees name its symbol, and the others its position.
struct Found {
  bool is_symbol;
  std::uint64_t symbol_or_position;
  std::uint64_t count;

  auto operator<=>(const Found&) const = default;
};

class AnswerKey;

// The τ of a call is the one that the method was built for, if it needed one, or a raised one.
class Method {
 public:
  virtual ~Method() = default;

  virtual std::uint64_t size_in_bytes() const = 0;
  virtual std::vector<Found> answer(Range range, Threshold tau) = 0;

  // Both query each range, and return how many majorities they found. In the second, a query's
  // range is computed from the answer before it, as by a caller who needs that answer to go on.
  virtual std::uint64_t query_each(std::span<const Range> ranges, Threshold tau) = 0;
  virtual std::uint64_t query_in_chain(std::span<const Range> ranges, Threshold tau) = 0;

  // How many of the ranges have a majority.
  virtual std::uint64_t decide_each(std::span<const Range> ranges, Threshold tau) = 0;

  // Whether a decision runs other code than a query, and so needs a check of its own.
  virtual bool decides_apart() const { return true; }

  // None if the method does not count them.
  virtual std::optional<std::uint64_t> probes(Range range, Threshold tau) = 0;

  // The share of the ranges that a micro-array answers. None if the method has no micro-arrays.
  virtual std::optional<double> micro_array_share(std::span<const Range> /*ranges*/) const {
    return std::nullopt;
  }

 private:
  friend class Queries;

  // The edge ranges that it has passed. They are the same for every pool, and slow to scan.
  std::map<std::pair<Threshold, InstructionSet>, std::shared_ptr<const AnswerKey>> passed_;
};

}  // namespace rangemaj::bench
