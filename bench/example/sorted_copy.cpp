// A worked example of a method: it sorts a copy of the range, in which a majority is a long run.
//
// To add your own, copy this file into bench/methods/ and give it another name below. Nothing else
// needs an edit: `experiments/race FILE --methods compact,NAME` builds, checks and plots it.
#include <algorithm>

#include "bench/harness/registry.hpp"

namespace rangemaj::bench {
namespace {

class SortedCopy {
 public:
  // An answer is a symbol with its count. Majority would be a leftmost position with its count.
  using Answer = SymbolCount;

  SortedCopy(std::span<const std::uint32_t> symbols, bool stable)
      : symbols_(symbols.begin(), symbols.end()), stable_(stable) {}

  // Replaces `out` with the symbols that the range has at least min_count times, in any order. It
  // may also return how many probes it took.
  void query(Range range, std::uint64_t min_count, std::vector<Answer>& out) {
    out.clear();
    copy_.assign(symbols_.begin() + range.begin, symbols_.begin() + range.end);
    stable_ ? std::stable_sort(copy_.begin(), copy_.end()) : std::sort(copy_.begin(), copy_.end());
    for (auto run = copy_.begin(); run != copy_.end();) {
      const auto next = std::upper_bound(run, copy_.end(), *run);
      const std::uint64_t count = next - run;
      if (count >= min_count) out.push_back({*run, count});
      run = next;
    }
  }

  // Everything that a query reads, but for scratch memory.
  std::uint64_t size_in_bytes() const { return std::span(symbols_).size_bytes(); }

 private:
  std::vector<std::uint32_t> symbols_;
  std::vector<std::uint32_t> copy_;
  bool stable_;
};

const Registration kSortedCopy({
    .name = "sorted_copy",
    .label = "sorted copy of the range",
    .keeps_array = true,
    .serves_any_tau = true,      // or else it is built again for each build.tau
    .options = {{"stable", 0}},  // the name sorted_copy:stable=1 sets it
    .build =
        [](const Build& build) {
          return make_method<SortedCopy>(build.symbols, build.options.at("stable") != 0);
        },
    .approximate = false,  // or else a race gives its rates of errors, and does not fail it
});

}  // namespace
}  // namespace rangemaj::bench
