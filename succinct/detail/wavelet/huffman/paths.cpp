// The queries of a HuffmanTree that follow paths between the root and the leaves.
#include <array>
#include <utility>

#include "succinct/detail/common/scratch.hpp"
#include "succinct/detail/wavelet/huffman/tree.hpp"

namespace rangemaj::detail {
namespace {

// This many paths go down or up together. Their cache lines still fit the first cache.
constexpr std::size_t kTogether = 64;

void in_groups(std::span<FrequentSymbol> items, const auto& body) {
  for (std::size_t first = 0; first < items.size(); first += kTogether) {
    const auto group = items.subspan(first, std::min(kTogether, items.size() - first));
    dispatch([&](auto isa) RANGEMAJ_INLINE { body(isa, group); });
  }
}

// Follows the element at each item's position to its leaf. With `Counts`, it takes `end` down the
// same path, to count the symbol up to there.
template <bool Counts>
RANGEMAJ_INLINE inline void follow(auto isa, const HuffmanTree& tree,
                                   std::span<FrequentSymbol> items, std::uint64_t end) {
  struct Cursor {
    std::uint64_t at;
    std::uint64_t end;
    std::uint32_t number;
    std::uint16_t item;
    std::uint16_t digit;
  };
  std::array<Cursor, kTogether> cursors;
  std::size_t live = 0;
  for (FrequentSymbol& item : items) {
    item.symbol = 0;
    if (Counts) item.count = end - item.position;
    if (tree.levels().empty()) continue;
    tree.levels()[0].prefetch(item.position);
    cursors[live] = {item.position, end, 0, static_cast<std::uint16_t>(live), 0};
    ++live;
  }
  for (unsigned depth = 0; live > 0; ++depth) {
    const std::uint64_t inner = tree.tiers()[depth].inner;
    const HuffmanTree::Tier below = tree.tiers()[depth + 1];
    // Whether a path ends here cannot be predicted, so no branch asks.
    std::size_t going_on = 0;
    bool is_sound = true;
    for (Cursor cursor : std::span(cursors).first(live)) {
      cursor.digit = tree.levels()[depth].digit_at(cursor.at);
      const std::uint64_t number = cursor.digit * inner + cursor.number;
      items[cursor.item].symbol = below.first_code + number - below.inner;
      is_sound &= number < below.inner + below.leaves;
      cursor.number = number;
      cursors[going_on] = cursor;
      going_on += Counts || number < below.inner ? 1 : 0;
    }
    require(is_sound, "a wavelet tree has elements outside its leaves");
    live = 0;
    tree.levels()[depth].specialized([&](const WaveletLevel& level) RANGEMAJ_INLINE {
      for (Cursor cursor : std::span(cursors).first(going_on)) {
        cursor.at = level.down(isa, cursor.digit, cursor.at);
        if (Counts) {
          cursor.end = level.down(isa, cursor.digit, cursor.end);
          items[cursor.item].count = cursor.end - cursor.at;
          if (cursor.number >= below.inner) continue;
        }
        const WaveletLevel& next = tree.levels()[depth + 1].of_width(kMaxDigitBits);
        next.prefetch(next.inside(cursor.at));
        if (Counts) {
          next.require_range(cursor.at, cursor.end);
          next.prefetch(cursor.end);
        }
        cursors[live++] = cursor;
      }
    });
  }
}

struct NodePlaces {
  std::vector<std::uint64_t> parents;
  std::vector<std::uint64_t> children;
};

}  // namespace

std::uint64_t HuffmanTree::code_at(std::uint64_t i) const {
  if (levels_.empty()) return 0;
  return dispatch([this, i](auto isa) RANGEMAJ_INLINE {
    std::uint64_t at = i;
    std::uint64_t number = 0;
    unsigned depth = 0;
    const auto step = [&](const WaveletLevel& level) RANGEMAJ_INLINE {
      level.prefetch_counters(at);
      const Digit digit = level.digit_at(at);
      number += digit * tiers_[depth].inner;
      if (number >= tiers_[++depth].inner) return false;
      at = levels_[depth].inside(level.down(isa, digit, at));
      return true;
    };
    for (bool is_inner = levels_[0].specialized(step); is_inner;) {
      is_inner = step(levels_[depth].of_width(kMaxDigitBits));
    }
    return code_of(depth, number);
  });
}

std::uint64_t HuffmanTree::to_leaf(std::uint64_t code, std::uint64_t i) const {
  if (levels_.empty()) return i;
  return dispatch([this, code](auto isa, std::uint64_t at)
                      RANGEMAJ_INLINE { return follow_path(isa, path_of(code), at); },
                  i);
}

std::uint64_t HuffmanTree::from_leaf(std::uint64_t code, std::uint64_t place) const {
  FrequentSymbol one{code, 1, place};
  from_leaves({&one, 1});
  return one.position;
}

void HuffmanTree::codes_at(std::span<FrequentSymbol> items) const {
  in_groups(items,
            [this](auto isa, auto group) RANGEMAJ_INLINE { follow<false>(isa, *this, group, 0); });
}

void HuffmanTree::counts_from(std::span<FrequentSymbol> items, std::uint64_t end) const {
  in_groups(items,
            [&](auto isa, auto group) RANGEMAJ_INLINE { follow<true>(isa, *this, group, end); });
}

void HuffmanTree::from_leaves(std::span<FrequentSymbol> items) const {
  in_groups(items, [this](auto isa, std::span<FrequentSymbol> group) RANGEMAJ_INLINE {
    std::array<Path, kTogether> paths;
    unsigned deepest = 0;
    for (std::size_t k = 0; k < group.size(); ++k) {
      paths[k] = path_of(group[k].symbol);
      deepest = std::max(deepest, paths[k].length);
    }
    for (unsigned depth = deepest; depth-- > 0;) {
      std::array<std::uint8_t, kTogether> climbing;
      std::size_t count = 0;
      for (std::size_t k = 0; k < group.size(); ++k) {
        climbing[count] = k;
        count += paths[k].length > depth ? 1 : 0;
      }
      levels_[depth].specialized([&](const WaveletLevel& level) RANGEMAJ_INLINE {
        for (const std::size_t k : std::span(climbing).first(count)) {
          group[k].position = level.up(isa, paths[k][depth], level.inside(group[k].position));
        }
      });
    }
  });
}

void HuffmanTree::to_leaves(std::uint64_t i, std::span<std::uint64_t> out) const {
  static constexpr std::uint64_t kAhead = 16;
  NodePlaces& places = thread_scratch<NodePlaces>();
  if (levels_.empty()) std::ranges::fill(out, i);
  places.parents.assign(1, i);
  for (unsigned depth = 0; depth < levels_.size(); ++depth) {
    const std::uint64_t inner = tiers_[depth].inner;
    if (places.children.size() < inner * kMaxArity) places.children.resize(inner * kMaxArity);
    const std::uint64_t* parents = places.parents.data();
    std::uint64_t* children = places.children.data();
    dispatch([&](auto isa) RANGEMAJ_INLINE {
      levels_[depth].specialized([=](const WaveletLevel& level) RANGEMAJ_INLINE {
        for (std::uint64_t node = 0; node < inner; ++node) {
          if (node + kAhead < inner) level.prefetch(parents[node + kAhead]);
          level.require_range(0, parents[node]);
          const PerDigit below = level.down_all(isa, parents[node]);
          for (Digit digit = 0; digit < kMaxArity; ++digit)
            children[digit * inner + node] = below[digit];
        }
      });
    });
    const Tier& below = tiers_[depth + 1];
    places.parents.assign(children, children + below.inner);
    std::copy_n(children + below.inner, below.leaves, out.begin() + below.first_code);
  }
}

}  // namespace rangemaj::detail
