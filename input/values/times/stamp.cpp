// The spellings that need no pattern: a date, a time of day and a zone, or a count from 1970.
#include "input/values/times/stamp.hpp"

#include <re2/re2.h>

#include <algorithm>
#include <cstring>

#include "input/bytes/unicode.hpp"
#include "input/messages.hpp"
#include "input/values/times/pattern.hpp"
#include "input/values/times/zones.hpp"

namespace rangemaj::input {
namespace {

// Whether the time does not stop in the middle of a word or a number.
bool is_at_end(std::string_view rest, TimeText::Extent extent) {
  if (extent == TimeText::whole) return rest.find_first_not_of("])\"' \t") == rest.npos;
  if (rest.empty()) return true;
  if (is_letter(rest[0]) || is_digit(rest[0])) return false;
  return rest.size() == 1 || !is_digit(rest[1]) || !std::string_view(":./+-").contains(rest[0]);
}

// False if something stands there that was meant as a time of day, and is none.
bool take_clock(TimeScanner& scanner) {
  const std::string_view rest = scanner.rest();
  if (rest.starts_with(':')) return scanner.take(":%X");
  if (rest.starts_with('T')) return scanner.take_any({"T%X", "T%H%M%S", "T%H%M", "T%H"});
  if (scanner.take_any({" %X", ", %X", " - %X", "_%X", "t%X", " at %X", ", at %X", " @ %X", " | %X",
                        "] [ %X", " [%X", "] %X", ") (%X", " (%X", "\" \"%X", " %a %X"})) {
    return true;
  }
  const std::string_view next = trim(rest.substr(0, 8));
  const std::size_t digits = leading_digits(next);
  return scanner.stamp().year && (digits == 0 || !next.substr(digits).starts_with(':'));
}

// As in 14/03/2024 and 03-14-2024.
bool take_either_order(TimeScanner& scanner) {
  const bool is_day_first = scanner.take_any({"%d/%m/%Y", "%d-%m-%Y"});
  if (!is_day_first && !scanner.take_any({"%m/%d/%Y", "%m-%d-%Y"})) return false;
  Stamp& stamp = scanner.stamp();
  if (stamp.day > 12)
    stamp.order = is_day_first ? Stamp::Order::day_first : Stamp::Order::month_first;
  if (stamp.day <= 12 && stamp.day != stamp.month) stamp.order = Stamp::Order::either;
  return true;
}

bool take_usual(TimeScanner& scanner) {
  const std::string_view text = scanner.rest();
  const std::size_t digits = leading_digits(text.substr(0, 20));
  if (text.starts_with("19") || text.starts_with("20")) {
    if (digits == 8) return scanner.take("%Y%m%d") && take_clock(scanner);
    if (digits == 12 || digits == 14) return scanner.take_any({"%Y%m%d%H%M%S", "%Y%m%d%H%M"});
  }
  if (digits >= 8) return scanner.take("%#");
  // The logs of klog and glog start with the letter of their level.
  if (text.size() > 5 && std::string_view("IWEF").contains(text[0]) && is_digit(text[1])) {
    scanner = TimeScanner(text.substr(1));
    return scanner.take(leading_digits(text.substr(1)) == 4 ? "%m%d %T" : "%Y%m%d %T");
  }
  if (digits == 0) scanner.take_any({"%a, ", "%a "});
  // No text fits two of those with a year.
  const bool has_date =
      (digits == 4 ? scanner.take("%Y-%m-%d") : digits > 0 && take_either_order(scanner)) ||
      scanner.take_any({"%b %d %Y", "%b %d, %Y", "%d/%b/%Y", "%Y/%m/%d", "%d %b %Y", "%d-%b-%Y",
                        "%d.%m.%Y", "%Y.%m.%d", "%Y-%b-%d", "%Y %b %d", "%d. %b %Y", "%Y-%m-%d",
                        "%b %d", "%m-%d", "%d %b"});
  return has_date ? take_clock(scanner) : digits == 1 && scanner.take("%#");
}

// As `date` writes it, after the time of day and any zone. In a log, the next field may be any
// number.
void take_late_year(TimeScanner& scanner, TimeText::Extent extent) {
  TimeScanner longer = scanner;
  if (!longer.take(" %Y")) {
    const std::string_view next = trim(scanner.rest().substr(0, 6));
    const bool may_be_zone = scanner.stamp().weekday > 0 || next.contains("T ") ||
                             next.starts_with('+') || next.starts_with('-');
    if (!may_be_zone || scanner.stamp().offset || !longer.take("%z %Y") ||
        find_possible_zone(scanner.rest()).empty())
      return;
  }
  const int year = longer.stamp().year.value_or(0);
  const bool is_likely = extent == TimeText::whole || (year >= 1970 && year < 2070);
  if (is_likely && is_at_end(longer.rest(), extent)) scanner = longer;
}

std::string_view without_opening(std::string_view text) {
  while (!text.empty() && (is_blank(text[0]) || text[0] == '[' || text[0] == '(' ||
                           text[0] == '"' || text[0] == '\'')) {
    text.remove_prefix(1);
  }
  return text;
}

// Such as `Pacific Daylight Time`. Windows writes the name in the language of its user.
bool is_zone_in_words(std::string_view text) {
  static const RE2 name(
      R"((?i) \D*(time\b|zeit|tijd|tid\b|heure|\bh?or[aá]|czas|время|时间|時|시$)\D*)");
  return RE2::FullMatch(to_utf8(text), name);
}

std::optional<Stamp> read_start(std::string_view text, TimeText::Extent extent,
                                const std::optional<std::string>& pattern) {
  TimeScanner scanner(text);
  if (!pattern || !scanner.take(*pattern)) {
    scanner = TimeScanner(without_opening(text));
    if (!(pattern ? scanner.take(*pattern) : take_usual(scanner))) return std::nullopt;
  }
  Stamp& stamp = scanner.stamp();
  // What belongs to the time is read, even if the pattern leaves it out.
  if (pattern && !stamp.is_count) {
    stamp.outruns_pattern =
        stamp.has_clock ? scanner.take("%p") : take_clock(scanner) && stamp.has_clock;
  }
  const auto has_zone = [&] { return stamp.offset || !stamp.zone.empty(); };
  const std::string_view tail = scanner.rest();
  if (stamp.has_clock && !has_zone() && scanner.take_zone(extent == TimeText::whole)) {
    const char last = *(scanner.rest().data() - 1);
    TimeScanner longer = scanner;  // as in `CST +0800`
    if (is_letter(last) && last != 'Z' && longer.take(" ") && longer.take_offset(false))
      scanner = longer;
  }
  if (extent == TimeText::whole && stamp.has_clock && !stamp.offset && !scanner.rest().empty() &&
      !find_abbreviation(stamp.zone) && is_zone_in_words(tail)) {
    stamp.zone = trim(tail);
    stamp.text = text;
    return stamp;
  }
  // A pattern without a year is the way to keep a number after the time a field.
  if (!stamp.year && (!pattern || has_zone() || stamp.weekday > 0)) take_late_year(scanner, extent);
  const std::string_view rest = scanner.rest();
  stamp.text = text.substr(0, text.size() - rest.size());
  // Go, JavaScript and Java name the zone after its offset, and Amazon RDS goes on with an address.
  const bool is_set_off =
      has_zone() && !stamp.is_count && rest.size() > 2 &&
      (rest[0] == ':' ? extent != TimeText::whole && rest.find('.') < 5
                      : (rest[0] == ' ' || rest[0] == '[') && !is_digit(rest[1]));
  return is_set_off || is_at_end(rest, extent) ? std::optional(stamp) : std::nullopt;
}

// A short way to `01/Mar/2024:10:00:00 +0000`, the time of most logs. It leaves to the patterns
// whatever is unusual.
bool read_common_time(std::string_view text, Stamp& stamp) {
  constexpr std::string_view kMonths = "JanFebMarAprMayJunJulAugSepOctNovDec";
  if (text.size() != 26 || text[2] != '/' || text[6] != '/' || text[11] != ':' || text[14] != ':' ||
      text[17] != ':' || text[20] != ' ' || (text[21] != '+' && text[21] != '-')) {
    return false;
  }
  int misfits = 0;
  const auto pair = [&](std::size_t at, int limit) {
    const unsigned char tens = text[at] - '0';
    const unsigned char ones = text[at + 1] - '0';
    misfits += (ones > 9) + (10 * tens + ones >= limit);
    return 10 * tens + ones;
  };
  std::size_t month = 0;
  while (month < 12 && std::memcmp(&kMonths[3 * month], &text[3], 3) != 0) ++month;
  stamp = {.year = 100 * pair(7, 100) + pair(9, 100),
           .month = static_cast<int>(month + 1),
           .day = pair(0, 32),
           .second = 3600 * pair(12, 24) + 60 * pair(15, 60) + pair(18, 60),
           .offset = (text[21] == '-' ? -60 : 60) * (60 * pair(22, 24) + pair(24, 60)),
           .text = text,
           .has_clock = true};
  return misfits == 0 && month < 12 && stamp.day > 0;
}

// The patterns that fit, if the text starts with three numbers whose order is not known.
std::string list_orders(std::string_view text) {
  text = without_opening(text);
  const std::size_t digits = leading_digits(text.substr(0, 3));
  if (digits == 0 || digits == text.size() || !std::string_view("/-.").contains(text[digits])) {
    return "";
  }
  std::string list;
  for (const std::string_view order : {"dmY", "mdY", "dmy", "mdy", "ymd"}) {
    std::string pattern{'%', order[0], text[digits], '%', order[1], text[digits], '%', order[2]};
    TimeScanner scanner(text);
    if (!scanner.take(pattern) || !is_at_end(scanner.rest(), TimeText::start)) continue;
    if (scanner.take(" %X")) pattern += " %X";
    list += (list.empty() ? "'" : " or '") + pattern + "'";
  }
  return list;
}

// The text from the first word that starts a time of day with its date, be the date clear or not.
std::string_view find_time(std::string_view text, const std::optional<std::string>& pattern) {
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (!is_letter(text[at]) && !is_digit(text[at])) continue;
    if (at > 0 && !is_at_end(text.substr(at - 1), TimeText::start) &&
        (text[at - 1] != ':' || (at > 1 && is_digit(text[at - 2])))) {
      continue;
    }
    const std::string_view rest = text.substr(at);
    // Linux's audit log has a count from 1970 and a serial number, as in `audit(1721037603.582:7)`.
    if (leading_digits(rest) == 10 && text.substr(0, at).ends_with("audit("))
      return rest.substr(0, 14);
    const std::optional<Stamp> stamp = read_start(rest, TimeText::start, pattern);
    // Further on in a line, a long number is more likely to be something else.
    if (stamp && (pattern || (stamp->has_clock && (!stamp->is_count || at <= 1)))) return rest;
    if (!pattern && list_orders(rest).ends_with("%X'")) return rest;
  }
  return {};
}

}  // namespace

