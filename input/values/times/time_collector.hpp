// Gathers the records' times, and at the end gives years and a zone to those that lack them.
//
// A time takes one word: nanoseconds from 1970 in UTC or, until finish(), on the local clocks or
// from the start of an unknown year. A list of runs says which, and most inputs are a single run.
// Records that a filter hides are followed too, since they show where a year or an hour starts
// anew.
#pragma once

#include <set>

#include "input/input.hpp"
#include "input/values/times/local_times.hpp"
#include "input/values/times/stamp.hpp"
#include "input/values/times/years.hpp"

namespace rangemaj::input {

class TimeCollector {
 public:
  // Throws OptionError for a bad pattern, zone or year.
  TimeCollector(const Options& options, Notes& notes);

  void start_input(std::chrono::sys_seconds changed);
  // Throws DataError if the order of day and month is still open.
  void end_input();

  // False if the text has no time, and the line is skipped as bad.
  bool add(const TimeText& time, std::uint64_t line, bool is_hidden = false);

  // Gives the records their times and sorts them. Enters the years that it chose in `settled`.
  void finish(Sequence& sequence);

 private:
  struct Run {
    std::size_t begin;
    std::size_t input;
    int offset;  // still to be taken off
    bool has_year;
    bool is_local;
    bool may_swap;  // its days and months
  };

  // Each returns what is wrong with the time, if anything.
  std::string_view settle_order(Stamp& stamp, std::uint64_t line, bool is_hidden);
  std::string_view settle_zone(Stamp& stamp, std::int64_t second, std::uint64_t line, Notes& notes);
  void look_for_zone(std::string_view rest);
  void look_for_half_of_day(const Stamp& stamp, std::string_view word);
  std::span<std::int64_t> times_of(std::size_t run);
  std::vector<int> settle_years(std::span<Settled> settled);
  void move_days(std::size_t run, auto new_date);

  const Options& options_;
  Notes& notes_;
  Notes unheard_{true};  // on hidden records
  std::string zone_ = Zone(options_.zone.value_or("UTC")).name();
  cctz::time_zone rules_ = load_zone(zone_);
  std::vector<std::int64_t> times_;
  std::vector<bool> hidden_;  // as far as the last that is
  std::vector<Run> runs_;
  std::vector<YearlessInput> inputs_;
  std::optional<int> first_offset_;
  bool offsets_differ_ = false;
  bool has_local_times_ = false;
  bool has_leap_second_ = false;
  std::optional<std::int64_t> latest_dated_;  // in seconds

  struct Input {
    Stamp::Order order = Stamp::Order::either;
    std::string open_order;  // the error, should no date settle it
    int looks = 0;           // past a time without a zone
    std::string possible_zone;
    std::set<std::string> halves;  // the words that may stand for AM and PM
    bool may_have_halves = true;
    std::size_t last_length = 0;
  } input_;
};

// Sorts the records by their times, which are in nanoseconds, and leaves ties as they are. Then
// numbers the symbols by first appearance again, and takes the coarsest unit that loses nothing.
// A leap second is sorted as its minute's last nanosecond, and then becomes the next minute's
// first.
void order_by_time(Sequence& sequence, Times times, bool has_leap_second);

}  // namespace rangemaj::input
