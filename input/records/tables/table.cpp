// Reads one column of a CSV or TSV file, and notes each row that is not as the header promises.
#include <re2/re2.h>

#include <algorithm>

#include "input/records/header.hpp"
#include "input/records/tables/layout.hpp"

namespace rangemaj::input {
namespace {

constexpr std::string_view kOnlySeparators = "only separators, so no record without --literal";
constexpr std::string_view kBlankRow = "blank, so no record without --literal";

struct Table {
  char separator = ',';
  std::uint64_t top = 0;   // the line of the header, or of the first record
  std::size_t width = 0;   // of most rows
  bool is_fenced = false;  // it was copied with the Markdown around it
};

char choose_separator(Reading& reading, Format format) {
  if (reading.options.separator) return *reading.options.separator;
  if (format == Format::tsv) return '\t';
  const auto [separator, is_guess] =
      find_separator(reading.sample, reading.options.column).value_or(Separator{',', false});
  if (is_guess) {
    reading.notes.add(1, "several characters could separate the cells, and " +
                             quote({&separator, 1}) + " is taken; --separator sets another");
  }
  return separator;
}

// Empty cells at the end of every row are no columns.
bool has_one_column(std::span<const SampleRow> rows) {
  return std::ranges::all_of(rows, [](const SampleRow& row) {
    return std::all_of(row.cells.begin() + 1, row.cells.end(), std::ranges::empty);
  });
}

Table survey(Reading& reading, char separator, const SampleRows& rows, Header& header) {
  const Options& options = reading.options;
  const Layout layout = find_layout(rows, options);
  const std::span<const SampleRow> body = std::span(rows).subspan(layout.top);
  const Cells& first = body.front().cells;
  const Table table{separator, body.front().line, usual_width(body),
                    rows.front().cells.front().starts_with(kFence)};
  header.start_table(first, table.top, layout.has_header, has_one_column(body));
  if (layout.is_guess) {
    reading.notes.add(table.top, remark::kGuessedHeader);
    header.doubt();
  }
  const std::string column = reading.takes_lines ? "" : options.column.value_or("");
  if (place_from_number(column).value_or(header.place()) != header.place()) {
    reading.notes.add(table.top, "a column is called " + quote(column) +
                                     ", and is read in place of the one with that number");
  }
  return table;
}

// As sqlcmd puts under its header.
bool is_rule(Rows& row) {
  const auto is_stroke = [](const std::string& cell) {
    return cell.size() > 1 && cell.find_first_not_of('-') == cell.npos;
  };
  return row.size() > 1 && std::ranges::all_of(cells_of(row), is_stroke);
}

bool is_record(Rows& row, const Table& table, Header& header, Notes& notes) {
  const bool has_header = !header.names().empty();
  if (row.line() == table.top && has_header) return false;
  if (row.is_empty_from(0)) {
    notes.add(row.line(), kOnlySeparators);
  } else if (row.line() < table.top) {
    notes.add(row.line(), remark::kAboveTable);
  } else if (table.is_fenced && row.size() == 1 && row[0] == kFence) {
    notes.add(row.line(), "the end of a Markdown block, so no record without --literal");
  } else if (has_header && row.line() == table.top + 1 && is_rule(row)) {
    notes.add(row.line(), remark::kRule);
  } else if (const std::size_t width = header.names().size();
             header.take_if_header(row, row.line())) {
    if (header.names().size() != width) row.set_width(header.names().size());
  } else {
    // Where one cell is a whole row, `2 rows` may be a value.
    const bool is_lone = row.size() == 1 && (table.width > 1 || row.text().starts_with('('));
    return !is_lone || !take_if_footer(row.text(), row.line(), notes);
  }
  return false;
}

void read_records(Reading& reading, const Table& table, Header& header) {
  Notes& notes = reading.notes;
  Rows row(reading.text, table.separator, table.width, notes,
           [&](std::string_view text, std::uint64_t line) {
             if (text.contains(table.separator)) return notes.add(line, kOnlySeparators);
             if (table.width == 1 && line > table.top) notes.add(line, kBlankRow);
           });
  row.check_from(table.top);
  std::uint64_t last_line = 0;
  std::string last_label;
  while (row.next()) {
    if (!is_record(row, table, header, notes)) continue;
    last_line = row.line();
    last_label = row[0].substr(0, 16);
    const std::size_t width = header.names().empty() ? table.width : header.names().size();
    if (!row.is_empty_from(width)) {
      notes.add(row.line(), "more cells than the table has columns; they count from the left");
    }
    if (header.place() < row.size() && !reading.takes_lines) {
      if (row.size() < width) notes.add(row.line(), "fewer cells than the table has columns");
      if (row.is_padded(header.place()))
        notes.add(row.line(), "the blanks around the cell are dropped, without --literal");
    }
    header.add_record(row, row.line(), row.text());
  }
  header.finish();
  if (RE2::FullMatch(last_label, "(?i)(totals?|grand total|sum):?"))
    notes.add(last_line, "looks like a row of totals, and counts as a record");
}

// The first row is the header, and every other is a record.
void read_literal_table(Reading& reading, char separator) {
  Header header(reading);
  std::size_t width = 0;
  const auto add = [&](auto& row, std::size_t cells, std::uint64_t line, std::string_view text) {
    if (cells != width) reading.notes.add(line, "not as many cells as the first row has");
    header.add_record(row, line, text);
  };
  Rows row(reading.text, separator, 0, reading.notes,
           [&](std::string_view text, std::uint64_t line) {
             Cells cells(1);
             for (const char c : text) c == separator ? cells.emplace_back() : cells.back() += c;
             if (CellRow blank{cells}; cells.size() == width) add(blank, width, line, text);
           });
  row.be_literal();
  if (!row.next()) return;
  const bool has_header = reading.options.header.value_or(true);
  header.start_table(cells_of(row), row.line(), has_header, row.size() == 1);
  row.set_width(width = row.size());
  row.check_from(0);
  if (!has_header) add(row, width, row.line(), row.text());
  while (row.next()) add(row, row.size(), row.line(), row.text());
  header.finish();
}

}  // namespace

void read_table(Reading& reading, Format format) {
  if (reading.options.literal) {
    return read_literal_table(
        reading, reading.options.separator.value_or(format == Format::tsv ? '\t' : ','));
  }
  if (declares_fields(reading.sample)) return read_declared_fields(reading);
  if (count_drawn_columns(reading.sample, reading.options) > 0) return read_drawn_table(reading);
  const char separator = choose_separator(reading, format);
  const SampleRows rows = split_sample(reading.sample, separator);
  // The file is empty, unless hundreds of rows of bare separators precede the table.
  if (rows.empty()) {
    Notes unused;
    for (Rows row(reading.text, separator, 0, unused); row.next();) {
      if (row.is_empty_from(0)) continue;
      fail_at(row.line(), "the table starts too far down; remove the empty rows above it");
    }
    return;
  }
  Header header(reading);
  read_records(reading, survey(reading, separator, rows, header), header);
}

}  // namespace rangemaj::input