bool read_stamp(const TimeText& time, const std::optional<std::string>& pattern, Stamp& stamp) {
  if (!pattern && read_common_time(time.text, stamp)) return true;
  const bool is_anywhere = time.extent == TimeText::anywhere;
  std::optional<Stamp> found =
      read_start(time.text, is_anywhere ? TimeText::start : time.extent, pattern);
  if (is_anywhere && !(found && found->has_clock)) {
    const std::string_view later = find_time(time.text, pattern);
    if (!later.empty()) found = read_start(later, TimeText::start, pattern);
  }
  if (found) stamp = *found;
  return found.has_value();
}

std::string explain_missing_stamp(TimeText time, const std::optional<std::string>& pattern) {
  if (trim(time.text).empty()) return "the record has no time";
  const std::string_view text =
      time.extent == TimeText::anywhere ? find_time(time.text, pattern) : time.text;
  if (const std::string orders = list_orders(text); !pattern && !orders.empty()) {
    return "the order of day, month and year is ambiguous in dates such as " + quote(text) +
           "; pass --time-format " + orders;
  }
  static const RE2 day_number(R"(\s*[2-6]\d{4}([.,]\d+)?(\s.*)?)");
  if (RE2::FullMatch(to_utf8(text), day_number)) {
    return quote(text) +
           " looks like a spreadsheet's day number; give its cells the format "
           "yyyy-mm-dd hh:mm:ss, and export them again";
  }
  // With the day before or after it, and further on a year or a time of day.
  static const RE2 month_name(
      R"((?:\b\d\d?\.?[ /-](?:de )?(\pL{3,})\.?[ /-](?:de )?\d{4}|(\pL{3,})\.? +\d\d?,? \d+[ :]))");
  std::string month, or_month;
  if (RE2::PartialMatch(to_utf8(time.text.substr(0, 64)), month_name, &month, &or_month)) {
    month += or_month;
    if (TimeScanner name(month); !name.take("%b") || !name.rest().empty()) {
      return quote(month) + " in " + quote(time.text) +
             " is no month in English; translate the months first, as with sed 's/Mär/Mar/'";
    }
  }
  if (pattern) {
    return "the time in " + quote(time.text) + " does not fit --time-format " + quote(*pattern);
  }
  if (TimeScanner(without_opening(text)).take("%X")) {
    return "the time in " + quote(text) +
           " has no date; name the date's column too, as in --time date,time";
  }
  return "no time can be read in " + quote(time.text) +
         "; --time-format takes its pattern, such as '%y%m%d %H%M%S', or %s for seconds" +
         (time.extent == TimeText::start ? "; for records of several lines, pass --time time" : "");
}

