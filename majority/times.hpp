// The times of an array's elements, which never decrease, and the positions between two moments.
//
// A tick is the longest step that divides all gaps between the times. If n times span u ticks, each
// takes at most 2.15 + lg(u/n) bits in an Elias-Fano sequence, or about 1 + u/n bits when u < n.
// Where many elements share a time, two such sequences are smaller: the distinct times, and where
// each one's run starts. They take a few bits more than lg(n/u) for each tick. Finding a time
// usually takes constant time, and O(lg n) near a long silence or a large burst.
//
//   const rangemaj::Index index(users, tau, {.times = rangemaj::Times(seconds_since_1970, 1s)});
//   const auto [begin, end] = index.times().window(noon, noon + 5min);
#pragma once

#include <chrono>
#include <cstdint>
#include <span>
#include <string_view>

#include "majority/query.hpp"
#include "succinct/detail/arrays/elias_fano.hpp"

namespace rangemaj {

// From the year 1678 to 2261. A coarser time of std::chrono::system_clock converts to it.
using Time = std::chrono::sys_time<std::chrono::nanoseconds>;

// The time of each element of an array, compressed. It turns a window of time into a range.
class Times {
 public:
  // No times.
  Times() = default;

  // Takes one time for each element, and does not keep the input. `zone` is only remembered, for
  // those who print the times. Throws std::invalid_argument if a time is earlier than the one
  // before it.
  explicit Times(std::span<const Time> times, std::string_view zone = "UTC");

  // From counts of `unit` since 1970 in UTC. Also throws if one is outside the range of Time.
  Times(std::span<const std::int64_t> counts, std::chrono::nanoseconds unit,
        std::string_view zone = "UTC");

  // The number of times.
  std::uint64_t size() const { return size_; }

  // The name of the time zone, as it was given.
  std::string_view zone() const { return {zone_.data(), zone_.size()}; }

  // The time of an element. Throws std::out_of_range past the end.
  Time at(std::uint64_t position) const;

  // The first position whose time is `time` or later, or size() if there is none.
  std::uint64_t lower_bound(Time time) const;

  // The positions whose times are in [from, to). Throws std::out_of_range if to < from.
  Range window(Time from, Time to) const;

  // The bytes that it takes.
  std::uint64_t size_in_bytes() const { return space().bytes; }

  // The same bytes, part by part.
  Space space() const;

 private:
  friend struct detail::Access;

  template <class CountAt>
  void encode(std::int64_t unit, const CountAt& count_at);

  static void members(auto& self, auto& visit) {
    visit("size", self.size_);
    visit("origin", self.origin_);
    visit("tick", self.tick_);
    visit("ticks", self.ticks_);
    visit("run starts", self.run_starts_);
    visit("zone", self.zone_);
  }
  void validate() const;

  std::uint64_t size_ = 0;
  std::int64_t origin_ = 0;       // the first time, in nanoseconds since 1970
  std::uint64_t tick_ = 1;        // in nanoseconds
  detail::EliasFano ticks_;       // since the origin: of each run, or else of each element
  detail::EliasFano run_starts_;  // empty unless runs are kept
  detail::Storage<char> zone_;
};

}  // namespace rangemaj
