// Steps of time such as 5m, and the round moments at which they divide a period.
//
// The library has no rules of time zones, so whoever asks passes in a zone's offsets.
#pragma once

#include <chrono>
#include <cstdint>
#include <functional>
#include <optional>
#include <string_view>

#include "majority/times.hpp"

namespace rangemaj::detail::questions {

// Nanoseconds. Two times can be further apart than 64 signed bits hold.
__extension__ using Nanoseconds = __int128;

inline constexpr Nanoseconds kSecond = 1'000'000'000;
inline constexpr Nanoseconds kDay = 86'400 * kSecond;

// How far a zone's clocks are ahead of UTC at a moment.
using ZoneOffsets = std::function<std::chrono::seconds(Time)>;

// The nearest Time, if the sum is outside its range.
Time shifted(Time time, Nanoseconds by);

// How long it is since the last multiple of `unit`, counted from 1970.
Nanoseconds since_whole(Time time, Nanoseconds unit);

// The moments [from, to). An end at Time::max() includes that moment, as nothing lies beyond it.
struct Period {
  Time from;
  Time to;

  Nanoseconds length() const {
    return Nanoseconds{to.time_since_epoch().count()} - from.time_since_epoch().count();
  }

  // The positions whose times lie in it. Throws std::out_of_range if it ends before it begins.
  Range range_in(const Times& times) const;
};

inline constexpr Period kAllTime{Time::min(), Time::max()};

// The times of the first and the last of some records.
struct TimeSpan {
  Time first;
  Time last;

  // Nothing if there are no times.
  static std::optional<TimeSpan> of(const Times& times);

  bool operator==(const TimeSpan&) const = default;
};

struct Step {
  // Reads 30s, 5m or 1h30m, and gives nothing for any other text or a length of 0.
  static std::optional<Step> parse(std::string_view text);

  // The shortest round step that covers the period in at most `most` steps.
  static Step round(Period period, std::uint64_t most);

  Nanoseconds length;
  bool by_calendar = false;  // whole days of a zone, which may have 23 or 25 hours
};

// Successive moments, a step apart. They stop at Time::max().
class Grid {
 public:
  Grid(ZoneOffsets offsets, Step step, Time start);

  // Starts at or before `time`, where the zone's clocks show a multiple of the step since midnight.
  // Days start at midnight, and weeks on Monday.
  static Grid aligned(const ZoneOffsets& offsets, Step step, Time time);

  Time now() const { return now_; }
  Time advance();

 private:
  Nanoseconds offset_at(Time time) const { return offsets_(time).count() * kSecond; }
  Time moment_of_clock() const;

  ZoneOffsets offsets_;
  Step step_;
  Time now_;
  Time clock_;  // what the zone's clocks are due to show at now_, as if it were UTC
};

}  // namespace rangemaj::detail::questions
