// The library's three encodings, with the compact one's tunings and the presets of the theorem.
#include "bench/harness/registry.hpp"
#include "majority/compact_encoding.hpp"
#include "majority/intermediate_encoding.hpp"
#include "majority/optimal_encoding.hpp"

namespace rangemaj::bench {
namespace {

template <class Encoding>
std::unique_ptr<Method> with_defaults(const Build& build) {
  return make_method<Encoding>(build.symbols, build.tau);
}

template <Tuning Chosen>
std::unique_ptr<Method> compact(const Build& build) {
  return make_method<CompactEncoding>(build.symbols, build.tau, CompactOptions{1, Chosen});
}

template <auto Preset>
std::unique_ptr<Method> theorem(const Build& build) {
  return make_method<OptimalEncoding>(build.symbols, build.tau,
                                      Preset(build.symbols.size(), build.tau));
}

Registration encoding(const char* name, const char* label, MethodEntry::Builder build) {
  return Registration({.name = name, .label = label, .keeps_array = false, .build = build});
}

const Registration kEncodings[] = {
    encoding("compact", "compact", compact<Tuning::balanced>),
    encoding("compact_small", "compact, tuned for size", compact<Tuning::small>),
    encoding("compact_fast", "compact, tuned for speed", compact<Tuning::fast>),
    encoding("optimal", "optimal", with_defaults<OptimalEncoding>),
    encoding("optimal_paper", "optimal, preset paper", theorem<OptimalOptions::paper>),
    encoding("optimal_bounded", "optimal, preset bounded", theorem<OptimalOptions::bounded>),
    encoding("intermediate", "intermediate", with_defaults<IntermediateEncoding>),
};

}  // namespace
}  // namespace rangemaj::bench
