// The checked calls of the wavelet tree: from symbols to codes, through the tree, and back.
#include "succinct/wavelet_tree.hpp"

#include <algorithm>

#include "succinct/detail/common/scratch.hpp"

namespace rangemaj {
namespace {

using detail::LeafTable;
using detail::refuse_in_sequence;

// The table of the leaves is kept if it takes at most this percentage of the digits' bits.
constexpr std::uint64_t kLeafTablePercent = 4;

struct Workspace {
  std::vector<std::uint64_t> places;
  std::vector<std::uint64_t> starts;
  std::vector<FrequentSymbol> leaves;
};

}  // namespace

WaveletTree::WaveletTree(const SymbolsView& symbols)
    : alphabet_(symbols, detail::Alphabet::Gaps::few) {
  const std::vector<std::uint32_t> numbers = alphabet_.encode(symbols);
  const std::vector<std::uint64_t> counts = detail::count_symbols(numbers, alphabet_size());
  // A flat tree needs no order of its leaves, so it is the smaller unless the counts are skewed.
  auto shape = detail::HuffmanShape::flat(counts);
  if (auto skewed = detail::HuffmanShape::smallest(counts); skewed.bits < shape.bits) {
    const detail::LeafOrder order(skewed, alphabet_size());
    if (skewed.bits + 8.0 * detail::space_of("", order).bytes < shape.bits) {
      order_ = order;
      shape = std::move(skewed);
    }
  }
  tree_ = detail::HuffmanTree(numbers, counts, shape);

  const std::uint64_t table_bits = alphabet_size() * (64 + detail::ceil_lg(size()));
  if (100.0 * table_bits < kLeafTablePercent * shape.bits && size() <= LeafTable::kMostElements) {
    leaves_ = LeafTable(tree_, order_, alphabet_size());
  }
}

void WaveletTree::check_range(std::uint64_t begin, std::uint64_t end) const {
  if (begin > end || end > size()) [[unlikely]]
    detail::refuse_sequence_range(begin, end, size());
}

std::uint64_t WaveletTree::code_of(std::uint64_t number) const {
  return number < alphabet_size() ? order_.code(number) : alphabet_size();
}

std::uint64_t WaveletTree::leaf_start(std::uint64_t number, std::uint64_t code) const {
  return leaves_.empty() ? tree_.to_leaf(code, 0) : leaves_.start(number);
}

std::uint64_t WaveletTree::access(std::uint64_t i) const {
  if (i >= size()) refuse_in_sequence("position", i, size());
  return symbol_of(tree_.code_at(i));
}

// The common case calls no function. The fewer instructions a query has, the more of the next
// query's cache misses overlap with its own.
std::uint64_t WaveletTree::rank(std::uint64_t symbol, std::uint64_t i) const {
  return detail::dispatch(
      [this, symbol](auto isa, std::uint64_t at) RANGEMAJ_INLINE {
        if (!alphabet_.is_dense() || at > size()) return general_rank(symbol, at);
        const std::uint64_t number = alphabet_.code(symbol);
        if (number >= leaves_.size() || leaves_.path(number).length == 0)
          return general_rank(symbol, at);
        return tree_.follow_path(isa, leaves_.path(number), at) - leaves_.start(number);
      },
      i);
}

[[gnu::noinline]] std::uint64_t WaveletTree::general_rank(std::uint64_t symbol,
                                                          std::uint64_t i) const {
  check_range(0, i);
  const std::uint64_t number = alphabet_.code(symbol);
  const std::uint64_t code = code_of(number);
  return code < tree_.code_count() ? tree_.to_leaf(code, i) - leaf_start(number, code) : 0;
}

std::uint64_t WaveletTree::select(std::uint64_t symbol, std::uint64_t j) const {
  const std::uint64_t number = alphabet_.code(symbol);
  const std::uint64_t code = code_of(number);
  if (code >= tree_.code_count()) refuse_in_sequence("occurrence", j, 0);
  const std::uint64_t start = leaf_start(number, code);
  const std::uint64_t count =
      leaves_.empty() ? tree_.to_leaf(code, size()) - start : leaves_.count(number);
  if (j >= count) refuse_in_sequence("occurrence", j, count);
  return tree_.from_leaf(code, start + j);
}

std::uint64_t WaveletTree::symbol(std::uint64_t k) const {
  if (k >= alphabet_size()) refuse_in_sequence("symbol number", k, alphabet_size());
  return alphabet_.symbol(k);
}

void WaveletTree::rank_all(std::uint64_t i, std::vector<std::uint64_t>& ranks) const {
  check_range(0, i);
  Workspace& work = detail::thread_scratch<Workspace>();
  std::vector<std::uint64_t>& by_code = order_.is_identity() ? ranks : work.places;
  ranks.resize(alphabet_size());
  by_code.resize(alphabet_size());
  const std::uint64_t codes = tree_.code_count();
  tree_.to_leaves(i, std::span(by_code).first(codes));
  std::fill(by_code.begin() + codes, by_code.end(), 0);

  if (leaves_.empty()) {
    work.starts.resize(codes);
    tree_.to_leaves(0, work.starts);
    for (std::uint64_t code = 0; code < codes; ++code) by_code[code] -= work.starts[code];
  }
  if (!order_.is_identity()) order_.unsort(by_code, ranks);
  for (std::uint64_t k = 0, end = leaves_.size(); k < end; ++k) ranks[k] -= leaves_.start(k);
}

void WaveletTree::frequent_leaves(std::uint64_t begin, std::uint64_t end, std::uint64_t min_count,
                                  bool with_positions, std::vector<FrequentSymbol>& out) const {
  check_range(begin, end);
  tree_.frequent_leaves(begin, end, min_count, out);
  if (with_positions) tree_.from_leaves(out);
  // The numbers are in the order of the symbols' own type, which may be signed.
  for (FrequentSymbol& each : out) each.symbol = order_.number(each.symbol);
  std::ranges::sort(out, {}, &FrequentSymbol::symbol);
  for (FrequentSymbol& each : out) each.symbol = alphabet_.symbol(each.symbol);
}

void WaveletTree::frequent(std::uint64_t begin, std::uint64_t end, std::uint64_t min_count,
                           std::vector<SymbolCount>& out) const {
  std::vector<FrequentSymbol>& leaves = detail::thread_scratch<Workspace>().leaves;
  frequent_leaves(begin, end, min_count, false, leaves);
  out.clear();
  for (const FrequentSymbol& each : leaves) out.push_back({each.symbol, each.count});
}

void WaveletTree::frequent(std::uint64_t begin, std::uint64_t end, std::uint64_t min_count,
                           std::vector<FrequentSymbol>& out) const {
  frequent_leaves(begin, end, min_count, true, out);
}

void WaveletTree::top(std::uint64_t begin, std::uint64_t end, std::uint64_t n,
                      std::vector<FrequentSymbol>& out) const {
  check_range(begin, end);
  tree_.top(begin, end, n, out);
  for (FrequentSymbol& each : out) each.symbol = symbol_of(each.symbol);
}

Space WaveletTree::space() const { return detail::space_of("wavelet tree", *this); }

void WaveletTree::validate() const {
  detail::require(
      order_.fits(alphabet_size(), tree_.code_count()) && leaves_.fits(tree_, alphabet_size()),
      "a wavelet tree does not fit its alphabet");
}

}  // namespace rangemaj
