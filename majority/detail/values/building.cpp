// Numbers the values, and builds their store and the dictionary that names them.
#include <tsl/robin_map.h>

#include <algorithm>
#include <limits>
#include <stdexcept>
#include <string>

#include "majority/detail/values/sorting.hpp"
#include "majority/detail/values/values.hpp"
#include "succinct/detail/arrays/block_code.hpp"

namespace rangemaj::detail {
namespace {

constexpr std::uint64_t kMaxCodes = std::numeric_limits<std::uint32_t>::max();

struct NumberedIntegers {
  std::vector<std::uint32_t> codes;
  std::vector<std::uint64_t> distinct;
};

// Numbers the integers in order of first appearance, unless they are too many. If `to_save_space`,
// it also stops once numbers can no longer do that.
std::optional<NumberedIntegers> numbered(const Symbols& integers, bool to_save_space) {
  const std::uint64_t width = symbol_width(integers);
  return integers.visit([&](auto span) -> std::optional<NumberedIntegers> {
    NumberedIntegers result;
    result.codes.reserve(span.size());
    tsl::robin_map<std::uint64_t, std::uint32_t, WordHash> codes;
    for (std::size_t i = 0; i < span.size(); ++i) {
      const auto [entry, is_new] = codes.try_emplace(span[i], codes.size());
      result.codes.push_back(entry->second);
      if (!is_new) continue;
      result.distinct.push_back(span[i]);
      const std::uint64_t bits = span.size() * ceil_lg(codes.size()) + codes.size() * width;
      if ((to_save_space && bits >= span.size() * width) || codes.size() == kMaxCodes) {
        return std::nullopt;
      }
    }
    return result;
  });
}

void check_codes(const Symbols& codes, std::uint64_t entries) {
  const std::uint64_t largest = codes.visit([](auto span) -> std::uint64_t {
    decltype(span[0]) most = 0;
    for (std::size_t i = 0; i < span.size(); ++i) most = std::max(most, span[i]);
    return most;
  });
  if (codes.size() > 0 && (largest >= entries || (largest & sign_bit_of(codes)) != 0)) {
    throw std::out_of_range("a code is outside the dictionary of " + std::to_string(entries) +
                            " entries");
  }
}

// The array value_at(0), ..., value_at(length - 1), which is never stored.
template <class Function>
struct Computed {
  std::size_t length;
  Function value_at;

  std::size_t size() const { return length; }
  auto operator[](std::size_t i) const { return value_at(i); }
};

template <class Function>
Computed(std::size_t, Function) -> Computed<Function>;

// The entries as an array of words, or as a view of strings.
auto plain(const auto& entries) {
  if constexpr (std::is_integral_v<std::remove_cvref_t<decltype(entries[0])>>) {
    std::vector<std::uint64_t> words(entries.size());
    for (std::size_t i = 0; i < words.size(); ++i) words[i] = entries[i];
    return words;
  } else {
    return StringsView(entries);
  }
}

}  // namespace

NumberedStrings::NumberedStrings(const Strings& strings) {
  tsl::robin_map<std::string_view, std::uint32_t, StringHash> numbers;
  codes.reserve(strings.size());
  for (std::size_t i = 0; i < strings.size(); ++i) {
    const auto [entry, is_new] = numbers.try_emplace(strings[i], numbers.size());
    codes.push_back(entry->second);
    if (is_new) distinct.push_back(entry->first);
    if (distinct.size() > kMaxCodes) {
      throw std::length_error("an index holds at most " + std::to_string(kMaxCodes) +
                              " distinct strings");
    }
  }
}

// A tree's codes have 32 bits. More distinct values than that are kept as by ValueStore::smaller.
void Values::keep(const Symbols& codes, const auto& entries, ValueStore store) {
  if (store != ValueStore::tree || entries.size() > kMaxCodes) {
    keep_plainly(codes, store);
    dictionary_ = Dictionary(plain(entries));
    return;
  }
  const std::vector<std::uint64_t> counts = count_symbols(codes, entries.size());
  HuffmanShape shape = HuffmanShape::smallest(counts);
  std::span unsorted(shape.symbols);
  for (const auto all = plain(entries); const std::uint64_t leaves : shape.leaves_at) {
    sort_by_entry(unsorted.first(leaves), all);
    unsorted = unsorted.subspan(leaves);
  }
  store_ = TreeStore(HuffmanTree(codes, counts, shape));
  std::vector<std::remove_cvref_t<decltype(entries[0])>> by_code(shape.symbols.size());
  std::ranges::transform(shape.symbols, by_code.begin(), [&](auto i) { return entries[i]; });
  dictionary_ = Dictionary(by_code);
}

void Values::keep_integers(const Symbols& integers, ValueStore store) {
  const auto dense = numbered(integers, store != ValueStore::tree);
  dense ? keep(dense->codes, dense->distinct, store) : keep_plainly(integers, store);
}

void Values::keep_plainly(const Symbols& codes, ValueStore store) {
  std::optional<BlockCode> code;
  if (store != ValueStore::packed) {
    const unsigned width = symbol_width(codes);
    const bool is_asked_for = store == ValueStore::entropy_coded;
    code = BlockCode::smallest(codes, width,
                               is_asked_for ? BlockCode::kUnlimited : codes.size() * width);
  }
  if (code) {
    store_ = EntropyCodedStore(Access::make<FerraginaVenturiniArray>(codes, *code));
  } else {
    store_ = PackedStore(pack(codes));
  }
}

Values::Values(const Symbols& integers, ValueStore store) {
  if (store == ValueStore::none) return;
  type_ = Type::integers;
  sign_bit_ = sign_bit_of(integers);
  keep_integers(integers, store);
}

Values::Values(const Symbols& codes, const Symbols& integers, ValueStore store) {
  if (store == ValueStore::none) return;
  type_ = Type::integers;
  sign_bit_ = sign_bit_of(integers);
  check_codes(codes, integers.size());
  keep(codes, pack(integers), store);
}

Values::Values(const Symbols& codes, const Strings& strings, ValueStore store) {
  if (store == ValueStore::none) return;
  type_ = Type::strings;
  check_codes(codes, strings.size());
  keep(codes, strings, store);
}

Values Values::with_store(ValueStore store, const std::vector<std::uint64_t>& codes) const {
  Values other;
  if (store == ValueStore::none) return other;
  other.type_ = type_;
  other.sign_bit_ = sign_bit_;
  if (type_ == Type::integers) {
    std::vector<std::uint64_t> integers = codes;
    for (std::uint64_t& code : integers) code = narrowed(integer(code));
    other.keep_integers(integers, store);
    return other;
  }
  const std::uint64_t entries = dictionary_.distinct();
  require(codes.empty() || std::ranges::max(codes) < entries, "a value is not in the dictionary");
  other.keep(codes, Computed{entries, [&](std::size_t code) { return string(code); }}, store);
  return other;
}

}  // namespace rangemaj::detail
