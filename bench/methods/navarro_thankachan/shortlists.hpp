// The tracks that a query of the faster encoding has to try: at most 3k, of the O(k lg n) in all.
//
// Each scale l cuts the array into blocks of k·2^l. A range of level l starts in some block, and
// ends within the two after it. The segment of each of its majorities covers that block's last
// position, and has 2^l occurrences in the three blocks. The block's shortlist names the tracks of
// all such segments.
//
// A scale keeps its lists as one Elias–Fano sequence. A name takes O(lg k + lg lg n) bits, and the
// scales have O(n) names together, as each has half as many blocks as the one before.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "bench/methods/navarro_thankachan/segments.hpp"
#include "majority/detail/encoding_base.hpp"
#include "majority/detail/paper/common/by_level.hpp"
#include "succinct/detail/arrays/elias_fano.hpp"

namespace rangemaj::bench {

class Shortlists {
 public:
  // The segments of each level, already laid on their tracks.
  Shortlists(std::span<const std::vector<Segment>> levels, std::uint64_t n, std::uint64_t k);

  // Calls try_track(level, track) for the range's shortlist, until that returns true.
  void try_each(detail::Search& search, const auto& try_track) const {
    const unsigned scale = level_of_length(search.length(), k_);
    if (!scales_.has(scale)) return;
    const detail::EliasFano& lists = scales_[scale];
    const std::uint64_t first_name = search.begin / (k_ << scale) * names_;
    search.probes += 2;
    const std::uint64_t end = lists.rank(first_name + names_);
    for (std::uint64_t i = lists.rank(first_name); i < end; ++i) {
      ++search.probes;
      const std::uint64_t name = lists[i] - first_name;
      if (try_track(name / tracks_, name % tracks_)) return;
    }
  }

 private:
  friend struct detail::Access;

  static void members(auto& self, auto& visit) {
    visit("k", self.k_);
    visit("tracks", self.tracks_);
    visit("names", self.names_);
    visit("scales", self.scales_);
  }

  std::uint64_t k_;
  std::uint64_t tracks_ = 1;  // the most of any level; a track's name is level·tracks_ + track
  std::uint64_t names_ = 1;   // how many there can be; a list holds block·names_ + name
  detail::paper::ByLevel<detail::EliasFano> scales_;
};

}  // namespace rangemaj::bench
