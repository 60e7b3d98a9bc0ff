// The structures that a file can hold. Its header names one by its place in this list, so a new one
// goes last. Those of majority/ are only named here, which lets any program say what a file holds.
#pragma once

#include <array>
#include <cstdint>
#include <string_view>
#include <tuple>
#include <type_traits>

namespace rangemaj {

class BitVector;
class CompactEncoding;
class EliasFanoBitVector;
class FerraginaVenturiniArray;
class GroupedSequence;
class Index;
class IntermediateEncoding;
class IntVector;
class OptimalEncoding;
class OrderedWaveletTree;
class PatrascuBitVector;
class RrrSelectVector;
class Times;
class WaveletTree;

namespace detail {

template <class T>
struct Content {
  using Type = T;
  std::string_view name;
};

inline constexpr std::tuple kContents{
    Content<Index>{"Index"},
    Content<CompactEncoding>{"CompactEncoding"},
    Content<OptimalEncoding>{"OptimalEncoding"},
    Content<IntermediateEncoding>{"IntermediateEncoding"},
    Content<Times>{"Times"},
    Content<BitVector>{"BitVector"},
    Content<EliasFanoBitVector>{"EliasFanoBitVector"},
    Content<PatrascuBitVector>{"PatrascuBitVector"},
    Content<RrrSelectVector>{"RrrSelectVector"},
    Content<IntVector>{"IntVector"},
    Content<FerraginaVenturiniArray>{"FerraginaVenturiniArray"},
    Content<WaveletTree>{"WaveletTree"},
    Content<OrderedWaveletTree>{"OrderedWaveletTree"},
    Content<GroupedSequence>{"GroupedSequence"},
};

inline constexpr auto kContentNames =
    std::apply([](auto... each) { return std::array{each.name...}; }, kContents);

// The place of T in the list, or the list's length if it has none.
template <class T>
inline constexpr std::uint64_t kContentOf = std::apply(
    []<class... Each>(Content<Each>...) {
      std::uint64_t place = 0;
      for (const bool same : {std::is_same_v<T, Each>...}) {
        if (same) break;
        ++place;
      }
      return place;
    },
    kContents);

}  // namespace detail
}  // namespace rangemaj
