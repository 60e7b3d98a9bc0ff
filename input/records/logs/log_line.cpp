// Finds the anchors of an access log's line, the time and the request, and the status beside them.
#include <algorithm>

#include "input/bytes/unicode.hpp"
#include "input/records/logs/access_log.hpp"

namespace rangemaj::input {
namespace {

constexpr std::size_t kNone = std::string_view::npos;
// Bounds the work on a line that is all brackets or quotes.
constexpr int kMostTries = 16;

bool is_number(std::string_view word) {
  return !word.empty() && leading_digits(word) == word.size();
}
bool is_status(std::string_view word) { return word.size() == 3 && is_number(word); }
bool is_size(std::string_view word) { return word == "-" || is_number(word); }

// Unlike a process's number, an address or a container's name.
bool is_time_like(std::string_view text) {
  if (text.size() < 9 || std::ranges::count_if(text, is_digit) < 6) return false;
  if (is_number(text.substr(0, 9))) return true;
  return text.contains(':') && text.find_first_of("/-T ") != kNone;
}

bool is_common_time(std::string_view text) {
  return text.size() >= 20 && text[2] == '/' && text[6] == '/' && text[11] == ':';
}

// In the common format if any is, or else the last like a time before a quote. A prefix of the
// line may have a time of its own.
std::optional<std::string_view> find_time(std::string_view line) {
  std::optional<std::string_view> found;
  std::size_t from = 0;
  for (int tries = 0; tries < kMostTries; ++tries) {
    const std::size_t open = line.find('[', from);
    const std::size_t close = open == kNone ? kNone : line.find(']', open);
    if (close == kNone || (found && line.substr(from, open - from).find('"') != kNone)) break;
    const std::string_view text = line.substr(open + 1, close - open - 1);
    if (is_common_time(text)) return text;
    if (is_time_like(text) || (!found && line.substr(close).starts_with("] \""))) found = text;
    from = open + 1;
  }
  return found;
}

std::string_view take_unquoted_word(std::string_view& text) {
  const std::string_view word = take_word(text);
  const bool is_quoted = word.size() > 2 && word.front() == '"' && word.back() == '"';
  return is_quoted ? word.substr(1, word.size() - 2) : word;
}

bool starts_with_status(std::string_view text) {
  return !text.empty() && is_blank(text.front()) && is_status(take_unquoted_word(text));
}

bool starts_with_method(std::string_view text) {
  std::size_t length = 0;
  while (length < text.size() && text[length] >= 'A' && text[length] <= 'Z') ++length;
  return length >= 3 && text.substr(length).starts_with(' ');
}

bool ends_with_protocol(std::string_view request) {
  constexpr std::size_t kLongest = std::string_view(" HTTP/1.1").size();
  return request.substr(request.size() - std::min(request.size(), kLongest)).contains(" HTTP/");
}

// A stray quote or a space in a request, or a request of one word, moves no other part.
std::size_t find_request_end(std::string_view text) {
  return find_closing_quote(text, [&](std::size_t at) {
    const std::string_view after = text.substr(at + 1);
    return starts_with_status(after) ||
           ((after.empty() || is_blank(after.front())) && ends_with_protocol(text.substr(0, at)));
  });
}

// The text from the start of the request, past any other fields in quotes that precede it.
std::optional<std::string_view> find_request(std::string_view text) {
  const std::size_t quote = text.find('"');
  if (quote == kNone) return std::nullopt;
  const std::string_view first = text.substr(quote + 1);
  std::optional<std::string_view> with_status;
  std::string_view field = first;
  for (int tries = 0; tries < kMostTries; ++tries) {
    if (starts_with_method(field)) return field;
    const std::size_t end = find_closing_quote(field, [](std::size_t) { return true; });
    if (end == kNone) break;
    std::string_view after = field.substr(end + 1);
    if (starts_with_status(after)) {
      if (!with_status) with_status = field;
      take_word(after);
      if (is_size(take_word(after))) return field;
    }
    const std::size_t next = field.find('"', end + 1);
    if (next == kNone) break;
    field.remove_prefix(next + 1);
  }
  return with_status.value_or(first);
}

// HAProxy has `+512`, and a duration such as 0.012 may stand before it.
void take_size(std::string_view& text, LogLine& line) {
  for (std::string_view rest = text, word; !(word = take_word(rest)).empty();) {
    const bool is_quoted = word.starts_with('"');
    if (is_quoted && word.size() > 2) word = word.substr(1, word.size() - 2);
    if (is_number(word.substr(word.starts_with('+'))) || (word == "-" && !is_quoted)) {
      line.bytes = word;
      text = rest;
    }
    if (is_quoted || !line.bytes.empty()) break;
  }
}

// Moves past the status and the size, if there is a status before any field in quotes.
bool take_outcome(std::string_view& text, LogLine& line) {
  for (std::string_view rest = text, word; !(word = take_unquoted_word(rest)).empty();) {
    if (word.starts_with('"')) break;
    if (!is_status(word)) continue;
    line.status = word;
    text = rest;
    take_size(text, line);
    return true;
  }
  return false;
}

// A short way to the same parts, for a line with nothing among those of the common format.
bool split_common_line(std::string_view line, LogLine& parts) {
  constexpr std::size_t kTime = std::string_view("01/Mar/2024:10:00:00 +0000").size();
  const std::size_t open = line.find('[');
  if (open == kNone || line.size() - open < kTime + 4) return false;
  const char* const time = &line[open + 1];
  if (!is_common_time({time, kTime}) || std::string_view(time + kTime, 3) != "] \"") return false;
  const std::string_view request(time + kTime + 3, line.size() - open - kTime - 4);
  const std::size_t quote = request.find('"');
  if (quote == kNone || !starts_with_method(request) || request[quote - 1] == '\\') return false;
  const char* const after = &request[quote] + 1;
  const char* const end = line.data() + line.size();
  if (end - after < 6 || after[0] != ' ' || after[4] != ' ') return false;
  const char* stop = after + 5;
  while (stop < end && is_digit(*stop)) ++stop;
  if (!is_status({after + 1, 3}) || stop == after + 5 || (stop < end && *stop != ' ')) return false;
  parts.who = trim({line.data(), open});
  parts.time = {time, kTime};
  parts.request = {request.data(), quote};
  parts.status = {after + 1, 3};
  parts.bytes = {after + 5, stop};
  parts.rest = trim_end({stop, end});
  return !parts.who.empty();
}

bool split_any_line(std::string_view line, LogLine& parts) {
  const std::optional<std::string_view> time = find_time(line);
  if (!time) return false;
  const std::size_t time_at = time->data() - line.data();
  const std::string_view after_time = trim_end(line.substr(time_at + time->size() + 1));
  const std::optional<std::string_view> from_request = find_request(after_time);
  const std::size_t end = from_request ? find_request_end(*from_request) : kNone;
  if (!from_request || end == kNone) return false;

  parts = {trim(line.substr(0, time_at - 1)), *time, from_request->substr(0, end), {}, {},
           from_request->substr(end + 1)};
  std::string_view between = after_time.substr(0, from_request->data() - after_time.data());
  // A line that starts with its time has the client after it.
  const std::string_view last = trim(between.substr(0, between.size() - 1));
  if (parts.who.empty()) {
    if (!is_address(last.substr(0, last.find(' ')))) return false;
    parts.who = last;
  }
  // Where the status precedes the request, a size such as 512 is no status.
  if (is_status(last)) {
    std::string_view rest = parts.rest;
    take_word(rest);
    if (!is_size(take_word(rest))) {
      parts.status = last;
      take_size(parts.rest, parts);
      return true;
    }
  }
  return take_outcome(parts.rest, parts) || take_outcome(between, parts);
}

}  // namespace

bool split_log_line(std::string_view line, LogLine& parts) {
  return split_common_line(line, parts) || split_any_line(line, parts);
}

}  // namespace rangemaj::input
