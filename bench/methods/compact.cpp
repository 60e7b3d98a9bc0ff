// The compact encoding. Its other two tunings have names of their own, so that a race of all the
// methods has them.
#include "bench/harness/registry.hpp"
#include "majority/compact_encoding.hpp"

namespace rangemaj::bench {
namespace {

Registration compact(const char* name, const char* label, Tuning tuning) {
  return Registration({
      .name = name,
      .label = label,
      .keeps_array = false,
      .options = {{"tuning", static_cast<std::uint64_t>(tuning)}},
      .build =
          [](const Build& build) {
            const CompactOptions options{1, static_cast<Tuning>(build.options.at("tuning"))};
            return make_method<CompactEncoding>(build.symbols, build.tau, options);
          },
      .words = {{"tuning", {"small", "balanced", "fast"}}},
      .family = tuning == Tuning::balanced ? "" : "compact",
  });
}

const Registration kCompact[] = {
    compact("compact", "compact", Tuning::balanced),
    compact("compact_small", "compact, tuned for size", Tuning::small),
    compact("compact_fast", "compact, tuned for speed", Tuning::fast),
};

}  // namespace
}  // namespace rangemaj::bench
