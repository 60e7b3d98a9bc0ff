// Tables as database shells and Markdown draw them: a rule under the header, and cells between bars
// or in the columns that the rule marks.
//
//       ip     | status        +-----------+--------+        ip         status
//   -----------+--------       | ip        | status |        ---------  ------
//    192.0.2.1 |    200        +-----------+--------+        192.0.2.1  200
//   (1 row)                    | 192.0.2.1 |    200 |
#include <algorithm>
#include <utility>

#include "input/bytes/unicode.hpp"
#include "input/records/header.hpp"
#include "input/records/tables/grid.hpp"

namespace rangemaj::input {
namespace {

struct Top {
  Grid grid;
  Cells names;
};

std::optional<Top> make_top(const Sketch& header, const Sketch& rule) {
  const Grid grid(header, rule);
  std::vector<bool> unused;
  const Cells names = grid.split(header, unused).value_or(Cells{});
  return names.empty() ? std::nullopt : std::optional(Top{grid, names});
}

// The table whose header is the current line, if a rule follows. Under a top border, a line of
// types may stand between them, as in DuckDB. The rule then belongs to the current line.
std::optional<Top> take_top(Lines& lines, bool is_under_rule) {
  const Lines::Extent first = lines.extent();
  const std::string text(lines.text());
  const Sketch header(text);
  if (trim(text).starts_with("┌─")) return make_top(Sketch(header_in_border(header)), header);
  for (int below = 0; below < (is_under_rule && header.marks.starts_with('|') ? 2 : 1); ++below) {
    const std::size_t start = lines.extent().with_end;
    if (!lines.lengthen()) break;
    const Sketch rule(lines.text().substr(start));
    if (!rule.is_rule() && (rule.marks != "--" || text.size() != 2)) continue;
    if (std::optional<Top> top = make_top(header, rule)) return top;
  }
  lines.restore(first);
  return std::nullopt;
}

// Joins the lines over which psql spreads a row whose values have line breaks.
std::optional<Cells> take_row(Lines& lines, const Grid& grid) {
  std::vector<bool> goes_on;
  std::optional<Cells> cells = grid.split(Sketch(lines.text()), goes_on);
  while (cells && std::ranges::count(goes_on, true) > 0) {
    const std::vector<bool> open = goes_on;
    const std::size_t start = lines.extent().with_end;
    if (!lines.lengthen()) break;
    const std::optional<Cells> more = grid.split(Sketch(lines.text().substr(start)), goes_on);
    if (!more) return std::nullopt;
    for (std::size_t i = 0; i < open.size(); ++i) {
      if (open[i]) (*cells)[i] += "\n" + (*more)[i];
    }
  }
  return cells;
}

std::string without_frame(const Sketch& line) {
  const std::size_t size = line.marks.size();
  const bool is_framed = size > 1 && line.marks.front() == '|' && line.marks.back() == '|';
  return std::string(is_framed ? line.between(1, size - 1) : line.text);
}

// Whether it is the table to read, and not a title with a line under it.
bool is_wanted(const Top& top, const Options& options, bool has_footer) {
  if (is_name(options.column) && has_name(top.names, options.column.value_or(""))) return true;
  if (top.grid.has_bars() || (top.names.size() > 1 && options.column)) return true;
  return top.grid.is_psql() && has_footer;
}

// The header's line and its number of columns, which is 0 if there is none.
std::pair<std::uint64_t, std::size_t> find_top(std::string_view sample, const Options& options) {
  // With no column asked for, a text with a table in it is still a text.
  const int most_titles = options.column ? 20 : 2;
  if (options.header == false || options.separator.value_or('|') != '|') return {};
  const bool has_footer = share_of_lines(sample, is_footer) > 0;
  Window window(open_memory(sample));
  Lines lines(window);
  bool is_under_rule = false;
  for (int titles = 0; titles < most_titles && lines.next(); ++titles) {
    const bool is_rule = Sketch(lines.text()).is_rule();
    const auto top = is_rule ? std::nullopt : take_top(lines, is_under_rule);
    // The last row of a table without a header may stand above a rule too.
    const bool is_record =
        top && titles > 0 && std::ranges::any_of(top->names, looks_like_data) && !is_under_rule;
    if (top && !is_record && is_wanted(*top, options, has_footer)) {
      return {lines.number(), top->names.size()};
    }
    is_under_rule = is_rule;
  }
  return {};
}

}  // namespace

std::size_t count_drawn_columns(std::string_view sample, const Options& options) {
  return find_top(sample, options).second;
}

void read_drawn_table(Reading& reading) {
  const std::uint64_t first = find_top(reading.sample, reading.options).first;
  Notes& notes = reading.notes;
  Header header(reading);
  std::optional<Grid> grid;  // none above a table and below its footer
  bool is_under_rule = false;
  bool has_gap = false;  // since the last row
  Lines lines(reading.text, &notes, [&](std::string_view text, std::uint64_t line) {
    const bool is_padded = grid && !grid->has_bars() && !text.empty();
    has_gap |= !is_padded;
    if (!is_padded) return;
    // A row of NULLs, as psql and sqlite3 print it.
    notes.add(line, "only blanks, so a row of empty values");
    header.add_record(CellRow{Cells(header.names().size())}, line, text);
  });
  while (lines.next()) {
    const std::uint64_t line = lines.number();
    const Sketch sketch(lines.text());
    const bool was_under_rule = std::exchange(is_under_rule, sketch.is_rule());
    if (is_under_rule) {
      if (grid && !sketch.marks.contains('+')) notes.add(line, remark::kRule);
      continue;
    }
    if (take_if_footer(without_frame(sketch), line, notes)) {
      grid.reset();
      continue;
    }
    // In a table, a row above a rule is a header only if something has set it off from the last.
    const bool may_be_top =
        !grid || std::exchange(has_gap, false) || trim(sketch.text).starts_with("┌─");
    if (auto top = line >= first && may_be_top ? take_top(lines, was_under_rule) : std::nullopt) {
      if (line > first) notes.add(line, "the header of another table, so no record");
      grid = top->grid;
      header.rename(top->names, line);
      has_gap = false;
      continue;
    }
    const bool is_row = grid && (!grid->has_bars() || !Sketch(lines.text()).bars().empty());
    if (!is_row) {
      notes.add(line, line < first ? remark::kAboveTable : "outside the table, so no record");
      has_gap = true;
    } else if (const std::optional<Cells> cells = take_row(lines, *grid); !cells) {
      notes.add_bad_line(line, quote(lines.text()) + " does not fit the columns of the header");
    } else if (std::ranges::count(*cells, "·") == std::ssize(*cells)) {
      notes.add(line, "stands for rows that the shell left out, so no record");
    } else if (CellRow row{*cells}; !header.take_if_header(row, line)) {
      header.add_record(row, line, lines.text());
    }
  }
  header.finish();
}

}  // namespace rangemaj::input
