// Finds the code of a value.
#include "majority/detail/values/values.hpp"

namespace rangemaj::detail {

std::vector<std::uint64_t> Values::decoded() const {
  std::vector<std::uint64_t> codes(store().size());
  store().decode(0, codes);
  return codes;
}

std::optional<std::uint64_t> Values::find(const auto& value, const auto& value_of) const {
  const std::vector<Range> runs = store().sorted_codes();
  for (const auto [first, end] : runs) {
    std::uint64_t code = first;
    for (std::uint64_t count = end - first; count > 1; count -= count / 2) {
      code += value_of(code + count / 2) <= value ? count / 2 : 0;
    }
    if (value_of(code) == value) return code;
  }
  for (std::uint64_t code = 0; runs.empty() && code < dictionary_.distinct(); ++code) {
    if (value_of(code) == value) return code;
  }
  return std::nullopt;
}

std::optional<std::uint64_t> Values::code_of(std::uint64_t integer) const {
  if (extended(integer) != integer) return std::nullopt;
  if (dictionary_.size() == 0) return narrowed(integer);
  return find(narrowed(integer), [this](std::uint64_t code) { return dictionary_.entry(code); });
}

std::optional<std::uint64_t> Values::code_of(std::string_view string) const {
  return find(string, [this](std::uint64_t code) { return dictionary_.string(code); });
}

void Values::validate() const {
  require(type_ <= Type::strings, "the values are of no known type");
  const auto* tree = std::get_if<TreeStore>(&store_);
  require(tree == nullptr || (type_ != Type::none && tree->code_count() == dictionary_.size()),
          "the tree of values does not fit its dictionary");
}

}  // namespace rangemaj::detail
