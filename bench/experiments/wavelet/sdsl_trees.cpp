// sdsl's wavelet matrix, its Huffman-shaped tree and its balanced one, on its plain bit vectors
// with their default supports, which are its fastest.
#include <sdsl/wavelet_trees.hpp>

#include "bench/experiments/wavelet/contender.hpp"
#include "bench/experiments/wavelet/order.hpp"

namespace rangemaj::bench::wavelet {
namespace {

template <class Tree>
std::shared_ptr<const Tree> build(std::span<const std::uint32_t> symbols) {
  sdsl::int_vector<> text(symbols.size(), 0, 32);
  std::copy(symbols.begin(), symbols.end(), text.begin());
  sdsl::util::bit_compress(text);
  auto tree = std::make_shared<Tree>();
  sdsl::construct_im(*tree, text);
  return tree;
}

template <class Tree>
Contender contender(std::string_view name, const std::shared_ptr<const Tree>& tree) {
  return {name,
          sdsl::size_in_bytes(*tree),
          {{"access", [tree](Query q) { return (*tree)[q.position]; }},
           {"rank", [tree](Query q) { return tree->rank(q.prefix, q.symbol); }},
           {"select", [tree](Query q) { return tree->select(q.occurrence + 1, q.symbol); }}},
          {},
          {}};
}

// The outputs of interval_symbols.
struct Interval {
  explicit Interval(std::size_t sigma) : symbols(sigma), at_begin(sigma), at_end(sigma) {}

  std::uint64_t count = 0;
  std::vector<std::uint64_t> symbols;
  std::vector<std::uint64_t> at_begin;
  std::vector<std::uint64_t> at_end;
};

}  // namespace

Contender sdsl_wm_int(std::span<const std::uint32_t> symbols) {
  return contender("wm_int", build<sdsl::wm_int<>>(symbols));
}

Contender sdsl_wt_huff_int(std::span<const std::uint32_t> symbols) {
  const auto tree = build<sdsl::wt_huff_int<>>(symbols);
  const auto last = std::make_shared<Interval>(tree->sigma);
  Contender result = contender("wt_huff_int", tree);
  result.batch_rank = [tree, last](std::uint64_t i) {
    tree->interval_symbols(0, i, last->count, last->symbols, last->at_begin, last->at_end);
  };
  result.read_ranks = [last](std::span<std::uint64_t> ranks) {
    for (std::uint64_t k = 0; k < last->count; ++k) ranks[last->symbols[k]] = last->at_end[k];
  };
  return result;
}

OrderedContender sdsl_wt_int(std::span<const std::uint32_t> symbols) {
  const auto tree = build<sdsl::wt_int<>>(symbols);
  return {
      "wt_int",
      sdsl::size_in_bytes(*tree),
      {"quantile",
       [tree](OrderQuery q) { return sdsl::quantile_freq(*tree, q.begin, q.end - 1, q.j).first; }},
      {"count_below",
       [tree](OrderQuery q) { return std::get<1>(tree->lex_count(q.begin, q.end, q.value)); }}};
}

}  // namespace rangemaj::bench::wavelet
