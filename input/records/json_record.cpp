// Walks over all of a JSON record, since simdjson checks only what it is asked for, and lists its
// values. Paths are then followed in that list.
#include "input/records/json_record.hpp"

#include <simdjson.h>

#include <algorithm>
#include <charconv>

#include "input/bytes/unicode.hpp"

namespace rangemaj::input {
namespace {

namespace json = simdjson::ondemand;

// Stays below the depth to which simdjson can follow a value.
constexpr int kDeepest = 1000;

bool take_digits(std::string_view& text) {
  const std::size_t digits = leading_digits(text);
  text.remove_prefix(digits);
  return digits > 0;
}

bool take_one_of(std::string_view& text, char a, char b) {
  const bool found = text.starts_with(a) || text.starts_with(b);
  text.remove_prefix(found);
  return found;
}

// Numbers stay text, so they may have any size. Python writes NaN and Infinity.
bool is_literal(std::string_view token) {
  if (token == "true" || token == "false" || token == "null" || token == "NaN") return true;
  take_one_of(token, '-', '-');
  if (!take_one_of(token, '0', '0') && !take_digits(token)) return token == "Infinity";
  if (take_one_of(token, '.', '.') && !take_digits(token)) return false;
  if (!take_one_of(token, 'e', 'E')) return token.empty();
  take_one_of(token, '+', '-');
  return take_digits(token) && token.empty();
}

bool has_valid_escapes(std::string_view line) {
  for (std::size_t at = line.find('\\'); at != line.npos; at = line.find('\\', at + 2)) {
    const std::string_view escape = line.substr(at + 1, 5);
    const bool is_code = escape.size() == 5 && escape[0] == 'u' &&
                         escape.find_first_not_of("0123456789abcdefABCDEF", 1) == escape.npos;
    if (!is_code && escape.substr(0, 1).find_first_of("\"\\/bfnrt") != 0) return false;
  }
  return true;
}

// Respells as JSON the bytes that nginx escapes as in `\x22`.
std::string without_hex_escapes(std::string_view line) {
  std::string result;
  for (std::size_t length = 0; !line.empty(); line.remove_prefix(length)) {
    unsigned char byte = 0;
    const bool is_hex = line.size() > 4 && line.starts_with("\\x") &&
                        std::from_chars(&line[2], &line[4], byte, 16).ptr == &line[4];
    length = is_hex ? 4 : line.starts_with("\\\\") ? 2 : 1;
    if (!is_hex) result += line.substr(0, length);
    if (is_hex) byte < 0x80 ? result.append("\\u00").append(line, 2, 2) : result.append(1, byte);
  }
  return result;
}

// What is left of a path below the member `key`, if it leads there: empty if it ends there.
std::optional<std::string_view> follow(std::string_view path, std::string_view key,
                                       bool& is_exact) {
  const bool starts_with_letters = !key.empty() && is_letter(key[0]) && is_letter(path[0]);
  if (starts_with_letters && to_lower(key[0]) != to_lower(path[0])) return std::nullopt;
  for (std::size_t end = 0; end != path.npos;) {
    end = path.find('.', end + 1);
    const std::string_view step = path.substr(0, end);
    if (!same_but_for_case(step, key) || end + 1 == path.size()) continue;
    is_exact = step == key;
    return end == path.npos ? "" : path.substr(end + 1);
  }
  return std::nullopt;
}

}  // namespace

struct JsonRecord::Walker {
  bool& is_too_deep;
  json::parser parser{};
  json::document document{};

  // False if the value is not JSON.
  bool walk(json::value value, std::string_view key, std::vector<Value>& values, int depth) {
    const std::size_t place = values.size();
    const std::string_view token = trim_end(value.raw_json_token());
    values.push_back({key, token, place + 1});
    if (token.starts_with('"')) return value.get_raw_json_string().error() == simdjson::SUCCESS;
    if (!token.starts_with('{') && !token.starts_with('[')) return is_literal(token);
    const char* end = nullptr;
    is_too_deep = depth > kDeepest;
    if (is_too_deep || !walk_inside(value, token.starts_with('{'), values, depth + 1)) return false;
    if (document.current_location().get(end)) return false;
    values[place] = {key, trim_end({token.data(), end}), values.size()};
    return true;
  }

