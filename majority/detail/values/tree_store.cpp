// Passes each question on to the tree, and checks what an altered one could get wrong.
#include "majority/detail/values/tree_store.hpp"

#include <algorithm>
#include <array>

namespace rangemaj::detail {
namespace {

// The time that a descent takes to start, and its time for each answer that the range could have.
// Finding the positions doubles both.
constexpr std::uint64_t kTimeOfDescent = 1'000;
constexpr std::uint64_t kTimeOfPossibleAnswer = 20;

void require_inside(Range range, std::span<const FrequentSymbol> found) {
  for (const FrequentSymbol& each : found) {
    require(range.begin <= each.position && each.position < range.end &&
                each.count <= range.end - range.begin,
            "the tree of values points outside a range");
  }
}

}  // namespace

std::uint64_t TreeStore::room_within(std::uint64_t colours, bool with_positions) const {
  const std::uint64_t time = with_positions ? colours / 2 : colours;
  return (std::max(time, kTimeOfDescent) - kTimeOfDescent) / kTimeOfPossibleAnswer;
}

void TreeStore::decode(std::uint64_t begin, std::span<std::uint64_t> codes) const {
  std::array<FrequentSymbol, 256> room;
  for (std::size_t done = 0; done < codes.size(); done += room.size()) {
    const auto items = std::span(room).first(std::min(room.size(), codes.size() - done));
    for (FrequentSymbol& item : items) item.position = begin++;
    tree_.codes_at(items);
    std::ranges::transform(items, &codes[done], &FrequentSymbol::symbol);
  }
}

void TreeStore::frequent(const Listing& listing, Counted& out) const {
  const Range range = listing.range;
  tree_.frequent_leaves(range.begin, range.end, listing.min_count, out);
  if (listing.with_positions) {
    tree_.from_leaves(out);
  } else {
    for (FrequentSymbol& each : out) each.position = range.begin;
  }
  require_inside(range, out);
}

bool TreeStore::has_frequent(const Listing& listing) const {
  return tree_.has_frequent(listing.range.begin, listing.range.end, listing.min_count);
}

bool TreeStore::top(const Listing& listing, std::uint64_t n, Counted& out) const {
  const auto [range, min_count, with_positions] = listing;
  const bool cuts_tie = tree_.top(range.begin, range.end, n, out, min_count, with_positions);
  require_inside(range, out);
  return cuts_tie;
}

Majority TreeStore::count(Range range, std::uint64_t code, bool with_position) const {
  if (code >= code_count()) return {range.begin, 0};
  const std::uint64_t place = tree_.to_leaf(code, range.begin);
  FrequentSymbol found{code, tree_.to_leaf(code, range.end) - place, range.begin};
  if (with_position && found.count > 0) found.position = tree_.from_leaf(code, place);
  if (found.count > 0) require_inside(range, {&found, 1});
  return {found.position, found.count};
}

std::vector<Range> TreeStore::sorted_codes() const {
  std::vector<Range> runs;
  runs.reserve(tree_.tiers().size());
  for (const HuffmanTree::Tier& tier : tree_.tiers()) {
    if (tier.leaves > 0) runs.push_back({tier.first_code, tier.first_code + tier.leaves});
  }
  return runs;
}

}  // namespace rangemaj::detail
