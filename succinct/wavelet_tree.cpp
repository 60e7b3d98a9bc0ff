// The checked calls of the wavelet tree: from symbols to codes, through the tree, and back.
#include "succinct/wavelet_tree.hpp"

#include <stdexcept>
#include <string>

namespace rangemaj {
namespace {

// The tables of the leaves may take this many bits for each 100 of the digits.
constexpr std::uint64_t kLeafTablePercent = 4;

[[noreturn]] void refuse(const char* what, std::uint64_t number, std::uint64_t count) {
  throw std::out_of_range(std::string("wavelet tree: no ") + what + " " + std::to_string(number) +
                          " among " + std::to_string(count));
}

}  // namespace

WaveletTree::WaveletTree(const detail::Symbols& symbols)
    : alphabet_(symbols), tree_(alphabet_.encode(symbols), alphabet_.size()) {
  const std::uint64_t table_bits = alphabet_size() * (64 + detail::ceil_lg(size()));
  const std::uint64_t digit_bits = size() * detail::ceil_lg(alphabet_size());
  if (100 * table_bits < kLeafTablePercent * digit_bits) tabulate_leaves();
}

void WaveletTree::tabulate_leaves() {
  std::vector<std::uint64_t> sizes;
  rank_all(size(), sizes);
  leaf_sizes_ = detail::PackedArray::of(sizes);

  detail::Buffer<std::uint64_t> starts(tree_.padded_code_count());
  tree_.to_leaves(0, nullptr, starts.data());
  leaf_starts_ = std::move(starts);
}

std::uint64_t WaveletTree::leaf_start(std::uint64_t code) const {
  return leaf_starts_.empty() ? tree_.to_leaf(code, 0) : leaf_starts_[code];
}

std::uint64_t WaveletTree::access(std::uint64_t i) const {
  if (i >= size()) refuse("position", i, size());
  return alphabet_.symbol(tree_.code_at(i));
}

std::uint64_t WaveletTree::rank(std::uint64_t symbol, std::uint64_t i) const {
  // The common case calls nothing before the tree.
  if (!alphabet_.is_dense() || leaf_starts_.empty() || i > size()) return general_rank(symbol, i);
  const std::uint64_t code = alphabet_.code(symbol);
  return code < alphabet_size() ? tree_.to_leaf(code, i) - leaf_starts_[code] : 0;
}

[[gnu::noinline]] std::uint64_t WaveletTree::general_rank(std::uint64_t symbol,
                                                          std::uint64_t i) const {
  tree_.check_range(0, i);
  const std::uint64_t code = alphabet_.code(symbol);
  return code < alphabet_size() ? tree_.to_leaf(code, i) - leaf_start(code) : 0;
}

std::uint64_t WaveletTree::select(std::uint64_t symbol, std::uint64_t j) const {
  const std::uint64_t code = alphabet_.code(symbol);
  if (code >= alphabet_size()) refuse("occurrence", j, 0);
  const std::uint64_t start = leaf_start(code);
  const std::uint64_t count =
      leaf_sizes_.empty() ? tree_.to_leaf(code, size()) - start : leaf_sizes_[code];
  if (j >= count) refuse("occurrence", j, count);
  return tree_.from_leaf(code, start + j);
}

std::uint64_t WaveletTree::symbol(std::uint64_t k) const {
  if (k >= alphabet_size()) refuse("symbol number", k, alphabet_size());
  return alphabet_.symbol(k);
}

void WaveletTree::rank_all(std::uint64_t i, std::vector<std::uint64_t>& ranks) const {
  tree_.check_range(0, i);
  const std::uint64_t padded = tree_.padded_code_count();
  ranks.resize(leaf_starts_.empty() ? 2 * padded : padded);
  const std::uint64_t* starts = leaf_starts_.data();
  if (leaf_starts_.empty()) {
    tree_.to_leaves(0, nullptr, ranks.data() + padded);
    starts = ranks.data() + padded;
  }
  tree_.to_leaves(i, starts, ranks.data());
  ranks.resize(alphabet_size());
}

void WaveletTree::frequent(std::uint64_t begin, std::uint64_t end, std::uint64_t min_count,
                           std::vector<SymbolCount>& out) const {
  tree_.check_range(begin, end);
  tree_.frequent(begin, end, min_count, out);
  for (SymbolCount& each : out) each.symbol = alphabet_.symbol(each.symbol);
}

void WaveletTree::frequent(std::uint64_t begin, std::uint64_t end, std::uint64_t min_count,
                           std::vector<FrequentSymbol>& out) const {
  tree_.check_range(begin, end);
  tree_.frequent(begin, end, min_count, out);
  for (FrequentSymbol& each : out) each.symbol = alphabet_.symbol(each.symbol);
}

Space WaveletTree::space() const { return detail::space_of("wavelet tree", *this); }

void WaveletTree::validate() const {
  detail::require(tree_.code_count() == alphabet_size() &&
                      (leaf_starts_.empty() ? leaf_sizes_.empty()
                                            : leaf_starts_.size() == tree_.padded_code_count() &&
                                                  leaf_sizes_.size() == alphabet_size()),
                  "a wavelet tree does not fit its alphabet");
}

}  // namespace rangemaj