  bool walk_inside(json::value value, bool is_object, std::vector<Value>& values, int depth) {
    if (!is_object) {
      for (auto item : value.get_array()) {
        if (item.error() || !walk(item.value_unsafe(), "", values, depth)) return false;
      }
      return true;
    }
    for (auto member : value.get_object()) {
      if (member.error()) return false;
      json::field& field = member.value_unsafe();
      const char* end = field.value().raw_json_token().data();
      while (*--end != '"') continue;
      if (!walk(field.value(), {field.key().raw(), end}, values, depth)) return false;
    }
    return true;
  }
};

JsonRecord::JsonRecord() : walker_(std::make_unique<Walker>(is_too_deep_)) {}
JsonRecord::~JsonRecord() = default;

// The line is parsed as the only item of an array, which makes single values like the rest and
// shows whether anything follows the value.
bool JsonRecord::parse(std::string_view line) {
  has_escapes_ = line.contains('\\');
  is_too_deep_ = false;
  std::string respelled;
  if (has_escapes_ && !has_valid_escapes(line)) line = respelled = without_hex_escapes(line);
  if (!respelled.empty() && !has_valid_escapes(line)) return false;
  padded_.assign(1, '[').append(line).append(1, ']').append(simdjson::SIMDJSON_PADDING, ' ');
  json::document& document = walker_->document;
  const auto start = [&] {
    return !walker_->parser.iterate(padded_.data(), line.size() + 2, padded_.size()).get(document);
  };
  if (!start()) {
    // The first pass, which finds the tokens, refuses Windows-1252 and control characters in
    // strings. It gets spaces for them, and the second pass reads the true bytes.
    std::ranges::replace_if(
        padded_, [](unsigned char c) { return c < ' ' || c >= 0x80; }, ' ');
    if (!start()) return false;
    line.copy(padded_.data() + 1, line.size());
  }
  values_.clear();
  for (auto item : document.get_array()) {
    if (!values_.empty() || item.error()) return false;
    if (!walker_->walk(item.value_unsafe(), "", values_, 0)) return false;
  }
  return !values_.empty() && document.current_location().error() != simdjson::SUCCESS;
}

JsonRecord::Hit JsonRecord::find(std::string_view path, std::size_t at) {
  if (path.empty()) return {values_[at].json, true};
  const bool is_array = values_[at].json.starts_with('[');
  Hit best;
  std::string best_key;
  for (std::size_t i = at + 1, number = 1; i < values_[at].end; i = values_[i].end, ++number) {
    const std::string_view key =
        is_array ? key_ = std::to_string(number) : unescape(values_[i].key, key_);
    bool is_exact = false;
    const std::optional<std::string_view> below = follow(path, key, is_exact);
    if (!below) continue;
    std::string own_key(key);
    Hit hit = find(*below, i);
    hit.is_exact &= is_exact;
    if (own_key != best_key && (hit.json.empty() || hit.is_exact < best.is_exact)) continue;
    hit.has_twin |= own_key == best_key && (best.has_twin || hit.json != best.json);
    best = hit;
    best_key = std::move(own_key);
  }
  return best;
}

std::string_view JsonRecord::text_of(std::string_view json, std::string& room) const {
  if (json.starts_with('"')) return unescape(json.substr(1, json.size() - 2), room);
  if (!json.starts_with('{') && !json.starts_with('[')) return json;
  room.resize(json.size() + simdjson::SIMDJSON_PADDING);
  std::size_t length = 0;
  const auto error = simdjson::minify(json.data(), json.size(), room.data(), length);
  if (error != simdjson::SUCCESS) return json;
  room.resize(length);
  // journald writes a field that has control codes as an array of its bytes.
  const auto is_journal = [&](const Value& value) {
    return value.key == "__REALTIME_TIMESTAMP" || (value.key == "MESSAGE" && value.json == json);
  };
  if (!room.starts_with('[') || std::ranges::none_of(values_, is_journal)) return room;
  std::string bytes;
  for (const char* at = room.data(); *at != ']';) {
    unsigned char byte = 0;
    const auto [stop, failure] = std::from_chars(at + 1, &room.back(), byte);
    if (failure != std::errc{} || (*stop != ',' && *stop != ']')) return room;
    bytes += static_cast<char>(byte);
    at = stop;
  }
  return room = bytes;
}

// Half a surrogate pair, from a string that was cut, has no UTF-8 and keeps its escapes.
std::string_view JsonRecord::unescape(std::string_view inside, std::string& room) const {
  if (!has_escapes_ || !inside.contains('\\')) return inside;
  room.resize(inside.size() + simdjson::SIMDJSON_PADDING);
  auto* to = reinterpret_cast<std::uint8_t*>(room.data());
  const json::raw_json_string from(reinterpret_cast<const std::uint8_t*>(inside.data()));
  std::string_view text;
  return walker_->parser.unescape(from, to).get(text) == simdjson::SUCCESS ? text : inside;
}

void JsonRecord::list(Cells& columns, std::size_t at, const std::string& path, int depth) {
  constexpr int kDeepestListed = 3;
  const bool is_array = values_[at].json.starts_with('[');
  for (std::size_t i = at + 1, number = 1; i < values_[at].end; i = values_[i].end, ++number) {
    std::string name =
        path + (is_array ? std::to_string(number) : to_utf8(unescape(values_[i].key, key_)));
    if (!is_array && values_[i].json.starts_with('{') && depth < kDeepestListed) {
      list(columns, i, name + ".", depth + 1);
    } else {
      columns.push_back(std::move(name));
    }
  }
}

}  // namespace rangemaj::input
