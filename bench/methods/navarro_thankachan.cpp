// A reconstruction of the two encodings of Navarro and Thankachan, "Optimal Encodings for Range
// Majority Queries". For k = 1/τ, the first takes O(n lg k) bits and O(k lg n) probes. The faster
// one adds O(n lg lg n) bits, and takes O(k) probes.
//
// A symbol's segments are the maximal runs of the positions that lie in a range of which it is a
// majority. They are at most 2k times as long as its count. One of about k·2^l positions has level
// l, and O(k) of a level meet any position, so first fit lays a level on O(k) tracks. A track has a
// bitmap A of the positions that it covers, and a bitmap M with a bit for each of those, which is
// set where the segment's own symbol stands. No symbol is kept.
//
// A query tries tracks. If one segment covers the range, two ranks on M count its symbol. The first
// encoding tries each track of the levels that are long enough, and the faster one only those on a
// shortlist. docs/earlier-structures.md says where this may differ from the paper.
#include <optional>

#include "bench/harness/registry.hpp"
#include "bench/methods/navarro_thankachan/segments.hpp"
#include "bench/methods/navarro_thankachan/shortlists.hpp"
#include "majority/detail/encoding_base.hpp"
#include "majority/detail/paper/common/by_level.hpp"
#include "succinct/detail/arrays/elias_fano.hpp"
#include "succinct/patrascu_bit_vector.hpp"
#include "succinct/rrr_select_vector.hpp"

namespace rangemaj::bench {
namespace {

// The tracks of a level, one after another. A is kept as its runs.
struct Level {
  std::uint64_t tracks = 0;
  detail::EliasFano starts;  // of the segments, with n positions for each track
  RrrSelectVector offsets;   // of the segments in M, and of M's end
  PatrascuBitVector marks;   // M

  static void members(auto& self, auto& visit) {
    visit("tracks", self.tracks);
    visit("starts", self.starts);
    visit("offsets", self.offsets);
    visit("M", self.marks);
  }
};

Level store(std::span<const Segment> by_track, std::uint64_t n) {
  std::uint64_t covered = 0;
  std::uint64_t ones = 0;
  for (const Segment& segment : by_track) {
    covered += segment.end - segment.begin;
    ones += segment.positions.size();
  }
  RrrSelectVector::Builder offsets(covered + 1, by_track.size() + 1);
  PatrascuBitVector::Builder marks(covered, ones);
  std::uint64_t offset = 0;
  for (const auto& [begin, end, positions, track] : by_track) {
    offsets.push_back(offset);
    for (const std::uint32_t position : positions) marks.push_back(offset + position - begin);
    offset += end - begin;
  }
  offsets.push_back(offset);

  const auto start = [&](const Segment& segment) { return segment.track * n + segment.begin; };
  detail::EliasFano starts(by_track.size(), start(by_track.back()),
                           detail::EliasFano::kMostSampleShift,
                           [&, next = by_track.begin()]() mutable { return start(*next++); });
  return {by_track.back().track + 1, std::move(starts), std::move(offsets).finish(),
          std::move(marks).finish()};
}

class NavarroThankachan : public detail::EncodingBase<NavarroThankachan> {
 public:
  NavarroThankachan(const detail::Symbols& symbols, Threshold tau, bool is_faster)
      : EncodingBase(symbols.size(), tau) {
    const detail::paper::Occurrences occurrences(detail::paper::number_symbols(symbols));
    std::vector<std::vector<Segment>> segments = segments_by_level(occurrences, tau.inverse());
    for (unsigned level = 0; level < segments.size(); ++level) {
      if (segments[level].empty()) continue;
      lay_on_tracks(segments[level]);
      levels_.set(level, store(segments[level], size()));
    }
    if (is_faster) shortlists_.emplace(segments, size(), tau.inverse());
  }

 private:
  friend class detail::EncodingBase<NavarroThankachan>;
  friend struct detail::Access;

  static constexpr const char* kName = "Navarro and Thankachan";

  void search(detail::Search& search) const {
    if (shortlists_) {
      shortlists_->try_each(search, [&](unsigned level, std::uint64_t track) {
        return try_track(levels_[level], track, search);
      });
      return;
    }
    const unsigned lowest = level_of_length(search.length(), threshold().inverse());
    for (unsigned level = lowest; level < levels_.end(); ++level) {
      if (!levels_.has(level)) continue;
      for (std::uint64_t track = 0; track < levels_[level].tracks; ++track) {
        if (try_track(levels_[level], track, search)) return;
      }
    }
  }

  // A symbol's segments are disjoint, so none is reported twice. Says whether the search is over.
  bool try_track(const Level& level, std::uint64_t track, detail::Search& search) const {
    const std::uint64_t begin = track * size() + search.begin;
    ++search.probes;
    const std::uint64_t started = level.starts.rank(begin + 1);
    if (started == 0) return false;

    search.probes += 2;
    const auto [offset, next_offset] = level.offsets.select_pair(started - 1);
    if (next_offset - offset < search.length()) return false;

    // A segment of an earlier track ends before this track begins, so it fails here too.
    ++search.probes;
    const std::uint64_t from = offset + begin - level.starts[started - 1];
    if (from + search.length() > next_offset) return false;

    search.probes += 2;
    const auto [before, through] = level.marks.rank_pair(from, from + search.length());
    if (through - before < search.min_count) return false;
    if (search.is_decision()) return search.report(0, 0);
    ++search.probes;
    return search.report(search.begin + level.marks.next_one(from) - from, through - before);
  }

  static void members(auto& self, auto& visit) {
    visit("shape", self.shape_);
    visit("levels", self.levels_);
    if (self.shortlists_) visit("shortlists", *self.shortlists_);
  }

  detail::paper::ByLevel<Level> levels_;
  std::optional<Shortlists> shortlists_;
};

template <bool IsFaster>
std::unique_ptr<Method> build_encoding(const Build& build) {
  return make_method<NavarroThankachan>(build.symbols, build.tau, IsFaster);
}

const Registration kSmaller({
    .name = "navarro_thankachan",
    .label = "Navarro–Thankachan (reconstruction)",
    .keeps_array = false,
    .build = build_encoding<false>,
});

const Registration kFaster({
    .name = "navarro_thankachan_fast",
    .label = "Navarro–Thankachan, faster (reconstruction)",
    .keeps_array = false,
    .build = build_encoding<true>,
});

}  // namespace
}  // namespace rangemaj::bench
