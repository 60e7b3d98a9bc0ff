// Tells the format from the file's name and its first lines.
//
// The name decides where it says something. Otherwise the text is one value a line, unless it shows
// itself to be JSON, a web server's log or a table with a header, or a column is asked for.
#include <re2/re2.h>

#include <algorithm>
#include <filesystem>
#include <set>

#include "input/bytes/unicode.hpp"
#include "input/records/logs/access_log.hpp"
#include "input/records/logs/pairs.hpp"
#include "input/records/readers.hpp"
#include "input/records/tables/layout.hpp"

namespace rangemaj::input {
namespace {

bool opens_json(std::string_view line, bool allows_arrays) {
  line = trim(line);
  if (allows_arrays && line.starts_with('[') && line.ends_with(']')) {
    return line.find(']') == line.size() - 1 || line.starts_with("[\"") || line.starts_with("[{");
  }
  return line.starts_with('{') && trim(line.substr(1)).starts_with('"') && line.ends_with('}');
}

bool is_json_lines(std::string_view sample, bool allows_arrays) {
  return share_of_lines(sample, std::bind_back(opens_json, allows_arrays)) >= 0.5;
}

// Whether most lines have time, request and status side by side, as in the common format.
bool is_common_log(std::string_view sample) {
  static const RE2 request(R"(^[^ ,;|"]+ +([^ ,;|"]+ (.* )?)?\[.*\] "(.*[^\\])?" \d{3}( |\s*$))",
                           RE2::Latin1);
  const auto is_request = [](auto& line) {
    return RE2::PartialMatch(std::string(trim(line)), request);
  };
  return share_of_lines(sample, is_request) >= 0.5;
}

// As among the lines of a stack trace.
bool has_some_json_with(std::string_view sample, const std::string& column) {
  const std::string key = '"' + column.substr(0, column.find('.'));
  const auto has_it = [&](std::string_view line) {
    return opens_json(line, false) && line.contains(key);
  };
  return share_of_lines(sample, has_it) > 0;
}

// Whether the lines name the column themselves, and no header of a table does.
bool has_key(std::string_view sample, const Options& options) {
  if (!options.column || !is_name(options.column)) return false;
  const Pairs pairs(sample);
  if (!pairs.are_usual() && !has_name(pairs.keys(), *options.column)) return false;
  const SampleRows rows = split_sample(
      sample, find_separator(sample, options.column).value_or(Separator{'\t', false}).character);
  return !find_header_by_name(rows, *options.column);
}

// Tells a table from a log with a comma in each line, as in `12:00:00,123 INFO started`.
bool has_more_cells_than_words(const SampleRow& row) {
  std::size_t words = 1;
  for (std::string_view cell : row.cells) {
    for (take_word(cell); !take_word(cell).empty();) ++words;
  }
  return row.cells.size() >= words;
}

// Short, distinct names, unlike the first line of prose or of a list such as `Smith, John`.
bool is_plain_header(const Cells& cells, std::string_view sample, char separator) {
  const std::set<std::string> distinct(cells.begin(), cells.end());
  const std::size_t at = sample.find(separator);
  return distinct.size() == cells.size() && !sample.substr(at + 1).starts_with(' ');
}

// The separator, if the text is a table.
std::optional<char> find_table(std::string_view sample, const Options& options) {
  const std::optional<Separator> found = find_separator(sample, options.column);
  if (!found) return std::nullopt;
  const char separator = found->character;
  const SampleRows rows = split_sample(sample, separator);
  if (rows.empty()) return std::nullopt;
  const Layout layout = find_layout(rows, options);
  const std::span<const SampleRow> body = std::span(rows).subspan(layout.top);
  const Cells& first = body.front().cells;
  if (options.column && layout.has_header && has_name(first, *options.column)) {
    return separator;
  }
  const std::size_t width = usual_width(body);
  const auto most_have = [&](std::size_t cells) {
    const auto has_them = [&](const SampleRow& row) { return row.cells.size() >= cells; };
    return 5 * std::ranges::count_if(body, has_them) >= 4 * std::ssize(body);
  };
  if (!most_have(2)) return std::nullopt;
  const bool is_likely = separator == '\t' || has_more_cells_than_words(body.front()) ||
                         (layout.has_header && !layout.is_guess && most_have(width));
  const bool is_evident = layout.has_header && body.size() > 1 && most_have(first.size()) &&
                          is_plain_header(first, sample, separator);
  if (is_likely && (options.column || is_evident)) return separator;
  return std::nullopt;
}

// Whether the column's name fills a line above the values, which may then have blanks in them.
bool has_one_named_column(std::string_view sample, const Options& options) {
  if (!options.column || !is_name(options.column) || options.header == false) return false;
  const SampleRows rows = split_sample(sample, '\t');
  const std::optional<std::size_t> header = find_header_by_name(rows, *options.column);
  return header && usual_width(rows) == 1;
}

// As psql's \x and MySQL's \G print a result. Read as a table, its names would pass for values.
void refuse_upright_records(std::string_view sample) {
  for (const auto& [line, number] : lines_of(sample)) {
    if (number > 5) return;
    if (line.starts_with("-[ RECORD 1 ]") || line.contains("*** 1. row ***")) {
      fail_at(number,
              "each field has a line of its own; print the result as a table, or drop "
              "--column and pick the field's lines, as with --match '^ *name *[|:] (.*)'");
    }
  }
}

}  // namespace

std::optional<Format> format_from_name(std::string_view name) {
  for (std::filesystem::path path(name); path.has_extension(); path = path.stem()) {
    const std::string extension = path.extension().string().substr(1);
    const std::u32string key = fold_case(extension);
    const bool is_packing = key == U"GZ" || key == U"ZST" || key == U"ZSTD";
    if (is_packing || std::ranges::all_of(extension, is_digit)) continue;
    if (key == U"TAB") return Format::tsv;
    if (key == U"JSON" || key == U"NDJSON") return Format::jsonl;
    if (std::ranges::contains(format_names(), key, fold_case)) return parse_format(extension);
    break;
  }
  return std::nullopt;
}

Format detect_format(std::string_view sample, std::optional<Format> named, const Options& options) {
  if (options.separator) return Format::csv;
  // Some programs write commas whatever the file is called.
  const bool lacks_tabs = named == Format::tsv && !sample.contains('\t');
  if (lacks_tabs && !options.literal && options.column && *options.column != "1" &&
      find_table(sample, options)) {
    return Format::csv;
  }
  if (named == Format::tsv && !options.literal && has_key(sample, options))
    return Format::fields;  // LTSV
  if (named) return *named;
  if (is_json_lines(sample, options.column.has_value())) return Format::jsonl;
  if (declares_fields(sample)) {
    return !sample.contains("#fields\t") ? Format::fields : Format::tsv;
  }
  // Whole lines are a fair reading of these, so it takes more to insist on a column.
  const bool wants_columns = options.column || options.time;
  if (AccessLog(sample).is_one() && (wants_columns || is_common_log(sample))) return Format::fields;
  if (options.column) refuse_upright_records(sample);
  const std::size_t drawn = count_drawn_columns(sample, options);
  if (drawn == 1 || (drawn > 1 && wants_columns)) return Format::csv;
  if (is_name(options.column) && has_some_json_with(sample, options.column.value_or("")) &&
      !has_one_named_column(sample, options) && !find_table(sample, options)) {
    return Format::jsonl;
  }
  if (has_key(sample, options)) return Format::fields;
  if (const auto separator = find_table(sample, options)) {
    return *separator == '\t' ? Format::tsv : Format::csv;
  }
  if (has_one_named_column(sample, options)) return Format::tsv;
  return options.column ? Format::fields : Format::lines;
}

}  // namespace rangemaj::input
