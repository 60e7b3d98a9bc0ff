// The paper's two encodings and the presets of its theorem. Each takes all the options of its
// struct, and `vectors`, which puts another bit vector in the place of both of the paper's.
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

#include "bench/harness/registry.hpp"
#include "bench/methods/over_vectors.hpp"
#include "majority/intermediate_encoding.hpp"
#include "majority/optimal_encoding.hpp"
#include "succinct/bit_vector.hpp"
#include "succinct/elias_fano_bit_vector.hpp"

namespace rangemaj::bench {
namespace {

using Words = std::vector<std::string>;

// Calls visit(name, member, words) for each option but Z, with the words of its values in order.
template <class Options>
void for_each_option(Options& options, const auto& visit) {
  const Words off_or_on = {"off", "on"};
  visit("candidates", options.candidates, Words{"frequent", "exact"});
  visit("top_down_pruning", options.top_down_pruning, off_or_on);
  visit("asymptotic", options.asymptotic, off_or_on);
  if constexpr (std::is_same_v<Options, OptimalOptions>) {
    visit("strategy", options.strategy,
          Words{"automatic", "rank_reduced", "lookup_table", "renamed"});
    visit("verification", options.verification, Words{"automatic", "per_candidate", "grouped"});
    visit("fixed_superblocks", options.fixed_superblocks, off_or_on);
    visit("bottom_up_pruning", options.bottom_up_pruning, off_or_on);
    visit("quick_selects", options.quick_selects, off_or_on);
  }
}

// An option that is 0, or "preset", stays as the preset has it.
template <class Options>
Options changed(Options preset, const Build& build) {
  for_each_option(preset, [&]<class Member>(const char* name, Member& member, const Words&) {
    if (const std::uint64_t value = build.options.at(name)) member = static_cast<Member>(value - 1);
  });
  if constexpr (std::is_same_v<Options, OptimalOptions>) {
    if (const std::uint64_t z = build.options.at("z")) preset.z = z;
  }
  return preset;
}

template <class Encoding, template <class> class Over>
std::unique_ptr<Method> over_vectors(const Build& build, const auto& preset) {
  const auto options = changed(preset, build);
  const std::uint64_t vectors = build.options.at("vectors");
  if (vectors == 0) return make_method<Encoding>(build.symbols, build.tau, options);
  if (vectors == 1) return make_method<Over<EliasFanoBitVector>>(build.symbols, build.tau, options);
  return make_method<Over<BitVector>>(build.symbols, build.tau, options);
}

OptimalOptions defaults(std::uint64_t /*size*/, Threshold /*tau*/) { return {}; }

template <auto Preset>
std::unique_ptr<Method> optimal(const Build& build) {
  return over_vectors<OptimalEncoding, OptimalOver>(build, Preset(build.symbols.size(), build.tau));
}

std::unique_ptr<Method> intermediate(const Build& build) {
  return over_vectors<IntermediateEncoding, IntermediateOver>(build, IntermediateOptions{});
}

template <class Options>
Registration encoding(const char* name, const char* label, MethodEntry::Builder build) {
  MethodEntry entry{.name = name,
                    .label = label,
                    .keeps_array = false,
                    .options = {{"vectors", 0}},
                    .build = build,
                    .words = {{"vectors", {"paper", "elias_fano", "plain"}}}};
  if (std::is_same_v<Options, OptimalOptions>) entry.options["z"] = 0;
  Options any;
  for_each_option(any, [&](const char* option, const auto& /*member*/, Words words) {
    words.insert(words.begin(), "preset");
    entry.options[option] = 0;
    entry.words[option] = std::move(words);
  });
  return Registration(std::move(entry));
}

const Registration kEncodings[] = {
    encoding<OptimalOptions>("optimal", "optimal", optimal<defaults>),
    encoding<OptimalOptions>("optimal_paper", "optimal, preset paper",
                             optimal<OptimalOptions::paper>),
    encoding<OptimalOptions>("optimal_bounded", "optimal, preset bounded",
                             optimal<OptimalOptions::bounded>),
    encoding<IntermediateOptions>("intermediate", "intermediate", intermediate),
};

}  // namespace
}  // namespace rangemaj::bench
