// The checked calls of the ordered wavelet tree: from symbols to codes, through the tree, and back.
#include "succinct/ordered_wavelet_tree.hpp"

namespace rangemaj {

using detail::refuse_in_sequence;

OrderedWaveletTree::OrderedWaveletTree(const SymbolsView& symbols)
    : alphabet_(symbols, detail::Alphabet::Gaps::any),
      tree_(alphabet_.encode(symbols), alphabet_.size()) {}

std::uint64_t OrderedWaveletTree::symbol_of(std::uint64_t code) const {
  detail::require(code < alphabet_.size(), "a wavelet tree has elements outside its leaves");
  return alphabet_.symbol(code);
}

std::uint64_t OrderedWaveletTree::access(std::uint64_t i) const {
  if (i >= size()) refuse_in_sequence("position", i, size());
  return symbol_of(tree_.code_at(i));
}

std::uint64_t OrderedWaveletTree::rank(std::uint64_t symbol, std::uint64_t i) const {
  tree_.check_range(0, i);
  const std::uint64_t code = alphabet_.code(symbol);
  return code < alphabet_.size() ? tree_.run_in_leaf(code, {0, i}).size() : 0;
}

std::uint64_t OrderedWaveletTree::select(std::uint64_t symbol, std::uint64_t j) const {
  const std::uint64_t code = alphabet_.code(symbol);
  if (code >= alphabet_.size()) refuse_in_sequence("occurrence", j, 0);
  const auto leaf = tree_.run_in_leaf(code, {0, size()});
  if (j >= leaf.size()) refuse_in_sequence("occurrence", j, leaf.size());
  FrequentSymbol one{code, 1, leaf.begin + j};
  tree_.from_leaves({&one, 1});
  return one.position;
}

std::uint64_t OrderedWaveletTree::quantile(std::uint64_t begin, std::uint64_t end,
                                           std::uint64_t j) const {
  tree_.check_range(begin, end);
  if (j >= end - begin) refuse_in_sequence("quantile", j, end - begin);
  return symbol_of(tree_.quantile({begin, end}, j));
}

std::uint64_t OrderedWaveletTree::count_below(std::uint64_t begin, std::uint64_t end,
                                              std::uint64_t value) const {
  tree_.check_range(begin, end);
  const std::uint64_t code = alphabet_.codes_below(value);
  return code < alphabet_.size() ? tree_.count_below({begin, end}, code) : end - begin;
}

std::optional<std::uint64_t> OrderedWaveletTree::next_value(std::uint64_t begin, std::uint64_t end,
                                                            std::uint64_t value) const {
  const std::uint64_t below = count_below(begin, end, value);
  if (below >= end - begin) return std::nullopt;
  return quantile(begin, end, below);
}

Space OrderedWaveletTree::space() const { return detail::space_of("ordered wavelet tree", *this); }

void OrderedWaveletTree::validate() const {
  detail::require(tree_.code_count() == alphabet_.size(),
                  "a wavelet tree does not fit its alphabet");
}

}  // namespace rangemaj
