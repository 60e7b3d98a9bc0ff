// Our bit vectors at every setting, beside sdsl's: space, access, rank and select.
//
// A query has a uniform position, one or zero. Before and after its timing, every structure is held
// to the answers of a search in the sorted positions, which start with those at the edges.
#include <algorithm>
#include <cmath>
#include <map>
#include <memory>
#include <string>

#include "bench/experiments/bits/contender.hpp"
#include "bench/experiments/bits/edges.hpp"
#include "bench/harness/experiment.hpp"
#include "succinct/bit_vector.hpp"
#include "succinct/elias_fano_bit_vector.hpp"
#include "succinct/patrascu_bit_vector.hpp"
#include "succinct/rrr_select_vector.hpp"
#include "workloads/synthetic.hpp"

namespace rangemaj::bench {
namespace {

using bits::Bits;
using bits::Contender;
using bits::Query;
using synthetic::Random;

constexpr std::size_t kChecked = 1'024;

// Appends `length` bits, each of which is set once in `gap` times.
void append(Bits& bits, std::uint64_t length, std::uint64_t gap, Random& random) {
  for (const std::uint64_t end = bits.length + length; bits.length < end; ++bits.length) {
    if (random.below(gap) == 0) bits.ones.push_back(bits.length);
  }
}

// Stretches at density 1/2 of up to n/2^10 bits, and empty ones of up to n/2^6, in turn. Their
// lengths are log-uniform.
Bits clustered(std::uint64_t n, Random& random) {
  Bits bits;
  while (bits.length < n) {
    append(bits, std::min(n - bits.length, random.log_uniform(16, n >> 10)), 2, random);
    bits.length = std::min(n, bits.length + random.log_uniform(16, n >> 6));
  }
  return bits;
}

// Density 1/1000 in the first half, and 1/2 in the second.
Bits half_sparse(std::uint64_t n, Random& random) {
  Bits bits;
  append(bits, n / 2, 1'000, random);
  append(bits, n / 2, 2, random);
  return bits;
}

double lg_binomial(double n, double m) {
  return (std::lgamma(n + 1) - std::lgamma(m + 1) - std::lgamma(n - m + 1)) / std::log(2.0);
}

struct Workload {
  std::vector<Query> queries;
  std::map<std::string_view, std::vector<std::uint64_t>> answers;  // of the first kChecked
};

// The position of zero number j.
std::uint64_t plain_select0(const Bits& bits, std::uint64_t j) {
  const auto is_before = [&](const std::uint64_t& one) {
    return one - (&one - bits.ones.data()) <= j;
  };
  return j + (std::ranges::partition_point(bits.ones, is_before) - bits.ones.begin());
}

Workload make_workload(const Bits& bits, std::size_t pool, Random random) {
  const auto arguments = [&](std::uint32_t bound) {
    std::vector<std::uint32_t> all = edges_below(bound);
    while (all.size() < pool) all.push_back(random.below(bound));
    return all;
  };
  const auto positions = arguments(bits.length);
  const auto prefixes = arguments(bits.length + 1);
  const auto ones = arguments(bits.ones.size());
  const auto zeros = arguments(bits.length - bits.ones.size());
  Workload workload;
  for (std::size_t i = 0; i < pool; ++i) {
    workload.queries.push_back({positions[i], prefixes[i], ones[i], zeros[i]});
    if (i >= kChecked) continue;
    workload.answers["access"].push_back(std::ranges::binary_search(bits.ones, positions[i]) ? 1
                                                                                             : 0);
    workload.answers["rank"].push_back(std::ranges::lower_bound(bits.ones, prefixes[i]) -
                                       bits.ones.begin());
    workload.answers["select"].push_back(bits.ones[ones[i]]);
    workload.answers["select0"].push_back(plain_select0(bits, zeros[i]));
  }
  return workload;
}

// The calls that no plot follows through the settings are measured at the default one alone.
template <class Vector>
Contender ours(const Bits& bits, const Labels& labels, bool is_default, auto... setting) {
  const auto vector = std::make_shared<const Vector>(bits.ones, bits.length, setting...);
  Contender contender{labels, vector->size_in_bytes(), 0, {}};
  if constexpr (sizeof...(setting) > 0) {
    contender.shared_table_bytes =
        Vector::shared_table_bytes(bits.length, bits.ones.size(), setting...);
  }
  auto& operations = contender.operations;
  operations.emplace_back("select", [vector](Query q) { return vector->select(q.one); });
  if (is_default || std::is_same_v<Vector, PatrascuBitVector>) {
    operations.emplace_back("rank", [vector](Query q) { return vector->rank(q.prefix); });
  }
  if (is_default) {
    operations.emplace_back("access", [vector](Query q) { return vector->access(q.position); });
    operations.emplace_back("select0", [vector](Query q) { return vector->select0(q.zero); });
  }
  return contender;
}

// The default setting and the smallest are labelled as such.
template <class Vector>
void add_settings(std::vector<Contender>& contenders, const Bits& bits, const Labels& labels,
                  unsigned fastest, unsigned usual, unsigned smallest) {
  for (unsigned setting = fastest; setting <= smallest; ++setting) {
    Labels named = labels;
    if (setting == usual) named = labels.with("role", "default");
    if (setting == smallest) named = labels.with("role", "smallest");
    contenders.push_back(
        ours<Vector>(bits, named.with("setting", setting), setting == usual, setting));
  }
}

std::vector<Contender> plain_vectors(const Bits& bits, const Labels& labels) {
  std::vector<Contender> contenders{
      ours<BitVector>(bits, labels.with("method", "BitVector"), true)};
#if RANGEMAJ_HAVE_SDSL
  contenders.push_back(bits::sdsl_plain_vector(bits, labels));
#endif
  return contenders;
}

std::vector<Contender> compressed_vectors(const Bits& bits, const Labels& labels) {
  std::vector<Contender> contenders;
#if RANGEMAJ_HAVE_SDSL
  contenders = bits::sdsl_vectors(bits, labels);
#endif
  contenders.push_back(
      ours<EliasFanoBitVector>(bits, labels.with("method", "EliasFanoBitVector"), true));
  add_settings<PatrascuBitVector>(contenders, bits, labels.with("method", "PatrascuBitVector"),
                                  PatrascuBitVector::kMinDepth, PatrascuBitVector::kDefaultDepth,
                                  PatrascuBitVector::kMaxDepth);
  add_settings<RrrSelectVector>(contenders, bits, labels.with("method", "RrrSelectVector"), 0,
                                RrrSelectVector::kDefaultCompression,
                                RrrSelectVector::kMaxCompression);
  return contenders;
}

void compare(Experiment& experiment, std::string_view name, const Bits& bits, auto contenders_for) {
  const Labels labels{{"workload", name}, {"n", bits.length}};
  Experiment::progress(labels);
  const double bound = lg_binomial(bits.length, bits.ones.size());
  experiment.record(labels, "density", "ones/bit", 1.0 * bits.ones.size() / bits.length);
  const std::vector<Contender> contenders = contenders_for(bits, labels);
  for (const Contender& each : contenders) {
    experiment.record(each.labels, "space", "bits/bit", 8.0 * each.bytes / bits.length);
    experiment.record(each.labels, "redundancy", "bits/bit",
                      (8.0 * each.bytes - bound) / bits.length);
    experiment.record(each.labels, "shared_tables", "bytes", 1.0 * each.shared_table_bytes);
  }

  const std::size_t pool = experiment.pick(1 << 8, 1 << 18, 1 << 20);
  const Workload workload = make_workload(bits, pool, Random(experiment.seed() + 1));
  for (const auto& [name_of_operation, answers] : workload.answers) {
    Race<Query> race(workload.queries, answers, experiment.pick(20e-6, 2e-3, 6e-3));
    for (const Contender& each : contenders) {
      for (const Operation<Query>& operation : each.operations) {
        if (operation.name != name_of_operation) continue;
        race.enter(each.labels.with("operation", operation.name), operation);
      }
    }
    race.run(experiment);
  }
}

}  // namespace

std::string_view question() {
  return "How do the bit vectors trade redundancy for time, and how do they compare with sdsl's?";
}

void run(Experiment& experiment) {
  Random random(experiment.seed());
  const auto compare_on = [&](std::uint64_t n,
                              std::initializer_list<std::pair<const char*, int>> densities,
                              auto contenders_for) {
    for (const auto& [density, gap] : densities) {
      Bits bits;
      append(bits, n, gap, random);
      compare(experiment, std::string("density ") + density, bits, contenders_for);
    }
    compare(experiment, "clustered", clustered(n, random), contenders_for);
    compare(experiment, "half-sparse", half_sparse(n, random), contenders_for);
  };
  const std::uint64_t n = experiment.pick(1 << 16, 1 << 24, 1 << 26);
  compare_on(n, {{"0.5", 2}, {"0.1", 10}, {"0.01", 100}, {"0.001", 1'000}}, compressed_vectors);
  // These are quick to build. Near 0.003, sdsl lists all positions and BitVector does not.
  compare_on(2 * n, {{"0.5", 2}, {"0.1", 10}, {"0.01", 100}, {"0.003", 333}, {"0.001", 1'000}},
             plain_vectors);
}

}  // namespace rangemaj::bench
