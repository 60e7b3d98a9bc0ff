// rangemaj info: what an index holds, and where its bytes go.
#include "cli/commands/info.hpp"

#include <utility>

#include "cli/commands/commands.hpp"
#include "cli/printing/display.hpp"
#include "cli/printing/json.hpp"
#include "cli/printing/output.hpp"
#include "succinct/detail/file/envelope.hpp"

namespace rangemaj::cli {
namespace {

constexpr std::size_t kLabelWidth = 11;
constexpr std::size_t kPartWidth = 30;
constexpr std::size_t kNumberWidth = 16;
constexpr std::size_t kDeepestShown = 2;

struct Facts {
  Facts(Index opened, const std::string& path)
      : index(std::move(opened)),
        file_bytes(std::filesystem::file_size(path)),
        format_version(detail::read_header(path).version),
        space(index.space()),
        source(questions::Note::parse(index.note()).reading) {}

  double bits_each(const Space& part) const {
    return index.size() == 0 ? 0 : 8.0 * part.bytes / index.size();
  }
  const Space& encoding() const { return space.parts[0]; }
  const Space& values() const { return space.parts[1]; }

  Index index;
  std::uint64_t file_bytes;
  std::uint64_t format_version;
  Space space;
  std::optional<questions::Reading> source;
};

std::string questions_answered(const Index& index) {
  const std::string tau = index.threshold().to_string();
  if (index.value_store() == ValueStore::none) return "--tau " + tau + " or higher";
  if (index.value_store() == ValueStore::tree)
    return "any --tau (" + tau + " fastest), --top and --value";
  return "--tau " + tau + " or higher; a lower one, --top and --value by reading the range";
}

std::string_view tuning_of(const Index& index) {
  return to_string(index.encoding<CompactEncoding>().tuning());
}

std::string time_at(const Times& times, std::uint64_t position) {
  return zone_or_utc(times.zone()).format(times.at(position));
}

Json times_json(const Facts& facts) {
  const Times& times = facts.index.times();
  Json object = {{"zone", times.zone()},
                 {"bytes", times.size_in_bytes()},
                 {"bits_per_element", facts.bits_each(times.space())}};
  if (times.size() == 0) return object;
  object["first"] = time_at(times, 0);
  object["last"] = time_at(times, times.size() - 1);
  return object;
}

std::string times_text(const Facts& facts) {
  const Times& times = facts.index.times();
  if (times.size() == 0) return "none, as there are no records";
  return time_at(times, 0) + " to " + time_at(times, times.size() - 1) + ", in " +
         byte_size(times.size_in_bytes()) + " (" + decimal(facts.bits_each(times.space()), 2) +
         " bits per record)";
}

Json tree_json(const Space& space) {
  Json parts = Json::array();
  for (const Space& part : space.parts) parts.push_back(tree_json(part));
  return {{"name", space.name}, {"bytes", space.bytes}, {"parts", std::move(parts)}};
}

std::string as_json(const Facts& facts) {
  const Index& index = facts.index;
  const bool has_values = index.value_store() != ValueStore::none;
  Json object = {{"n", index.size()},
                 {"tau", index.threshold().to_string()},
                 {"variant", to_string(index.variant())},
                 {"encoding_bits_per_element", facts.bits_each(facts.encoding())},
                 {"values", name_of(index.value_store())},
                 {"values_bits_per_element", has_values ? facts.bits_each(facts.values()) : 0},
                 {"file_bytes", facts.file_bytes},
                 {"format_version", facts.format_version}};
  if (facts.source) add_reading(*facts.source, object);
  if (index.variant() == Variant::compact) object["tuning"] = tuning_of(index);
  if (index.has_times()) object["times"] = times_json(facts);
  object["space"] = tree_json(facts.space);
  return json_text(object) + '\n';
}

std::string tree_row(std::string name, std::string bytes, std::string bits) {
  return left_aligned(std::move(name), kPartWidth) + right_aligned(std::move(bytes), kNumberWidth) +
         right_aligned(std::move(bits), kNumberWidth) + '\n';
}

std::string tree_rows(const Facts& facts, const Space& space, std::size_t depth) {
  std::string rows = tree_row(std::string(2 * depth, ' ') + space.name, with_commas(space.bytes),
                              decimal(facts.bits_each(space), 2));
  if (depth == kDeepestShown) return rows;
  for (const Space& part : space.parts) rows += tree_rows(facts, part, depth + 1);
  return rows;
}

std::string as_text(const Facts& facts) {
  const Index& index = facts.index;
  std::string text;
  const auto line = [&](const char* label, const std::string& value) {
    text += fact_line(label, value);
  };
  line("records", with_commas(index.size()));
  if (facts.source) {
    line("distinct", with_commas(facts.source->distinct));
    text += reading_lines(*facts.source);
  }
  line("tau", index.threshold().to_string());
  line("variant", std::string(to_string(index.variant())));
  if (index.variant() == Variant::compact) line("tuning", std::string(tuning_of(index)));
  line("values", name_of(index.value_store()));
  line("answers", questions_answered(index));
  if (index.has_times()) {
    line("times", times_text(facts));
    line("zone", shown(index.times().zone()));
  }
  line("file", byte_size(facts.file_bytes));
  return text + '\n' + tree_row("part", "bytes", "bits per record") +
         tree_rows(facts, facts.space, 0);
}

}  // namespace

std::string fact_line(const char* label, const std::string& value) {
  return left_aligned(label, kLabelWidth) + value + '\n';
}

std::string reading_lines(const questions::Reading& reading) {
  std::string text = fact_line("input", escaped(reading.description));
  for (const std::string& where : reading.where) text += fact_line("where", escaped(where));
  if (reading.match) text += fact_line("match", escaped(*reading.match));
  return text;
}

void add_reading(const questions::Reading& reading, Json& object) {
  object["distinct"] = reading.distinct;
  object["input"] = reading.description;
  if (!reading.where.empty()) object["where"] = reading.where;
  if (reading.match) object["match"] = *reading.match;
}

input::Zone zone_or_utc(std::string_view name) {
  try {
    return input::Zone(name);
  } catch (const input::OptionError&) {
    return input::Zone();
  }
}

void run(const InfoCall& call) {
  const Subject subject = Subject::open(call.index);
  if (subject.folder() != nullptr) return describe_folder(*subject.folder(), call.json);
  const Facts facts(*subject.index(), call.index);
  print(call.json ? as_json(facts) : as_text(facts));
}

}  // namespace rangemaj::cli
