// Answers an Index's questions from the encoding or from the store, whichever is faster.
//
// Here a value is known by its code. A code comes from the answer's colour where the colours' names
// have it, and is otherwise read from the store at the answer's position. Answers are in the
// thread's scratch, and last until its next question.
#pragma once

#include <cstdint>
#include <optional>
#include <span>

#include "majority/index.hpp"

namespace rangemaj::detail {

// What the caller needs of each answer, beside its count.
struct Needs {
  bool codes;
  bool positions;
};

class Router {
 public:
  // Throws std::out_of_range on a bad range, and std::logic_error if it needs codes and has none.
  Router(const Index& index, Range range, Needs needs);

  // Whether the store answers for the majorities, and not the encoding.
  bool asks_store(const QueryOptions& options) const;

  bool has_majority(const QueryOptions& options) const;

  // In no particular order.
  Listed majorities(const QueryOptions& options) const;

  // These are in the order of keep_top.
  Listed top(std::uint64_t n) const;
  Listed ranked(const RankOptions& options) const;

 private:
  Listing listing(const QueryOptions& options) const;
  std::uint64_t time_of_encoding(const Listing& listing) const;
  std::optional<Listing> shortcut(std::uint64_t n) const;

  // Returns whether the codes that are needed are all there.
  bool ask_encoding(const QueryOptions& options, Counted& out) const;
  void read_missing_codes(std::span<FrequentSymbol> items) const;

  const Index& index_;
  const Store& store_;
  const CompactEncoding* compact_;  // null for the paper's variants
  Shape shape_;
  Range range_;
  Needs needs_;
};

}  // namespace rangemaj::detail
