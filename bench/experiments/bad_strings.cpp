// The lower bound at work: each encoding of a bad string gives its permutations back through
// decision queries alone, so it holds at least the bits that they carry.
#include "bench/harness/measure.hpp"
#include "bench/harness/methods.hpp"
#include "lowerbound/lowerbound.hpp"

namespace rangemaj::bench {
namespace {

void measure(Experiment& experiment, std::uint32_t k, std::uint64_t count) {
  const BadStringLayout layout(k, count);
  const Labels labels = {{"k", k}, {"n", layout.size()}, {"permutations", count}};
  Experiment::progress(labels);
  const std::vector<Permutation> hidden = random_permutations(k, count, experiment.seed());
  const std::vector<std::uint32_t> symbols = bad_string(k, hidden);
  const Methods methods = build_methods(encoding_names(), symbols, k);

  std::vector<Recovery> recoveries(methods.size());
  in_parallel(methods.size(), [&](std::size_t i) {
    recoveries[i] = recover_permutations(layout, [&](std::uint64_t begin, std::uint64_t end) {
      const Range range{begin, end};
      return methods[i].method->decide_each({&range, 1}, {1, k}) > 0;
    });
  });

  const Queries whole(symbols, k, {{0, symbols.size()}});  // It brings the edge ranges.
  for (std::size_t i = 0; i < methods.size(); ++i) {
    const Labels named = labels.with("method", methods[i].name);
    require(recoveries[i].permutations == hidden, named, "other permutations were recovered");
    whole.check(*methods[i].method, named);
    experiment.record(named, "stored", "bits", 8.0 * methods[i].method->size_in_bytes());
    experiment.record(named, "queries", "queries", recoveries[i].queries);
  }
  const LowerBounds bounds = lower_bounds(layout);
  experiment.record(labels, "recovered", "bits", bounds.information);
  experiment.record(labels, "closed_form", "bits", bounds.closed_form);
  experiment.record(labels, "navarro_thankachan", "bits", bounds.navarro_thankachan);
}

}  // namespace

std::string_view question() {
  return "How many bits can decision queries recover from an encoding of a bad string, beside the "
         "bits that it stores, and how many queries does that take?";
}

// The padding grows as k⁴ and the queries an element as k, which is what keeps k small.
void run(Experiment& experiment) {
  using Ks = std::vector<std::uint32_t>;
  const std::uint64_t permuted_elements = experiment.pick(1 << 7, 1 << 15, 1 << 17);
  for (const std::uint32_t k :
       experiment.pick(Ks{2, 3, 4}, Ks{2, 3, 4, 6, 8}, Ks{2, 3, 4, 6, 8, 12})) {
    measure(experiment, k, permuted_elements / k);
  }
}

}  // namespace rangemaj::bench
