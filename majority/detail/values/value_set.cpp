// Asks a tree for each value, and reads a scanned store once for all of them.
#include "majority/detail/values/value_set.hpp"

#include <tsl/robin_map.h>

#include <algorithm>
#include <array>
#include <bit>
#include <charconv>
#include <system_error>

#include "succinct/detail/common/word_hash.hpp"

namespace rangemaj::detail {
namespace {

// Up to this many values, a pass over the dictionary for each is as quick as one pass for all.
constexpr std::size_t kFew = 2;
constexpr std::size_t kFilterBitsPerCode = 64;
constexpr std::size_t kLeastFilterBits = 1 << 14;
constexpr std::size_t kBlock = 1'024;

template <class Integer>
std::optional<std::uint64_t> word_of(std::string_view text) {
  Integer integer = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), integer);
  if (error != std::errc() || end != text.data() + text.size()) return std::nullopt;
  return integer;
}

}  // namespace

ValueSet::ValueSet(const Index& index, std::span<const std::optional<std::string_view>> texts)
    : index_(&index) {
  index.require_values();
  const Values& values = index.values_;
  if (values.store().scans() && values.dictionary_size() > 0 && texts.size() > kFew) {
    search_dictionary(texts);
  } else {
    for (std::size_t i = 0; i < texts.size(); ++i) {
      const std::optional<std::string_view> text = texts[i];
      if (const auto code = text ? index.code_of(*text) : std::nullopt)
        known_.push_back({*code, i});
    }
  }
  if (!scans()) return;
  std::ranges::sort(known_, {}, &Known::code);
  filter_.resize(std::bit_ceil(std::max(kFilterBitsPerCode * known_.size(), kLeastFilterBits)));
  for (const Known& each : known_) filter_[each.code & (filter_.size() - 1)] = true;
}

void ValueSet::search_dictionary(std::span<const std::optional<std::string_view>> texts) {
  const Values& values = index_->values_;
  const auto search = [&]<class Key, class Hash>(const auto& key_of_text, const auto& key_of_code) {
    // The table is kept sparse, so that most absent keys are ruled out in one probe.
    tsl::robin_map<Key, std::vector<std::size_t>, Hash> numbers(8 * texts.size());
    for (std::size_t i = 0; i < texts.size(); ++i) {
      const std::optional<std::string_view> text = texts[i];
      const std::optional<Key> key = text ? key_of_text(*text) : std::nullopt;
      if (key) numbers[*key].push_back(i);
    }
    for (std::uint64_t code = 0; code < values.dictionary_size() && !numbers.empty(); ++code) {
      const auto entry = numbers.find(key_of_code(code));
      if (entry == numbers.end()) continue;
      for (const std::size_t number : entry->second) known_.push_back({code, number});
      numbers.erase(entry);
    }
  };
  if (values.type() == Values::Type::strings) {
    search.operator()<std::string_view, StringHash>(
        [](std::string_view text) { return std::optional(text); },
        [&](std::uint64_t code) { return values.string(code); });
  } else {
    search.operator()<std::uint64_t, WordHash>(
        values.is_signed() ? word_of<std::int64_t> : word_of<std::uint64_t>,
        [&](std::uint64_t code) { return values.integer(code); });
  }
}

void ValueSet::add_counts(Range range, bool with_positions, std::span<Majority> found) const {
  Shape{index_->size(), index_->threshold()}.check(range.begin, range.end, {});
  if (scans()) return tally(range, found);
  for (const auto [code, number] : known_) {
    const Majority here = index_->values_.store().count(range, code, with_positions);
    if (found[number].count == 0) found[number].position = here.position;
    found[number].count += here.count;
  }
}

void ValueSet::tally(Range range, std::span<Majority> found) const {
  std::array<std::uint64_t, kBlock> room;
  const std::uint64_t mask = filter_.size() - 1;
  for (std::uint64_t at = range.begin; at < range.end; at += kBlock) {
    const auto codes = std::span(room).first(std::min<std::uint64_t>(kBlock, range.end - at));
    index_->values_.store().decode(at, codes);
    for (std::size_t i = 0; i < codes.size(); ++i) {
      if (!filter_[codes[i] & mask]) continue;
      auto each = std::ranges::lower_bound(known_, codes[i], {}, &Known::code);
      for (; each != known_.end() && each->code == codes[i]; ++each) {
        if (found[each->number].count++ == 0) found[each->number].position = at + i;
      }
    }
  }
}

// A code need not occur: a dictionary may have spare entries, and an integer may be its own code.
void ValueSet::mark_present(std::vector<bool>& is_present) const {
  const auto is_settled = [&](const Known& each) -> bool { return is_present[each.number]; };
  if (std::ranges::all_of(known_, is_settled)) return;
  std::vector<Majority> found(is_present.size());
  add_counts({0, index_->size()}, false, found);
  for (const Known& each : known_) {
    if (found[each.number].count > 0) is_present[each.number] = true;
  }
}

}  // namespace rangemaj::detail
