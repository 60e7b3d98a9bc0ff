// An Index: the compact encoding with the values in a wavelet tree. It is asked for values and
// counts, as the other methods that keep the array are, and its size holds all that this reads.
#include "majority/index.hpp"

#include "bench/harness/registry.hpp"

namespace rangemaj::bench {
namespace {

class IndexOfValues {
 public:
  using Answer = ValueCount<std::uint32_t>;

  IndexOfValues(std::span<const std::uint32_t> symbols, Threshold tau, Tuning tuning)
      : index_(symbols, tau, {.encoding = CompactOptions{1, tuning}}) {}

  void query(Range range, std::uint64_t /*min_count*/, std::vector<Answer>& out) const {
    index_.frequent<std::uint32_t>(range.begin, range.end, out);
  }

  std::uint64_t size_in_bytes() const { return index_.size_in_bytes(); }

 private:
  Index index_;
};

Registration index_with(const char* name, const char* label, Tuning tuning) {
  return Registration({
      .name = name,
      .label = label,
      .keeps_array = true,
      .options = {{"tuning", static_cast<std::uint64_t>(tuning)}},
      .build =
          [](const Build& build) {
            return make_method<IndexOfValues>(build.symbols, build.tau,
                                              static_cast<Tuning>(build.options.at("tuning")));
          },
      .words = {{"tuning", {"small", "balanced", "fast"}}},
      .family = tuning == Tuning::balanced ? "" : "index",
  });
}

const Registration kIndexes[] = {
    index_with("index", "index", Tuning::balanced),
    index_with("index_small", "index, tuned for size", Tuning::small),
    index_with("index_fast", "index, tuned for speed", Tuning::fast),
};

}  // namespace
}  // namespace rangemaj::bench
