// The queries whose instructions bench/callgrind/run counts. Building is a step of its own, because
// it would be slow under Callgrind.
//
//   callgrind_queries build PRESET N K FILE   encodes random permutations of K symbols
//   callgrind_queries query FILE              prints the answers, the probes and the bytes
#include <algorithm>
#include <filesystem>
#include <fstream>
#include <iostream>
#include <memory>
#include <stdexcept>
#include <string>
#include <vector>

#include "majority/optimal_encoding.hpp"
#include "succinct/detail/common/archive.hpp"
#include "workloads/synthetic.hpp"

namespace rangemaj::bench {
namespace {

constexpr std::uint64_t kSeed = 1;
constexpr std::uint64_t kAnswers = 1 << 16;  // of all ranges together
constexpr std::uint64_t kFewestRanges = 16;

OptimalOptions options_of(const std::string& preset, std::uint64_t n, Threshold tau) {
  if (preset == "bounded") return OptimalOptions::bounded(n, tau);
  if (preset == "paper") return OptimalOptions::paper(n, tau);
  throw std::invalid_argument("the preset must be bounded or paper, not " + preset);
}

void build(const std::string& preset, std::uint64_t n, std::uint64_t k, const std::string& path) {
  const OptimalEncoding encoding(synthetic::permutations(n, k, kSeed), {1, k},
                                 options_of(preset, n, {1, k}));
  std::ofstream file;
  file.exceptions(std::ios::failbit | std::ios::badbit);
  file.open(path, std::ios::binary);
  detail::ArchiveWriter([&](std::span<const std::byte> part) {
    file.write(reinterpret_cast<const char*>(part.data()), part.size());
  }).write(encoding);
  file.close();
}

OptimalEncoding load(const std::string& path) {
  const auto bytes = std::make_shared<detail::Buffer<std::byte>>(std::filesystem::file_size(path));
  std::ifstream(path, std::ios::binary).read(reinterpret_cast<char*>(bytes->data()), bytes->size());
  return detail::ArchiveReader(bytes, *bytes).read<OptimalEncoding>();
}

// Ranges of two or more whole permutations, with log-uniform lengths. Each has k answers, and at
// least Z elements, which is too long for a micro-array.
std::vector<Range> whole_permutations(std::uint64_t n, std::uint64_t k, std::uint64_t z) {
  const std::uint64_t fewest = std::max<std::uint64_t>(z / k, 2);
  std::vector<Range> ranges = synthetic::log_uniform_ranges(
      n / k, fewest, n / k, std::max(kAnswers / k, kFewestRanges), kSeed);
  for (Range& range : ranges) range = {range.begin * k, range.end * k};
  return ranges;
}

// Callgrind counts inside this function alone, and finds it by its name.
[[gnu::noinline]] std::uint64_t counted_queries(const OptimalEncoding& encoding,
                                                const std::vector<Range>& ranges,
                                                std::vector<Majority>& out) {
  std::uint64_t answers = 0;
  for (const auto [begin, end] : ranges) {
    encoding.query(begin, end, out);
    answers += out.size();
  }
  return answers;
}

void query(const std::string& path) {
  const OptimalEncoding encoding = load(path);
  const std::uint64_t k = encoding.threshold().inverse();
  const std::vector<Range> ranges = whole_permutations(encoding.size(), k, encoding.options().z);
  std::uint64_t probes = 0;  // Counting them also warms the memory that queries work in.
  for (const auto [begin, end] : ranges) probes += encoding.probes(begin, end);
  std::vector<Majority> out(k);
  const std::uint64_t answers = counted_queries(encoding, ranges, out);
  if (answers != k * ranges.size()) throw std::runtime_error("a range did not have k answers");
  std::cout << answers << ' ' << probes << ' ' << encoding.size_in_bytes() << '\n';
}

void run(const std::vector<std::string>& words) {
  if (words.size() == 2 && words[0] == "query") return query(words[1]);
  if (words.size() == 5 && words[0] == "build") {
    return build(words[1], std::stoull(words[2]), std::stoull(words[3]), words[4]);
  }
  throw std::invalid_argument("the arguments are: build PRESET N K FILE, or query FILE");
}

}  // namespace
}  // namespace rangemaj::bench

int main(int argc, char** argv) {
  try {
    rangemaj::bench::run({argv + 1, argv + argc});
  } catch (const std::exception& error) {
    std::cerr << "error: " << error.what() << '\n';
    return 1;
  }
}
