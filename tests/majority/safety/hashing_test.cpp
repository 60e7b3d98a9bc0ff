// The tables' hashes have a secret, which keys cannot be chosen against and no index depends on.
#include <gtest/gtest.h>

#include <cstdlib>
#include <set>

#include "succinct/detail/common/word_hash.hpp"
#include "tests/support/arrays.hpp"
#include "tests/support/index_kinds.hpp"
#include "tests/support/round_trip.hpp"

namespace rangemaj::test {
namespace {

using detail::StringHash;
using detail::WordHash;

// Whether this test, run again in a new process, comes here with the same value.
void expect_in_another_process(const char* name, std::size_t value, bool same) {
  GTEST_FLAG_SET(death_test_style, "threadsafe");
  setenv(name, std::to_string(value).c_str(), /*replace=*/0);
  EXPECT_EXIT(std::_Exit(std::to_string(value) == std::getenv(name) ? 0 : 1),
              testing::ExitedWithCode(same ? 0 : 1), "");
  if (!testing::internal::InDeathTestChild()) unsetenv(name);
}

// The eight bytes to which libstdc++'s std::hash, a MurmurHash2, gives this value.
std::string with_standard_hash(std::uint64_t hash) {
  constexpr std::uint64_t kFactor = 0xC6A4A7935BD1E995;
  constexpr std::uint64_t kInverse = 0x5F7A0EA7E59B19BD;
  static_assert(kFactor * kInverse == 1);
  const auto mix = [](std::uint64_t word) { return word ^ word >> 47; };  // its own inverse
  const std::uint64_t state = mix(mix(hash) * kInverse) * kInverse;
  const std::uint64_t word = mix((state ^ 0xC70F6907 ^ 8 * kFactor) * kInverse) * kInverse;
  return {reinterpret_cast<const char*>(&word), sizeof word};
}

TEST(Hashing, DiffersFromRunToRun) {
  expect_in_another_process("WORD_HASH", WordHash()(1), false);
  expect_in_another_process("STRING_HASH", StringHash()("a"), false);
  expect_in_another_process("FIXED_HASH", WordHash::fixed()(1), true);
}

TEST(Hashing, SpreadsIntegersThatCollideWithoutTheSecret) {
  constexpr std::uint64_t kBuckets = 4'096;
  std::set<std::size_t> buckets;
  for (std::uint64_t key = 0, found = 0; found < 200; ++key) {
    if (WordHash::fixed()(key) % kBuckets != 0) continue;
    buckets.insert(WordHash()(key) % kBuckets);
    ++found;
  }
  EXPECT_GT(buckets.size(), 150U);
}

// A table doubles while over 8,192 keys share a bucket, so these would take all the memory.
TEST(Hashing, IndexesStringsThatCollideUnderTheStandardHash) {
  std::vector<std::string> keys(10'000);
  for (std::uint64_t i = 0; i < keys.size(); ++i) keys[i] = with_standard_hash(i << 40);
  if (std::hash<std::string>()(keys[1]) != 1ULL << 40) GTEST_SKIP() << "this is no libstdc++";
  EXPECT_EQ(Index(keys, {1, 2}).value<std::string>(9'999), keys.back());
}

TEST(Hashing, LeavesNoTraceInAnIndex) {
  std::string saved;
  const auto save = [&](const Index& index) {
    for (const std::byte byte : bytes_of(index)) saved += static_cast<char>(byte);
  };
  // Symbols so wide that every table of them is hashed.
  const auto widened = [](const Array& array) {
    std::vector<std::uint64_t> wide;
    for (const std::uint32_t symbol : array) wide.push_back(WordHash::fixed()(symbol));
    return wide;
  };
  for (const auto& [name, array] : assorted_arrays(1'500, 8, 1)) {
    std::vector<std::string> strings;
    for (const std::uint32_t symbol : array) strings.push_back(std::to_string(symbol));
    save(Index(strings, {1, 8}));
    for (const IndexKind& kind : index_kinds()) {
      save(Index(widened(array), {1, 8}, {kind.encoding, ValueStore::entropy_coded}));
    }
  }
  // Enough for a build on several threads, and for the values' blocks to be sampled.
  const Array large = assorted_arrays(300'000, 64, 1)[4].array;
  for (const Tuning tuning : {Tuning::small, Tuning::balanced, Tuning::fast}) {
    save(Index(widened(large), {1, 64}, {CompactOptions{.threads = 3, .tuning = tuning}}));
  }
  expect_in_another_process("SAVED_BYTES", std::hash<std::string>()(saved), true);
}

}  // namespace
}  // namespace rangemaj::test
