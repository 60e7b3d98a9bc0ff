// Some values that are looked up in an index once, and then counted in many ranges.
//
// A tree looks each value up, and counts it, in a few steps. A scanned store would read its whole
// dictionary and the whole range for each. So it reads each of those once for all of them.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "majority/index.hpp"

namespace rangemaj::detail {

class ValueSet {
 public:
  // Each is a text as for Index::count, or nothing for a value that the index cannot hold. The
  // index must have values, and outlast the set.
  ValueSet(const Index& index, std::span<const std::optional<std::string_view>> texts);

  // Adds each value's count to its entry in `found`. An entry that had the count 0 also gets the
  // value's leftmost position, if that is wanted.
  void add_counts(Range range, bool with_positions, std::span<Majority> found) const;

  // Whether that reads the range.
  bool scans() const { return !known_.empty() && index_->values_.store().scans(); }

  // Sets the entry of each value that occurs anywhere in the index.
  void mark_present(std::vector<bool>& is_present) const;

 private:
  struct Known {
    std::uint64_t code;
    std::size_t number;  // among the texts
  };

  void search_dictionary(std::span<const std::optional<std::string_view>> texts);
  void tally(Range range, std::span<Majority> found) const;

  const Index* index_;
  std::vector<Known> known_;  // for a tally, in the order of their codes
  std::vector<bool> filter_;  // for a tally: whether some code has these low bits
};

}  // namespace rangemaj::detail
