// What a time is made of: numbers, names, fractions, counts from 1970, offsets and zones.
#include <algorithm>

#include "input/bytes/unicode.hpp"
#include "input/values/times/pattern.hpp"
#include "input/values/times/zones.hpp"

namespace rangemaj::input {

// Those of typography too, which are in UTF-8 or in Windows-1252.
bool TimeScanner::skip_spaces() {
  const std::size_t before = rest_.size();
  while (take_text(" ") || take_text("\u202F") || take_text("\u00A0") || take_text("\u2009") ||
         take_text("\xA0")) {
  }
  return rest_.size() < before;
}

void TimeScanner::skip_blanks() {
  while (skip_spaces() || take_text("\t")) continue;
}

// Not the start of a name such as `pm2` or `pm-east`.
bool TimeScanner::take_word(std::string_view word) {
  if (!rest_.starts_with(word)) return false;
  const std::string_view after = rest_.substr(word.size());
  const bool is_joined = after.size() > 1 && std::string_view("-_.=@").contains(after[0]);
  if (!after.empty() && (is_letter(after[is_joined]) || is_digit(after[0]))) return false;
  return take_text(word);
}

std::string_view TimeScanner::take_digits() {
  const std::string_view digits = rest_.substr(0, leading_digits(rest_));
  rest_.remove_prefix(digits.size());
  return digits;
}

bool TimeScanner::take_number(int& number, int fewest_digits, int most_digits, int least,
                              int most) {
  int digits = 0;
  int value = 0;
  for (; digits < most_digits && digits < std::ssize(rest_) && is_digit(rest_[digits]); ++digits) {
    value = 10 * value + (rest_[digits] - '0');
  }
  if (digits < fewest_digits || value < least || value > most) return false;
  rest_.remove_prefix(digits);
  number = value;
  return true;
}

// Three letters of the name or more.
bool TimeScanner::take_name(std::string_view names, int& number) {
  constexpr std::size_t kWidth = 10;
  if (rest_.empty() || !is_letter(rest_.front())) return false;
  for (std::size_t at = 0; at < names.size(); at += kWidth) {
    std::size_t length = 0;
    while (length < rest_.size() && names[at + length] != ' ' &&
           names[at + length] == to_lower(rest_[length])) {
      ++length;
    }
    if (length < 3) continue;
    rest_.remove_prefix(length);
    number = at / kWidth + 1;
    return true;
  }
  return false;
}

bool TimeScanner::take_clock_part(int least, int most, int seconds) {
  int number = 0;
  if (!take_number(number, 1, 2, least, most)) return false;
  stamp_.second += number * seconds;
  stamp_.has_clock = true;
  return true;
}

// Digits past the ninth are dropped.
bool TimeScanner::take_fraction() {
  const std::string_view digits = take_digits();
  stamp_.nanosecond = 0;
  for (std::size_t i = 0; i < 9; ++i) {
    stamp_.nanosecond = 10 * stamp_.nanosecond + (i < digits.size() ? digits[i] - '0' : 0);
  }
  return !digits.empty();
}

bool TimeScanner::take_point() {
  return rest_.size() > 1 && is_digit(rest_[1]) && (take_text(".") || take_text(","));
}

// Without `is_seconds` the length tells the unit, which covers 1973 to 2261.
bool TimeScanner::take_count(bool is_seconds) {
  const int sign = is_seconds && take_text("-") ? -1 : 1;
  const std::string_view whole = take_digits();
  const std::string_view fraction = take_point() ? take_digits() : "";
  int exponent = 0;
  if (!fraction.empty() && (take_text("e") || take_text("E"))) {
    take_text("+");
    if (!take_number(exponent, 1, 2, 0, 18)) return false;
  }
  std::size_t point = whole.size() + exponent;
  if (whole.empty() || point > 19) return false;
  if (!is_seconds && (whole[0] == '0' || point < 9 || point % 3 == 2)) return false;
  if (!is_seconds) point = 9 + point % 3;
  const auto number = [&](std::size_t begin, std::size_t end) {
    std::int64_t value = 0;
    for (std::size_t i = begin; i < end && value < 1LL << 40; ++i) {
      const std::size_t past = i - whole.size();
      const char digit = i < whole.size()         ? whole[i]
                         : past < fraction.size() ? fraction[past]
                                                  : '0';
      value = 10 * value + (digit - '0');
    }
    return sign * value;
  };
  stamp_ = {.year = 1970, .second = number(0, point), .offset = 0};
  stamp_.nanosecond = number(point, point + 9);
  return stamp_.has_clock = stamp_.is_count = true;
}

// As in `PM`, `pm`, `p.m.` and `p. m.`
bool TimeScanner::take_half_of_day() {
  TimeScanner trial = *this;
  trial.skip_blanks();
  const char half = trial.rest_.empty() ? ' ' : to_lower(trial.rest_.front());
  if (is_afternoon_ || (half != 'a' && half != 'p')) return false;
  trial.rest_.remove_prefix(1);
  const bool has_points = trial.take_text(".");
  if (has_points) trial.skip_spaces();
  if (!trial.take_word("M") && !trial.take_word("m")) return false;
  if (has_points) trial.take_text(".");
  rest_ = trial.rest_;
  is_afternoon_ = half == 'p';
  return true;
}

// A number after a blank may be the next field, unless only an offset is written so.
bool TimeScanner::take_offset(bool is_delimited) {
  const std::string_view before = rest_;
  const bool is_behind = take_text("-") || take_text("\u2212");
  int hours = 0;
  int minutes = 0;
  if ((is_behind || take_text("+")) && take_number(hours, 1, 2, 0, 23)) {
    // On Amazon RDS, a colon and an address follow.
    const bool is_address = rest_.starts_with(':') && rest_.substr(0, 5).find('.') != rest_.npos;
    const bool has_minutes = !is_address && rest_.size() > 1 && is_digit(rest_[rest_[0] == ':']);
    if (has_minutes) take_text(":");
    const bool is_short = before[1] == '0' && before.size() - rest_.size() == 3 &&
                          !rest_.starts_with('.') && !rest_.starts_with(',');
    if ((!has_minutes || take_number(minutes, 2, 2, 0, 59)) &&
        (is_delimited ||
         (has_minutes ? hours <= 14 && minutes % 15 == 0 : is_short || is_address))) {
      stamp_.offset = (is_behind ? -1 : 1) * (hours * kHour + minutes * 60);
      return true;
    }
  }
  rest_ = before;
  return false;
}

bool TimeScanner::take_zone(bool is_delimited) {
  const std::string_view before = rest_;
  is_delimited |= !skip_spaces();
  const bool is_universal = take_text("Coordinated Universal Time");
  if (is_universal) stamp_.offset = 0;
  if (is_universal || take_offset(is_delimited)) return true;
  const std::string_view word(rest_.begin(), std::ranges::find_if_not(rest_, is_letter));
  const bool is_utc = word == "UTC" || word == "GMT" || word == "UT" || word == "Z" ||
                      word == "utc" || word == "gmt" || (word == "z" && is_delimited);
  const bool is_short = word.size() >= 3 && word.size() <= 5 && word[0] <= 'Z';
  if (!(is_utc || (is_short && (is_delimited || find_abbreviation(word)))) || !take_word(word)) {
    rest_ = before;
    return false;
  }
  if (!is_utc) stamp_.zone = word;
  if (is_utc && (word == "Z" || !take_offset(true))) stamp_.offset = 0;  // as in GMT+0100
  // Windows has these names for the time of Britain.
  const bool may_be_summer = word == "GMT" && !take_text(" Standard Time");
  if (may_be_summer && take_any({" Daylight Time", " Summer Time"})) stamp_.offset = kHour;
  return true;
}

}  // namespace rangemaj::input
