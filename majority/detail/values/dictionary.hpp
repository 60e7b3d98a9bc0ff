// What each code of an Index stands for: a string, or an integer.
#pragma once

#include <cstdint>
#include <span>
#include <string_view>

#include "majority/detail/values/strings.hpp"
#include "succinct/detail/common/packed_array.hpp"
#include "succinct/detail/common/symbols.hpp"

namespace rangemaj::detail {

class Dictionary {
 public:
  Dictionary() = default;
  explicit Dictionary(const Strings& strings);
  explicit Dictionary(const Symbols& integers);

  std::uint64_t size() const { return entries_.size(); }

  // A bound on the number of distinct entries. If they take no bits, a sound dictionary has one at
  // most, but an altered file could claim any size for it.
  std::uint64_t distinct() const { return entries_.width() == 0 && size() > 0 ? 1 : size(); }

  // Both throw FormatError on a code that it lacks. An integer is not sign-extended.
  std::string_view string(std::uint64_t code) const;
  std::uint64_t entry(std::uint64_t code) const {
    require(code < size(), "a value is not in the dictionary");
    return entries_[code];
  }

  const PackedArray& entries() const { return entries_; }

 private:
  friend struct Access;

  static void members(auto& self, auto& visit) {
    visit("entries", self.entries_);
    visit("text", self.text_);
  }

  PackedArray entries_;  // the integers, or where each string ends
  Storage<char> text_;
};

// Each symbol in its own width, so a negative one is not sign-extended.
PackedArray pack(const Symbols& symbols);

}  // namespace rangemaj::detail
