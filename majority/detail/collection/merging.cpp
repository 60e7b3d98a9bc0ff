// Gathers candidates from the slices' lists, and settles their counts one slice at a time.
#include "majority/detail/collection/merging.hpp"

#include <tsl/robin_map.h>

#include <algorithm>
#include <deque>
#include <functional>
#include <tuple>
#include <utility>

#include "succinct/detail/common/word_hash.hpp"

namespace rangemaj::detail::questions {
namespace {

// A slice can count the remaining candidates one by one, or list all its values, and we pick the
// faster. With a tree, counting one value costs as much as listing kRecordsForACount records. Any
// other store reads the whole range for each count, and kCountsForAList counts cost as much as a
// list.
constexpr std::uint64_t kRecordsForACount = 16;
constexpr std::uint64_t kCountsForAList = 3;

struct Candidate {
  std::string value;
  std::uint64_t count = 0;          // summed over the slices in which it is known
  std::uint64_t most = 0;           // that sum plus the ceilings of the other slices
  const Slice* known_in = nullptr;  // the last slice in which it was marked as known
};

// The counts that a slice has listed so far.
struct Told {
  std::vector<std::pair<Candidate*, std::uint64_t>> counts;
  std::uint64_t ceiling = UINT64_MAX;  // No value that is left out has a greater count.
};

// The n-th greatest count, or 1 if there are fewer candidates.
std::uint64_t nth_count(std::vector<Candidate*>& candidates, std::uint64_t n) {
  if (candidates.size() < n) return 1;
  std::ranges::nth_element(candidates, candidates.begin() + (n - 1), std::greater{},
                           &Candidate::count);
  return std::max<std::uint64_t>(candidates[n - 1]->count, 1);
}

class Merger {
 public:
  explicit Merger(std::span<const Slice> slices) : slices_(slices), told_(slices.size()) {}

  // Has each slice list its top n.
  void list_tops(std::uint64_t n) {
    for (std::size_t i = 0; i < slices_.size(); ++i) {
      slices_[i].most_frequent(n, found_);
      take_list(i, found_.size() < n ? 0 : found_.back().count);
    }
  }

  // Has each slice list its majorities, unless it has listed them already.
  void list_majorities(Threshold tau, bool strict) {
    for (std::size_t i = 0; i < slices_.size(); ++i) {
      const std::uint64_t least = tau.min_count(slices_[i].length(), strict);
      if (told_[i].ceiling < least) continue;
      slices_[i].frequent({tau, strict}, found_);
      take_list(i, least - 1);
    }
  }

  std::uint64_t floor_of_top(std::uint64_t n) { return nth_count(open_, n); }

  // Completes the counts, and returns the candidates that reach both `floor` and the n-th greatest
  // count. They are at most n + 1, and the most frequent comes first.
  TextCounts settle(std::uint64_t floor, std::uint64_t n) {
    set_bounds();
    const auto drop_the_beaten = [&] {
      floor = std::max(floor, floor_of_top(n));
      std::erase_if(open_, [&](const Candidate* each) { return each->most < floor; });
    };
    drop_the_beaten();
    for (std::size_t i = 0; i < slices_.size() && !open_.empty(); ++i) {
      if (told_[i].ceiling > 0 && count_the_unlisted(i)) drop_the_beaten();
    }
    const auto is_before = [](const Candidate* a, const Candidate* b) {
      return std::tie(b->count, a->value) < std::tie(a->count, b->value);
    };
    if (open_.size() > n) {
      std::ranges::nth_element(open_, open_.begin() + n, is_before);
      open_.resize(n + 1);
    }
    std::ranges::sort(open_, is_before);
    TextCounts out;
    out.reserve(open_.size());
    for (Candidate* each : open_) out.push_back({std::move(each->value), each->count});
    return out;
  }

 private:
  // Replaces the list of slice i with the one in found_.
  void take_list(std::size_t i, std::uint64_t ceiling) {
    Told& told = told_[i];
    for (const auto& [candidate, count] : told.counts) candidate->count -= count;
    told.counts.clear();
    told.counts.reserve(found_.size());
    told.ceiling = ceiling;
    for (auto& [value, count] : found_) {
      Candidate* candidate = find(value);
      if (candidate == nullptr) {
        candidate = open_.emplace_back(&candidates_.emplace_back(Candidate{std::move(value)}));
        by_value_.emplace(candidate->value, candidate);
      }
      candidate->count += count;
      told.counts.emplace_back(candidate, count);
    }
  }

  Candidate* find(std::string_view value) const {
    const auto entry = by_value_.find(value);
    return entry == by_value_.end() ? nullptr : entry->second;
  }

  void set_bounds() {
    std::uint64_t ceilings = 0;
    for (const Told& told : told_) ceilings += told.ceiling;
    for (Candidate& each : candidates_) each.most = each.count + ceilings;
    for (const Told& told : told_) {
      if (told.ceiling == 0) continue;
      for (const auto& entry : told.counts) entry.first->most -= told.ceiling;
    }
  }

  // Counts in slice i the remaining candidates that it did not list. Returns whether there were
  // any.
  bool count_the_unlisted(std::size_t i) {
    const Slice& slice = slices_[i];
    for (const auto& entry : told_[i].counts) entry.first->known_in = &slice;
    unlisted_.clear();
    for (Candidate* each : open_) {
      if (each->known_in == &slice) continue;
      each->most -= told_[i].ceiling;
      unlisted_.push_back(each);
    }
    const auto add = [](Candidate& candidate, std::uint64_t count) {
      candidate.count += count;
      candidate.most += count;
    };
    const bool has_tree = slice.part->index.value_store() == ValueStore::tree;
    if (unlisted_.size() <= (has_tree ? slice.length() / kRecordsForACount : kCountsForAList)) {
      for (Candidate* each : unlisted_) add(*each, slice.count(each->value));
    } else {
      slice.frequent({Threshold(1, slice.length())}, found_);
      for (const auto& [value, count] : found_) {
        Candidate* const candidate = find(value);
        if (candidate != nullptr && candidate->known_in != &slice) add(*candidate, count);
      }
    }
    return !unlisted_.empty();
  }

  std::span<const Slice> slices_;
  std::vector<Told> told_;            // one for each slice
  std::deque<Candidate> candidates_;  // They never move.
  tsl::robin_map<std::string_view, Candidate*, StringHash, std::equal_to<>,
                 std::allocator<std::pair<std::string_view, Candidate*>>, true>
      by_value_;
  std::vector<Candidate*> open_;  // those that are still in the running
  std::vector<Candidate*> unlisted_;
  TextCounts found_;
};

}  // namespace

TextCounts merged_majorities(std::span<const Slice> slices, Threshold tau, bool strict) {
  Merger merger(slices);
  merger.list_majorities(tau, strict);
  return merger.settle(tau.min_count(length_of(slices), strict), UINT64_MAX);
}

// Each slice lists n + 1 values, not n. That lowers its ceiling, which spares most slices a second
// list.
TextCounts merged_top(std::span<const Slice> slices, std::uint64_t n) {
  const std::uint64_t length = length_of(slices);
  n = std::min(n, length);
  if (n == 0) return {};
  Merger merger(slices);
  merger.list_tops(n + 1);
  const std::uint64_t floor = std::min(merger.floor_of_top(n), length);
  merger.list_majorities(Threshold(floor, length), false);
  return merger.settle(floor, n);
}

}  // namespace rangemaj::detail::questions
