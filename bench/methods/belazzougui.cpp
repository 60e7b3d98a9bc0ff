// A reconstruction of the structure of Belazzougui, Gagie, Munro, Navarro and Nekrich, "Range
// Majorities and Minorities in Arrays". It keeps the array in a compressed wavelet tree, takes τ
// with the query, and answers in O(k) probes, for k = 1/τ.
//
// For each scale b and each count 2^c, a sparse bit vector flags the positions whose symbol occurs
// 2^c times within 2^(b+1) of them, if they are its first or last in their block of 2^(b-1). A
// range of 2^b to 2^(b+1) elements then holds a flag of each symbol that it has 2^c times, and
// O(2^(b-c)) flags in all. A query reads their symbols, drops repeats and counts each. It reads the
// whole range if that has O(k) elements, and tries every symbol if there are O(k) of those.
//
// A probe is an access or a rank on the sequence, or a rank or a select on the flags. Nothing is
// sorted, so a query does constant work beside each probe. docs/earlier-structures.md has the rest.
#include <algorithm>
#include <stdexcept>

#include "bench/harness/registry.hpp"
#include "bench/harness/tally.hpp"
#include "majority/detail/paper/1_candidates/occurrences.hpp"
#include "succinct/detail/arrays/elias_fano.hpp"
#include "succinct/detail/wavelet/huffman/tree.hpp"
#include "succinct/detail/wavelet/leaf_order.hpp"

namespace rangemaj::bench {
namespace {

using detail::floor_lg;

// For each position, the greatest c for which scale b flags it, or else 0.
std::vector<std::uint8_t> greatest_cs(const detail::paper::Occurrences& occurrences, unsigned b,
                                      unsigned least_c) {
  std::vector<std::uint8_t> greatest(occurrences.size());
  const std::uint64_t reach = std::uint64_t{2} << b;
  occurrences.for_each_symbol([&](std::span<const std::uint32_t> at) {
    if (at.size() >> least_c == 0) return;
    const auto block = [&](std::size_t i) { return at[i] >> (b - 1); };
    for (std::size_t i = 0, first = 0, end = 0; i < at.size(); ++i) {
      if (i > 0 && i + 1 < at.size() && block(i - 1) == block(i + 1)) continue;
      while (at[i] - at[first] >= reach) ++first;
      while (end < at.size() && at[end] < at[i] + reach) ++end;
      greatest[at[i]] = floor_lg(end - first);
    }
  });
  return greatest;
}

class Belazzougui {
 public:
  using Answer = SymbolCount;

  // Counts below 2^least_flagged_c get no flags, since their ranges have O(k) elements.
  Belazzougui(std::span<const std::uint32_t> symbols, std::uint64_t least_flagged_c)
      : least_flagged_c_(least_flagged_c), tally_(symbols), flags_(std::bit_width(symbols.size())) {
    if (least_flagged_c < 1 || least_flagged_c > 32) {
      throw std::invalid_argument("belazzougui needs a c from 1 to 32");
    }
    const auto counts = detail::count_symbols(symbols, tally_.alphabet_size());
    auto shape = detail::HuffmanShape::smallest(counts);
    order_ = detail::LeafOrder(shape, counts.size());
    sequence_ = detail::HuffmanTree(symbols, counts, shape);
    lg_sigma_ = detail::ceil_lg(sequence_.code_count());
    const detail::paper::Occurrences occurrences(detail::paper::number_symbols(symbols));
    for (unsigned b = least_flagged_c_; b < flags_.size(); ++b) flag_scale(occurrences, b);
  }

  // Returns its probes.
  std::uint64_t query(Range range, std::uint64_t min_count, std::vector<SymbolCount>& out) {
    out.clear();
    const std::uint64_t length = range.end - range.begin;
    if (length < min_count) return 0;
    const unsigned b = floor_lg(length);
    const unsigned c = floor_lg(min_count);
    const std::uint64_t probes = b - c >= lg_sigma_     ? try_every_symbol(range, min_count, out)
                                 : c < least_flagged_c_ ? read_range(range, min_count, out)
                                                        : try_flagged(range, min_count, out);
    for (SymbolCount& each : out) each.symbol = order_.number(each.symbol);
    return probes;
  }

  std::uint64_t size_in_bytes() const {
    std::uint64_t bytes =
        detail::space_of("sequence", sequence_).bytes + detail::space_of("order", order_).bytes;
    for (const auto& scale : flags_) {
      for (const detail::EliasFano& flags : scale) bytes += detail::space_of("flags", flags).bytes;
    }
    return bytes;
  }

 private:
  // A symbol on its way down the tree, with what is left of the range.
  struct Candidate {
    std::uint64_t code;
    detail::HuffmanTree::Path path;
    Range range;
  };

