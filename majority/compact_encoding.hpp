// The compact encoding: by default up to about lg(1/τ) + 2.5 bits per element, and the fastest of
// the three.
//
// It is not in the paper. The array is recoloured with about 2/τ colours so that every range keeps
// its majorities. Short ranges count those colours, and long ones read samples of the few colours
// that can matter there. A tuning sets the bits for those samples. docs/compact-encoding.md has the
// proof and the worst-case bounds.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "majority/detail/compact/recoloured_array.hpp"
#include "majority/detail/compact/two_colours.hpp"
#include "majority/detail/encoding_base.hpp"
#include "majority/detail/file/compact_version_1.hpp"
#include "majority/tuning.hpp"
#include "succinct/symbols_view.hpp"

namespace rangemaj {

namespace detail {
class Router;
}

// How to build a CompactEncoding.
struct CompactOptions {
  unsigned threads = 0;  // for the build; 0 is one for each core. The result is the same for any.
  Tuning tuning = Tuning::balanced;  // how many bits to spend on speed
};

// The answers to a batch of ranges. Using one again saves its allocations.
class BatchAnswers {
 public:
  // The number of ranges.
  std::size_t size() const { return slices_.size(); }

  // The majorities of range number i, in no particular order. Requires i < size().
  std::span<const Majority> operator[](std::size_t i) const {
    return {majorities_.data() + slices_[i].begin, majorities_.data() + slices_[i].end};
  }

 private:
  friend class CompactEncoding;
  friend class Index;

  std::vector<Majority> majorities_;
  std::vector<Range> slices_;
};

// Finds the majorities of any range of an array, as positions and counts, without the array.
class CompactEncoding : public detail::EncodingBase<CompactEncoding> {
 public:
  // `symbols` is any range of integers. It is not kept. Expected linear time.
  CompactEncoding(const SymbolsView& symbols, Threshold tau, CompactOptions options = {});

  // The one that it was built with.
  Tuning tuning() const { return tuning_; }

  // Answers all of `ranges`, replacing `answers`. It is faster than a loop over query() on an
  // encoding that outgrows the cache, because it fetches ahead for the ranges to come.
  void query_batch(std::span<const Range> ranges, BatchAnswers& answers,
                   const QueryOptions& options = {}) const;

 private:
  friend EncodingBase;
  friend struct detail::Access;
  friend class detail::Router;
  friend class Index;

  static constexpr const char* kName = "compact";

  CompactEncoding() = default;

  bool rules_out(std::uint64_t begin, std::uint64_t end) const {
    return !two_colours_.in_use() && array_.ceilings.rule_out(begin, end);
  }
  void search(detail::Search& search) const;
  void prefetch(Range range, std::uint64_t min_count) const;

  static void members(auto& self, auto& visit) {
    visit("shape", self.shape_);
    if constexpr (requires { visit.version(); }) {
      if (visit.version() == 1) {
        self = detail::read_compact_version_1(visit, self.shape_);
        return;
      }
    }
    visit("tuning", self.tuning_);
    visit("two colours", self.two_colours_);
    visit("marks", self.array_.marks);
    visit("colours", self.array_.colours);
    visit("ceilings", self.array_.ceilings);
    visit("heavy counts", self.array_.heavy);
  }
  void validate() const;

  Tuning tuning_ = Tuning::balanced;
  detail::compact::TwoColours two_colours_;  // either this is in use, or the array
  detail::compact::RecolouredArray array_;
};

}  // namespace rangemaj
