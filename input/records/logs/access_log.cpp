// Tells an access log and the order of its last fields from a sample, and picks a line's parts.
#include "input/records/logs/access_log.hpp"

#include <re2/re2.h>

#include <algorithm>
#include <utility>

#include "input/bytes/unicode.hpp"
#include "input/records/lines.hpp"

namespace rangemaj::input {
namespace {

constexpr std::size_t kNone = std::string_view::npos;

// Removes and returns the next field in quotes, passing over words such as `0.012` and `rt="0.1"`.
// A quote inside the field ends it only if the next one would open another.
std::optional<std::string_view> take_quoted(std::string_view& text) {
  std::size_t open = text.find('"');
  while (open != kNone && open > 0 && !is_blank(text[open - 1])) {
    open = text.find('"', open + 1);
    if (open != kNone) open = text.find('"', open + 1);
  }
  if (open == kNone) return std::nullopt;
  text.remove_prefix(open + 1);
  std::size_t end = find_closing_quote(text, [&](std::size_t at) {
    if (at + 1 < text.size() && !is_blank(text[at + 1])) return false;
    const std::size_t next = text.find('"', at + 1);
    return next == kNone || is_blank(text[next - 1]) || text[next - 1] == '=';
  });
  if (end == kNone) end = std::min(text.rfind('"'), text.size());
  const std::string_view field = text.substr(0, end);
  text.remove_prefix(std::min(end + 1, text.size()));
  return field;
}

std::optional<std::string_view> quoted_field(std::string_view text, std::size_t place) {
  std::optional<std::string_view> field = take_quoted(text);
  while (field && place-- > 0) field = take_quoted(text);
  return field;
}

// A table or a JSON object may hold a log's line in one of its values.
bool is_in_a_cell(std::string_view who) {
  const bool is_in_quotes = std::ranges::count(who, '"') % 2 != 0;
  const std::string_view first = take_word(who);
  if (is_in_quotes && !is_address(first)) return true;
  const std::size_t at = first.find_first_of(",;|");
  if (at == kNone || at + 1 == first.size()) return false;
  return first[at] != ',' || !is_address(first.substr(0, at));
}

// In how many lines a field in quotes looks like each thing.
struct Likeness {
  std::size_t agent = 0;
  std::size_t link = 0;
  std::size_t nothing = 0;

  void add(std::string_view field) {
    static const RE2 of_link("^([^/]*:/)?/", RE2::Latin1);
    static const RE2 of_agent(R"(^[A-Za-z]([^/]*/\d|.* \())", RE2::Latin1);
    const bool is_link = RE2::PartialMatch(field, of_link);
    const bool is_protocol = field.starts_with("TLS") || field.starts_with("HTTP/");
    nothing += field.empty() || field == "-";
    link += is_link;
    agent += !is_link && !is_protocol && RE2::PartialMatch(field, of_agent);
  }
};

}  // namespace

AccessLog::AccessLog(std::string_view sample) {
  std::array<Likeness, 8> fields;
  std::size_t lines = 0;
  std::size_t requests = 0;
  for (const auto& [text, number] : lines_of(sample)) {
    lines += text != "--";  // which grep puts between its groups
    LogLine line;
    if (!split_log_line(text, line) || is_in_a_cell(line.who)) continue;
    ++requests;
    has_vhost_ |= !visitors_.find(line.who).vhost.empty();
    for (Likeness& likeness : fields) {
      if (const auto field = take_quoted(line.rest)) likeness.add(*field);
    }
  }
  is_one_ = requests > 0 && 2 * requests >= lines;

  for (std::size_t place = 0; place < fields.size(); ++place) {
    if (fields[place].agent > 2 * fields[agent_].agent) agent_ = place;
  }
  // The referer is the field with links that is nearest before the agent, or else that with none.
  referer_ = agent_ > 0 ? std::optional(agent_ - 1) : std::nullopt;
  const auto weight = [&](std::size_t place) {
    return std::pair(fields[place].link > 0, fields[place].link + fields[place].nothing > 0);
  };
  for (std::size_t place = agent_; place-- > 0;) {
    if (weight(place) > weight(referer_.value_or(0))) referer_ = place;
  }
  if (agent_ == 0 && weight(1).second) referer_ = 1;
}

std::optional<std::string_view> AccessLog::part(const LogLine& line, LogPart part) {
  const auto unless_empty = [](std::string_view text) {
    return text.empty() ? std::nullopt : std::optional(text);
  };
  switch (part) {
    case LogPart::client: {
      const Visitor visitor = visitors_.find(line.who);
      has_rival_ = visitor.has_rival;
      return unless_empty(visitor.client);
    }
    case LogPart::user:
      return unless_empty(visitors_.find(line.who).user);
    case LogPart::vhost:
      return unless_empty(visitors_.find(line.who).vhost);
    case LogPart::time:
      return line.time;
    case LogPart::request:
      return line.request;
    case LogPart::status:
      return line.status;
    case LogPart::bytes:
      return unless_empty(line.bytes);
    case LogPart::referer:
      return referer_ ? quoted_field(line.rest, *referer_) : std::nullopt;
    case LogPart::agent:
      return quoted_field(line.rest, agent_);
    default:
      break;
  }
  const std::string_view method = line.request.substr(0, line.request.find(' '));
  if (part == LogPart::method) return method;
  const std::string_view target =
      line.request.substr(std::min(method.size() + 1, line.request.size()));
  const std::size_t protocol = target.rfind(" HTTP/");
  if (part == LogPart::path) return target.substr(0, protocol);
  return protocol == kNone ? "" : target.substr(protocol + 1);
}

std::optional<LogPart> find_log_part(std::string_view name) {
  constexpr std::pair<std::string_view, std::string_view> kSynonyms[] = {
      {"ip", "client"},        {"host", "client"},      {"remote_addr", "client"},
      {"url", "path"},         {"uri", "path"},         {"size", "bytes"},
      {"referrer", "referer"}, {"user_agent", "agent"}, {"user-agent", "agent"}};
  for (const auto& [synonym, usual] : kSynonyms) {
    if (same_but_for_case(name, synonym)) name = usual;
  }
  const auto found = std::ranges::find(kLogPartNames, fold_case(name), fold_case);
  if (found == kLogPartNames.end()) return std::nullopt;
  return static_cast<LogPart>(found - kLogPartNames.begin());
}

}  // namespace rangemaj::input
