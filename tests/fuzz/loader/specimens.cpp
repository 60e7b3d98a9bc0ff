// Builds the specimens, and alters a file at random.
#include "tests/fuzz/loader/specimens.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <cstring>

#include "tests/support/arrays.hpp"

namespace rangemaj::test {
namespace {

// Stretches of every kind of input, so that one file has both dense and sparse parts.
Array patchwork(std::uint64_t size, std::uint64_t k) {
  const std::vector<NamedArray> parts = assorted_arrays(size, k, 1);
  Array array(size);
  for (std::uint64_t i = 0; i < size; ++i) array[i] = parts[i * parts.size() / size].array[i];
  return array;
}

// One element in `step` follows Zipf's law, and the others occur once. The compact encoding gives
// the first kind tiers of slots, and marks them if they are few.
Array skewed(std::uint64_t size, std::uint64_t step) {
  std::mt19937_64 random(step);
  Array array(size);
  for (std::uint64_t i = 0; i < size; ++i) {
    array[i] = random() % step == 0 ? random() % (1U << random() % 9) : 1'000 + i;
  }
  return array;
}

Array folded(Array array, std::uint32_t symbols) {
  for (std::uint32_t& symbol : array) symbol %= symbols;
  return array;
}

FileBytes file_of(const Index& index) {
  const std::vector<std::byte> bytes = index.to_bytes();
  return {bytes.begin(), bytes.end()};
}

// Time moves on after one element in `run`, at gaps of every scale.
Times times_in_runs(std::uint64_t size, std::uint64_t run) {
  std::mt19937_64 random(run);
  std::vector<std::int64_t> seconds(size);
  for (std::uint64_t i = 1; i < size; ++i) {
    seconds[i] = seconds[i - 1] + (random() % run == 0 ? 1 + random() % (1 << random() % 12) : 0);
  }
  return {seconds, std::chrono::seconds(1)};
}

std::uint64_t altered(std::uint64_t word, std::mt19937_64& random) {
  const unsigned bit = random() % 64;
  const std::array<std::uint64_t, 8> choices = {word ^ std::uint64_t{1} << bit,
                                                word ^ random() % 256 << bit / 8 * 8,
                                                word ^ random() % 256,
                                                word + 1,
                                                word - 1,
                                                random() >> bit,
                                                0,
                                                ~std::uint64_t{0} >> bit / 32 * bit};
  return choices[random() % choices.size()];
}

}  // namespace

std::vector<Specimen> specimens(const IndexKind& kind) {
  std::vector<Specimen> all;
  const auto add = [&](const char* name, const auto& input, std::uint64_t k, ValueStore store) {
    all.push_back({kind.name + '-' + name, file_of(Index(input, {1, k}, {kind.encoding, store}))});
  };
  // The compact encoding is smaller, and samples its counts in long arrays only.
  const std::uint64_t n = std::holds_alternative<CompactOptions>(kind.encoding) ? 40'000 : 2'500;
  add("empty", Array(), 2, ValueStore::packed);
  add("constant", Array(n), 4, ValueStore::entropy_coded);
  add("two-symbols", folded(patchwork(n, 2), 2), 2, ValueStore::none);
  add("few-symbols", folded(patchwork(n, 8), 7), 16, ValueStore::none);
  add("half", patchwork(n, 2), 2, ValueStore::none);
  add("eighth", patchwork(n, 8), 8, ValueStore::none);
  add("fortieth", patchwork(n, 40), 40, ValueStore::none);
  add("small-tau", patchwork(n / 2, 300), 300, ValueStore::none);
  add("skewed", skewed(n, 1), 128, ValueStore::none);
  add("mostly-distinct", skewed(n, 5), 128, ValueStore::none);

  std::vector<std::int64_t> integers;
  std::vector<std::string> strings;
  for (const std::int64_t symbol : folded(patchwork(400, 3), 30)) {
    integers.push_back(-symbol * 1'000'003);
    strings.push_back(std::to_string(symbol));
  }
  add("packed-integers", integers, 3, ValueStore::packed);
  add("coded-integers", integers, 3, ValueStore::entropy_coded);
  add("packed-strings", strings, 3, ValueStore::packed);
  add("coded-strings", strings, 3, ValueStore::entropy_coded);
  add("tree-strings", strings, 3, ValueStore::tree);
  add("tree-deep", skewed(n / 4, 2), 3, ValueStore::tree);
  add("named", folded(skewed(n / 2, 1), 40), 100, ValueStore::packed);
  add("tree-ties", folded(skewed(n / 4, n), 300), 3, ValueStore::tree);
  for (const std::uint64_t run : {1, 20}) {
    const IndexOptions options{.encoding = kind.encoding, .times = times_in_runs(1'500, run)};
    all.push_back({kind.name + "-times-" + std::to_string(run),
                   file_of(Index(Array(1'500), {1, 2}, options))});
  }
  return all;
}

void alter(std::span<std::byte> archive, std::mt19937_64& random) {
  const std::size_t words = archive.size() / 8;
  for (unsigned changes = 1 + random() % 4; changes > 0; --changes) {
    // One word is seldom on a query's path in a long array, so some changes are runs.
    const std::size_t first = random() % words;
    const std::size_t end = std::min(words, first + 1 + (random() % 4 == 0 ? random() % 16 : 0));
    for (std::size_t i = first; i < end; ++i) {
      std::uint64_t word = 0;
      std::memcpy(&word, &archive[8 * i], sizeof word);
      word = altered(word, random);
      std::memcpy(&archive[8 * i], &word, sizeof word);
    }
  }
}

std::uint64_t seed_of_this_round() {
  return GTEST_FLAG_GET(shuffle) ? testing::UnitTest::GetInstance()->random_seed() : 0;
}

}  // namespace rangemaj::test
