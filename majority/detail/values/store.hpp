// What an Index asks of the store that holds a code for each of its positions.
//
// A tree descends to the frequent codes and reads no others. The scanned stores decode the range,
// in time and memory that are linear in its length. All calls require positions and ranges inside
// the array, and report codes as symbols.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "majority/query.hpp"
#include "majority/value_store.hpp"
#include "succinct/frequent_symbol.hpp"

namespace rangemaj::detail {

using Counted = std::vector<FrequentSymbol>;

// Asks for the codes that occur in a range at least min_count times.
struct Listing {
  Range range;
  std::uint64_t min_count;
  bool with_positions;  // If not, the answers' positions mean nothing.
};

// Answers in the thread's scratch, with two flags that mean what they do in Ranking.
struct Listed {
  std::span<FrequentSymbol> items;
  bool cuts_tie = false;
  bool scanned = false;
};

class Store {
 public:
  virtual ValueStore kind() const = 0;
  virtual std::uint64_t size() const = 0;

  // Whether counting reads every element of the range.
  virtual bool scans() const = 0;

  // A listing's room is the most answers that it could have, which is length / min_count. This
  // estimates the largest room that the store can search in the time that the compact encoding
  // takes to tally `colours` colours.
  virtual std::uint64_t room_within(std::uint64_t colours, bool with_positions) const = 0;

  // code_at reads one code. codes_at sets each item's symbol to the code at its position. decode
  // reads the codes from `begin` on.
  virtual std::uint64_t code_at(std::uint64_t position) const = 0;
  virtual void codes_at(std::span<FrequentSymbol> items) const = 0;
  virtual void decode(std::uint64_t begin, std::span<std::uint64_t> codes) const = 0;

  // Replaces `out` with the listing, in no particular order.
  virtual void frequent(const Listing& listing, Counted& out) const = 0;
  virtual bool has_frequent(const Listing& listing) const = 0;

  // Replaces `out` with the listing's n most frequent. Returns whether that cuts a tie.
  virtual bool top(const Listing& listing, std::uint64_t n, Counted& out) const = 0;

  // The count of one code, and its leftmost position if that is wanted and the count is not 0.
  virtual Majority count(Range range, std::uint64_t code, bool with_position) const = 0;

  // The runs of codes within which the dictionary is sorted. There are none if it is not.
  virtual std::vector<Range> sorted_codes() const = 0;

 protected:
  Store() = default;
  Store(const Store&) = default;
  Store& operator=(const Store&) = default;
  ~Store() = default;
};

}  // namespace rangemaj::detail
