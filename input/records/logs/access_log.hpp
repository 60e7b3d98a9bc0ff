// The named parts of a line in a web server's log, such as the combined format of Apache and nginx:
//
//   vhost client identity user [time] "method path protocol" status bytes "referer" "agent"
//
// The time in brackets and the request in quotes are the anchors. The other parts are found from
// them, so that whatever else stands before or among them moves none. A line is taken apart only
// as far as the part that is read.
#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <string_view>

namespace rangemaj::input {

enum class LogPart {
  client,
  user,
  time,
  request,
  method,
  path,
  protocol,
  status,
  bytes,
  referer,
  agent,
  vhost
};

inline constexpr std::array<std::string_view, 12> kLogPartNames{
    "client",   "user",   "time",  "request", "method", "path",
    "protocol", "status", "bytes", "referer", "agent",  "vhost"};

// The part with this name, or with another that is usual for it, such as `ip`.
std::optional<LogPart> find_log_part(std::string_view name);

struct LogLine {
  std::string_view who;  // all before the time
  std::string_view time;
  std::string_view request;
  std::string_view status;
  std::string_view bytes;
  std::string_view rest;  // all after those
};

// The place of the first quote that is not escaped, and that `ends` the field.
std::size_t find_closing_quote(std::string_view text, auto ends) {
  for (std::size_t at = text.find('"'); at != text.npos; at = text.find('"', at + 1)) {
    std::size_t backslashes = 0;
    while (backslashes < at && text[at - 1 - backslashes] == '\\') ++backslashes;
    if (backslashes % 2 == 0 && ends(at)) return at;
  }
  return text.npos;
}

// False if the line is no request.
bool split_log_line(std::string_view line, LogLine& parts);

// Of IPv4 or IPv6, with or without a port.
bool is_address(std::string_view word);

// The parts before the time. Those that the line lacks are empty.
struct Visitor {
  std::string_view client{};
  std::string_view user{};
  std::string_view vhost{};
  bool has_rival = false;  // another address stands just before the client
};

class VisitorFinder {
 public:
  Visitor find(std::string_view who);

 private:
  Visitor search(std::string_view who);
  std::string_view drop_labels(std::string_view word);

  // How many of grep's labels, as in `access.log:12:`, the last line had where that was clear.
  std::optional<std::size_t> labels_;
};

// What the first lines show of a log as a whole.
class AccessLog {
 public:
  explicit AccessLog(std::string_view sample);

  // Whether most lines are requests.
  bool is_one() const { return is_one_; }
  bool has_vhost() const { return has_vhost_; }
  // Whether referer and agent are the first two fields in quotes after the bytes.
  bool has_usual_tail() const { return referer_ == 0 && agent_ == 1; }

  // Nothing if the line lacks the part.
  std::optional<std::string_view> part(const LogLine& line, LogPart part);
  // Whether the client that part() last gave stood behind another address.
  bool client_has_rival() const { return has_rival_; }

 private:
  bool is_one_ = false;
  bool has_vhost_ = false;
  bool has_rival_ = false;
  std::optional<std::size_t> referer_ = 0;
  std::size_t agent_ = 1;
  VisitorFinder visitors_;
};

}  // namespace rangemaj::input