std::string_view find_possible_zone(std::string_view rest) {
  static const RE2 zone(
      R"([] [()]*([A-Z]{3,5}|ChST|(?:UTC|GMT)?[-+]\d\d?(?::?\d\d)?|(?:[A-Z][\w.]+ ){1,3}Time|)"
      R"((?:Africa|America|Asia|Atlantic|Australia|Europe|Pacific|US)/[\w/]+)(?:[] ):]|$))",
      RE2::Latin1);
  static const RE2 field(
      "TRACE|DEBUG|INFO|NOTE|WARN|ERR(OR)?|CRIT|ALERT|EMERG|FATAL|PANIC|LOG|FINE|DBG|INF|WRN|"
      "GET|PUT|POST|HEAD");
  re2::StringPiece text(rest.data(), rest.size()), word;
  if (!RE2::Consume(&text, zone, &word) || RE2::FullMatch(word, field)) return {};
  // Square brackets more often hold a tag, such as [MAIN]. Most zones' names end in T.
  const std::string_view name(word.data(), word.size());
  const bool is_zone = name.ends_with('T') || name == "UTC" || find_abbreviation(name) != nullptr;
  const bool is_tag = !is_zone && name.data() > rest.data() && *(name.data() - 1) == '[' &&
                      std::ranges::all_of(name, is_letter);
  return is_tag ? "" : name;
}

}  // namespace rangemaj::input
