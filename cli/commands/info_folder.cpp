// rangemaj info FOLDER: what a collection holds, part by part. It opens and checks every part.
#include <algorithm>
#include <array>

#include "cli/commands/info.hpp"
#include "cli/printing/display.hpp"
#include "cli/printing/json.hpp"
#include "cli/printing/output.hpp"
#include "majority/detail/collection/doubts.hpp"

namespace rangemaj::cli {
namespace {

using questions::Part;

struct FolderFacts {
  explicit FolderFacts(const questions::Folder& folder)
      : parts(folder.all_parts()),
        label(folder.label()),
        span(folder.span()),
        zone(zone_or_utc(label.zone)),
        reading(questions::shared_reading(parts)) {
    for (const auto& part : parts) {
      records += part->index.size();
      file_bytes += part->file_bytes();
    }
  }

  std::vector<std::shared_ptr<const Part>> parts;
  questions::Label label;
  std::optional<questions::TimeSpan> span;
  input::Zone zone;  // in which all the times are printed
  std::optional<questions::Reading> reading;
  std::uint64_t records = 0;
  std::uint64_t file_bytes = 0;
};

Json span_json(std::string_view name, std::optional<questions::TimeSpan> span,
               const input::Zone& zone) {
  Json object = {{"zone", name}};
  if (!span) return object;
  object["first"] = zone.format(span->first);
  object["last"] = zone.format(span->last);
  return object;
}

std::string folder_as_json(const FolderFacts& facts) {
  Json parts = Json::array();
  for (const auto& part : facts.parts) {
    const Index& index = part->index;
    Json& object = parts.emplace_back(
        Json{{"file", part->path.filename().string()},
             {"n", index.size()},
             {"tau", index.threshold().to_string()},
             {"values", name_of(index.value_store())},
             {"file_bytes", part->file_bytes()},
             {"format_version", part->header.version},
             {"times", span_json(index.times().zone(), part->span, facts.zone)}});
    if (part->note.reading) add_reading(*part->note.reading, object);
  }
  return json_text({{"n", facts.records},
                    {"tau", facts.label.tau.to_string()},
                    {"file_bytes", facts.file_bytes},
                    {"times", span_json(facts.label.zone, facts.span, facts.zone)},
                    {"parts", std::move(parts)}}) +
         '\n';
}

// A file's name comes last, where its width matters to nothing.
std::string table_of_parts(const FolderFacts& facts) {
  constexpr std::size_t kColumns = 8;
  std::vector<std::array<std::string, kColumns>> rows = {
      {"first", "last", "records", "tau", "values", "format", "size", "file"}};
  for (const auto& part : facts.parts) {
    rows.push_back({part->span ? facts.zone.format(part->span->first) : "-",
                    part->span ? facts.zone.format(part->span->last) : "-",
                    with_commas(part->index.size()), part->index.threshold().to_string(),
                    name_of(part->index.value_store()), std::to_string(part->header.version),
                    byte_size(part->file_bytes()), shown(part->path.filename().string())});
  }
  std::array<std::size_t, kColumns> widths = {};
  for (const auto& row : rows) {
    for (std::size_t i = 0; i < kColumns; ++i) widths[i] = std::max(widths[i], row[i].size());
  }
  std::string text;
  for (const auto& row : rows) {
    for (std::size_t i = 0; i + 1 < kColumns; ++i) {
      text += (i < 2 ? left_aligned(row[i], widths[i]) : right_aligned(row[i], widths[i])) + "  ";
    }
    text += row.back() + '\n';
  }
  return text;
}

std::string folder_as_text(const FolderFacts& facts) {
  std::string text = fact_line("parts", with_commas(facts.parts.size())) +
                     fact_line("records", with_commas(facts.records));
  if (facts.reading) text += reading_lines(*facts.reading);
  text += fact_line("tau", facts.label.tau.to_string());
  text += fact_line("times", facts.span ? facts.zone.format(facts.span->first) + " to " +
                                              facts.zone.format(facts.span->last)
                                        : "none, as there are no records");
  text += fact_line("zone", shown(facts.label.zone));
  text += fact_line("files", byte_size(facts.file_bytes));
  return text + '\n' + table_of_parts(facts);
}

}  // namespace

void describe_folder(const questions::Folder& folder, bool json) {
  const FolderFacts facts(folder);
  print(json ? folder_as_json(facts) : folder_as_text(facts));
  flush_output();
  for (const std::string& note : questions::doubts_about(folder.slices(questions::kAllTime))) {
    tell_note(note);
  }
}

}  // namespace rangemaj::cli
