// Looks the values up in each index that a window meets, and adds up their counts.
#include "majority/detail/questions/counter.hpp"

#include <algorithm>
#include <optional>
#include <set>
#include <string_view>
#include <utility>

namespace rangemaj::detail::questions {

ValueCounter::ValueCounter(Subject subject, std::vector<std::string> values, bool with_positions)
    : subject_(std::move(subject)),
      values_(std::move(values)),
      with_positions_(with_positions && subject_.index() != nullptr),
      was_met_(values_.size()) {
  if (subject_.index() != nullptr) set_in(nullptr);
}

const ValueSet& ValueCounter::set_in(const std::shared_ptr<const Part>& part) {
  if (const auto entry = sets_.find(part); entry != sets_.end()) return entry->second;
  std::vector<std::optional<std::string_view>> texts;
  texts.reserve(values_.size());
  for (const std::string_view value : values_)
    texts.push_back(part ? part->own_text(value) : value);
  return sets_.try_emplace(part, part ? part->index : *subject_.index(), texts).first->second;
}

const std::vector<Majority>& ValueCounter::counts(const Window& window) {
  counts_.assign(values_.size(), {0, 0});
  if (subject_.index() != nullptr) {
    set_in(nullptr).add_counts(window.range, with_positions_, counts_);
  }
  for (const auto& [part, range] : subject_.slices(window)) {
    set_in(part).add_counts(range, false, counts_);
  }
  for (std::size_t i = 0; i < counts_.size(); ++i) {
    if (counts_[i].count > 0) was_met_[i] = true;
  }
  return counts_;
}

bool ValueCounter::scans() const {
  return std::ranges::any_of(sets_, [](const auto& entry) { return entry.second.scans(); });
}

std::vector<std::string> ValueCounter::absent() const {
  if (sets_.empty()) return {};
  std::vector<bool> occurs = was_met_;
  for (const auto& entry : sets_) entry.second.mark_present(occurs);
  std::set<std::string_view> named;
  std::vector<std::string> absent;
  for (std::size_t i = 0; i < values_.size(); ++i) {
    if (!occurs[i] && named.insert(values_[i]).second) absent.push_back(values_[i]);
  }
  return absent;
}

}  // namespace rangemaj::detail::questions
