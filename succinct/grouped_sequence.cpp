// The checked calls of the grouped sequence, over the traversals of its tree.
#include "succinct/grouped_sequence.hpp"

#include <algorithm>
#include <stdexcept>
#include <string>

namespace rangemaj {
namespace {

using detail::OrderedTree;

std::vector<std::uint32_t> narrowed(const SymbolsView& symbols) {
  std::vector<std::uint32_t> codes(symbols.size());
  for (std::size_t i = 0; i < codes.size(); ++i) {
    if (symbols[i] >= OrderedTree::kMaxCodes) {
      throw std::invalid_argument("grouped sequence: the symbol at " + std::to_string(i) +
                                  " is outside [0, 2^32)");
    }
    codes[i] = symbols[i];
  }
  return codes;
}

}  // namespace

GroupedSequence::GroupedSequence(const SymbolsView& symbols) : GroupedSequence(narrowed(symbols)) {}

GroupedSequence::GroupedSequence(std::vector<std::uint32_t>&& symbols) {
  const std::uint64_t code_count = symbols.empty() ? 0 : std::ranges::max(symbols) + 1ULL;
  tree_ = OrderedTree(std::move(symbols), code_count);
}

void GroupedSequence::frequencies(std::uint64_t begin, std::uint64_t end,
                                  std::span<const std::uint32_t> symbols,
                                  std::span<std::uint64_t> counts) const {
  tree_.check_range(begin, end);
  if (counts.size() != symbols.size()) {
    throw std::invalid_argument("grouped sequence: " + std::to_string(symbols.size()) +
                                " symbols need as many counts, not " +
                                std::to_string(counts.size()));
  }
  tree_.frequencies(begin, end, symbols, counts);
}

void GroupedSequence::frequent(std::uint64_t begin, std::uint64_t end,
                               std::span<const std::uint32_t> symbols, std::uint64_t min_count,
                               std::vector<FrequentSymbol>& out) const {
  tree_.check_range(begin, end);
  tree_.frequent_leaves(begin, end, symbols, min_count, &out);
  tree_.from_leaves(out);
}

void GroupedSequence::frequent(std::uint64_t begin, std::uint64_t end, std::uint64_t min_count,
                               std::vector<FrequentSymbol>& out) const {
  tree_.check_range(begin, end);
  tree_.frequent(begin, end, min_count, out);
}

bool GroupedSequence::has_frequent(std::uint64_t begin, std::uint64_t end,
                                   std::span<const std::uint32_t> symbols,
                                   std::uint64_t min_count) const {
  tree_.check_range(begin, end);
  return tree_.frequent_leaves(begin, end, symbols, min_count, nullptr).found;
}

bool GroupedSequence::has_frequent(std::uint64_t begin, std::uint64_t end,
                                   std::uint64_t min_count) const {
  tree_.check_range(begin, end);
  return tree_.frequent_leaves(begin, end, min_count, nullptr).found;
}

const OrderedTree& detail::tree_of(const GroupedSequence& sequence) { return sequence.tree_; }

Space GroupedSequence::space() const { return detail::space_of("grouped sequence", *this); }

}  // namespace rangemaj
