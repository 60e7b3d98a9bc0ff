// The values of an Index: the S(n) bits of the paper's theorem on values.
//
//   store        one code for each position: in a wavelet tree, packed, or entropy-coded
//   dictionary   what each code stands for
//
// In a scanned store integers stand for themselves, with no dictionary, when one would cost more
// than it saves.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string_view>
#include <variant>
#include <vector>

#include "majority/detail/choice.hpp"
#include "majority/detail/values/dictionary.hpp"
#include "majority/detail/values/scanned_store.hpp"
#include "majority/detail/values/tree_store.hpp"

namespace rangemaj::detail {

// Strings numbered in order of first appearance.
struct NumberedStrings {
  explicit NumberedStrings(const Strings& strings);

  std::vector<std::uint32_t> codes;
  std::vector<std::string_view> distinct;
};

// Turns codes into integers. A loop that has its own copy keeps it in registers.
class IntegerReader {
 public:
  IntegerReader(const PackedArray& entries, std::uint64_t sign_bit)
      : words_(entries.words()),
        size_(entries.size()),
        width_(entries.width()),
        sign_bit_(sign_bit) {}

  // A negative integer is sign-extended. Throws FormatError on a code that the dictionary lacks.
  std::uint64_t operator()(std::uint64_t code) const {
    if (size_ > 0) {
      require(code < size_, "a value is not in the dictionary");
      code = width_ <= kNarrowWidth ? read_narrow(words_, code * width_, width_)
                                    : read_bits(words_, code * width_, width_);
    }
    return is_signed() ? ((code & (2 * sign_bit_ - 1)) ^ sign_bit_) - sign_bit_ : code;
  }

  bool is_signed() const { return sign_bit_ != 0; }

 private:
  const std::uint64_t* words_;
  std::uint64_t size_;
  unsigned width_;
  std::uint64_t sign_bit_;
};

class Values {
 public:
  enum class Type : std::uint8_t { none, integers, strings };

  Values() = default;
  Values(const Symbols& integers, ValueStore store);

  // These throw std::out_of_range on a code that the dictionary lacks.
  Values(const Symbols& codes, const Symbols& integers, ValueStore store);
  Values(const Symbols& codes, const Strings& strings, ValueStore store);

  // The code at each position.
  std::vector<std::uint64_t> decoded() const;

  // The same values in another store. Requires that there are some, and that `codes` is decoded().
  Values with_store(ValueStore store, const std::vector<std::uint64_t>& codes) const;

  Type type() const { return type_; }
  bool is_signed() const { return sign_bit_ != 0; }

  // Equal values have equal codes there. It is empty if the type is none.
  const Store& store() const {
    return *std::visit([](const Store& store) { return &store; }, store_);
  }

  // The codes below this have entries. It is 0 where integers stand for themselves.
  std::uint64_t dictionary_size() const { return dictionary_.distinct(); }

  // These require the right type.
  IntegerReader integers() const { return {dictionary_.entries(), sign_bit_}; }
  std::uint64_t integer(std::uint64_t code) const { return integers()(code); }
  std::string_view string(std::uint64_t code) const { return dictionary_.string(code); }

  // The code of a value, or none if it cannot occur. A scanned store's dictionary is read whole.
  std::optional<std::uint64_t> code_of(std::uint64_t integer) const;
  std::optional<std::uint64_t> code_of(std::string_view string) const;

 private:
  friend struct Access;

  void keep_integers(const Symbols& integers, ValueStore store);
  void keep(const Symbols& codes, const auto& entries, ValueStore store);
  void keep_plainly(const Symbols& codes, ValueStore store);
  std::optional<std::uint64_t> find(const auto& value, const auto& value_of) const;

  std::uint64_t narrowed(std::uint64_t word) const { return word & (2 * sign_bit_ - 1); }
  std::uint64_t extended(std::uint64_t word) const {
    return (narrowed(word) ^ sign_bit_) - sign_bit_;
  }

  static void members(auto& self, auto& visit) {
    visit("type", self.type_);
    visit("sign bit", self.sign_bit_);
    visit_choice(visit, "store", self.store_);
    visit("dictionary", self.dictionary_);
  }
  void validate() const;

  Type type_ = Type::none;
  std::uint64_t sign_bit_ = 0;  // that of the integers' type, or 0 if it is unsigned
  std::variant<PackedStore, EntropyCodedStore, TreeStore> store_;
  Dictionary dictionary_;
};

}  // namespace rangemaj::detail
