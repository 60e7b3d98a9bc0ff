// From stamps to moments: checks dates, and says what was assumed of zones and years.
#include "input/values/times/time_collector.hpp"

#include <re2/re2.h>

#include <algorithm>
#include <utility>

#include "input/bytes/unicode.hpp"
#include "input/values/growth.hpp"
#include "input/values/times/pattern.hpp"

namespace rangemaj::input {
namespace {

using std::chrono::sys_days;
using Order = Stamp::Order;

constexpr int kFirstYear = 1678;
constexpr int kLastYear = 2261;
constexpr std::int64_t kNanosecondsADay = kSecondsADay * kNanosecondsASecond;
const std::string range_of_years = "outside the years 1678 to 2261";

constexpr std::int64_t days_to(std::chrono::year_month_day date) {
  return sys_days(date).time_since_epoch().count();
}

bool is_in_range(std::int64_t second) {
  constexpr std::int64_t kBegin = days_to(std::chrono::year(kFirstYear) / 1 / 1) * kSecondsADay;
  constexpr std::int64_t kEnd = days_to(std::chrono::year(kLastYear + 1) / 1 / 1) * kSecondsADay;
  return second >= kBegin && second < kEnd;
}

void add_remarks(const Stamp& stamp, std::string_view rest, const Options& options,
                 std::uint64_t line, Notes& notes) {
  const auto remark = [&](bool applies, std::string_view text) {
    if (applies) notes.add(line, text, stamp.text);
  };
  const std::optional<int> year = stamp.year ? stamp.year : options.year;
  if (stamp.weekday > 0 && year && stamp.order != Order::either) {
    const std::chrono::weekday weekday(std::chrono::year(*year) / stamp.month / stamp.day);
    remark(weekday != std::chrono::weekday(stamp.weekday), "the weekday does not fit the date");
  }
  if (stamp.offset && !stamp.is_count && rest.size() > 3 && rest[1] >= 'A' && rest[1] <= 'Z') {
    const Abbreviation* const name = find_abbreviation(take_word(rest));
    remark(name != nullptr && name->users == Abbreviation::one && name->offset != stamp.offset,
           "the offset counts, though the abbreviation after it means another");
  }
  remark(stamp.is_leap_second, "a leap second, so taken as the start of the next minute");
  remark(stamp.outruns_pattern, "the time goes on past --time-format, and all of it is read");
}

}  // namespace

TimeCollector::TimeCollector(const Options& options, Notes& notes)
    : options_(options), notes_(notes) {
  if (options.time_format) check_time_pattern(*options.time_format);
  if (options.zone == "local") {
    tzset();
    cctz::load_time_zone("libc:localtime", &rules_);
  }
  if (options.year && (*options.year < kFirstYear || *options.year > kLastYear)) {
    throw OptionError("--year " + std::to_string(*options.year) + " is " + range_of_years);
  }
}

void TimeCollector::move_days(std::size_t run, auto new_date) {
  for (std::int64_t& time : times_of(run)) {
    const int day = std::chrono::floor<std::chrono::days>(std::chrono::nanoseconds(time)).count();
    const std::chrono::year_month_day date = new_date(day);
    if (!date.ok() || !is_in_range(days_to(date) * kSecondsADay)) {
      throw DataError(notes_.name(runs_[run].input) + ": its times have no year, and " +
                      std::to_string(static_cast<int>(date.year())) +
                      (date.ok() ? " is " + range_of_years : " has no 29 February") +
                      "; --year sets that of the earliest record");
    }
    time = time - day * kNanosecondsADay + days_to(date) * kNanosecondsADay;
  }
}

void TimeCollector::start_input(std::chrono::sys_seconds changed) {
  inputs_.push_back({{}, std::chrono::floor<std::chrono::days>(changed)});
  runs_.push_back({times_.size(), inputs_.size() - 1, 0, true, false, false});
}

void TimeCollector::end_input() {
  const Input input = std::exchange(input_, {});
  if (!input.possible_zone.empty() && !times_.empty()) {
    const auto meaning =
        find_abbreviation(input.possible_zone, rules_, times_.back() / kNanosecondsASecond);
    if (!meaning || find_abbreviation(input.possible_zone)) {
      notes_.add(0, quote(input.possible_zone) +
                        " after the times is taken for a field, and they "
                        "are read in " +
                        zone_ + "; if it is their zone, name that with --zone");
    }
  }
  if (input.may_have_halves && !input.halves.empty()) {
    notes_.add(
        0, quote(*input.halves.rbegin()) +
               " after the times is taken for a field; if it means AM or PM, translate it first");
  }
  if (input.order == Order::either && !input.open_order.empty()) throw DataError(input.open_order);
  for (std::size_t i = runs_.size(); i-- > 0 && runs_[i].input + 1 == inputs_.size();) {
    if (!runs_[i].may_swap || input.order != Order::month_first) continue;
    move_days(i, [](int day) {
      const std::chrono::year_month_day date{sys_days(std::chrono::days(day))};
      return date.year() / static_cast<unsigned>(date.day()) / static_cast<unsigned>(date.month());
    });
  }
}

std::string_view TimeCollector::settle_order(Stamp& stamp, std::uint64_t line, bool is_hidden) {
  if (stamp.order == Order::either) {
    if (input_.order == Order::month_first) std::swap(stamp.day, stamp.month);
    if (input_.order != Order::either) stamp.order = input_.order;
    if (stamp.order == Order::either && input_.open_order.empty() && !is_hidden) {
      input_.open_order =
          "line " + std::to_string(line) + ": " + explain_missing_stamp({stamp.text}, {});
    }
  } else if (input_.order == Order::either) {
    input_.order = stamp.order;
    notes_.add(line, stamp.order == Order::day_first
                         ? "settles that the dates have the day first"
                         : "settles that the dates have the month first");
  }
  return stamp.order == input_.order ? "" : "has day and month in another order than those above";
}

std::string_view TimeCollector::settle_zone(Stamp& stamp, std::int64_t second, std::uint64_t line,
                                            Notes& notes) {
  const std::optional<Abbreviation> meaning = find_abbreviation(stamp.zone, rules_, second);
  if (!meaning && !options_.zone)
    return "has an unknown abbreviation or name of a zone; name the zone with --zone";
  if (!meaning)
    notes.add(line, "an unknown abbreviation or name of a zone, so read in --zone", stamp.zone);
  if (meaning) stamp.offset = meaning->offset;
  if (meaning && meaning->users != Abbreviation::one) {
    notes.add(line, "several zones use " + quote(stamp.zone) + ", and " +
                        name_of_offset(meaning->offset) +
                        " is assumed; --zone names the right one");
  }
  return "";
}

// A zone is the same word after all times, or changes with the seasons, as from BRT to BRST.
void TimeCollector::look_for_zone(std::string_view rest) {
  const std::string_view word = find_possible_zone(rest);
  std::string& first = input_.possible_zone;
  if (input_.looks++ == 0) first = word;
  if (word != first && !(word.ends_with('T') && first.ends_with('T'))) first.clear();
}

// On a clock of twelve hours, one of two words follows each time. Few languages have plain ASCII.
void TimeCollector::look_for_half_of_day(const Stamp& stamp, std::string_view word) {
  static const RE2 foreign(
      R"([A-Za-z.]*[À-\x{1FFF}\x{3040}-힣]\S*|(([a-z]{1,5}\.)+|SA|CH|[ef]m)\W*)");
  const bool is_new = input_.halves.emplace(word).second;
  input_.may_have_halves = stamp.second >= 3600 && stamp.second < 13 * 3600 &&
                           input_.halves.size() <= 2 &&
                           (!is_new || RE2::FullMatch(to_utf8(word), foreign));
}

bool TimeCollector::add(const TimeText& time, std::uint64_t line, bool is_hidden) {
  Notes& notes = is_hidden ? unheard_ : notes_;
  Stamp stamp;
  if (time.stamp != nullptr) {
    stamp = *time.stamp;
  } else if (!read_stamp(time, options_.time_format, stamp)) {
    if (!is_hidden) notes.add_bad_line(line, explain_missing_stamp(time, options_.time_format));
    return false;
  }
  const auto refuses = [&](std::string_view problem) {
    if (problem.empty()) return false;
    notes.add_bad_line(line, "the time in " + quote(time.text) + " " + std::string(problem));
    return true;
  };
  const std::string_view rest(stamp.text.end(), time.text.end());
  const bool is_shorter = std::exchange(input_.last_length, stamp.text.size()) > stamp.text.size();
  if (is_shorter && time.extent != TimeText::whole && rest.empty() &&
      notes_.leaves_out_if_unfinished(line)) {
    return false;
  }
  if (stamp.order != Order::fixed && refuses(settle_order(stamp, line, is_hidden))) return false;
  const auto date = std::chrono::year(stamp.year.value_or(2000)) / stamp.month / stamp.day;
  if (!date.ok()) return !refuses("does not exist in the calendar");
  std::int64_t second = days_to(date) * kSecondsADay + stamp.second;
  if (!is_in_range(second)) return !refuses("is " + range_of_years);

  YearlessInput& input = inputs_.back();
  if (!stamp.zone.empty() && !stamp.offset) {
    const auto year = options_.year ? std::chrono::year(*options_.year)
                                    : std::chrono::year_month_day(input.changed).year();
    const std::int64_t shift =
        stamp.year ? 0 : days_to(year / date.month() / date.day()) - days_to(date);
    if (refuses(settle_zone(stamp, second + shift * kSecondsADay, line, notes))) return false;
  }
  if (!stamp.year) {
    const int day = input.dates.add(stamp.month, stamp.day, line);
    second = day * kSecondsADay + stamp.second;
    if (!is_hidden && !input.first_day) input.first_day = day;
  }
  const int offset = stamp.offset.value_or(0);
  if (is_hidden) {
    if (stamp.offset || !options_.zone) return true;
    hidden_.resize(times_.size());
    hidden_.push_back(true);
  } else {
    if (stamp.offset && !stamp.is_count) {
      if (!first_offset_) first_offset_ = offset;
      offsets_differ_ |= offset != first_offset_;
    }
    if (stamp.year) latest_dated_ = std::max(latest_dated_.value_or(second), second);
    has_local_times_ |= !stamp.offset;
    has_leap_second_ |= stamp.is_leap_second;
    add_remarks(stamp, rest, options_, line, notes);
    if (!stamp.has_clock && !options_.time_format) {
      notes.add(line, "a date without a time of day, so taken as its midnight", time.text);
    }
    if (!stamp.offset && input_.looks < 200) look_for_zone(rest);
    if (std::string_view words = rest; input_.may_have_halves)
      look_for_half_of_day(stamp, take_word(words));
    // After an offset, further words only name the zone again.
    if (time.extent == TimeText::whole && rest.starts_with(' ') && is_letter(stamp.text.back()) &&
        !trim(rest).empty()) {
      notes.add(line, "the words after the time are not read", trim(rest));
    }
  }

  // While the date is in doubt the day must stay as it is written, so the run keeps the offset.
  const bool may_swap = stamp.order == Order::either;
  const int kept = stamp.year && !may_swap ? 0 : offset;
  const Run& run = runs_.back();
  if (run.offset != kept || run.has_year != stamp.year.has_value() ||
      run.is_local != !stamp.offset || run.may_swap != may_swap) {
    runs_.push_back(
        {times_.size(), run.input, kept, stamp.year.has_value(), !stamp.offset, may_swap});
  }
  const int nanosecond = stamp.is_leap_second ? kNanosecondsASecond - 1 : stamp.nanosecond;
  append_item(times_, (second - offset + kept) * kNanosecondsASecond + nanosecond);
  return true;
}

std::span<std::int64_t> TimeCollector::times_of(std::size_t run) {
  const std::size_t end = run + 1 < runs_.size() ? runs_[run + 1].begin : times_.size();
  return std::span(times_).subspan(runs_[run].begin, end - runs_[run].begin);
}

// Returns the year of each input's first line. That in `settled` is of its first record.
std::vector<int> TimeCollector::settle_years(std::span<Settled> settled) {
  std::vector<int> first_years(inputs_.size());
  if (std::ranges::none_of(inputs_, [](const auto& input) { return bool(input.first_day); })) {
    if (options_.year && !times_.empty())
      notes_.add("the times have their own years, so --year is not used");
    return {};
  }
  std::vector<YearlessInput> yearless;
  for (std::size_t i = 0; i < inputs_.size(); ++i) {
    YearlessDates& dates = inputs_[i].dates;
    if (dates.fold()) {
      notes_.add(
          Place{i, 0},
          "the times have no year and no order, so they are taken to lie within twelve months");
      inputs_[i].first_day.reset();
    } else if (dates.new_year_line() > 0) {
      notes_.add(Place{i, dates.new_year_line()},
                 "taken to be across New Year from the record before");
    }
    if (!dates.empty()) yearless.push_back(inputs_[i]);
  }
  std::optional<sys_days> dated;
  if (latest_dated_) dated = sys_days(std::chrono::days(*latest_dated_ / kSecondsADay));
  const std::vector<int> years = choose_years(yearless, options_.year, dated);
  for (std::size_t i = 0, next = 0; i < inputs_.size(); ++i) {
    const YearlessDates& dates = inputs_[i].dates;
    if (dates.empty()) continue;
    const bool is_known = settled[i].year || options_.year;
    const std::optional<int> day = inputs_[i].first_day;
    const int later = day ? static_cast<int>(dates.date_of(*day, 0).year()) : 0;
    settled[i].year = std::clamp(settled[i].year.value_or(years[next++] + later), 0, 9999);
    const int year = first_years[i] = *settled[i].year - later;
    if (is_known) continue;
    const auto first = static_cast<int>(dates.earliest(year).year());
    const auto last = static_cast<int>(dates.latest(year).year());
    notes_.add(Place{i, 0}, "the times have no year, so " + std::to_string(first) +
                                (first == last ? "" : " to " + std::to_string(last)) +
                                " is assumed; --year sets that of the earliest record");
  }
  return first_years;
}

void TimeCollector::finish(Sequence& sequence) {
  const std::vector<int> years = settle_years(sequence.settled);
  hidden_.resize(times_.size());
  LocalTimes local_times(rules_);
  for (std::size_t i = 0; i < runs_.size(); ++i) {
    const Run& run = runs_[i];
    if (!run.has_year && years.empty()) continue;  // all such are hidden
    const auto date_of = [&](int day) {
      return inputs_[run.input].dates.date_of(day, years[run.input]);
    };
    if (!run.has_year) move_days(i, date_of);
    if (run.is_local) local_times.convert(times_of(i), hidden_.begin() + run.begin);
    if (run.offset == 0) continue;
    for (std::int64_t& time : times_of(i)) time -= run.offset * kNanosecondsASecond;
  }
  local_times.report(zone_, notes_);
  if (times_.size() > sequence.symbols.size()) {
    std::erase_if(times_,
                  [&](const std::int64_t& time) { return bool(hidden_[&time - times_.data()]); });
  }

  if (!options_.zone) zone_ = name_of_offset(first_offset_.value_or(0));
  if (!options_.zone && has_local_times_) {
    notes_.add(std::string(first_offset_ ? "some" : "the") +
               " times have no zone, so UTC is assumed; --zone names another");
  }
  if (!options_.zone && offsets_differ_) {
    notes_.add("the times have several offsets, and are shown in the first, " + zone_ +
               "; --zone names another");
  }
  order_by_time(sequence, {std::move(times_), kNanosecondsASecond, zone_}, has_leap_second_);
}

}  // namespace rangemaj::input
