// Reads and generates the sequences of workloads.hpp.
#include "bench/harness/workloads.hpp"

#include <algorithm>
#include <memory>
#include <stdexcept>
#include <utility>

#include "input/input.hpp"
#include "lowerbound/bad_string.hpp"

namespace rangemaj::bench {
namespace {

constexpr std::uint64_t kLargestAlphabet = std::uint64_t{1} << 20;
constexpr std::uint64_t kShortestWorkload = 16;

std::string stem_of(const std::filesystem::path& path) {
  const std::string file = path.filename().string();
  return file.substr(0, file.find('.', 1));
}

// A name for the file's workload that no other workload has, real or synthetic. Files such as
// dna.50MB and dna.100MB keep their whole names.
std::string name_for(const std::filesystem::path& path, const Settings& settings,
                     const std::vector<Workload>& others) {
  const auto is_namesake = [&](const std::filesystem::path& other) {
    return stem_of(other) == stem_of(path) && other.filename() != path.filename();
  };
  const bool has_namesake = std::ranges::any_of(settings.texts, is_namesake) ||
                            std::ranges::any_of(settings.files, is_namesake);
  const std::string stem = has_namesake ? path.filename().string() : stem_of(path);
  std::vector<std::string> taken = {"Zipf",      "uniform",           "all distinct",
                                    "bursts",    "permutations of k", "uniform over k",
                                    "bad string"};
  for (const Workload& other : others) taken.push_back(other.name);
  for (const auto& large : settings.large) taken.push_back(stem_of(large));
  std::string name = stem;
  for (int copy = 2; std::ranges::count(taken, name) > 0; ++copy) {
    name = stem + " (" + std::to_string(copy) + ")";
  }
  return name;
}

// Lines are the guess for any text. Unless they are all numbers, the user may have meant otherwise.
bool may_mean_bytes(const input::Sequence& read, const input::Options& options) {
  if (options.format || read.format != input::Format::lines) return false;
  for (std::size_t symbol = 0; symbol < read.dictionary.size(); ++symbol) {
    if (read.dictionary[symbol].find_first_not_of("-0123456789") != std::string::npos) return true;
  }
  return read.symbols.size() < kShortestWorkload;
}

Workload read_workload(const std::filesystem::path& path, std::string name, const char* kind,
                       const input::Options& options, std::uint64_t longest) {
  input::Sequence read = input::read(path.string(), options);
  const std::string advice =
      "each line is one element; for each byte pass --format u8, and for each word --format words";
  const bool needs_advice = may_mean_bytes(read, options);
  if (read.symbols.size() < kShortestWorkload) {
    throw std::runtime_error(
        path.string() + " is too short to measure on: read as " + read.description +
        ", it has n = " + std::to_string(read.symbols.size()) + ", and " +
        std::to_string(kShortestWorkload) + " are needed" + (needs_advice ? "; " + advice : ""));
  }
  if (needs_advice) read.notes.push_back(path.string() + ": " + advice);
  if (read.symbols.size() > longest) read.symbols.resize(longest);
  auto texts = std::make_shared<input::Dictionary>(std::move(read.dictionary));
  return {std::move(name),
          kind,
          std::move(read.symbols),
          [texts](std::uint32_t symbol) { return std::string((*texts)[symbol]); },
          std::move(read.description),
          std::move(read.notes)};
}

Workload synthetic_workload(std::string name, Sequence symbols) {
  return {std::move(name), "synthetic", std::move(symbols)};
}

}  // namespace

Labels Workload::labels() const {
  return {{"workload", name}, {"kind", kind}, {"n", symbols.size()}};
}

std::vector<Workload> real_workloads(const Experiment& experiment, std::uint64_t longest) {
  const Settings& settings = experiment.settings();
  std::vector<Workload> workloads;
  const auto add = [&](const std::filesystem::path& path, const char* kind,
                       const input::Options& options) {
    workloads.push_back(
        read_workload(path, name_for(path, settings, workloads), kind, options, longest));
  };
  input::Options file_options;
  if (!settings.column.empty()) file_options.column = settings.column;
  if (!settings.format.empty()) file_options.format = input::parse_format(settings.format);
  for (const auto& path : settings.texts) add(path, "text", {.format = input::Format::words});
  for (const auto& path : settings.files) add(path, "file", file_options);
  return workloads;
}

Workload large_workload(const std::filesystem::path& path) {
  return read_workload(path, stem_of(path), "large", {}, UINT64_MAX);
}

Workload text_workload(const Experiment& experiment, std::uint64_t n) {
  Settings first_text = experiment.settings();
  if (first_text.texts.empty()) return zipf_workload(experiment, n);
  first_text.texts.resize(1);
  first_text.files.clear();
  return std::move(real_workloads(Experiment(first_text), n).front());
}

Workload zipf_workload(const Experiment& experiment, std::uint64_t n) {
  const std::uint64_t sigma = std::min(n, kLargestAlphabet);
  return synthetic_workload("Zipf", synthetic::zipf(n, sigma, experiment.seed()));
}

std::vector<Workload> plain_workloads(const Experiment& experiment, std::uint64_t n) {
  const std::uint64_t sigma = std::min(n, kLargestAlphabet);
  return {zipf_workload(experiment, n),
          synthetic_workload("uniform", synthetic::uniform(n, sigma, experiment.seed())),
          synthetic_workload("all distinct", synthetic::distinct(n)),
          synthetic_workload("bursts", synthetic::bursts(n, sigma, experiment.seed()))};
}

std::vector<Workload> dense_workloads(const Experiment& experiment, std::uint64_t n,
                                      std::uint64_t k) {
  const std::uint64_t seed = experiment.seed();
  std::vector<Workload> workloads = {
      synthetic_workload("permutations of k", synthetic::permutations(n, k, seed)),
      synthetic_workload("uniform over k", synthetic::uniform(n, k, seed))};
  if (k > BadStringLayout::kMaxK) return workloads;
  const std::uint64_t padding = BadStringLayout(k, 0).padding_size();
  if (padding > n / 2) return workloads;
  const auto permutations = random_permutations(k, detail::ceil_div(n - padding, k), seed);
  workloads.push_back(synthetic_workload("bad string", bad_string(k, permutations)));
  return workloads;
}

}  // namespace rangemaj::bench
