// Reads one column of JSON Lines. Records need not have the same keys, and one that lacks the
// column has the value null, so the column is unknown only if no record of the file has it.
#include <re2/re2.h>

#include <set>

#include "input/records/json_record.hpp"
#include "input/records/lines.hpp"
#include "input/records/readers.hpp"

namespace rangemaj::input {
namespace {

// In order of first appearance.
Cells columns_of(std::string_view sample, JsonRecord& record) {
  const std::vector<SampleLine> lines = lines_of(sample);
  if (lines.size() == 1 &&
      RE2::FullMatch(lines[0].text, RE2(R"(\s*\[\s*\{.*\]\s*)", RE2::Latin1))) {
    throw DataError("it is one JSON array, not JSON Lines; pipe it through `jq -c '.[]'`");
  }
  Cells columns;
  for (const auto& [line, number] : lines) {
    if (record.parse(line)) record.list(columns);
  }
  std::set<std::string> seen;
  std::erase_if(columns, [&](const std::string& column) { return !seen.insert(column).second; });
  return columns;
}

// For one document, in which an array holds the records. It is the first that has the column.
std::string advice_on_document(std::string_view sample, const std::string& column) {
  const std::string array = R"re((?s)\A\s*\{.*?("[-\w.@ ]+")\s*:\s*\[\s*\{)re";
  const std::string key = "[^]]*\"" + RE2::QuoteMeta(column.substr(0, column.find('.')));
  const std::string start(sample.substr(0, 1 << 16));
  std::string name;
  if (!RE2::PartialMatch(start, RE2(array + key, RE2::Latin1), &name) &&
      !RE2::PartialMatch(start, RE2(array, RE2::Latin1), &name)) {
    return "";
  }
  return "; if the records are the items of " + name +
         ", pipe it through `jq -c '.. | objects | ." + name + " | arrays[]'`";
}

// The path to read; empty for lines that are single values. A number picks from `columns`.
std::string choose_path(const Cells& columns, const std::optional<std::string>& column,
                        const std::string& choices) {
  if (!column) {
    if (columns.size() > 1) fail_column(column, choices);
    return columns.empty() ? "" : columns.front();
  }
  const std::optional<std::size_t> place = place_from_number(*column);
  if (place && *place < columns.size() && !has_name(columns, *column)) {
    return columns[*place];
  }
  return *column;
}

// Other languages count items from 0.
std::string advice_on(const std::string& path) {
  const bool has_zero = ("." + path + ".").contains(".0.") || path.ends_with("[0]");
  return has_zero ? "the items of an array count from 1, as in `tags.1`; " : "";
}

}  // namespace

void read_json_lines(Reading& reading) {
  const Options& options = reading.options;
  Recorder& records = reading.records;
  JsonRecord record;
  const Cells columns = columns_of(reading.sample, record);
  const std::string advice = advice_on_document(reading.sample, options.column.value_or(""));
  const std::string choices = columns.empty()
                                  ? "its lines are single values, which need no column"
                                  : "its first lines have " + list_columns(columns) + advice;
  const std::string path = reading.takes_lines ? "" : choose_path(columns, options.column, choices);
  Cells time_paths = options.time ? split_names(*options.time, columns) : Cells{};
  for (std::string& column : time_paths) column = choose_path(columns, column, choices);
  Cells tested = records.filter.columns();
  for (std::string& column : tested) column = choose_path(columns, column, choices);
  if (!path.empty()) reading.column = "column " + quote(path);
  reading.choices = advice_on(path) + choices;
  records.values.expect_utf8();

  bool has_lines = false;
  bool has_column = false;
  std::string room, time;
  Lines lines(reading.text, &reading.notes);
  const auto find = [&](const std::string& column) {
    const JsonRecord::Hit hit = record.find(column);
    if (hit.has_twin) reading.notes.add(lines.number(), remark::twin_key(column));
    return hit.json;
  };
  const auto cell_of = [&](std::size_t i) {
    const std::string_view json = find(tested[i]);
    return json.empty() ? std::nullopt : std::optional(record.text_of(json, room));
  };
  while (lines.next()) {
    const std::uint64_t line = lines.number();
    if (!record.parse(lines.text())) {
      std::string cause = " is not one JSON value" + (has_lines ? "" : advice);
      if (!has_lines && advice.empty()) {
        cause +=
            "; JSON Lines has one on each line, which `jq -c .` makes of indented JSON, and `jq -c "
            "'.[]'` of an array";
      }
      if (record.is_too_deep()) cause = " is nested deeper than the limit of 1,000 levels";
      reading.notes.add_bad_line(line, quote(lines.text()) + cause);
      continue;
    }
    time.clear();
    for (const std::string& column : time_paths) {
      const std::string_view json = find(column);
      if (json.empty() && !has_lines && !options.skip_bad_lines && !has_name(columns, column)) {
        fail_column(column, advice_on(column) + choices);
      }
      if (!time.empty()) time += ' ';
      if (json != "null") time += record.text_of(json, room);
    }
    const bool passes = records.filter.passes(line, cell_of, "null");
    const std::string_view json = find(path);
    has_lines = true;
    has_column |= !json.empty();
    if (json.empty() && passes)
      reading.notes.add(line, "the column is missing, so its value is null");
    const bool is_null = !reading.takes_lines && (json.empty() || json == "null");
    std::string_view value = is_null               ? "null"
                             : reading.takes_lines ? lines.text()
                                                   : record.text_of(json, room);
    if (!records.sift(line, value, {time}, passes)) continue;
    is_null&& value == "null" ? records.values.add_null() : records.values.add(value, line);
  }
  reading.lacks_column = has_lines && !has_column;
}

}  // namespace rangemaj::input
