// Recognizes, builds and searches an array of two colours.
#include "majority/detail/compact/two_colours.hpp"

#include <algorithm>
#include <bit>

#include "succinct/detail/common/isa/words.hpp"

namespace rangemaj::detail::compact {

TwoColours::TwoColours(const Symbols& symbols) {
  symbols.visit([this](auto span) {
    std::uint64_t second = 0;
    while (second < span.size() && span[second] == span[0]) ++second;
    Buffer<Block> blocks;
    for (std::uint64_t begin = 0, ones = 0; begin <= span.size(); begin += 64) {
      std::uint64_t bits = 0;
      for (std::uint64_t i = std::max(begin, second);
           i < std::min<std::uint64_t>(begin + 64, span.size()); ++i) {
        const bool is_other = span[i] != span[0];
        if (is_other & (span[i] != span[second])) return;
        bits |= std::uint64_t{is_other} << i % 64;
      }
      blocks.push_back({bits, ones});
      ones += popcount(Portable{}, bits);
    }
    blocks_ = std::move(blocks);
  });
}

template <class Isa>
RANGEMAJ_INLINE inline void TwoColours::search_on(Isa isa, Search& search) const {
  const auto rank = [&](std::uint64_t i) RANGEMAJ_INLINE {
    const Block& block = blocks_[i / 64];
    return block.ones_before + popcount(isa, block.bits & low_mask(i % 64));
  };
  const std::uint64_t begin = search.begin;
  const std::uint64_t ones = rank(search.end) - rank(begin);
  require(ones <= search.length(), "the counts of two colours do not match their bits");
  const std::uint64_t bits = blocks_[begin / 64].bits;
  const std::uint64_t flip = -(bits >> begin % 64 & 1);
  const std::uint64_t others = (ones ^ flip) + ((search.length() + 1) & flip);
  const std::uint64_t same = search.length() - others;
  const std::size_t same_passes = same >= search.min_count ? 1 : 0;
  const std::size_t other_passes = others >= search.min_count ? 1 : 0;
  search.probes += 2;
  if (search.is_decision()) {
    search.found = same_passes + other_passes != 0;
    return;
  }

  const std::uint64_t changes = (bits ^ flip) >> begin % 64;
  std::uint64_t first_other = begin + std::countr_zero(changes);
  if (changes == 0 && other_passes != 0) [[unlikely]]
    first_other = first_change(search, flip);
  first_other = std::min(first_other, search.end - 1);  // for altered counts

  // Which colours pass is a coin toss, so write both and a spare, and cut back without a branch.
  std::vector<Majority>& out = *search.out;
  out.resize(out.size() + 3);
  const auto room = out.end() - 3;
  room[0] = {begin, same};
  room[same_passes] = {first_other, others};
  out.erase(room + same_passes + other_passes, out.end());
}

void TwoColours::search(Search& search) const {
  dispatch([this, &search](auto isa) RANGEMAJ_INLINE { search_on(isa, search); });
}

__attribute__((noinline)) std::uint64_t TwoColours::first_change(Search& search,
                                                                 std::uint64_t flip) const {
  const std::uint64_t start = search.begin / 64 + 1;
  const std::uint64_t last = (search.end - 1) / 64;
  const auto unchanged_before = [&](std::uint64_t block) {
    ++search.probes;
    return block <= last &&
           blocks_[block].ones_before - blocks_[start].ones_before == (64 * (block - start) & flip);
  };
  std::uint64_t block = std::min(start, last);
  std::uint64_t step = 1;
  for (; unchanged_before(block + step); step *= 2) block += step;
  for (step /= 2; step > 0; step /= 2) block += unchanged_before(block + step) ? step : 0;
  return std::max(search.begin, 64 * block + std::countr_zero(blocks_[block].bits ^ flip));
}

}  // namespace rangemaj::detail::compact
