// The hashes for tables of a user's integers and strings.
//
// Strangers write the logs that we read, and keys that collide can be computed for any fixed hash.
// So these have a secret that each process draws anew. A table's order therefore changes from run
// to run, and must not reach an index's bytes.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

#include "succinct/detail/common/bits.hpp"

namespace rangemaj::detail {

class WordHash {
 public:
  // With this process's secret.
  WordHash();

  // The same function in every run: for choices that shape saved bytes. A table may use it only if
  // it bounds its probes.
  static constexpr WordHash fixed() { return {0, 0x9E3779B97F4A7C15}; }

  std::size_t operator()(std::uint64_t word) const {
    return fold(fold(word ^ mask_, factor_), 0xD6E8FEB86659FD93);
  }

 private:
  constexpr WordHash(std::uint64_t mask, std::uint64_t factor) : mask_(mask), factor_(factor) {}

  static std::uint64_t fold(std::uint64_t word, std::uint64_t factor) {
    const Uint128 product = Uint128{word} * factor;
    return static_cast<std::uint64_t>(product) ^ static_cast<std::uint64_t>(product >> 64);
  }

  std::uint64_t mask_;
  std::uint64_t factor_;
};

// XXH3 with a whole secret of its own. A secret seed is not enough, since some keys collide under
// every seed.
class StringHash {
 public:
  StringHash();

  [[gnu::pure]] std::size_t operator()(std::string_view text) const noexcept;

 private:
  const void* secret_;
};

}  // namespace rangemaj::detail
