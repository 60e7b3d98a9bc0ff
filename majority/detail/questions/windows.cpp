// Turns bounds into a window, and divides it.
#include "majority/detail/questions/windows.hpp"

#include <algorithm>
#include <utility>

namespace rangemaj::detail::questions {

Windows::Windows(Subject subject, Bounds bounds) : subject_(std::move(subject)), bounds_(bounds) {
  if (bounds_.from || bounds_.to || bounds_.latest || subject_.index() == nullptr) {
    select_by_time();
  } else {
    whole_.range = bounds_.range.value_or(Range{0, subject_.index()->size()});
  }
}

Windows::Windows(Subject subject, Bounds bounds, Division division, ZoneOffsets offsets,
                 std::uint64_t count)
    : Windows(std::move(subject), bounds) {
  division_ = division;
  offsets_ = std::move(offsets);
  if (!whole_.period && (division.every || (division.is_free() && subject_.has_times()))) {
    select_by_time();
  }
  if (!division.is_free()) return;
  if (!whole_.period) {
    division_.windows = count;
    return;
  }
  division_.every = Step::round(*whole_.period, count);
  if (division_.every->length < kSecond && subject_.seems_in_seconds(*whole_.period)) {
    division_.every = {kSecond};
  }
}

void Windows::select_by_time() {
  if (!bounds_.range) {
    span_ = subject_.span();
  } else if (const auto [begin, end] = *bounds_.range; begin < end) {
    const Times& times = subject_.index()->times();
    span_ = {times.at(begin), times.at(end - 1)};
  }
  if (!span_ && !bounds_.from && !bounds_.to) return;  // There is no time to name.
  whole_ = window_of(bounds_.latest ? latest_period(span_.value().last) : period_between_bounds());
}

// The period of the records that are less than `latest` older than the last one. It is `latest`
// long, and ends one second after the last record. If that record is not on a whole second, or the
// period would then start too late for some record, we try 1 ms, 1 µs and 1 ns in turn.
Period Windows::latest_period(Time last) const {
  const Nanoseconds length = bounds_.latest.value();
  const Time earliest = shifted(last, 1 - length);
  Nanoseconds step = kSecond;
  while (step > 1 && (since_whole(last, step) != 0 ||
                      window_of({earliest, shifted(last, step - length)}).records() > 0)) {
    step /= 1000;
  }
  return {shifted(last, step - length), shifted(last, step)};
}

// An open start is the first record's time, and an open end the whole second after the last one's.
Period Windows::period_between_bounds() const {
  Period period{};
  if (bounds_.from) period.from = period.to = *bounds_.from;
  if (bounds_.to) period.to = *bounds_.to;
  if (!bounds_.from) period.from = period.to;
  if (span_ && !bounds_.to) {
    const Time after = shifted(span_->last, kSecond - since_whole(span_->last, kSecond));
    period.to = std::max(after, bounds_.from.value_or(Time::min()));
  }
  if (span_ && !bounds_.from) period.from = std::min(span_->first, period.to);
  return period;
}

Window Windows::window_of(Period period) const {
  Window window = subject_.window_of(period);
  if (!bounds_.range) return window;
  for (std::uint64_t* edge : {&window.range.begin, &window.range.end}) {
    *edge = std::clamp(*edge, bounds_.range->begin, bounds_.range->end);
  }
  return window;
}

std::uint64_t Windows::rough_count() const {
  if (division_.window) return whole_.records() / *division_.window;
  if (!division_.every) return division_.windows.value_or(1);
  Period period = whole_.period.value_or(Period{});
  if (division_.joins_tail || !is_fixed_at_end()) {
    period.to = std::clamp(span_ ? span_->last : period.from, period.from, period.to);
  }
  return period.length() / division_.every->length;
}

void Windows::for_each(const Body& body) const {
  if (division_.every) return for_each_step(body);
  if (division_.windows && whole_.period) return for_each_equal_period(body);
  if (division_.windows || division_.window) return for_each_range(body);
  body(whole_);
}

void Windows::for_each_step(const Body& body) const {
  const auto [from, to] = whole_.period.value_or(Period{});
  if (from == to) return;
  const Step step = division_.every.value();
  Grid grid =
      is_fixed_at_start() ? Grid(offsets_, step, from) : Grid::aligned(offsets_, step, from);
  const Time cut = is_fixed_at_end() ? to : Time::max();
  while (grid.now() < to) {
    const Time start = grid.now();
    const bool is_in_tail = !span_ || start > span_->last;
    if (is_in_tail && !is_fixed_at_end()) return;
    if (is_in_tail && division_.joins_tail) return body(window_of({start, to}));
    body(window_of({start, std::min(grid.advance(), cut)}));
  }
}

// The windows start a whole number of seconds apart. Shorter windows use whole ms, µs or ns.
void Windows::for_each_equal_period(const Body& body) const {
  const Period whole = whole_.period.value();
  const auto count = std::min<Nanoseconds>({division_.windows.value(), whole.length(), INT64_MAX});
  Nanoseconds unit = kSecond;
  while (unit * count > whole.length()) unit /= 1000;
  const auto start = [&](Nanoseconds i) {
    return i == count ? whole.to : shifted(whole.from, whole.length() * i / count / unit * unit);
  };
  for (Nanoseconds i = 0; i < count; ++i) body(window_of({start(i), start(i + 1)}));
}

void Windows::for_each_range(const Body& body) const {
  std::uint64_t windows_left = division_.windows.value_or(0);
  for (std::uint64_t begin = whole_.range.begin; begin < whole_.range.end; --windows_left) {
    const std::uint64_t rest = whole_.range.end - begin;
    const std::uint64_t length =
        division_.window ? std::min(*division_.window, rest) : (rest - 1) / windows_left + 1;
    body({{begin, begin + length}});
    begin += length;
  }
}

}  // namespace rangemaj::detail::questions
