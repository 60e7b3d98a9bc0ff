// Where the readers of text hand in their records: applies --match, and keeps value and time.
#pragma once

#include "input/values/collector.hpp"
#include "input/values/filter.hpp"
#include "input/values/times/time_collector.hpp"

namespace rangemaj::input {

struct Recorder {
  // Throws OptionError for a bad expression, and for options on times that cannot be used.
  Recorder(const Options& options, Notes& notes)
      : filter(options, notes), values(options.most_records, notes), has_match(options.match) {
    if (options.time) times.emplace(options, notes);
    if (!times && (options.time_format || options.zone || options.year)) {
      throw OptionError("--time-format, --zone and --year need --time, which names the column");
    }
  }

  // Whether the record stays. If so, its time is kept and `value` is what --match leaves of it.
  // It `passes` --where, or else only its time is of interest.
  bool sift(std::uint64_t line, std::string_view& value, TimeText time, bool passes) {
    if (passes && (!has_match || filter.matches(line, value, time))) {
      return !times || times->add(time, line);
    }
    if (filter.matches_time()) time = {value, TimeText::anywhere};
    if (times) times->add(time, line, true);
    return false;
  }

  bool add(std::uint64_t line, std::string_view value, TimeText time = {}, bool passes = true) {
    const bool stays = sift(line, value, time, passes);
    if (stays) values.add(value, line);
    return stays;
  }

  Filter filter;
  Collector values;
  std::optional<TimeCollector> times;
  bool has_match;
};

}  // namespace rangemaj::input
