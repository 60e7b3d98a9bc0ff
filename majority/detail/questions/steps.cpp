// Parses and picks steps, and walks a zone's clock by them.
#include "majority/detail/questions/steps.hpp"

#include <algorithm>
#include <charconv>
#include <utility>

namespace rangemaj::detail::questions {
namespace {

constexpr Nanoseconds kWeek = 7 * kDay;
constexpr Nanoseconds kFirstMonday = 4 * kDay;     // of 1970
constexpr Nanoseconds kLongestStep = kWeek << 32;  // far longer than all of Time

constexpr std::pair<std::string_view, Nanoseconds> kUnits[] = {
    {"ns", 1},           {"us", 1000},          {"ms", 1'000'000},     {"s", kSecond},
    {"m", 60 * kSecond}, {"min", 60 * kSecond}, {"h", 3600 * kSecond}, {"d", kDay},
    {"D", kDay},         {"w", kWeek},          {"W", kWeek}};

constexpr std::string_view kRoundSteps[] = {
    "1us",   "10us", "100us", "1ms", "2ms", "5ms", "10ms", "20ms", "50ms", "100ms", "200ms",
    "500ms", "1s",   "2s",    "5s",  "10s", "15s", "30s",  "1m",   "2m",   "5m",    "10m",
    "15m",   "30m",  "1h",    "2h",  "3h",  "6h",  "12h",  "1d",   "2d",   "1w"};

// Never negative.
Nanoseconds remainder(Nanoseconds a, Nanoseconds b) { return (a % b + b) % b; }

}  // namespace

Time shifted(Time time, Nanoseconds by) {
  const Nanoseconds sum = time.time_since_epoch().count() + by;
  return Time(Time::duration(std::clamp<Nanoseconds>(sum, INT64_MIN, INT64_MAX)));
}

Nanoseconds since_whole(Time time, Nanoseconds unit) {
  return remainder(time.time_since_epoch().count(), unit);
}

Range Period::range_in(const Times& times) const {
  Range range = times.window(from, to);
  if (to == Time::max()) range.end = times.size();
  return range;
}

std::optional<TimeSpan> TimeSpan::of(const Times& times) {
  if (times.size() == 0) return std::nullopt;
  return TimeSpan{times.at(0), times.at(times.size() - 1)};
}

std::optional<Step> Step::parse(std::string_view text) {
  Step step{0, true};
  while (!text.empty()) {
    std::uint64_t count = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), count);
    text.remove_prefix(end - text.data());
    const std::string_view name = text.substr(0, text.find_first_of("0123456789"));
    const auto* unit = std::ranges::find(kUnits, name, [](auto each) { return each.first; });
    if (error != std::errc{} || unit == std::end(kUnits)) return std::nullopt;
    text.remove_prefix(name.size());
    step.length = std::min(step.length + count * unit->second, kLongestStep);
    step.by_calendar &= unit->second >= kDay;
  }
  return step.length > 0 ? std::optional(step) : std::nullopt;
}

Step Step::round(Period period, std::uint64_t most) {
  Step step{};
  for (const std::string_view text : kRoundSteps) {
    step = parse(text).value();
    if (step.length * most >= period.length()) return step;
  }
  while (step.length * most < period.length()) step.length *= 2;
  return step;
}

Grid::Grid(ZoneOffsets offsets, Step step, Time start)
    : offsets_(std::move(offsets)),
      step_(step),
      now_(start),
      clock_(shifted(start, offset_at(start))) {}

Grid Grid::aligned(const ZoneOffsets& offsets, Step step, Time time) {
  Grid grid(offsets, step, time);
  const Nanoseconds clock = grid.clock_.time_since_epoch().count();
  const bool by_weeks = step.by_calendar && step.length % kWeek == 0;
  const Nanoseconds excess =
      by_weeks ? remainder(clock - kFirstMonday, kWeek) : remainder(clock, kDay) % step.length;
  grid.clock_ = shifted(grid.clock_, -excess);
  grid.now_ = step.by_calendar ? std::min(time, grid.moment_of_clock()) : shifted(time, -excess);
  return grid;
}

Time Grid::advance() {
  if (!step_.by_calendar) return now_ = shifted(now_, step_.length);
  // A zone that crosses the date line skips a whole day.
  for (const Time before = now_; now_ <= before;) {
    clock_ = shifted(clock_, step_.length);
    if (clock_ == Time::max()) return now_ = Time::max();
    now_ = moment_of_clock();
  }
  return now_;
}

// The moment at which the zone's clocks show clock_. It is the earlier one if they show that time
// twice, and the moment of the change if they skip it. No offset is as long as a day, so a change
// that matters lies within a day either way.
Time Grid::moment_of_clock() const {
  Time early = shifted(clock_, -offset_at(shifted(clock_, kDay)));
  Time late = shifted(clock_, -offset_at(shifted(clock_, -kDay)));
  if (late < early) std::swap(early, late);
  const auto has_come = [&](Time time) { return shifted(time, offset_at(time)) >= clock_; };
  if (early == late || has_come(early)) return early;
  while (late - early > Time::duration(1)) {
    const Time middle = early + (late - early) / 2;
    (has_come(middle) ? late : early) = middle;
  }
  return late;
}

}  // namespace rangemaj::detail::questions
