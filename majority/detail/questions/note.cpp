// Reads and writes a note's JSON, from one list of its keys.
#include "majority/detail/questions/note.hpp"

#include <nlohmann/json.hpp>

namespace rangemaj::detail::questions {
namespace {

using Json = nlohmann::ordered_json;

void each_fact(auto& note, const auto& visit) {
  visit("naive", note.naive);
  visit("reordered", note.reordered);
}

void each_spelling(auto& note, const auto& visit) {
  visit("integers", note.integers);
  visit("missing", note.missing);
}

void each_option(auto& reading, const auto& visit) {
  visit("format", reading.format);
  visit("column", reading.column);
  visit("header", reading.header);
  visit("separator", reading.separator);
  visit("encoding", reading.encoding);
  visit("match", reading.match);
  visit("time", reading.time);
  visit("time_format", reading.time_format);
  visit("zone", reading.zone);
  visit("year", reading.year);
  visit("skip_bad_lines", reading.skip_bad_lines);
  visit("literal", reading.literal);
  visit("where", reading.where);
}

// Leaves out a member that has its default.
struct Writer {
  Json& object;

  template <class T>
  void operator()(const char* key, const T& value) const {
    if (value != T{}) object[key] = value;
  }
  template <class T>
  void operator()(const char* key, const std::optional<T>& value) const {
    if (value) object[key] = *value;
  }
};

struct Reader {
  const Json& object;

  bool has(const char* key) const { return object.contains(key) && !object[key].is_null(); }

  template <class T>
  void operator()(const char* key, T& value) const {
    if (has(key)) object[key].get_to(value);
  }
  template <class T>
  void operator()(const char* key, std::optional<T>& value) const {
    if (has(key)) value = object[key].get<T>();
  }
};

Reading reading_in(const Json& object) {
  Reading reading;
  object.at("description").get_to(reading.description);
  object.at("distinct").get_to(reading.distinct);
  object.at("fingerprint").get_to(reading.fingerprint);
  each_option(reading, Reader{object});
  if (!object.contains("settled")) return reading;
  for (const Json& each : object["settled"]) {
    Reading::Settled& settled = reading.settled.emplace_back();
    each.at("format").get_to(settled.format);
    Reader{each}("year", settled.year);
  }
  return reading;
}

}  // namespace

// Up to format version 3 the command did not say whether it had reordered the records, so its
// options tell whether it may have.
Note Note::parse(std::string_view text) {
  Note note;
  if (text.empty()) return note;
  try {
    const Json object = Json::parse(text);
    if (object.contains("fingerprint")) {
      const Reading& read = note.reading.emplace(reading_in(object));
      note.reordered = read.time || read.sifts();
    }
    if (object.contains("python")) each_spelling(note, Reader{object["python"]});
    each_fact(note, Reader{object});
    return note;
  } catch (const Json::exception&) {
    return {};
  }
}

std::string Note::to_text() const {
  Json object = Json::object();
  each_fact(*this, Writer{object});
  if (integers || missing) each_spelling(*this, Writer{object["python"]});
  if (reading) {
    object["reordered"] = reordered;
    object["description"] = reading->description;
    object["distinct"] = reading->distinct;
    object["fingerprint"] = reading->fingerprint;
    each_option(*reading, Writer{object});
    for (const Reading::Settled& each : reading->settled) {
      Writer{object["settled"].emplace_back(Json{{"format", each.format}})}("year", each.year);
    }
  }
  return object.empty() ? "" : object.dump(-1, ' ', true, Json::error_handler_t::replace);
}

}  // namespace rangemaj::detail::questions
