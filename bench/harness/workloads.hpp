// The sequences that experiments run on: the user's texts and files, and seeded synthetic ones.
#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <limits>
#include <string>
#include <vector>

#include "bench/harness/experiment.hpp"
#include "workloads/synthetic.hpp"

namespace rangemaj::bench {

using synthetic::Sequence;

struct Workload {
  std::string name;  // of a file: its base name up to the first dot
  std::string kind;  // "text", "file", "large" or "synthetic"
  Sequence symbols;  // none is much larger than the length, so a table can be indexed by them
  std::function<std::string(std::uint32_t)> text_of = {};  // of a symbol, unless synthetic
  std::string format = {};                                 // as which a file was read
  std::vector<std::string> notes = {};                     // what a user should know of that

  // {"workload", name}, {"kind", kind} and {"n", length}.
  [[nodiscard]] Labels labels() const;
};

// The texts and then the files of the settings, each cut to its first `longest` symbols.
// Throws if one cannot be read or holds fewer than 16 symbols.
std::vector<Workload> real_workloads(
    const Experiment& experiment,
    std::uint64_t longest = std::numeric_limits<std::uint64_t>::max());

// One of the settings' large files.
Workload large_workload(const std::filesystem::path& path);

// The first n symbols of the first text, or Zipf's if there is no text.
Workload text_workload(const Experiment& experiment, std::uint64_t n);

// Zipf's law over min(n, 2^20) symbols.
Workload zipf_workload(const Experiment& experiment, std::uint64_t n);

// Those that are the same for every τ: Zipf, uniform, all distinct and bursts.
std::vector<Workload> plain_workloads(const Experiment& experiment, std::uint64_t n);

// Those in which every symbol is a candidate for τ = 1/k: permutations of k, uniform over k, and
// the lower bound's bad string if its padding takes at most half of n.
std::vector<Workload> dense_workloads(const Experiment& experiment, std::uint64_t n,
                                      std::uint64_t k);

// The 1/τ at which the methods are compared.
inline constexpr std::array<std::uint64_t, 3> kUsualKs = {2, 16, 256};

}  // namespace rangemaj::bench
