// What an Index is asked about its values, and what it answers.
#pragma once

#include <concepts>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "majority/query.hpp"
#include "succinct/answer_order.hpp"

namespace rangemaj {

// What a value can be read as. A std::string_view lasts as long as the index or a copy of it.
template <class T>
concept IndexValue =
    std::integral<T> || std::same_as<T, std::string> || std::same_as<T, std::string_view>;

// What a value can be asked for as.
template <class T>
concept SoughtValue = std::integral<T> || std::convertible_to<const T&, std::string_view>;

// A value of a range, with its count there.
template <IndexValue T>
struct ValueCount {
  T value;              // as the type that was asked for
  std::uint64_t count;  // its exact count in the range

  // Compares the members in order.
  auto operator<=>(const ValueCount&) const = default;
};

// A value of a range, with its place and its count there.
template <IndexValue T>
struct MajorityValue {
  T value;                 // as the type that was asked for
  std::uint64_t position;  // its leftmost one in the range
  std::uint64_t count;     // its exact count in the range

  // Compares the members in order.
  auto operator<=>(const MajorityValue&) const = default;
};

// What Index::ranked lists.
struct RankOptions {
  std::optional<std::uint64_t> top = {};  // so many of the most frequent values, if it is given
  QueryOptions query = {};                // and otherwise the majorities by this rule
  bool positions = true;  // If not, they are sought only to order a tie, and mean nothing.
};

// Answers in the order of MostFrequentFirst.
template <class Row>
struct Ranking {
  std::vector<Row> rows;  // each a Majority or a MajorityValue
  bool cuts_tie = false;  // whether a top N leaves out a value that is as frequent as its last
  bool scanned = false;   // whether the store read the whole range, which a tree would not have
};

}  // namespace rangemaj
