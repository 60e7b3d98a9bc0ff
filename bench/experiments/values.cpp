// The three stores of an index's values beside the empirical entropies, on the real workloads and
// on their characters. Symbols are numbered as an index numbers them, and its dictionary, which is
// the same for all of them, is left out.
#include <algorithm>
#include <array>
#include <cmath>
#include <functional>
#include <string>
#include <vector>

#include "bench/harness/workloads.hpp"
#include "succinct/detail/wavelet/huffman/tree.hpp"
#include "succinct/ferragina_venturini_array.hpp"

namespace rangemaj::bench {
namespace {

constexpr unsigned kHighestOrder = 2;
constexpr std::size_t kAccesses = std::size_t{1} << 20;

// The symbol at a position and then those after it. Past the end stand ones that occur nowhere.
using Gram = std::array<std::uint32_t, kHighestOrder + 1>;
constexpr std::uint32_t kPastTheEnd = ~std::uint32_t{0};

std::vector<Gram> sorted_grams(const Sequence& symbols) {
  std::vector<Gram> grams(symbols.size());
  for (std::size_t i = 0; i < symbols.size(); ++i) {
    for (unsigned j = 0; j <= kHighestOrder; ++j) {
      grams[i][j] = i + j < symbols.size() ? symbols[i + j] : kPastTheEnd;
    }
  }
  std::sort(grams.begin(), grams.end());
  return grams;
}

// Σ c·lg c over the counts of the distinct prefixes of `length`, among the grams whose symbol
// number `order` exists.
double sum_c_lg_c(const std::vector<Gram>& grams, unsigned length, unsigned order) {
  double sum = 0;
  double count = 0;
  for (std::size_t i = 0; i < grams.size(); ++i) {
    count += grams[i][order] != kPastTheEnd ? 1 : 0;
    const auto* prefix = grams[i].data();
    if (i + 1 < grams.size() && std::equal(prefix, prefix + length, grams[i + 1].data())) continue;
    if (count > 0) sum += count * std::log2(count);
    count = 0;
  }
  return sum;
}

// H_k, in bits for each symbol.
double entropy(const std::vector<Gram>& grams, unsigned order) {
  return (sum_c_lg_c(grams, order, order) - sum_c_lg_c(grams, order + 1, order)) / grams.size();
}

// The first `longest` characters of a text, with one space after each word.
Workload characters_of(const Workload& words, std::size_t longest) {
  Workload characters{words.name + " characters", words.kind, {}};
  std::array<std::uint32_t, 256> numbers{};  // from 1
  std::uint32_t distinct = 0;
  for (const std::uint32_t word : words.symbols) {
    for (const unsigned char character : words.text_of(word) + ' ') {
      if (characters.symbols.size() == longest) return characters;
      if (numbers[character] == 0) numbers[character] = ++distinct;
      characters.symbols.push_back(numbers[character] - 1);
    }
  }
  return characters;
}

template <class Dictionary = std::identity>
void measure_store(Experiment& experiment, const Labels& labels, const Sequence& symbols,
                   const auto& store, const auto& access, const Dictionary& symbol_of = {}) {
  const auto check = [&](std::size_t step) {
    for (std::size_t i = 0; i < symbols.size(); i += step) {
      const std::uint64_t read = symbol_of(access(i));
      if (read == symbols[i]) continue;
      throw WrongAnswer(labels, "position " + std::to_string(i) + " holds " +
                                    std::to_string(symbols[i]) + ", and the store gave " +
                                    std::to_string(read));
    }
  };
  check(1);
  const double bits = 8.0 * detail::space_of("store", store).bytes;
  experiment.record(labels, "space", "bits per element", bits / symbols.size());

  synthetic::Random random(experiment.seed());
  std::vector<std::uint64_t> positions(kAccesses);
  for (std::uint64_t& position : positions) position = random.below(symbols.size());
  const auto timed = [&](std::size_t i) { return access(positions[i]); };
  experiment.record(labels, "access", "ns", experiment.timer().each(kAccesses, timed));
  check(97);
}

void measure(Experiment& experiment, const Workload& workload) {
  const Labels labels = workload.labels();
  const Sequence& symbols = workload.symbols;
  Experiment::progress(labels);

  const auto packed = detail::PackedArray::of(symbols);
  measure_store(experiment, labels.with("method", "packed"), symbols, packed,
                [&](std::uint64_t i) { return packed[i]; });

  const Labels coded_labels = labels.with("method", "entropy-coded");
  const FerraginaVenturiniArray coded(symbols);
  measure_store(experiment, coded_labels, symbols, coded,
                [&](std::uint64_t i) { return coded.access(i); });
  experiment.record(coded_labels, "block length", "symbols", coded.block_length());
  for (const Space& part : coded.space().parts) {
    experiment.record(coded_labels.with("part", part.name), "part", "bits per element",
                      8.0 * part.bytes / symbols.size());
  }
  Samples build = time_calls(experiment.pick(1, 1, 3), [&] { FerraginaVenturiniArray{symbols}; });
  for (double& seconds : build) seconds *= 1e9 / symbols.size();
  experiment.record(coded_labels, "build", "ns per element", build);

  const auto counts = detail::count_symbols(symbols, std::ranges::max(symbols) + 1);
  const auto shape = detail::HuffmanShape::smallest(counts);
  const detail::HuffmanTree tree(symbols, counts, shape);
  measure_store(
      experiment, labels.with("method", "tree"), symbols, tree,
      [&](std::uint64_t i) { return tree.code_at(i); },
      [&](std::uint64_t code) { return shape.symbols[code]; });

  const std::vector<Gram> grams = sorted_grams(symbols);
  for (unsigned order = 0; order <= kHighestOrder; ++order) {
    experiment.record(labels.with("order", order), "entropy", "bits per element",
                      entropy(grams, order));
  }
}

}  // namespace

std::string_view question() {
  return "How close do the stored values come to their empirical entropy, tables included, and "
         "what does an access cost?";
}

void run(Experiment& experiment) {
  const auto longest = experiment.pick<std::size_t>(1 << 12, 1 << 23, 1 << 25);
  for (const Workload& workload : real_workloads(experiment, longest)) {
    measure(experiment, workload);
    if (workload.kind == "text") measure(experiment, characters_of(workload, longest));
  }
  measure(experiment, zipf_workload(experiment, std::min<std::size_t>(longest, 1 << 22)));
}

}  // namespace rangemaj::bench