  // The least c that has flags at a scale. With a smaller one, a query has a cheaper way.
  unsigned least_c(unsigned b) const {
    return std::max(b + 1, lg_sigma_ + least_flagged_c_) - lg_sigma_;
  }

  void flag_scale(const detail::paper::Occurrences& occurrences, unsigned b) {
    const std::vector<std::uint8_t> greatest = greatest_cs(occurrences, b, least_c(b));
    std::vector<std::uint64_t> flags;
    for (std::uint64_t i = 0; i < greatest.size(); ++i) {
      if (greatest[i] >= least_c(b)) flags.push_back(i);
    }
    for (unsigned c = least_c(b); c <= b && !flags.empty(); ++c) {
      flags_[b].emplace_back(flags.size(), flags.back(), detail::EliasFano::kMostSampleShift,
                             [next = flags.begin()]() mutable { return *next++; });
      std::erase_if(flags, [&](std::uint64_t i) { return greatest[i] == c; });
    }
  }

  // The three ways of a query. Each finds the tree's codes, and returns its probes.

  std::uint64_t try_every_symbol(Range range, std::uint64_t min_count,
                                 std::vector<SymbolCount>& out) {
    sequence_.frequent_leaves(range.begin, range.end, min_count, items_);
    for (const FrequentSymbol& each : items_) out.push_back({each.symbol, each.count});
    return 2 * sequence_.code_count();
  }

  std::uint64_t read_range(Range range, std::uint64_t min_count, std::vector<SymbolCount>& out) {
    tally_codes(range, [](std::uint64_t i) { return i; });
    for (const std::uint32_t code : tally_.symbols()) {
      if (tally_[code] >= min_count) out.push_back({code, tally_[code]});
    }
    tally_.clear();
    return range.end - range.begin;
  }

  std::uint64_t try_flagged(Range range, std::uint64_t min_count, std::vector<SymbolCount>& out) {
    const unsigned b = floor_lg(range.end - range.begin);
    const unsigned place = floor_lg(min_count) - least_c(b);
    if (place >= flags_[b].size()) return 0;
    const detail::EliasFano& flags = flags_[b][place];
    tally_codes({flags.rank(range.begin), flags.rank(range.end)},
                [&](std::uint64_t i) { return flags[i]; });
    candidates_.clear();
    for (const std::uint32_t code : tally_.symbols()) {
      candidates_.push_back({code, sequence_.path_of(code), range});
    }
    tally_.clear();
    const std::uint64_t probes = 2 + 2 * items_.size() + 2 * candidates_.size();
    count_candidates(min_count, out);
    return probes;
  }

  // Tallies the codes at position_of(i), for each i of `indices`.
  void tally_codes(Range indices, const auto& position_of) {
    items_.clear();
    for (std::uint64_t i = indices.begin; i < indices.end; ++i) {
      items_.push_back({0, 0, position_of(i)});
    }
    sequence_.codes_at(items_);
    for (const FrequentSymbol& each : items_) tally_.add(each.symbol);
  }

  // All go down a level together, so that their cache misses overlap. One stops at a node that is
  // too small.
  void count_candidates(std::uint64_t min_count, std::vector<SymbolCount>& out) {
    const std::span<const detail::WaveletLevel> levels = sequence_.levels();
    detail::dispatch([&](auto isa) RANGEMAJ_INLINE {
      for (unsigned depth = 0; !candidates_.empty(); ++depth) {
        std::size_t kept = 0;
        levels[depth].specialized([&](const detail::WaveletLevel& level) RANGEMAJ_INLINE {
          for (const Candidate& each : candidates_) {
            const std::uint64_t begin = level.down(isa, each.path[depth], each.range.begin);
            const std::uint64_t end = level.down(isa, each.path[depth], each.range.end);
            if (end - begin < min_count) continue;
            if (depth + 1 == each.path.length) {
              out.push_back({each.code, end - begin});
              continue;
            }
            levels[depth + 1].prefetch(begin);
            levels[depth + 1].prefetch(end);
            candidates_[kept++] = {each.code, each.path, {begin, end}};
          }
        });
        candidates_.resize(kept);
      }
    });
  }

  unsigned least_flagged_c_;
  unsigned lg_sigma_ = 0;
  Tally tally_;
  detail::LeafOrder order_;
  detail::HuffmanTree sequence_;
  // By b, and then from least_c(b) to the last c that has a flag.
  std::vector<std::vector<detail::EliasFano>> flags_;

  std::vector<FrequentSymbol> items_;
  std::vector<Candidate> candidates_;
};

const Registration kBelazzougui({
    .name = "belazzougui",
    .label = "Belazzougui et al. (reconstruction)",
    .keeps_array = true,
    .serves_any_tau = true,
    .options = {{"c", 3}},
    .build =
        [](const Build& build) {
          return make_method<Belazzougui>(build.symbols, build.options.at("c"));
        },
});

}  // namespace
}  // namespace rangemaj::bench
