// A time as a record spells it, before its zone and year are known.
//
// One matcher of strptime's patterns serves --time-format and the spellings that need none. The C
// library's own, on which CCTZ's parser rests, cannot tell which parts a text left out, and takes
// longer than all the rest of a line's reading.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace rangemaj::input {

struct Stamp {
  // Of a date such as 14/03/2024. One that allows `either` order is held with its day first.
  enum class Order : std::uint8_t { fixed, day_first, month_first, either };

  std::optional<int> year{};
  int month = 1;
  int day = 1;
  std::int64_t second = 0;  // from the start of that day, and so past its end in a count from 1970
  int nanosecond = 0;
  std::optional<int> offset{};  // seconds ahead of UTC
  int weekday = 0;              // from 1 for Monday, if it is written
  std::string_view zone{};      // an abbreviation, or a name in words
  std::string_view text{};      // all of the time, within the text that was read
  Order order = Order::fixed;
  bool has_clock = false;
  bool is_count = false;        // from 1970, so that its offset says nothing of the log's zone
  bool is_leap_second = false;  // and held as the second before
  bool outruns_pattern = false;
};

// A text that holds a time: as all of it, at its start, or at the start of any word.
struct TimeText {
  enum Extent { whole, start, anywhere };

  std::string_view text{};
  Extent extent = whole;
  const Stamp* stamp = nullptr;  // if it has been read already
};

// By `pattern`, or else in any of the usual spellings. Brackets and quotes may surround the time.
// False if there is none.
bool read_stamp(const TimeText& time, const std::optional<std::string>& pattern, Stamp& stamp);

// Why read_stamp() found none, and what the user can do.
std::string explain_missing_stamp(TimeText time, const std::optional<std::string>& pattern);

// The start of `rest`, which follows a time, if it is written as zones are.
std::string_view find_possible_zone(std::string_view rest);

}  // namespace rangemaj::input
