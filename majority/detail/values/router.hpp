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
  // The options say what a majority is.
  Router(const Index& index, Range range, const QueryOptions& options, Needs needs);

  // Whether the store answers for the majorities, and not the encoding.
  bool asks_store() const;

  bool has_majority() const;

  // In no particular order.
  Listed majorities() const;

  // These are in the order of keep_top. A top n requires the default options.
  Listed top(std::uint64_t n) const;
  Listed ranked(std::optional<std::uint64_t> n) const;

 private:
  std::uint64_t length() const { return listing_.range.end - listing_.range.begin; }
  std::uint64_t time_of_encoding() const;
  std::uint64_t room_of_store() const;  // what Store::room_within gives for that time
  std::optional<Listing> first_try(std::uint64_t n) const;

  // Whether the colours' names are tried, and whether they are sure to have every answer.
  bool by_colour() const;
  bool is_named() const;

  struct Found {
    std::span<FrequentSymbol> items;
    bool lacks_codes = false;  // whether codes are wanted, and some must still be read
  };
  Found ask_encoding() const;
  void read_missing_codes(std::span<FrequentSymbol> items) const;

  const Index& index_;
  const Store& store_;
  const CompactEncoding* compact_;  // null for the paper's variants
  const QueryOptions& options_;
  Threshold built_;
  Listing listing_;
  bool needs_codes_;
};

}  // namespace rangemaj::detail
