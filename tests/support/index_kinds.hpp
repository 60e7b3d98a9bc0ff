// The options that pick each variant, each tuning, and each of the paths that a query can take.
#pragma once

#include <ostream>
#include <string>
#include <vector>

#include "majority/index.hpp"

namespace rangemaj::test {

struct IndexKind {
  std::string name;
  decltype(IndexOptions::encoding) encoding;
};

inline std::ostream& operator<<(std::ostream& out, const IndexKind& kind) {
  return out << kind.name;
}

inline std::vector<IndexKind> index_kinds() {
  constexpr auto kEach = Verification::per_candidate;
  constexpr auto kGrouped = Verification::grouped;
  const auto papers = [](Verification verification) {
    OptimalOptions options = OptimalOptions::paper(1 << 20, {1, 8});
    options.verification = verification;
    return options;
  };
  return {
      {"small", CompactOptions{.tuning = Tuning::small}},
      {"balanced", CompactOptions{.tuning = Tuning::balanced}},
      {"fast", CompactOptions{.tuning = Tuning::fast}},
      {"optimal", OptimalOptions{.verification = kEach}},
      {"grouped", OptimalOptions{.verification = kGrouped}},
      {"table", OptimalOptions{.z = 8, .strategy = MicroStrategy::lookup_table}},
      {"fixed", OptimalOptions{.z = 4, .verification = kEach, .fixed_superblocks = true}},
      {"unpruned", OptimalOptions{.top_down_pruning = false, .bottom_up_pruning = false}},
      {"paper_optimal", papers(kEach)},
      {"paper_grouped", papers(kGrouped)},
      {"bounded", OptimalOptions::bounded(1 << 10, {1, 8})},
      {"intermediate", IntermediateOptions{}},
      {"unpruned_intermediate", IntermediateOptions{.top_down_pruning = false}},
      {"paper_intermediate", IntermediateOptions::paper()},
  };
}

}  // namespace rangemaj::test
