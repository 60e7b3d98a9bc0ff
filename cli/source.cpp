// Reads the input under a progress bar, and writes and parses the note of how it was read.
#include "cli/source.hpp"

#include <array>
#include <cinttypes>
#include <cstdio>
#include <nlohmann/json.hpp>
#include <utility>

#include "cli/display.hpp"
#include "cli/status_line.hpp"

#define XXH_INLINE_ALL
#include <xxhash.h>

namespace rangemaj::cli {
namespace {

using nlohmann::json;

template <class T>
void put(json& object, const char* key, const std::optional<T>& value) {
  if (value) object[key] = *value;
}

template <class T>
void get(const json& object, const char* key, std::optional<T>& value) {
  if (object.contains(key)) value = object[key].get<T>();
}

input::Sequence read_with_bar(const std::string& path, input::Options options) {
  StatusLine status("Reading");
  options.progress = [&](std::uint64_t done, std::uint64_t total) { status.advance(done, total); };
  return input::read(path, options);
}

}  // namespace

input::Sequence read_input(const std::string& path, input::Options options) {
  input::Sequence sequence = read_with_bar(path, std::move(options));
  for (const std::string& note : sequence.notes) {
    std::fprintf(stderr, "rangemaj: note: %s\n", escaped(note).c_str());
  }
  return sequence;
}

std::string fingerprint_of(const input::Sequence& sequence) {
  const std::uint64_t hash =
      XXH3_64bits(sequence.symbols.data(), sequence.symbols.size() * sizeof sequence.symbols[0]);
  std::array<char, 17> text{};
  std::snprintf(text.data(), text.size(), "%016" PRIx64, hash);
  return text.data();
}

SourceNote SourceNote::of(const input::Sequence& sequence, input::Options options) {
  options.format = sequence.format;
  return {std::move(options), sequence.description, sequence.dictionary.size(),
          fingerprint_of(sequence)};
}

std::optional<SourceNote> SourceNote::parse(std::string_view note) {
  try {
    const json object = json::parse(note);
    SourceNote source;
    source.options.format = input::parse_format(object.at("format").get<std::string>());
    get(object, "column", source.options.column);
    get(object, "header", source.options.header);
    get(object, "separator", source.options.separator);
    get(object, "encoding", source.options.encoding);
    object.at("description").get_to(source.description);
    object.at("distinct").get_to(source.distinct);
    object.at("fingerprint").get_to(source.fingerprint);
    return source;
  } catch (const json::exception&) {
    return std::nullopt;
  } catch (const input::OptionError&) {
    return std::nullopt;
  }
}

std::string SourceNote::to_json() const {
  json object = {{"format", input::name_of(options.format.value())},
                 {"description", description},
                 {"distinct", distinct},
                 {"fingerprint", fingerprint}};
  put(object, "column", options.column);
  put(object, "header", options.header);
  put(object, "separator", options.separator);
  put(object, "encoding", options.encoding);
  return object.dump(-1, ' ', true, json::error_handler_t::replace);
}

}  // namespace rangemaj::cli
