// Looks the values up in each index that a window meets, and adds up their counts.
#include "majority/detail/questions/counter.hpp"

#include <algorithm>
#include <set>
#include <string_view>
#include <utility>

namespace rangemaj::detail::questions {

ValueCounter::ValueCounter(Subject subject, std::vector<std::string> values, bool with_positions)
    : subject_(std::move(subject)),
      values_(std::move(values)),
      with_positions_(with_positions && subject_.index() != nullptr),
      was_met_(values_.size()) {
  if (subject_.index() != nullptr) known_[nullptr] = look_up(*subject_.index(), nullptr);
}

std::vector<ValueCounter::Known> ValueCounter::look_up(const Index& index, const Part* part) const {
  std::vector<Known> known;
  for (std::size_t i = 0; i < values_.size(); ++i) {
    const std::string_view value = values_[i];
    const std::optional<std::string_view> text = part == nullptr ? value : part->own_text(value);
    if (text) known.push_back({i, index.look_up(*text)});
  }
  return known;
}

const std::vector<Majority>& ValueCounter::counts(const Window& window) {
  counts_.assign(values_.size(), {0, 0});
  scanned_ = false;
  if (subject_.index() != nullptr) add_counts(*subject_.index(), known_[nullptr], window.range);
  for (const auto& [part, range] : subject_.slices(window)) {
    const auto [entry, is_new] = known_.try_emplace(part);
    if (is_new) entry->second = look_up(part->index, part.get());
    add_counts(part->index, entry->second, range);
  }
  return counts_;
}

void ValueCounter::add_counts(const Index& index, const std::vector<Known>& known, Range range) {
  for (const auto& [number, key] : known) {
    Majority& found = counts_[number];
    if (with_positions_) {
      found = index.find(key, range.begin, range.end).value_or(found);
    } else {
      found.count += index.count(key, range.begin, range.end);
    }
    if (found.count == 0) continue;
    was_met_[number] = true;
    scanned_ |= index.value_store() != ValueStore::tree;
  }
}

std::vector<std::string> ValueCounter::absent() const {
  if (known_.empty()) return {};
  std::vector<bool> occurs = was_met_;
  for (const auto& [part, known] : known_) {
    const Index& index = part ? part->index : *subject_.index();
    for (const auto& [number, key] : known) {
      if (!occurs[number]) occurs[number] = index.count(key, 0, index.size()) > 0;
    }
  }
  std::set<std::string_view> named;
  std::vector<std::string> absent;
  for (std::size_t i = 0; i < values_.size(); ++i) {
    if (!occurs[i] && named.insert(values_[i]).second) absent.push_back(values_[i]);
  }
  return absent;
}

}  // namespace rangemaj::detail::questions
